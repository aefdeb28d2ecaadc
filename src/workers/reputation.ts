import type { Transaction } from '../infrastructure/database/database.js';
import { lockRows } from '../infrastructure/database/lock.js';

export const MAX_REPUTATION = 100;

export interface Ratings {
  ratingSum: number;
  ratingCount: number;
}

/**
 * The mean rating on a scale of 100, as if everyone began with five ratings of 2.5, so that a
 * newcomer has 50: round(20 × (sum + 12.5) / (count + 5)), in whole numbers and with halves going up.
 */
export function reputationOf({ ratingSum, ratingCount }: Ratings): number {
  const weight = ratingCount + 5;
  return Math.floor((40 * ratingSum + 500 + weight) / (2 * weight));
}

export interface RecordChange {
  workerId: string;
  /** A hire's rating before and after. */
  oldRating: number | null;
  rating: number | null;
  isApproved: boolean;
  /** What the hire adds to the worker's `unratedHires`: 1, 0 or −1. */
  unrated: number;
}

export async function addToRecords(tx: Transaction, all: RecordChange[]): Promise<void> {
  const changes = all.filter(({ oldRating, rating, isApproved }) => rating !== oldRating || isApproved);
  if (changes.length === 0) return;
  const ids = changes.map(({ workerId }) => workerId);
  await lockRows(tx, 'workers', ids);
  await tx.$executeRaw`
    UPDATE workers
    SET rating_sum = rating_sum + points, rating_count = rating_count + ratings,
        approved_hires = approved_hires + approvals, unrated_hires = unrated_hires + unrated
    FROM (SELECT "workerId", coalesce(sum(rating), 0) - coalesce(sum("oldRating"), 0) AS points,
                 count(rating) - count("oldRating") AS ratings, count(*) FILTER (WHERE "isApproved") AS approvals,
                 sum(unrated) AS unrated
          FROM json_to_recordset(${JSON.stringify(changes)}::json)
            AS given ("workerId" uuid, "oldRating" int, rating int, "isApproved" bool, unrated int)
          GROUP BY 1) AS change
    WHERE id = "workerId" AND id = ANY (${ids}::uuid[])`;
}
