// What a hire's work is worth, and whether it counts.
import type { Hire } from '../../infrastructure/database/generated/client.js';

type Progress = Pick<Hire, 'payment' | 'itemCount' | 'answeredCount'>;

/** The payment for the items that were answered, rounded down. With no items, all of it. */
export function shareOfPay({ payment, itemCount, answeredCount }: Progress): bigint {
  return itemCount ? (payment * BigInt(answeredCount)) / BigInt(itemCount) : payment;
}

/**
 * What a hire's saved work is worth. Nobody can count how much of the job a file holds, so a file stands for all of
 * it. Once a hire is cut short, its worth is fixed.
 */
export function worthOf(hire: Progress & Pick<Hire, 'hasSentFile' | 'cutShortBy' | 'partPay'>): bigint {
  if (hire.cutShortBy) return hire.partPay ?? shareOfPay(hire);
  return hire.hasSentFile ? hire.payment : shareOfPay(hire);
}

export function greaterOf(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function lesserOf(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

/** A hire that was cut short has given up the items that it had not answered. */
export function unansweredOf({
  itemCount,
  answeredCount,
  cutShortBy,
}: Progress & Pick<Hire, 'cutShortBy'>): number {
  return cutShortBy ? 0 : (itemCount ?? 0) - answeredCount;
}

export function hasSavedWork({
  answeredCount,
  hasSentFile,
}: Pick<Hire, 'answeredCount' | 'hasSentFile'>): boolean {
  return answeredCount > 0 || hasSentFile;
}

/** A hire that is paid nothing would be a free way to make or ruin a reputation, and a screen-out is nobody's fault. */
export function takesRating({ payment, screenedOut }: Pick<Hire, 'payment' | 'screenedOut'>): boolean {
  return payment > 0n && !screenedOut;
}
