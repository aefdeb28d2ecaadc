import type { Round } from '../../infrastructure/database/generated/client.js';

export type DealingRound = Pick<
  Round,
  'id' | 'taskId' | 'chainId' | 'itemsPerLot' | 'checksPerLot' | 'overlap'
>;

export interface Taker {
  id: string;
  workerId: string;
  lots: number;
}

/** How many items a hire was dealt. */
export interface Hand {
  work: number;
  checks: number;
}
