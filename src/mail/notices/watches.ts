// A requester is told how a job stands, and not of each event. An event sets a watch, and each state that has begun
// since the last look becomes a notice. So a hundred submissions make one mail, until all have been reviewed.
import type { EventType } from '../../events/outbox.js';
import { clock, type Transaction } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { secondsAfter } from '../../infrastructure/time.js';
import type { Job } from '../../rounds/jobs/job.js';
import { readJobs } from '../../rounds/jobs/reading.js';

export type JobState = 'review' | 'reviewEnds' | 'short' | 'empty' | 'done';

const AT_ONCE = 100;
const WATCHED: EventType[] = [
  'round.opened',
  'round.cleared',
  'round.cancelled',
  'round.refill_failed',
  'hire.submitted',
  'hire.approved',
  'hire.rejected',
  'hire.declined',
  'hire.expired',
  'hire.released',
  'hire.revision_requested',
];
/** A chain's job and the end of an offer may leave no event for the requester, so a job that waits for one is looked at again. */
const AGAIN_SECONDS = 30;

export function statesOf(job: Job, now: Date): JobState[] {
  const isEnding = job.reviewEndsAt !== null && lastQuarterOf(job)! <= now;
  const isDone = job.isDone && job.needs.length === 0 && job.counts.approved > 0;
  return [...job.needs, ...(isEnding ? ['reviewEnds' as const] : []), ...(isDone ? ['done' as const] : [])];
}

/** `isMailed` is a condition on `accounts a`. */
export async function watchJobs(tx: Transaction, events: Prisma.Sql, isMailed: Prisma.Sql): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO job_watches (task_id, due_at)
    SELECT DISTINCT r.task_id, now()
    FROM ${events} AS e JOIN accounts a ON a.id = e.account_id JOIN rounds r ON r.id = e.round_id
    WHERE e.type = ANY (${WATCHED}::text[]) AND a.role = 'requester' AND ${isMailed}
    ON CONFLICT (task_id) DO UPDATE SET due_at = excluded.due_at`;
}

/** Only the holder of the mail's cursor may call it. */
export async function takeDueWatches(
  tx: Transaction,
): Promise<{ accountId: string; role: 'requester'; mutedMail: string[]; kind: JobState; roundId: string }[]> {
  const watches = await tx.$queryRaw<
    { id: string; told: string[]; accountId: string; mutedMail: string[] }[]
  >`
    SELECT t.id, w.told, a.id AS "accountId", a.muted_mail AS "mutedMail"
    FROM (SELECT * FROM job_watches WHERE due_at <= now() ORDER BY due_at LIMIT ${AT_ONCE}) AS w
      JOIN tasks t ON t.id = w.task_id JOIN accounts a ON a.id = t.requester_id`;
  if (watches.length === 0) return [];
  const now = await clock(tx);
  const notices = [];
  for (const job of await readJobs(
    tx,
    watches.map(({ id }) => id),
  )) {
    const { told, accountId, mutedMail } = watches.find(({ id }) => id === job.id)!;
    const states = statesOf(job, now);
    await tx.jobWatch.updateMany({
      where: { taskId: job.id },
      data: { told: states, dueAt: nextLookAt(job, now) },
    });
    for (const kind of states.filter((state) => !told.includes(state)))
      notices.push({ accountId, role: 'requester' as const, mutedMail, kind, roundId: job.hirings[0].id });
  }
  return notices;
}

function nextLookAt(job: Job, now: Date): Date | null {
  if (job.hirings.some(({ isDue, openOffers }) => isDue || openOffers > 0))
    return secondsAfter(now, AGAIN_SECONDS);
  const lastQuarter = lastQuarterOf(job);
  return lastQuarter && lastQuarter > now ? lastQuarter : null;
}

function lastQuarterOf({ reviewEndsAt, reviewSeconds }: Job): Date | null {
  return reviewEndsAt && secondsAfter(reviewEndsAt, -reviewSeconds / 4);
}
