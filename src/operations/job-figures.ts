import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import { OVERDUE, OVERDUE_APPEALS } from './overview.service.js';

export const QUANTILES = [0.5, 0.95, 1];

/** How far the jobs of all processes are behind. */
interface JobFigures {
  overdue: number;
  failing: number;
  lateHires: number;
  lateAppeals: number;
  failingDeliveries: number;
  troubledBatches: number;
  unpublishedSeconds: number;
  /** In seconds, at each of `QUANTILES`. Null if no round has cleared lately. */
  delays: number[] | null;
  durations: number[] | null;
}

export async function readJobFigures(tx: Transaction): Promise<JobFigures> {
  const isTroubled = Prisma.sql`
    alert IS NOT NULL OR (provider_batch_id IS NULL AND due_at IS NOT NULL AND sent_at < now() - interval '10 minutes')`;
  const oldestUnpublished = Prisma.sql`(SELECT created_at FROM events WHERE position IS NULL ORDER BY id LIMIT 1)`;
  const quantilesOf = (seconds: Prisma.Sql): Prisma.Sql =>
    Prisma.sql`percentile_disc(${QUANTILES}::float8[]) WITHIN GROUP (ORDER BY ${seconds}::float8)`;

  const [figures] = await tx.$queryRaw<[JobFigures]>`
    SELECT
      (SELECT count(*)::int FROM rounds WHERE ${OVERDUE}) AS overdue,
      (SELECT count(*)::int FROM rounds WHERE status = 'closed' AND failure_count > 0) AS failing,
      (SELECT count(*)::int FROM hires WHERE due_at < now() - interval '5 minutes') AS "lateHires",
      (${OVERDUE_APPEALS}) AS "lateAppeals",
      (SELECT count(*)::int FROM deliveries WHERE due_at IS NOT NULL AND failure_count > 0) AS "failingDeliveries",
      (SELECT count(*)::int FROM payout_batches WHERE ${isTroubled}) AS "troubledBatches",
      coalesce(extract(epoch FROM now() - ${oldestUnpublished})::float8, 0) AS "unpublishedSeconds",
      ${quantilesOf(Prisma.sql`extract(epoch FROM o.cleared_at - r.closed_at)`)} AS delays,
      ${quantilesOf(Prisma.sql`(o.clearing_ms / 1000.0)`)} AS durations
    FROM outcomes o JOIN rounds r ON r.id = o.round_id
    WHERE o.cleared_at > now() - interval '15 minutes'`;
  return figures;
}
