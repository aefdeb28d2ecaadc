import { type Auction, openAuction, withAmount } from './auction.js';
import { EXPLAIN_LIMIT } from './limits.js';
import { compareProducts } from './rate.js';
import { reasonsFor } from './reasons.js';
import { settle, type Settlement } from './settlement.js';
import { isByRivals, mechanismOf } from './structure.js';
import type { ClearOptions, Explanation, Reason, Round } from './types.js';

/**
 * Explains every bid, in order. Up to `EXPLAIN_LIMIT` bids it runs the mechanism again for each worker whom a lower
 * amount might have helped, so it is quadratic. Use `explainBid` for one worker, or `clearWithReasons`.
 *
 * @throws InvalidRoundError as `clear` does.
 */
export function explain(round: Round, options: ClearOptions = {}): Explanation[] {
  const explainAt = explainer(openAuction(round, options));
  return round.bids.map((_, bid) => explainAt(bid));
}

/**
 * Explains one worker's bid, for at most three times the cost of `clear`.
 *
 * @throws InvalidRoundError as `clear` does, or RangeError if the worker did not bid.
 */
export function explainBid(round: Round, worker: string, options: ClearOptions = {}): Explanation {
  const auction = openAuction(round, options);
  const bid = round.bids.findIndex((candidate) => candidate.worker === worker);
  if (bid < 0) throw new RangeError(`The worker "${worker}" has no bid in this round.`);
  return explainer(auction)(bid);
}

function explainer(auction: Auction): (bid: number) => Explanation {
  const { bids } = auction.round;
  const settlement = settle(auction);
  const reasons = reasonsFor(auction, settlement);
  return (bid) => {
    const reason = reasons[bid];
    const explanation = {
      worker: bids[bid].worker,
      hired: reason === 'hired',
      reason,
      ...settlement.hires.get(bid),
    };
    if (bids.length > EXPLAIN_LIMIT) return explanation;
    return { ...explanation, highestWinningAmount: highestWinningAmount(auction, settlement, bid, reason) };
  };
}

/**
 * No search is needed. A truthful mechanism pays a worker the same whatever winning amount they bid, hires them below
 * that payment and never above it. So only the payment itself is in doubt, and only when it ties with another ask
 * or score. With lots, the amount that wins at least one is what the worker would be paid for offering just one.
 */
function highestWinningAmount(
  auction: Auction,
  settlement: Settlement,
  bid: number,
  reason: Reason,
): number | null {
  const isWorthRerunning = auction.offers !== undefined || couldWinForLess(auction, settlement, bid, reason);
  const hire = (isWorthRerunning ? settle(withAmount(auction, bid, 0)) : settlement).hires.get(bid);
  if (!hire) return null;
  const { payment } = hire;
  const couldTie = mechanismOf(auction.round) === 'frugal' || tiesWithEarlierAsk(auction, bid, payment);
  const losesTie = couldTie && !settle(withAmount(auction, bid, payment)).hires.has(bid);
  return losesTie ? payment - 1 : payment;
}

/** A lower amount changes nothing for a worker who is still standing, unless those then compete on price. */
function couldWinForLess(auction: Auction, { crew }: Settlement, bid: number, reason: Reason): boolean {
  const { round, values, solver } = auction;
  if (reason === 'above_ceiling' || reason === 'priced_out') return true;
  if (isByRivals(mechanismOf(round))) return reason === 'outranked';
  const equalsCompete = mechanismOf(round) === 'competitive' && solver.substitutesIn !== undefined;
  return reason === 'outranked' && equalsCompete && crew.members.some((hire) => values[hire] === values[bid]);
}

function tiesWithEarlierAsk({ amounts, values }: Auction, bid: number, amount: number): boolean {
  for (let other = 0; other < bid; other++) {
    if (compareProducts(amount, values[other], amounts[other], values[bid]) === 0) return true;
  }
  return false;
}
