import type { Transaction } from '../platform/database/database.js';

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

export async function addToRecord(
  tx: Transaction,
  workerId: string,
  { rating, approved }: { rating?: number; approved: boolean },
): Promise<void> {
  await tx.worker.update({
    where: { id: workerId },
    data: {
      ratingSum: { increment: rating ?? 0 },
      ratingCount: { increment: rating ? 1 : 0 },
      approvedHires: { increment: approved ? 1 : 0 },
    },
  });
}
