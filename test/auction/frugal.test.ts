import {
  checkTerms,
  chooseMechanism,
  clear,
  describeTerms,
  MAX_MONEY,
  resolveTerms,
  type Round,
  type Terms,
} from '../../src/auction/index.js';
import { frugalHires } from './support/frugal-model.js';
import { payments } from './support/outcomes.js';
import { bidsOf } from './support/rounds.js';

const frugal = (terms: Terms, bids: string): Round => ({ mechanism: 'frugal', ...terms, bids: bidsOf(bids) });

test.each<[Terms, string, Record<string, number>]>([
  [{ budget: 50_000, hiringCap: 1 }, '45000/52 12000/50 15000/50', { w2: 15_000 }],
  [{ budget: 10_000, hiringCap: 3 }, '3500/50 4500/50 4500/50', { w1: 4500, w2: 4500 }],
  [{ budget: 4500, hiringCap: 15 }, '100/50 220/50', { w1: 600, w2: 600 }],
  [
    { budget: 25_000, hiringCap: 5 },
    `${'2000/50 '.repeat(5)}2000/52`,
    { w1: 2000, w2: 2000, w3: 2000, w4: 2000, w6: 2793 },
  ],
])('%j with the bids %s pays %j', (terms, bids, paid) => expect(payments(frugal(terms, bids))).toEqual(paid));

test('the bill counts ceilings, so a place that the budget can fill is filled', () => {
  // At 40 a point the first worker would cost 4,000, but their ceiling is 500.
  const round = frugal({ budget: 1000, maxPayment: 500 }, '100/100 400/10');
  expect(payments(round)).toEqual({ w1: 500, w2: 500 });
});

test('a rival far down the ranking still sets the price', () => {
  const crowd = Array.from({ length: 200 }, (_, n) => ({
    worker: `a${n}`,
    amount: 10 + n,
    value: 9,
    skills: ['a'],
  }));
  const pair = [5, 400].map((amount) => ({ worker: `b${amount}`, amount, value: 9, skills: ['b'] }));
  const round: Round = {
    mechanism: 'frugal',
    budget: 1000,
    skillSlots: { a: 1, b: 1 },
    bids: [...crowd, ...pair],
  };
  expect(payments(round)).toEqual({ a0: 11, b5: 400 });
});

test('scores that floating point cannot tell apart are still ranked exactly', () => {
  // With P = 10^13, value × (4P − bid) of the second passes that of the first by one part in 10^22.
  const value = 999_999_999;
  const bids = [
    { worker: 'first', value, amount: 4 * MAX_MONEY - (39_000 * (value + 1) + 1) },
    { worker: 'second', value: value + 1, amount: 4 * MAX_MONEY - (39_000 * value + 1) },
  ];
  const round: Round = { mechanism: 'frugal', budget: MAX_MONEY, hiringCap: 1, bids };
  expect(clear(round).hires).toEqual(frugalHires(round));
  expect(clear(round).hires).toMatchObject([{ worker: 'second' }]);
});

test('a ceiling is reached exactly where the rate says, though the products pass 2^53', () => {
  for (let step = 0; step < 40; step++) {
    const bids = `1/${999_999_999 - step} 2/999999937 3/${333_333_331 + step}`;
    const round = frugal({ budget: MAX_MONEY - step, maxPayment: 4_285_714_400_000 + step }, bids);
    expect(clear(round).hires).toEqual(frugalHires(round));
  }
});

