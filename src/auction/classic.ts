import type { Auction, Verdict } from './auction.js';
import { runClock, within } from './clock.js';
import { priceAt, UNBOUNDED_RATE } from './rate.js';

/**
 * Hires at least 1/(3α + 1) of the optimum, which is 1/4 with an exact solver.
 *
 * Costs one clock. It needs at least one eligible bid.
 *
 * Mechanism 1 of Leonardi, Monaco, Sankowski and Zhang, "Budget Feasible Mechanisms on Matroids", Algorithmica 83
 * (2021), whose line numbers the comments give. Their APX is `solver.best`, and their buck-per-bang is our ask.
 */
export function classic(auction: Auction): Verdict {
  const { eligible, values, solver } = auction;
  const { budget } = auction.round;

  // Line 1: set aside τ, the most valuable worker.
  const top = eligible[0];
  const others = eligible.subarray(1);

  // Lines 2 to 8: drop the highest ask until the best crew of the rest is affordable at the rate.
  // The paper leaves bb(0) undefined. It is unbounded.
  const { rate, standing, crew } = runClock(auction, {
    pool: others,
    demand: (pool) => solver.best(pool),
    fit: within(budget),
    start: UNBOUNDED_RATE,
  });

  // Lines 9 and 10: hire that crew if it is worth more than τ. The paper prints w_k where it means w_e.
  if (crew.value > values[top]) {
    const prices = crew.members.map((bid) => priceAt(rate, values[bid]));
    return { crew, prices, rate, standing, setAside: top };
  }

  // Lines 11 and 12: otherwise hire τ alone, for the whole budget.
  return { crew: solver.best(Int32Array.of(top)), prices: [budget], rate: null, standing, setAside: top };
}
