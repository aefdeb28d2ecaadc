import type { Auction, Verdict } from './auction.js';
import { totalValue } from './constraints/solver.js';
import { ceilingOf } from './defaults.js';
import { byFallingAsk } from './ordering.js';
import { inOrderOf, keep, without } from './pool.js';
import { askOf, isAtMost, lowerRate, priceUpTo, rateThatFits, UNBOUNDED_RATE } from './rate.js';
import type { Rate } from './types.js';

/**
 * Fills each place by a second-price auction of its own, and lets the budget bind only when it must. It takes the best
 * buy and not the best worker, so its guarantee depends on how far apart the values lie.
 *
 * Costs one pass for the crew, one for its rivals, and a bisection over the crew. It needs a matroid and at least one
 * eligible bid.
 *
 * It is this project's own, and not peer reviewed. The steps and the proofs are in docs/mechanisms.md and
 * docs/proofs.md.
 */
export function market(auction: Auction): Verdict {
  const { round, eligible, leavingOrder, values, solver } = auction;

  // Step 1: the lowest asks are taken, while the crew stays allowed.
  const ranking = inOrderOf(leavingOrder, eligible).reverse();
  const chosen = solver.best(ranking);

  // Step 2: each member's rival sets their going price.
  const contenders = upToBudget(auction, chosen.members);
  const losers = without(ranking, chosen.members, values.length);
  const rivals = losers.length > 0 ? solver.substitutesIn!(chosen)(contenders, losers) : [];
  const goingPrices = contenders.map((bid, place) => {
    const [ceiling, rival] = [ceilingOf(round, values[bid]), rivals[place]];
    return rival === undefined ? ceiling : priceUpTo(ceiling, askOf(auction, rival), values[bid]);
  });

  // Step 3: a rate falls until the bill fits. Nobody takes the place of a member who leaves.
  const { count, rate } = fitBudget(auction, contenders, goingPrices);
  const members = chosen.members.slice(0, count);
  const prices = members.map((bid, place) => priceUpTo(goingPrices[place], rate, values[bid]));
  return {
    crew: { members, seats: chosen.seats?.slice(0, count), value: totalValue(members, values) },
    prices,
    isByRival: prices.map((price, place) => price === goingPrices[place]),
    rate: rate.value > 0 ? rate : null,
    standing:
      count < chosen.members.length ? without(ranking, chosen.members.slice(count), values.length) : eligible,
  };
}

/** The members, up to the first whose amount takes the sum past the budget. Any later one is sure to leave in step 3. */
function upToBudget({ round, amounts }: Auction, members: number[]): number[] {
  let count = 0;
  for (let left = round.budget; count < members.length && left >= 0;) left -= amounts[members[count++]];
  return members.slice(0, count);
}

/** Returns how many of the members stay, and the rate at which they do. The members come by rising ask. */
function fitBudget(
  auction: Auction,
  members: number[],
  goingPrices: number[],
): { count: number; rate: Rate } {
  const values = Int32Array.from(members, (bid) => auction.values[bid]);
  const bill = {
    values,
    limitOf: (place: number): number => goingPrices[place],
    money: auction.round.budget,
  };
  const fitOf = (places: Int32Array): Rate =>
    rateThatFits({ members: places, value: totalValue(places, values) }, bill);
  let byLimit = byFallingAsk(Float64Array.from(goingPrices), values).reverse();
  const isStaying = new Uint8Array(members.length);
  const firstOf = (count: number): Int32Array => keep(byLimit, isStaying.fill(1).fill(0, count), count);

  // Fewer members fit at a higher rate, and the last of them asks less, so the stop can be bisected. The first member
  // always stays, as an eligible bid is within the budget. Most crews fit whole, so that is tried first.
  let [low, high] = [1, members.length];
  for (let count = high; low < high; count = (low + high + 1) >>> 1) {
    const staying = firstOf(count);
    if (isAtMost(askOf(auction, members[count - 1]), fitOf(staying))) low = count;
    else [high, byLimit] = [count - 1, staying];
  }
  const reached = low < members.length ? askOf(auction, members[low]) : UNBOUNDED_RATE;
  return { count: low, rate: lowerRate(reached, fitOf(firstOf(low))) };
}
