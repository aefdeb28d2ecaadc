import { clock, type Transaction } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { type Job, jobOf, type StoredHiring, type StoredJob } from './job.js';
import { readTotals } from './totals.js';

/** A program can give a task any number of chains. The totals are of all, but only the latest are shown. */
export const MOST_HIRINGS = 10;

export const IS_UNCLEARED = Prisma.sql`status IN ('scheduled', 'open', 'closed')`;

/** The newest first. A task that has never had a round is no job. The caller knows whose they are. */
export async function readJobs(tx: Transaction, taskIds: string[]): Promise<Job[]> {
  if (taskIds.length === 0) return [];
  const stored = await readStored(tx, taskIds);
  const chains = await readHirings(tx, taskIds);
  const totals = await readTotals(
    tx,
    taskIds,
    chains.map(({ id }) => id),
  );
  const now = await clock(tx);
  return stored.flatMap((job) => {
    const isOwn = ({ taskId }: { taskId: string }): boolean => taskId === job.id;
    return chains.some(isOwn) ? jobOf(job, chains.filter(isOwn), totals.filter(isOwn), now) : [];
  });
}

function readStored(tx: Transaction, taskIds: string[]): Promise<StoredJob[]> {
  return tx.$queryRaw`
    SELECT id, title, currency, created_at AS "createdAt", archived_at IS NOT NULL AS "isArchived",
           review_seconds AS "reviewSeconds",
           CASE WHEN item_count > 0 THEN 'labelling' WHEN work_url IS NOT NULL THEN 'survey' ELSE 'crew' END AS kind,
           (SELECT min((SELECT min(due_at) FROM hires WHERE round_id = r.id AND status = 'submitted'))
            FROM rounds r WHERE r.task_id = t.id) AS "reviewEndsAt",
           (SELECT coalesce(json_agg(held), '[]') FROM (
              SELECT currency, sum(CASE
                WHEN ${IS_UNCLEARED} THEN hold
                WHEN offer_seconds IS NOT NULL THEN (
                  SELECT sum(payment + fee) FROM offers
                  WHERE requester_id = r.requester_id AND round_id = r.id AND due_at IS NOT NULL)
                END) AS amount
              FROM rounds r WHERE r.task_id = t.id GROUP BY currency) AS held WHERE amount > 0) AS holds
    FROM tasks t WHERE id = ANY (${taskIds}::uuid[]) ORDER BY id DESC`;
}

/** An offer that a block has withdrawn counts as open while it holds money, or the count would tell who held it. */
function readHirings(tx: Transaction, taskIds: string[]): Promise<StoredHiring[]> {
  return tx.$queryRaw`
    SELECT f.id, f.task_id AS "taskId", f.currency, f.terms - 'quotas' AS terms, f.price::float8, f.taken,
           f.first_come AS "firstCome", f.offer_seconds AS "offerSeconds", f.items_per_lot AS "itemsPerLot", f.overlap,
           f.item_count AS "itemCount", f.created_at AS "createdAt", f.status = 'cleared' AS "hasCleared",
           c.budget::float8, c.refills_left AS "refillsLeft", c.refill_failure AS "refillFailure", c.due_at AS "dueAt",
           l.id AS "latestId", l.hold::float8, l.status::text, l.opens_at AS "opensAt", l.closes_at AS "closesAt", l.closed_at AS "closedAt",
           (SELECT unfilled FROM outcomes WHERE round_id = l.id) AS unfilled,
           CASE WHEN f.offer_seconds IS NULL THEN 0 ELSE (
             SELECT count(*)::int FROM offers
             WHERE requester_id = f.requester_id AND round_id = l.id AND due_at IS NOT NULL) END AS "openOffers"
    FROM unnest(${taskIds}::uuid[]) AS task (id),
      LATERAL (SELECT * FROM rounds WHERE task_id = task.id AND id = chain_id ORDER BY id DESC LIMIT ${MOST_HIRINGS}) AS f,
      LATERAL (SELECT * FROM chains WHERE id = f.id LIMIT 1) AS c,
      LATERAL (SELECT * FROM rounds WHERE chain_id = f.id ORDER BY created_at DESC LIMIT 1) AS l
    ORDER BY f.id DESC`;
}
