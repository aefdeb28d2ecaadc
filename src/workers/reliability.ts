import type { Ratings } from './reputation.js';

export interface WorkRecord extends Ratings {
  /** Hires that were approved in full, and never had a rating. */
  unratedHires: number;
}

/**
 * How much of a job a requester can expect, from 1 to 100. It assumes that a newcomer does the job well, and falls fast
 * when they do not: max(1, round(100 × ((5 × Σ(rating − 1) + 54) / (20 × (jobs + 3)))²)), with halves going up. Most
 * requesters never rate, so an unrated hire counts as a 5.
 */
export function reliabilityOf({ ratingSum, ratingCount, unratedHires }: WorkRecord): number {
  const points = BigInt(5 * (ratingSum - ratingCount + 4 * unratedHires) + 54);
  const weight = BigInt(ratingCount + unratedHires + 3);
  return Math.max(1, Number((points ** 2n + 2n * weight ** 2n) / (4n * weight ** 2n)));
}
