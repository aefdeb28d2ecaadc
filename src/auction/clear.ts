import { type Auction, openAuction, openColumns } from './auction.js';
import { inLowestTerms } from './rate.js';
import { paySettersFor, reasonsFor } from './reasons.js';
import { settle, type Settlement } from './settlement.js';
import { guaranteeOf, mechanismOf } from './structure.js';
import type { BidColumns, ClearOptions, DetailedOutcome, Outcome, Reason, Round, Terms } from './types.js';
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

/** As `clearWithReasons`, with what set the pay of each hire, in order. */
export function clearInDetail(round: Round, options: ClearOptions = {}): DetailedOutcome {
  return inWorkspace(() => inDetail(openAuction(round, options)));
}

/** As `clearInDetail`, for bids in columns and terms without conflicts. A hire's `worker` is the index of their bid. */
export function clearColumns(terms: Terms, bids: BidColumns): DetailedOutcome {
  return inWorkspace(() => inDetail(openColumns(terms, bids)));
}

function inDetail(auction: Auction): DetailedOutcome {
  const settlement = settle(auction);
  return {
    outcome: outcomeOf(auction, settlement),
    reasons: reasonsFor(auction, settlement),
    paySetters: paySettersFor(auction, settlement),
  };
}

function outcomeOf({ round, solver }: Auction, { crew, hires, totalPayment, rate }: Settlement): Outcome {
  const mechanism = mechanismOf(round);
  const { thrift, maxPayment } = round;
  return {
    mechanism,
    guarantee: guaranteeOf(round, solver.alpha),
    hires: Array.from(Int32Array.from(crew.members).sort(), (bid) => hires.get(bid)!),
    totalValue: crew.value,
    totalPayment,
    rate: rate && inLowestTerms(rate),
    ...(mechanism === 'frugal' && { thrift, ...(maxPayment !== undefined && { maxPayment }) }),
  };
}
