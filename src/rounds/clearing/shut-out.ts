import { Prisma, type Round } from '../../platform/database/generated/client.js';
import { BARRED_FROM_CHAIN } from '../../tasks/eligibility.js';
import { barringTasks, type Requirements } from '../../tasks/requirements.js';

export type ClosingRules = Pick<Round, 'id' | 'taskId' | 'requirements' | 'refillOf'>;

/** The places of the bids that a closed round does not count: of those blocked or suspended at that instant, or no longer eligible. */
export function placesShutOut(round: ClosingRules): Prisma.Sql {
  const running = Prisma.sql`started_at <= r.closed_at AND (ended_at IS NULL OR ended_at > r.closed_at)`;
  const workers = [
    Prisma.sql`SELECT account_id FROM exclusions WHERE (task_id IS NULL OR task_id = r.task_id) AND ${running}`,
    Prisma.sql`SELECT worker_id FROM blocks WHERE requester_id = r.requester_id AND ${running}`,
    ...hiredElsewhere(round),
  ];
  if ((round.requirements as Requirements).rosterOnly) {
    workers.push(Prisma.sql`SELECT worker_id FROM bids WHERE round_id = r.id
                            EXCEPT SELECT worker_id FROM roster_entries WHERE task_id = r.task_id`);
  }
  if (round.refillOf) workers.push(BARRED_FROM_CHAIN);
  return Prisma.sql`
    SELECT b.place FROM rounds r, LATERAL ((${Prisma.join(workers, ') UNION ALL (')})) AS shut (worker_id), bids b
    WHERE r.id = ${round.id}::uuid AND b.worker_id = shut.worker_id AND b.round_id = r.id`;
}

/** A query for the workers whom a hire in another round bars from this one, if its requirements have such a rule. */
export function hiredElsewhere({ id, taskId, requirements }: ClosingRules): Prisma.Sql[] {
  const tasks = barringTasks(requirements as Requirements, taskId);
  if (tasks.length === 0) return [];
  return [
    Prisma.sql`SELECT h.worker_id FROM rounds c JOIN hires h ON h.round_id = c.id WHERE c.task_id = ANY (${tasks}::uuid[]) AND c.id <> ${id}::uuid`,
  ];
}
