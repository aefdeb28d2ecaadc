import type { Transaction } from '../../infrastructure/database/database.js';
import type { Round } from '../../infrastructure/database/generated/client.js';
import { dealInOrder } from './in-order.js';
import { dealShuffled } from './shuffled.js';
import type { DealingRound, Hand, Taker } from './types.js';

/** Returns whether each hire of this round gets its items in its own order, and under its own ids. */
export function isShuffled({ checksPerLot, overlap }: Pick<Round, 'checksPerLot' | 'overlap'>): boolean {
  return checksPerLot > 0 || overlap !== null;
}

/** Gives a round's items to its hires, and frees those that nobody has. */
export function dealItems(tx: Transaction, round: DealingRound, hires: Taker[]): Promise<Hand[]> {
  return (isShuffled(round) ? dealShuffled : dealInOrder)(tx, round, hires);
}
