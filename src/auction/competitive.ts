import type { Auction, Verdict } from './auction.js';
import { runClock, within } from './clock.js';
import { bestBeside } from './constraints/solver.js';
import { type Pool, withFirst } from './pool.js';
import { isAtMost, priceAt } from './rate.js';
import type { Rate } from './types.js';
import { pickCrew } from './vickrey.js';

/**
 * Hires at least 1/3 of the optimum. Unlike `classic`, it can hire the most valuable worker into a crew, and it
 * makes equal workers compete on price.
 *
 * Costs one or two clocks. It needs an exact solver and at least one eligible bid.
 *
 * It carries the pruning of Gravin, Jin, Lu and Zhang, "Optimal Budget-Feasible Mechanisms for Additive
 * Valuations" (2019), over to constrained crews. It is not peer reviewed. The steps are in docs/mechanisms.md,
 * and the proof in docs/proofs.md.
 */
export function competitive(auction: Auction): Verdict {
  const { eligible, amounts, values, solver } = auction;
  const { budget } = auction.round;

  // Step 1: lower the rate until the best crew without the most valuable worker is affordable.
  const { rate, standing, crew } = runClock(auction, {
    pool: eligible,
    demand: (pool) => solver.best(pool.subarray(1)),
    fit: within(budget),
    start: { amount: budget, value: values[eligible[0]] },
  });

  // Step 2: t, w, V and W.
  const top = standing[0];
  const others = standing.subarray(1);
  const worth = { top: values[top], withoutTop: crew.value, all: solver.best(standing).value };

  // Step 3: the rate may do for everyone.
  if (isAtMost(rate, { amount: budget, value: worth.all })) return hire(auction, standing, rate);

  // Step 4: otherwise t gets an offer, and may refuse it.
  const offer = offerToTop(budget, rate, worth);
  if (amounts[top] > offer) return hire(auction, others, rate);

  // Step 5: the others share what t leaves of the budget.
  const rest = runClock(auction, {
    pool: others,
    demand: (pool) => bestBeside(auction, top, pool),
    fit: within(budget - offer),
    start: rate,
  });
  return hire(auction, withFirst(top, rest.standing), rest.rate, offer);
}

/** floor(min(r·w, max(budget·w / W, budget − r·(2V − w)))) */
function offerToTop(
  budget: number,
  rate: Rate,
  worth: { top: number; withoutTop: number; all: number },
): number {
  const share = priceAt({ amount: budget, value: worth.all }, worth.top);
  const reserved = BigInt(rate.amount) * BigInt(2 * worth.withoutTop - worth.top);
  // Division rounds a negative remainder the wrong way, but then the share is the larger in any case.
  const remainder = Number((BigInt(budget) * BigInt(rate.value) - reserved) / BigInt(rate.value));
  return Math.min(priceAt(rate, worth.top), Math.max(share, remainder));
}

/** Step 6: hire the best crew of those standing. The first of them stands at the offer, if there is one. */
function hire(auction: Auction, standing: Pool, rate: Rate, offer?: number): Verdict {
  const { crew, rivalAmounts } = pickCrew(auction, standing);
  const hasOffer = (bid: number): boolean => offer !== undefined && bid === standing[0];
  const priceOf = (bid: number): number => (hasOffer(bid) ? offer! : priceAt(rate, auction.values[bid]));
  const prices = crew.members.map((bid) => Math.min(priceOf(bid), rivalAmounts.get(bid) ?? Infinity));
  const isByRival = crew.members.map((bid, place) => prices[place] < priceOf(bid));
  return { crew, prices, isByRival, rate: crew.members.every(hasOffer) ? null : rate, standing };
}
