import { createHash } from 'node:crypto';

export interface SealedBid {
  roundId: string;
  amount: number;
  value: number;
  /** Only in a round with lots. */
  lots?: number;
  /** Random bytes in hexadecimal, without which the amount could be found by trying each in turn. */
  salt: string;
}

/** A commitment to a bid: it hides the amount, and no other round, amount, value or lots give the same receipt. */
export function receiptOf({ roundId, amount, value, lots, salt }: SealedBid): string {
  const text =
    lots === undefined
      ? `crewbid-receipt-1:${roundId}:${amount}:${value}:${salt}`
      : `crewbid-receipt-2:${roundId}:${amount}:${value}:${lots}:${salt}`;
  return createHash('sha256').update(text).digest('hex');
}
