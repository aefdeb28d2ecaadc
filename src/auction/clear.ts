import { type Auction, openAuction, openColumns } from './auction.js';
import { inLowestTerms } from './rate.js';
import { paySettersFor, reasonsFor } from './reasons.js';
import { settle, type Settlement } from './settlement.js';
import { guaranteeOf, isByRivals, mechanismOf } from './structure.js';
import type { BidColumns, ClearOptions, DetailedOutcome, Outcome, Reason, Round, Terms } from './types.js';
import { unfilledBy } from './unfilled.js';
import { inWorkspace } from './workspace.js';

/**
 * Picks the crew and sets each payment. No worker gains by bidding anything but their cost, nobody is paid less than
 * their bid, the payments fit the budget, and the crew is worth at least 1/`guarantee` of the optimum.
 *
 * Deterministic and exact. O(n log n) under a cap, slots or one quota.
 *
 * @throws InvalidRoundError if the round is malformed or past a limit.
 */
export function clear(round: Round, options: ClearOptions = {}): Outcome {
  return inWorkspace(() => {
    const auction = openAuction(round, options);
    return outcomeOf(auction, settle(auction));
  });
}

/** As `clear`, with the reason for each bid, in order. */
export function clearWithReasons(
  round: Round,
  options: ClearOptions = {},
): { outcome: Outcome; reasons: Reason[] } {
  const { outcome, reasons } = clearInDetail(round, options);
  return { outcome, reasons };
}

/** As `clearWithReasons`, with what set the pay of each hire, and the places that stayed empty. */
export function clearInDetail(round: Round, options: ClearOptions = {}): DetailedOutcome {
  return inWorkspace(() => inDetail(openAuction(round, options)));
}

/** As `clearInDetail`, for bids in columns and terms without conflicts. A hire's `worker` is the index of their bid. */
export function clearColumns(terms: Terms, bids: BidColumns): DetailedOutcome {
  return inWorkspace(() => inDetail(openColumns(terms, bids)));
}

function inDetail(auction: Auction): DetailedOutcome {
  const settlement = settle(auction);
  const reasons = reasonsFor(auction, settlement);
  const unfilled = unfilledBy(auction, settlement.crew, reasons);
  return {
    outcome: outcomeOf(auction, settlement),
    reasons,
    paySetters: paySettersFor(auction, settlement),
    ...(unfilled && { unfilled }),
  };
}

function outcomeOf(auction: Auction, { crew, hires, totalPayment, rate }: Settlement): Outcome {
  const { round, solver } = auction;
  const mechanism = mechanismOf(round);
  const { thrift, maxPayment } = round;
  return {
    mechanism,
    guarantee: guaranteeOf(round, solver.alpha, mechanism === 'market' ? rangeOfValues(auction) : undefined),
    hires: Array.from(Int32Array.from(crew.members).sort(), (bid) => hires.get(bid)!),
    totalValue: crew.value,
    totalPayment,
    rate: rate && inLowestTerms(rate),
    ...(mechanism === 'frugal' && { thrift }),
    ...(isByRivals(mechanism) && maxPayment !== undefined && { maxPayment }),
  };
}

/** Over the eligible bids. With none, the range is that of equal values. */
function rangeOfValues({ eligible, values }: Auction): { lowest: number; highest: number } {
  let lowest = eligible.length > 0 ? values[eligible[0]] : 1;
  let highest = lowest;
  for (let index = 1; index < eligible.length; index++) {
    lowest = Math.min(lowest, values[eligible[index]]);
    highest = Math.max(highest, values[eligible[index]]);
  }
  return { lowest, highest };
}
