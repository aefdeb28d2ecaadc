// `market` word for word, in BigInt, trying every rival and one departure at a time. The engine must agree with this.
import type { Bid, Hire, Round } from '../../../src/auction/index.js';
import { ceilingOf, costOf, eligibleBids, isAllowed, subsets, worth } from './crews.js';
import { compare, floor, type Fraction, INFINITY, max, min, over, times } from './fractions.js';
import { greedy } from './frugal-model.js';

export function marketModel(round: Round): { hires: Hire[]; rate: Fraction; leavers: Bid[] } {
  const ask = (bid: Bid) => over(costOf(round, bid), bid.value);
  const ranking = eligibleBids(round).sort((a, b) => compare(ask(a), ask(b)));
  const chosen = greedy(round, ranking);
  const going = new Map(
    chosen.map((member) => {
      const others = chosen.filter((bid) => bid !== member);
      const rival = ranking.find((bid) => !chosen.includes(bid) && isAllowed(round, [...others, bid]));
      return [
        member,
        Math.min(ceilingOf(round, member), rival ? floor(times(ask(rival), member.value)) : Infinity),
      ];
    }),
  );

  /** The bill is the least, over every part of the crew, of that part's going prices and the rate for the rest. */
  function fit(crew: Bid[]): Fraction {
    const left = (held: Bid[]) => held.reduce((money, bid) => money - going.get(bid)!, round.budget);
    if (left(crew) >= 0) return INFINITY;
    const byKink = crew.toSorted((a, b) =>
      compare(over(going.get(a)!, a.value), over(going.get(b)!, b.value)),
    );
    const parts =
      crew.length <= 6 ? subsets(crew).slice(0, -1) : byKink.map((_, held) => byKink.slice(0, held));
    return parts.map((held) => over(left(held), worth(crew) - worth(held))).reduce(max);
  }

  const [crew, leavers] = [[...chosen], [] as Bid[]];
  let rate = INFINITY;
  while (crew.length > 0 && compare(fit(crew), ask(crew.at(-1)!)) < 0) {
    rate = ask(crew.at(-1)!);
    leavers.push(crew.pop()!);
  }
  rate = min(rate, fit(crew));
  const hires = round.bids
    .filter((bid) => crew.includes(bid))
    .map((bid) => ({
      worker: bid.worker,
      payment: floor(min(over(going.get(bid)!, 1), times(rate, bid.value))),
    }));
  return { hires, rate, leavers };
}
