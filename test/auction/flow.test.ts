import { type Bid, clear, type Round } from '../../src/auction/index.js';
import { bidOf, eligibleBids, isAllowed, isValidSeating } from './support/crews.js';
import { payments } from './support/outcomes.js';
import { forAll, rounds } from './support/rounds.js';

/** The best value under slots, a quota on region and a cap, by dynamic programming over the seats taken. */
function bestValue({ skillSlots = {}, quotas = {}, hiringCap = Infinity }: Round, bids: Bid[]): number {
  const limits = { ...skillSlots, ...quotas.region, crew: hiringCap } as Record<string, number>;
  const names = Object.keys(limits);
  const best = new Map([[names.map(() => 0).join(), 0]]);
  for (const bid of bids) {
    for (const [key, value] of [...best]) {
      for (const skill of bid.skills!) {
        const uses = [skill, bid.attributes!.region, 'crew'];
        const taken = key
          .split(',')
          .map((count, place) => Number(count) + Number(uses.includes(names[place])));
        if (taken.some((count, place) => count > limits[names[place]])) continue;
        best.set(taken.join(), Math.max(best.get(taken.join()) ?? 0, value + bid.value));
      }
    }
  }
  return Math.max(...best.values());
}

test('two families are solved exactly, in pools too large for brute force', () => {
  const kind = { mechanism: 'classic', shape: 'slots and a quota' } as const;
  forAll(
    rounds(kind, { bids: 45, budget: 1000, seats: 3 }),
    80,
    ({ skillSlots, quotas, hiringCap, bids }) => {
      // With every amount at zero nobody leaves, so the crew is the solver's.
      const round = {
        budget: 1,
        skillSlots,
        quotas,
        hiringCap,
        bids: bids.map((bid) => ({ ...bid, amount: 0 })),
      };
      const [top, ...others] = eligibleBids(round).toSorted((a, b) => b.value - a.value);
      const { hires, totalValue } = clear(round);
      const crew = hires.map(({ worker }) => bidOf(round, worker));
      expect(totalValue).toBe(Math.max(top.value, bestValue(round, others)));
      expect(isAllowed(round, crew) && isValidSeating(round, hires)).toBe(true);
    },
  );
});

function bid(worker: string, value: number, skill: string, region: string): Bid {
  return { worker, amount: 0, value, skills: [skill], attributes: { region } };
}

const terms = { budget: 120, skillSlots: { a: 1, b: 1 }, quotas: { region: { x: 1, y: 1 } } };

test('one valuable worker gives way to two who are worth more together', () => {
  const bids = [
    bid('top', 5, 'a', 'x'),
    bid('one', 5, 'a', 'x'),
    bid('two', 3, 'a', 'y'),
    bid('three', 3, 'b', 'x'),
  ];
  expect(payments({ ...terms, bids })).toEqual({ two: 60, three: 60 });
});

test('a long line of better workers who do not fit cannot hide a good one', () => {
  const line = Array.from({ length: 40 }, (_, place) => bid(`line${place}`, 9, 'a', 'x'));
  const bids = [...line, bid('poor', 1, 'b', 'y'), bid('good', 3, 'b', 'y')];
  expect(payments({ ...terms, bids })).toEqual({ line1: 90, good: 30 });
});

test('amounts do not choose among crews of equal value, even under competitive', () => {
  const bids = [{ ...bid('dear', 1, 'a', 'x'), amount: 50 }, bid('cheap', 1, 'a', 'x')];
  expect(payments({ ...terms, mechanism: 'competitive', bids })).toEqual({ dear: 120 });
});

test('among crews of equal value the earlier bids are hired', () => {
  const bids = [
    bid('top', 1, 'a', 'x'),
    bid('first', 1, 'b', 'x'),
    bid('second', 1, 'a', 'y'),
    bid('third', 1, 'a', 'x'),
    bid('fourth', 1, 'b', 'y'),
  ];
  expect(payments({ ...terms, bids })).toEqual({ first: 60, second: 60 });
});
