import { chooseSolver } from './constraints/choose-solver.js';
import type { Crew, Solver } from './constraints/solver.js';
import { ceilingOf, resolveTerms } from './defaults.js';
import type { Columns } from './input/bid-reader.js';
import { readColumns } from './input/columns.js';
import { readRound } from './input/round.js';
import { byFallingAsk, compareLeaving, sortByFalling, sparesFor } from './ordering.js';
import { keep, type Pool, sequence } from './pool.js';
import type { BidColumns, ClearOptions, Rate, Round, Terms } from './types.js';
import { zeros } from './workspace.js';

/** A valid round, ready for any mechanism. A bid is known by its place among the bids. */
export interface Auction {
  /** With its defaults written out. Bids that came as columns are not in it. */
  round: Round;
  workerOf: (bid: number) => string;
  /** Raised to `minPayment`. The amounts in `round` are not read again. */
  amounts: Float64Array;
  values: Int32Array;
  /** In a round with lots, how many each bid offers, cut to `maxLotsEach`. */
  offers?: Int32Array;
  skillNames: string[];
  solver: Solver;
  /** The bids that the terms could hire alone, at some amount. */
  hireable: Pool;
  /** The hireable bids that are within their ceiling. */
  eligible: Pool;
  /** Every bid, in the order in which a falling rate drives them out. */
  leavingOrder: Int32Array;
}

/** What a mechanism decides. */
export interface Verdict {
  crew: Crew;
  /** For each member of the crew, before the cut to their ceiling. */
  prices: number[];
  /** For each member, whether a rival brought their price down. */
  isByRival?: boolean[];
  /** In a round with lots, how many each member got. Their price is for all of them. */
  lots?: number[];
  rate: Rate | null;
  /** The bids that no clock or offer drove out. */
  standing: Pool;
  /** The bid that `classic` kept out of its clock. */
  setAside?: number;
}

export function openAuction(given: Round, options: ClearOptions): Auction {
  return open(given, readRound(given, options), (bid) => given.bids[bid].worker, options);
}

export function openColumns(terms: Terms, bids: BidColumns): Auction {
  const columns = readColumns(terms, bids);
  return open({ ...terms, bids: [] }, columns, String, {});
}

function open(given: Round, columns: Columns, workerOf: Auction['workerOf'], options: ClearOptions): Auction {
  const { amounts, offers, skillNames, ...constraints } = columns;
  const round = resolveTerms(given);
  const { values } = constraints;
  const solver = chooseSolver(round, constraints, options);
  const spares = sparesFor(values.length);
  const leavingOrder = byFallingAsk(amounts, values, spares);
  const everyBid = sequence(values.length);
  // `market` ranks by ask alone, so its pools need no order.
  if (round.mechanism !== 'market') sortByFalling(values, everyBid, spares);
  const hireable = select(everyBid, values.length, (bid) => solver.canHireAlone(bid));
  const eligible = withinCeiling({ round, amounts, values, hireable });
  return { round, workerOf, amounts, values, offers, skillNames, solver, hireable, eligible, leavingOrder };
}

/** The same auction with one amount changed, in linear time. In a round with lots, that bid offers just one. */
export function withAmount(auction: Auction, bid: number, amount: number): Auction {
  const amounts = auction.amounts.slice();
  amounts[bid] = Math.max(amount, auction.round.minPayment ?? 0);

  const leavingOrder = auction.leavingOrder.slice();
  const compareTo = (other: number): number => compareLeaving(amounts, auction.values, bid, other);
  let turn = leavingOrder.indexOf(bid);
  while (turn > 0 && compareTo(leavingOrder[turn - 1]) < 0) leavingOrder[turn] = leavingOrder[--turn];
  while (turn + 1 < amounts.length && compareTo(leavingOrder[turn + 1]) > 0) {
    leavingOrder[turn] = leavingOrder[++turn];
  }
  leavingOrder[turn] = bid;
  const offers = auction.offers?.with(bid, 1);
  return { ...auction, amounts, offers, leavingOrder, eligible: withinCeiling({ ...auction, amounts }) };
}

function withinCeiling({
  round,
  amounts,
  values,
  hireable,
}: Pick<Auction, 'round' | 'amounts' | 'values' | 'hireable'>): Pool {
  return select(hireable, values.length, (bid) => amounts[bid] <= ceilingOf(round, values[bid]));
}

/** Tests the bids in the order of the round, which reads memory far faster than the order of the pool would. */
function select(pool: Pool, bidCount: number, test: (bid: number) => boolean): Pool {
  let passes: Uint8Array | undefined;
  for (let bid = 0; bid < bidCount; bid++)
    if (!test(bid)) (passes ??= zeros(Uint8Array, bidCount).fill(1))[bid] = 0;
  return passes ? keep(pool, passes) : pool;
}
