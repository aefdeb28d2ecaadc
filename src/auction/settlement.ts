import { type Auction, type Verdict } from './auction.js';
import { classic } from './classic.js';
import { competitive } from './competitive.js';
import { ceilingOf } from './defaults.js';
import { frugal } from './frugal.js';
import { shareLots } from './lots.js';
import { market } from './market.js';
import { mechanismOf } from './structure.js';
import type { Hire } from './types.js';

/** A verdict with its final payments. */
export interface Settlement extends Verdict {
  /** By bid. */
  hires: Map<number, Hire>;
  totalPayment: number;
}

const RULES = { classic, competitive, frugal, market };

/** Runs the round's mechanism and cuts each price to its ceiling. */
export function settle(auction: Auction): Settlement {
  const { round, amounts, values, eligible, skillNames } = auction;
  const rule = round.lots === undefined ? RULES[mechanismOf(round)] : shareLots;
  const verdict: Verdict =
    eligible.length > 0
      ? rule(auction)
      : { crew: { members: [], value: 0 }, prices: [], rate: null, standing: eligible };

  const { members, seats } = verdict.crew;
  const hires = new Map<number, Hire>();
  let totalPayment = 0;
  members.forEach((bid, place) => {
    const lots = verdict.lots?.[place] ?? 1;
    const payment = Math.min(verdict.prices[place], lots * ceilingOf(round, values[bid]));
    assertPromise(payment >= lots * amounts[bid], 'a hire would be paid less than their bid');
    const hire: Hire = { worker: auction.workerOf(bid), payment };
    if (round.skillSlots && seats) hire.skill = skillNames[seats[place]];
    if (verdict.lots) hire.lots = lots;
    hires.set(bid, hire);
    totalPayment += payment;
  });
  assertPromise(totalPayment <= round.budget, 'the payments would exceed the budget');
  return { ...verdict, hires, totalPayment };
}

/** Only a bug, or a caller's oracle or solver that breaks its contract, can fail this. No such outcome gets out. */
function assertPromise(holds: boolean, breach: string): void {
  if (!holds) throw new Error(`The auction refused its own outcome: ${breach}.`);
}
