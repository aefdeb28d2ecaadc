import fc from 'fast-check';
import {
  checkTerms,
  chooseMechanism,
  clear,
  clearInDetail,
  describeReason,
  explain,
  MAX_MONEY,
  resolveTerms,
  type Round,
  type Terms,
} from '../../src/auction/index.js';
import { compare, INFINITY, over } from './support/fractions.js';
import { marketModel } from './support/market-model.js';
import { payments } from './support/outcomes.js';
import { bidsOf, forAll, KINDS, rounds } from './support/rounds.js';

const market = (terms: Terms, bids: string): Round => ({ mechanism: 'market', ...terms, bids: bidsOf(bids) });
const MARKETS = KINDS.filter(({ mechanism }) => mechanism === 'market');

test('a dear trade is hired, where one rate for everybody prices it out', () => {
  const trades = ['translator', 'translator', 'translator', 'editor', 'editor', 'designer', 'designer'];
  const round: Round = {
    mechanism: 'market',
    budget: 40_000,
    skillSlots: { translator: 2, editor: 1, designer: 1 },
    bids: bidsOf('4000/50 4000/50 4100/50 2000/50 2100/50 10200/50 10400/50').map((bid, n) => ({
      ...bid,
      skills: [trades[n]],
    })),
  };
  expect(payments(round)).toEqual({ w1: 4100, w2: 4100, w4: 2100, w6: 10_400 });
  expect(clear(round)).toMatchObject({ totalPayment: 20_700, rate: null, guarantee: 3, maxPayment: 20_000 });
  expect(clear({ ...round, mechanism: 'frugal' }).totalPayment).toBe(10_300);
});

test.each<[number, string, Record<string, number>]>([
  [10_000, '4000/58 4100/50', { w1: 4756 }],
  [100_000, '4000/58 4100/50', { w1: 4756 }],
  [10_000, '1000/10 9000/80', { w1: 1125 }],
])('with a budget of %d for one place, the bids %s pay %j', (budget, bids, paid) =>
  expect(payments(market({ budget, hiringCap: 1 }, bids))).toEqual(paid),
);

test('nobody takes the place of a member who leaves, and each bidder is told what happened', () => {
  const round = market({ budget: 100, hiringCap: 2, maxPayment: 90 }, '10/1 60/1 70/1 95/1');
  expect(explain(round)).toEqual([
    { worker: 'w1', hired: true, reason: 'hired', payment: 60, highestWinningAmount: 60 },
    { worker: 'w2', hired: false, reason: 'priced_out', highestWinningAmount: 50 },
    { worker: 'w3', hired: false, reason: 'outranked', highestWinningAmount: 50 },
    { worker: 'w4', hired: false, reason: 'above_ceiling', highestWinningAmount: 50 },
  ]);
  expect(describeReason('outranked', 'market')).not.toContain('affordable');
});

test('a payment is set by a rival, by the ceiling or by the budget', () => {
  const skills = ['a', 'a', 'b', 'c'];
  const bids = bidsOf('5/1 7/1 5/9 5/1').map((bid, n) => ({ ...bid, skills: [skills[n]] }));
  const terms = {
    mechanism: 'market',
    budget: 100,
    maxPayment: 60,
    skillSlots: { a: 1, b: 1, c: 1 },
  } as const;
  expect(clearInDetail({ ...terms, bids })).toMatchObject({
    outcome: { hires: [{ payment: 7 }, { payment: 60 }, { payment: 33 }], rate: { amount: 33, value: 1 } },
    paySetters: ['rival', 'ceiling', 'clock'],
  });
});

test('the bill is tested before its prices are rounded', () => {
  // At 7/2 a point the prices would round down to 3, 3 and 7, which fit. Unrounded they come to 14, which does not.
  expect(payments(market({ budget: 13 }, '1/1 1/1 7/2'))).toEqual({ w1: 3, w2: 3 });
});

