import type { Auction, Verdict } from './auction.js';
import { ceilingOf } from './defaults.js';
import { Scores } from './scores.js';
import type { Outcome } from './types.js';

/**
 * `frugal` for a job in lots. Hires at least (100 − thrift)/100 of the best value among the bids within their
 * ceiling. Neither a false price nor offering fewer lots can pay.
 *
 * Costs O(n log n + lots), however many lots are offered. There is no clock, as every ceiling fits the budget.
 *
 * It is this project's own, and not peer reviewed. The steps and the proofs are in docs/mechanisms.md and
 * docs/proofs.md.
 */
export function shareLots(auction: Auction): Verdict {
  const { round, values, eligible } = auction;
  const scores = new Scores(auction, (bid) => ceilingOf(round, values[bid]));
  const ranking = scores.rank(eligible);

  const unsold = auction.offers!.slice();
  const members: number[] = [];
  const lots: number[] = [];
  let value = 0;
  for (let left = round.lots!; left > 0 && members.length < ranking.length;) {
    const bid = ranking[members.length];
    const count = Math.min(unsold[bid], left);
    members.push(bid);
    lots.push(count);
    value += values[bid] * count;
    unsold[bid] -= count;
    left -= count;
  }

  // Only the last hire, and those after them, have lots left over.
  const last = members.length - 1;
  const rivals = ranking.subarray(unsold[members[last]] > 0 ? last : last + 1);
  const prices = members.map((hire, place) => priceOfLots(scores, hire, lots[place], rivals, unsold));
  const isByRival = members.map((hire, place) => prices[place] < lots[place] * scores.priceOf(hire));
  return { crew: { members, value }, prices, isByRival, lots, rate: null, standing: eligible };
}

/** Each of a hire's lots is priced against one lot that another worker offered and did not get, the best first. */
function priceOfLots(
  scores: Scores,
  hire: number,
  lots: number,
  rivals: Int32Array,
  unsold: Int32Array,
): number {
  const fullPrice = scores.priceOf(hire);
  let [total, left] = [0, lots];
  for (let index = 0; index < rivals.length && left > 0; index++) {
    const rival = rivals[index];
    if (rival === hire) continue;
    const price = scores.thresholdOf(hire, rival);
    // Later rivals score no higher, so none of them brings the price down either.
    if (price === fullPrice) break;
    const count = Math.min(unsold[rival], left);
    total += price * count;
    left -= count;
  }
  return total + fullPrice * left;
}

/** How many lots the hires got in all. */
export function lotsTaken({ hires }: Pick<Outcome, 'hires'>): number {
  return hires.reduce((sum, { lots = 0 }) => sum + lots, 0);
}