test.each<[Partial<Terms>, number | undefined]>([
  [{ hiringCap: 3 }, 666],
  [{ hiringCap: 1 }, 1000],
  [{ hiringCap: 10, skillSlots: { a: 2, b: 3 } }, 400],
  [{ hiringCap: 10, minPayment: 300 }, 300],
  [{ hiringCap: 10, maxRate: 5 }, undefined],
  [{ hiringCap: 10, maxPayment: 900 }, 900],
  [{ skillSlots: { a: 0 } }, undefined],
  [{}, undefined],
  [{ lots: 30 }, 33],
  [{ lots: 30, maxPayment: 50, maxRate: 9 }, 33],
  [{ lots: 30, maxPayment: 20 }, 20],
])('with %j, maxPayment is %s, in the terms and in the outcome', (given, maxPayment) => {
  const terms: Terms = { mechanism: 'frugal', budget: 1000, ...given };
  const resolved = resolveTerms(terms);
  expect([resolved.maxPayment, resolved.thrift]).toEqual([maxPayment, 25]);
  expect(resolveTerms(resolved)).toEqual(resolved);
  expect(clear({ ...terms, bids: [] }).maxPayment).toBe(maxPayment);
});

test('other mechanisms get no default, and their outcomes no new field', () => {
  expect(resolveTerms({ budget: 1000, hiringCap: 10 })).toEqual({ budget: 1000, hiringCap: 10 });
  const fields = Object.keys(clear({ budget: 1000, maxPayment: 5, bids: [] }));
  expect(fields).toEqual(['mechanism', 'guarantee', 'hires', 'totalValue', 'totalPayment', 'rate']);
});

test.each<[Partial<Terms>, number]>([
  [{}, 5],
  [{ thrift: 12 }, 4],
  [{ thrift: 13 }, 5],
  [{ thrift: 75 }, 14],
  [{ lots: 2 }, 2],
  [{ lots: 2, thrift: 75 }, 4],
])('with %j the guarantee is %d', (terms, guarantee) =>
  expect(describeTerms({ mechanism: 'frugal', budget: 9, ...terms }).guarantee).toBe(guarantee),
);

test.each<[string, string, Partial<Terms>]>([
  ['/mechanism', 'Use classic', { mechanism: 'frugal', conflicts: [['a', 'b']] }],
  ['/mechanism', 'Use competitive', { mechanism: 'frugal', skillSlots: { a: 1 }, quotas: { b: { c: 1 } } }],
  ['/thrift', 'only with the mechanism frugal', { thrift: 25 }],
  ['/thrift', 'from 1 to 75', { mechanism: 'frugal', thrift: 76 }],
  ['/mechanism', 'must be frugal', { mechanism: 'classic', lots: 2 }],
  ['/hiringCap', 'a round with lots', { lots: 2, hiringCap: 2 }],
  ['/maxLotsEach', 'only with lots', { maxLotsEach: 2 }],
  ['/lots', 'from 1 to 1,000,000', { lots: 1_000_001 }],
  ['/budget', 'one minor unit for each', { lots: 101 }],
  ['/budget', 'minPayment for each', { lots: 10, minPayment: 11 }],
])('%s is refused: %s', (pointer, cause, terms) => {
  expect(checkTerms({ budget: 100, ...terms })).toEqual([
    { pointer, detail: expect.stringContaining(cause) },
  ]);
});

test('an oracle for a matroid will do, and any other oracle or solver is refused', () => {
  const round = frugal({ budget: 1000 }, '300/10 100/10 200/10');
  const allows = (crew: readonly string[]) => crew.length <= 1;
  expect(payments(round, { oracle: { alpha: 1, allows } })).toEqual({ w2: 200 });
  expect(() => clear(round, { oracle: { alpha: 2, allows } })).toThrow('needs a matroid');
  expect(() => clear(round, { solver: { alpha: 1, pick: () => [] } })).toThrow('needs a matroid');
});

test('as a default, it gives way to classic on terms that it cannot take', () => {
  const conflicts: Terms = { budget: 1, conflicts: [['a', 'b']] };
  expect(chooseMechanism({ budget: 1 }, 'frugal')).toBe('frugal');
  expect(chooseMechanism(conflicts, 'frugal')).toBe('classic');
  expect(chooseMechanism({ ...conflicts, mechanism: 'frugal' }, 'classic')).toBe('frugal');
  expect(chooseMechanism({ budget: 1, lots: 1 }, 'competitive')).toBe('frugal');
});
