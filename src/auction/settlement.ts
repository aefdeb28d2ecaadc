import { type Auction, ceilingOf, type Verdict } from './auction.js';
import { classic } from './classic.js';
import { competitive } from './competitive.js';
import { mechanismOf } from './structure.js';
import type { Hire } from './types.js';

/** A verdict with its final payments. */
export interface Settlement extends Verdict {
  /** By bid. */
  hires: Map<number, Hire>;
  totalPayment: number;
}

const RULES = { classic, competitive };

/** Runs the round's mechanism and cuts each price to its ceiling. */
export function settle(auction: Auction): Settlement {
  const { round, amounts, values, eligible, skillNames } = auction;
  const verdict: Verdict =
    eligible.length > 0
      ? RULES[mechanismOf(round)](auction)
      : { crew: { members: [], value: 0 }, prices: [], rate: null, standing: eligible };

  const { members, seats } = verdict.crew;
  const hires = new Map<number, Hire>();
  let totalPayment = 0;
  members.forEach((bid, place) => {
    const { worker } = round.bids[bid];
    const payment = Math.min(verdict.prices[place], ceilingOf(round, values[bid]));
    assertPromise(payment >= amounts[bid], 'a hire would be paid less than their bid');
    hires.set(
      bid,
      round.skillSlots && seats ? { worker, payment, skill: skillNames[seats[place]] } : { worker, payment },
    );
    totalPayment += payment;
  });
  assertPromise(totalPayment <= round.budget, 'the payments would exceed the budget');
  return { ...verdict, hires, totalPayment };
}

/** Only a bug, or a caller's oracle or solver that breaks its contract, can fail this. No such outcome gets out. */
function assertPromise(holds: boolean, breach: string): void {
  if (!holds) throw new Error(`The auction refused its own outcome: ${breach}.`);
}
