import { readFileSync } from 'node:fs';
import {
  clear,
  clearWithReasons,
  describeReason,
  explain,
  EXPLAIN_LIMIT,
  explainBid,
  MAX_MONEY,
  REASONS,
} from '../../src/auction/index.js';
import { payments } from './support/outcomes.js';
import { bidsOf, forAll, KINDS, rounds, withAmounts } from './support/rounds.js';

test('each bidder is told how far their bid got, and what would have won', () => {
  const bids = bidsOf('10/10 10/8 10/6 10/2 65/7 90/9 10/9').map((bid) => ({
    ...bid,
    skills: [bid.worker === 'w7' ? 'german' : 'french'],
  }));
  expect(explain({ budget: 100, maxPayment: 80, skillSlots: { French: 2 }, bids })).toEqual([
    { worker: 'w1', hired: false, reason: 'set_aside', highestWinningAmount: null },
    { worker: 'w2', hired: true, reason: 'hired', payment: 57, skill: 'French', highestWinningAmount: 57 },
    { worker: 'w3', hired: true, reason: 'hired', payment: 42, skill: 'French', highestWinningAmount: 42 },
    { worker: 'w4', hired: false, reason: 'outranked', highestWinningAmount: null },
    { worker: 'w5', hired: false, reason: 'priced_out', highestWinningAmount: 46 },
    { worker: 'w6', hired: false, reason: 'above_ceiling', highestWinningAmount: 52 },
    { worker: 'w7', hired: false, reason: 'no_slot', highestWinningAmount: null },
  ]);
});

test('those still standing are told when one worker was hired alone', () => {
  const { reasons } = clearWithReasons({ budget: 100, bids: bidsOf('50/10 10/2 100/3') });
  expect(reasons).toEqual(['hired', 'one_hired_alone', 'priced_out']);
});

test('a worker who would lose the tie at their payment is told one unit less', () => {
  const round = { mechanism: 'competitive', budget: 100, hiringCap: 1, bids: bidsOf('30/1 20/1') } as const;
  expect(explain(round)).toMatchObject([
    { reason: 'outranked', highestWinningAmount: 20 },
    { payment: 30, highestWinningAmount: 29 },
  ]);
});

test.each(KINDS)('under $mechanism with $shape, the amount given wins and one unit more loses', (kind) => {
  forAll(rounds(kind, { bids: 16, budget: MAX_MONEY, seats: 3 }), 12, (round) => {
    const explanations = explain(round);
    const reasons = explanations.map(({ reason }) => reason);
    expect(clearWithReasons(round)).toEqual({ outcome: clear(round), reasons });
    for (const explanation of explanations) {
      const { worker, highestWinningAmount: highest } = explanation;
      const winsAt = (amount: number) => worker in payments(withAmounts(round, { [worker]: amount }));
      expect(explainBid(round, worker)).toEqual(explanation);
      expect(winsAt(highest ?? 0)).toBe(highest !== null);
      expect(winsAt((highest ?? 0) + 1)).toBe(false);
    }
  });
});

test('the highest winning amount is given up to the limit, and left out above it', () => {
  const bids = Array.from({ length: EXPLAIN_LIMIT + 1 }, (_, place) => ({
    worker: `w${place}`,
    amount: 1,
    value: 1,
  }));
  const hired = { worker: 'w1', hired: true, reason: 'hired', payment: 1 };
  expect(explain({ budget: 5, bids })[1]).toEqual(hired);
  expect(explainBid({ budget: 5, bids: bids.slice(0, -1) }, 'w1')).toEqual({
    ...hired,
    highestWinningAmount: 1,
  });
});

test('a worker who did not bid cannot be explained', () => {
  expect(() => explainBid({ budget: 1, bids: [] }, 'ana')).toThrow('"ana" has no bid');
});

test('every reason has a sentence of its own', () => {
  const sentences = new Set(
    REASONS.map(describeReason).filter((sentence) => /^[A-Z][^.]+\.$/.test(sentence)),
  );
  expect(sentences.size).toBe(REASONS.length);
});

test('a payment can be one unit more than would have won, and the workers’ guide says so', () => {
  const hiresAt = (amount) =>
    clear({ budget: 100, hiringCap: 1, mechanism: 'competitive', bids: bidsOf(`20/5 ${amount}/5`) }).hires;
  expect(hiresAt(10)).toEqual([{ worker: 'w2', payment: 20 }]);
  expect(hiresAt(20)).toMatchObject([{ worker: 'w1' }]);
  expect(readFileSync('docs/workers.md', 'utf8')).toMatch(/one minor unit more where .* lost a tie/);
});
