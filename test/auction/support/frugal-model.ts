// `frugal` word for word, in BigInt, one departure and one lot at a time. The engine must agree with this.
import type { Bid, Hire, Round } from '../../../src/auction/index.js';
import { ceilingOf, costOf, eligibleBids, isAllowed, worth } from './crews.js';
import { compare, floor, type Fraction, INFINITY, max, min, over, times } from './fractions.js';

export function frugalHires(round: Round): Hire[] {
  const prices = standingPrices(round);
  const { ranking, priceAgainst } = contest(round, prices);
  const crew = greedy(round, ranking);
  return round.bids
    .filter((bid) => crew.includes(bid))
    .map((hire) => {
      const others = crew.filter((bid) => bid !== hire);
      const rival = ranking.find((bid) => !crew.includes(bid) && isAllowed(round, [...others, bid]));
      return { worker: hire.worker, payment: priceAgainst(hire, rival) };
    });
}

export function lotHires(round: Round): Hire[] {
  const prices = new Map(eligibleBids(round).map((bid) => [bid, ceilingOf(round, bid)]));
  const { ranking, priceAgainst } = contest(round, prices);
  const offered = ranking.flatMap((bid) => Array<Bid>(offerOf(round, bid)).fill(bid));
  const [sold, unsold] = [offered.slice(0, round.lots), offered.slice(round.lots)];
  return round.bids
    .filter((bid) => sold.includes(bid))
    .map((hire) => {
      const rivals = unsold.filter((bid) => bid !== hire);
      const each = sold.filter((bid) => bid === hire).map((_, lot) => priceAgainst(hire, rivals[lot]));
      return { worker: hire.worker, lots: each.length, payment: each.reduce((sum, price) => sum + price) };
    });
}

export const offerOf = ({ maxLotsEach = Infinity }: Round, { lots = 1 }: Bid) => Math.min(lots, maxLotsEach);

export const greedy = (round: Round, bids: Bid[]) =>
  bids.reduce<Bid[]>((crew, bid) => (isAllowed(round, [...crew, bid]) ? [...crew, bid] : crew), []);

function standingPrices(round: Round): Map<Bid, number> {
  const place = (bid: Bid) => round.bids.indexOf(bid);
  const ask = (bid: Bid) => over(costOf(round, bid), bid.value);
  let standing = eligibleBids(round).sort((a, b) => b.value - a.value || place(a) - place(b));
  let r = round.maxRate === undefined ? INFINITY : over(round.maxRate, 1);
  const price = (bid: Bid) => floor(min(over(ceilingOf(round, bid), 1), times(r, bid.value)));
  let money = round.budget;
  const frozen = new Map<Bid, number>();
  for (;;) {
    const crew = greedy(round, standing).filter((bid) => !frozen.has(bid));
    const fit = min(r, highestFit(round, crew, money));
    const [leaver] = standing
      .filter((bid) => !frozen.has(bid))
      .sort((a, b) => compare(ask(b), ask(a)) || place(b) - place(a));
    const next = leaver ? ask(leaver) : over(0, 1);
    if (frozen.size === 0 && standing.length > 0) {
      const [t, ...rest] = standing;
      const at = min(r, over(2 * round.budget, Math.max(2 * t.value, 5 * worth(greedy(round, rest)))));
      if (compare(fit, at) < 0 && compare(at, next) >= 0) {
        r = at;
        frozen.set(t, price(t));
        money -= price(t);
        continue;
      }
    }
    if (compare(fit, next) >= 0) {
      r = fit;
      return new Map(standing.map((bid) => [bid, frozen.get(bid) ?? price(bid)]));
    }
    r = min(r, next);
    standing = standing.filter((bid) => bid !== leaver);
  }
}

/** The bill is the least, over the first few of the crew, of their ceilings and the rate for the rest. */
function highestFit(round: Round, crew: Bid[], money: number): Fraction {
  const byKink = crew.toSorted((a, b) =>
    compare(over(ceilingOf(round, a), a.value), over(ceilingOf(round, b), b.value)),
  );
  let [best, left] = [over(0, 1), money];
  byKink.forEach((bid, capped) => {
    best = max(best, over(left, worth(byKink.slice(capped))));
    left -= ceilingOf(round, bid);
  });
  return left >= 0 ? INFINITY : best;
}

function contest(round: Round, prices: Map<Bid, number>) {
  const thrift = BigInt(round.thrift ?? 25);
  function score(bid: Bid): Fraction {
    const [P, value] = [BigInt(prices.get(bid)!), BigInt(bid.value)];
    return P === 0n ? [value, 1n] : [value * (100n * P - thrift * BigInt(costOf(round, bid))), 100n * P];
  }
  function priceAgainst(hire: Bid, rival?: Bid): number {
    const [P, value] = [prices.get(hire)!, BigInt(hire.value)];
    if (!rival) return P;
    const [top, bottom] = score(rival);
    return Math.min(P, floor([100n * BigInt(P) * (value * bottom - top), bottom * thrift * value]));
  }
  const ranking = round.bids.filter((bid) => prices.has(bid)).sort((a, b) => compare(score(b), score(a)));
  return { ranking, priceAgainst };
}
