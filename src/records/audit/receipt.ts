import { createHash } from 'node:crypto';

export interface SealedBid {
  roundId: string;
  amount: number;
  value: number;
  /** Random bytes in hexadecimal, without which the amount could be found by trying each in turn. */
  salt: string;
}

/** A commitment to a bid: it hides the amount, and no other round, amount or value gives the same receipt. */
export function receiptOf({ roundId, amount, value, salt }: SealedBid): string {
  return createHash('sha256').update(`crewbid-receipt-1:${roundId}:${amount}:${value}:${salt}`).digest('hex');
}
