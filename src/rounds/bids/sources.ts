// Where bids come from. Whatever its source, a bid goes through `enterBids`, so it meets the same requirements, and
// takes the worker's value, skills and attributes as they are at that time.
import type { Transaction } from '../../infrastructure/database/database.js';
import { whyNotAdmitted } from '../../tasks/eligibility.js';
import type { Way } from '../../tasks/ways.js';
import { type DrawingRound, drawRates } from '../offers/draw.js';
import { earlierBids } from './carrying.js';

export interface BidChange {
  workerId: string;
  /** Null withdraws the bid. Left out, it is the round's posted price. */
  amount?: number | null;
  lots?: number;
  carryOver?: boolean;
}

export interface BidSource {
  /** Only rounds that hire in this way take it. */
  way: Way;
  /**
   * Yields the bids that this source brings to a round, in the transaction that opens it. They count as of that
   * instant, however long they take to enter. Those that are refused are passed over.
   */
  atOpening?: (
    tx: Transaction,
    round: DrawingRound & { isRepriced?: boolean },
  ) => AsyncIterable<BidChange[]> | [];
}

export const BID_SOURCES: Record<'fresh' | 'carried' | 'firstComer' | 'rate', BidSource> = {
  /** A worker sends it while the round is open, and is told of a refusal. */
  fresh: { way: 'bids' },
  /** The worker's bid in an earlier round of the chain asked for it, and the requester has not chosen this round's limits. */
  carried: {
    way: 'bids',
    atOpening: (tx, round) => (round.isRepriced ? [] : earlierBids(tx, round, 'carried')),
  },
  /** A worker takes a place at the posted price, and is hired in the same transaction. */
  firstComer: { way: 'firstCome' },
  /** The worker's standing rate was drawn. */
  rate: {
    way: 'offers',
    async *atOpening(tx, round) {
      const drawn = await drawRates(tx, round, (standing) => !whyNotAdmitted(round, standing));
      if (drawn.length > 0) yield drawn;
    },
  },
};
