import { DAY_SECONDS, secondsAfter } from '../../infrastructure/time.js';
import type { LockedBatch } from '../batches/transitions.js';

/** PayPal forgets a batch's id after 30 days, and would then pay it again. */
export const LAST_SENDING_DAYS = 25;
/** Unclaimed money returns after 30 days. */
export const WATCH_DAYS = 35;
/** How long calls may go on failing before the operator is alerted. */
const PATIENCE_SECONDS = 600;

/** After a tenth of the batch's age: within seconds at first, and in the end once in `longestSeconds`. */
export function nextLook({ batch, now }: LockedBatch, longestSeconds = PATIENCE_SECONDS): Date {
  const ageSeconds = (now.getTime() - batch.sentAt!.getTime()) / 1000;
  return secondsAfter(now, Math.min(Math.max(ageSeconds / 10, 1), longestSeconds));
}

export function daysHavePassed(days: number, since: Date, now: Date): boolean {
  return now > secondsAfter(since, days * DAY_SECONDS);
}

export function hasLongFailed({ batch, now }: LockedBatch): boolean {
  return now > secondsAfter(batch.failingSince ?? now, PATIENCE_SECONDS);
}
