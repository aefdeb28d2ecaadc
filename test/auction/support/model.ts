// `classic` and `competitive` word for word, in BigInt, solving afresh after every departure. The engine must agree with this.
import type { Bid, Hire, Round } from '../../../src/auction/index.js';
import { allowedCrews, ceilingOf, costOf, eligibleBids, isAllowed, mostValuable, worth } from './crews.js';
import { compare, floor, type Fraction, INFINITY, max, min, over, times } from './fractions.js';
import { frugalHires } from './frugal-model.js';
import { marketModel } from './market-model.js';

const without = (bids: Bid[], gone: Bid) => bids.filter((bid) => bid !== gone);

/** `solver` says how a crew is picked: greedily by value, or by trying every crew. */
export function modelHires(round: Round, solver: 'greedy' | 'exhaustive'): Hire[] {
  if (round.mechanism === 'frugal') return frugalHires(round);
  if (round.mechanism === 'market') return marketModel(round).hires;
  const model = new Model(round, solver);
  const eligible = eligibleBids(round);
  if (eligible.length === 0) return [];
  const prices = round.mechanism === 'competitive' ? model.competitive(eligible) : model.classic(eligible);
  return round.bids
    .filter((bid) => prices.has(bid))
    .map((bid) => ({ worker: bid.worker, payment: Math.min(prices.get(bid)!, ceilingOf(round, bid)) }));
}

class Model {
  constructor(
    private readonly round: Round,
    private readonly solver: 'greedy' | 'exhaustive',
  ) {}

  classic(eligible: Bid[]): Map<Bid, number> {
    const { budget } = this.round;
    const [t] = this.byValue(eligible);
    const [r, S] = this.clock(without(eligible, t), (X) => worth(this.best(X)), budget, INFINITY);
    if (worth(this.best(S)) <= t.value) return new Map([[t, budget]]);
    return new Map(this.best(S).map((bid) => [bid, floor(times(r, bid.value))]));
  }

  competitive(eligible: Bid[]): Map<Bid, number> {
    const { budget } = this.round;
    const start = over(budget, this.byValue(eligible)[0].value);
    const [r, S] = this.clock(eligible, (X) => worth(this.best(this.byValue(X).slice(1))), budget, start);
    const [t, ...rest] = this.byValue(S);
    const [w, V, W] = [t.value, worth(this.best(rest)), worth(this.best(S))];
    const standAt = (bids: Bid[], rate: Fraction) =>
      new Map(bids.map((bid) => [bid, floor(times(rate, bid.value))]));
    if (compare(times(r, W), over(budget, 1)) <= 0) return this.hire(standAt(S, r));

    const leftover: Fraction = [BigInt(budget) * r[1] - r[0] * BigInt(2 * V - w), r[1]];
    const offer = floor(min(times(r, w), max(times(over(budget, W), w), leftover)));
    if (costOf(this.round, t) > offer) return this.hire(standAt(rest, r));

    const [s, remaining] = this.clock(rest, (X) => worth(this.best([t, ...X], t)) - w, budget - offer, r);
    return this.hire(standAt(remaining, s).set(t, offer));
  }

  private hire(prices: Map<Bid, number>): Map<Bid, number> {
    const standing = this.byValue([...prices.keys()]);
    if (this.solver === 'exhaustive')
      return new Map(this.best(standing).map((bid) => [bid, prices.get(bid)!]));

    const cost = (bid: Bid) => costOf(this.round, bid);
    const crew = this.greedy(standing.sort((a, b) => b.value - a.value || cost(a) - cost(b)));
    const canReplace = (hire: Bid, rival: Bid) =>
      rival.value === hire.value &&
      !crew.includes(rival) &&
      isAllowed(this.round, [...without(crew, hire), rival]);
    const rivalBids = (hire: Bid) => standing.filter((rival) => canReplace(hire, rival)).map(cost);
    return new Map(crew.map((hire) => [hire, Math.min(prices.get(hire)!, ...rivalBids(hire))]));
  }

  private clock(
    bids: Bid[],
    demand: (S: Bid[]) => number,
    money: number,
    start: Fraction,
  ): [Fraction, Bid[]] {
    const ask = (bid: Bid) => over(costOf(this.round, bid), bid.value);
    const S = bids.toSorted((a, b) => compare(ask(b), ask(a)) || this.place(b) - this.place(a));
    for (let r = start; ; r = min(r, ask(S.shift()!))) {
      const wanted = demand(S);
      if (wanted === 0) return [r, S];
      const fit = min(r, over(money, wanted));
      if (compare(fit, ask(S[0])) >= 0) return [fit, S];
    }
  }

  private best(bids: Bid[], required?: Bid): Bid[] {
    if (this.solver === 'greedy') return this.greedy(this.byValue(bids));
    return mostValuable(
      allowedCrews(this.round, bids).filter((crew) => !required || crew.includes(required)),
    );
  }

  private greedy(bids: Bid[]): Bid[] {
    return bids.reduce<Bid[]>(
      (crew, bid) => (isAllowed(this.round, [...crew, bid]) ? [...crew, bid] : crew),
      [],
    );
  }

  private byValue(bids: Bid[]): Bid[] {
    return bids.toSorted((a, b) => b.value - a.value || this.place(a) - this.place(b));
  }

  private place(bid: Bid): number {
    return this.round.bids.indexOf(bid);
  }
}
