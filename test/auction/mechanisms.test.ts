import { clear, type Round } from '../../src/auction/index.js';
import { payments } from './support/outcomes.js';
import { bidsOf } from './support/rounds.js';

describe('the worked examples of the docs', () => {
  test.each([
    {
      round: { budget: 10000, hiringCap: 3, bids: bidsOf('1500/10 1200/8 1800/6 4000/5 900/4') },
      classic: { w2: 4444, w3: 3333, w5: 2222 },
      competitive: { w1: 4166, w2: 3333, w3: 2500 },
    },
    {
      round: {
        budget: 10000,
        hiringCap: 3,
        maxRate: 300,
        bids: bidsOf('1500/10 1200/8 1800/6 4000/5 900/4'),
      },
      classic: { w2: 2400, w3: 1800, w5: 1200 },
      competitive: { w1: 3000, w2: 2400, w3: 1800 },
    },
    {
      round: { budget: 10000, bids: bidsOf('100/5 100/5') },
      classic: { w1: 10000 },
      competitive: { w1: 5000, w2: 5000 },
    },
    {
      round: { budget: 10000, hiringCap: 2, bids: bidsOf('900/1 800/1 700/1 600/1 500/1') },
      classic: { w2: 5000, w3: 5000 },
      competitive: { w4: 700, w5: 700 },
    },
  ])('example $#', ({ round, classic, competitive }) => {
    expect(payments(round)).toEqual(classic);
    expect(payments({ ...round, mechanism: 'competitive' })).toEqual(competitive);
  });
});

describe('the outcome', () => {
  test('names the mechanism, the guarantee and the rate in lowest terms', () => {
    expect(
      clear({ budget: 10000, hiringCap: 3, bids: bidsOf('1500/10 1200/8 1800/6 4000/5 900/4') }),
    ).toEqual({
      mechanism: 'classic',
      guarantee: 4,
      hires: [
        { worker: 'w2', payment: 4444 },
        { worker: 'w3', payment: 3333 },
        { worker: 'w5', payment: 2222 },
      ],
      totalValue: 18,
      totalPayment: 9999,
      rate: { amount: 5000, value: 9 },
    });
  });

  test.each(['classic', 'competitive'] as const)('of %s is empty when nobody is eligible', (mechanism) => {
    for (const bids of [[], bidsOf('101/1')]) {
      const empty = { hires: [], totalValue: 0, totalPayment: 0, rate: null };
      expect(clear({ mechanism, budget: 100, bids })).toMatchObject(empty);
    }
  });

  test.each(['classic', 'competitive'] as const)(
    'of %s has no rate when no clock set a price',
    (mechanism) => {
      const outcome = clear({ mechanism, budget: 100, bids: bidsOf('10/10 5/1') });
      expect(outcome).toMatchObject({ hires: [{ worker: 'w1', payment: 100 }], rate: null });
    },
  );
});

describe('the traps that would silently break a promise', () => {
  test('amounts do not break ties inside a clock', () => {
    for (const amounts of ['1/1 30/1 20/1 10/1', '1/1 10/1 20/1 30/1']) {
      expect(payments({ budget: 100, hiringCap: 2, bids: bidsOf(amounts) })).toEqual({ w2: 50, w3: 50 });
    }
  });

  test('amounts do not decide who is the most valuable', () => {
    expect(payments({ budget: 100, bids: bidsOf('90/5 10/5') })).toEqual({ w1: 100 });
    expect(payments({ budget: 100, bids: bidsOf('10/5 90/5') })).toEqual({ w1: 100 });
  });

  test('among equal asks the later bid leaves first', () => {
    expect(payments({ budget: 100, bids: bidsOf('40/1 40/1 40/1 40/1') })).toEqual({ w2: 40, w3: 40 });
  });

  test('a greedy solver stops at the first affordable crew, though later ones cost more', () => {
    const bids = bidsOf('1/5 1/5 50/5 32/4 32/4 32/4 32/4 32/4 32/4');
    const conflicts = bids.slice(3).map(({ worker }): [string, string] => ['w3', worker]);
    expect(payments({ budget: 100, conflicts, bids })).toEqual({ w2: 50, w3: 50 });
  });

  test('the rate does not rise to meet an ask above its start', () => {
    const outcome = clear({
      mechanism: 'competitive',
      budget: 100,
      hiringCap: 1,
      bids: bidsOf('10/10 50/1 5/1'),
    });
    expect(outcome.rate).toEqual({ amount: 10, value: 1 });
  });

  test('asks that are equal as doubles are told apart', () => {
    const bids = bidsOf('0/1000000000 3999999992001/999999998 3999999996001/999999999 0/999999999');
    expect(bids[1].amount / bids[1].value).toBe(bids[2].amount / bids[2].value);
    expect(payments({ budget: 9e12, bids })).toEqual({ w3: 3999999996001, w4: 3999999996001 });
  });

  test('an ask a hair above the affordable rate leaves, where doubles would see a tie', () => {
    const [budget, bids] = [9997999985001, bidsOf('0/1000000000 4998999995000/999999999 0/999999998')];
    expect(bids[1].amount / bids[1].value).toBe(budget / (bids[1].value + bids[2].value));
    expect(payments({ budget, bids })).toEqual({ w1: budget });
  });

  test('an offer a hair below a whole unit is rounded down, where doubles would reach it', () => {
    // The clock stops at its start, so the offer is 2 × budget × (w − V) / w, which is 1/w short of a whole number.
    const [budget, w, V] = [9000938586380, 999999937, 600000000];
    const paid = payments({ mechanism: 'competitive', budget, bids: bidsOf(`0/${w} 0/${V}`) });
    expect(paid.w1).toBe(Number((2n * BigInt(budget) * BigInt(w - V)) / BigInt(w)));
  });

  test('a payment between two units is rounded down', () => {
    expect(payments({ budget: 200, bids: bidsOf('1/1 1/1 1/1 1/1') })).toEqual({ w2: 66, w3: 66, w4: 66 });
  });

  test('a payment a hair below a whole unit is rounded down, where doubles would reach it', () => {
    // The first hire's exact share falls short of a whole number by 1/1999999997.
    const round: Round = { budget: 9997999985001, bids: bidsOf('0/1000000000 0/999999999 0/999999998') };
    const exact = round.bids
      .slice(1)
      .map(({ value }) => (BigInt(round.budget) * BigInt(value)) / 1999999997n);
    expect(Object.values(payments(round))).toEqual(exact.map(Number));
  });
});