test('asks that floating point cannot tell apart are still ranked exactly', () => {
  // The second ask is the lower, by one part in 10^22.
  const value = 999_999_999;
  const [first, second] = [9000 * value + 1, 9000 * (value + 1) + 1];
  expect(first / value).toBe(second / (value + 1));
  const round = market({ budget: MAX_MONEY, hiringCap: 1 }, `${first}/${value} ${second}/${value + 1}`);
  expect(payments(round)).toEqual({ w2: second });
});

test.each(MARKETS)('with $shape, the rate and those priced out are the literal model’s', (kind) => {
  const sizes = [60, MAX_MONEY].map((budget) => rounds(kind, { bids: 14, budget, seats: 3 }));
  forAll(fc.oneof(...sizes), 200, (round) => {
    const [{ outcome, reasons }, { rate, leavers }] = [clearInDetail(round), marketModel(round)];
    expect(compare(outcome.rate ? over(outcome.rate.amount, outcome.rate.value) : INFINITY, rate)).toBe(0);
    expect(new Set(round.bids.filter((_, n) => reasons[n] === 'priced_out'))).toEqual(new Set(leavers));
  });
});

test.each(MARKETS)(
  'with $shape and the same ceilings, more budget costs no place, and changes nothing once the going prices fit',
  (kind) => {
    forAll(rounds(kind, { bids: 12, budget: 60 }), 150, (given) => {
      const round = { ...given, maxPayment: resolveTerms(given).maxPayment ?? given.budget };
      const [before, after] = [round.budget, round.budget + 9].map((budget) => clear({ ...round, budget }));
      expect(after.hires.map(({ worker }) => worker)).toEqual(
        expect.arrayContaining(before.hires.map(({ worker }) => worker)),
      );
      expect(after.hires).toEqual(before.rate === null ? before.hires : expect.anything());
    });
  },
);

test('it has the default ceiling of frugal, and no thrift', () => {
  const terms: Terms = { mechanism: 'market', budget: 1000, hiringCap: 3 };
  expect(resolveTerms(terms)).toEqual({ ...terms, maxPayment: 666 });
  expect(resolveTerms({ ...terms, maxRate: 5 })).toEqual({ ...terms, maxRate: 5 });
  expect(clear({ ...terms, bids: [] })).not.toHaveProperty('thrift');
});

test.each<[string, string, Partial<Terms>]>([
  ['/mechanism', 'market takes no conflicts', { conflicts: [['a', 'b']] }],
  ['/mechanism', 'Use competitive', { skillSlots: { a: 1 }, quotas: { b: { c: 1 } } }],
  ['/thrift', 'this round has market', { thrift: 25 }],
  ['/mechanism', 'must be frugal in a round with lots', { lots: 2 }],
])('%s is refused: %s', (pointer, cause, terms) => {
  expect(checkTerms({ mechanism: 'market', budget: 100, ...terms })).toEqual([
    { pointer, detail: expect.stringContaining(cause) },
  ]);
});

test('an oracle that is no matroid is refused, and so is a solver', () => {
  const round = market({ budget: 1000 }, '300/10 100/10');
  expect(() => clear(round, { oracle: { alpha: 2, allows: () => true } })).toThrow('cannot be market');
  expect(() => clear(round, { solver: { alpha: 1, pick: () => [] } })).toThrow('cannot be market');
});

test.each<[Partial<Terms>, string]>([
  [{ hiringCap: 2 }, 'market'],
  [{ lots: 2 }, 'frugal'],
  [{ thrift: 30 }, 'frugal'],
  [{ conflicts: [['a', 'b']] }, 'classic'],
  [{ skillSlots: { a: 1 }, quotas: { b: { c: 1 } } }, 'classic'],
  [{ mechanism: 'competitive' }, 'competitive'],
])('as a default, it gives %j the mechanism %s', (terms, mechanism) =>
  expect(chooseMechanism({ budget: 9, ...terms }, 'market')).toBe(mechanism),
);
