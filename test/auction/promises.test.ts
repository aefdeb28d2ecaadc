import fc from 'fast-check';
import { type Bid, clear, describeTerms, explain, MAX_MONEY, type Round } from '../../src/auction/index.js';
import {
  bidOf,
  ceilingOf,
  costOf,
  eligibleBids,
  isAllowed,
  isValidSeating,
  optimum,
  worth,
} from './support/crews.js';
import { payments } from './support/outcomes.js';
import { forAll, KINDS, rounds, upTo, withAmounts } from './support/rounds.js';

/** What a worker whose cost is their bid makes from these payments. */
function profit(paid: Record<string, number>, { worker, amount }: Bid): number {
  return worker in paid ? paid[worker] - amount : 0;
}

describe.each(KINDS)('$mechanism with $shape', (kind) => {
  const anyScale = fc.oneof(
    rounds(kind, { bids: 9, budget: 60 }),
    rounds(kind, { bids: 9, budget: MAX_MONEY }),
  );

  test('hires an allowed crew, inside the budget, each between their bid and their ceiling', () => {
    forAll(anyScale, 150, (round) => {
      const { hires, totalPayment, totalValue } = clear(round);
      const crew = hires.map(({ worker }) => bidOf(round, worker));
      expect(isAllowed(round, crew)).toBe(true);
      expect(isValidSeating(round, hires)).toBe(true);
      expect(totalValue).toBe(worth(crew));
      expect(totalPayment).toBe(hires.reduce((sum, { payment }) => sum + payment, 0));
      expect(totalPayment).toBeLessThanOrEqual(round.budget);
      hires.forEach(({ payment }, place) => {
        expect(Number.isInteger(payment)).toBe(true);
        expect(payment).toBeGreaterThanOrEqual(costOf(round, crew[place]));
        expect(payment).toBeLessThanOrEqual(ceilingOf(round, crew[place]));
      });
    });
  });

  test('keeps its stated guarantee against brute force', () => {
    forAll(anyScale, 150, (round) => {
      const { guarantee, totalValue } = clear(round);
      const { bids, ...terms } = round;
      const values = eligibleBids(round).map(({ value }) => value);
      const spread = values.length > 0 ? Math.max(...values) / Math.min(...values) : 1;
      expect(guarantee).toBe(
        kind.mechanism === 'market' ? 1 + Math.ceil(2 * spread) : describeTerms(terms).guarantee,
      );
      expect(guarantee).toBeLessThanOrEqual(describeTerms(terms).guarantee);
      expect(guarantee * totalValue).toBeGreaterThanOrEqual(optimum(round));
    });
  });

  test('no worker gains by any other amount, and each is told the highest that wins', () => {
    forAll(rounds(kind, { bids: 8, budget: 24 }), 40, (round) => {
      const truthful = payments(round);
      const explanations = explain(round);
      round.bids.forEach((bid, place) => {
        const results = upTo(round.budget + 1).map((amount) =>
          payments(withAmounts(round, { [bid.worker]: amount })),
        );
        const highestWinning = results.findLastIndex((paid) => bid.worker in paid);
        expect(Math.max(...results.map((paid) => profit(paid, bid)))).toBe(profit(truthful, bid));
        expect(explanations[place].highestWinningAmount).toBe(highestWinning < 0 ? null : highestWinning);
      });
    });
  });
});

test.each(KINDS)(
  'under $mechanism with $shape, no two workers can both gain by misreporting together',
  (kind) => {
    forAll(rounds(kind, { bids: 5, budget: 8 }), 15, (round) => {
      expect(gainfulPacts(round)).toEqual([]);
    });
  },
);

test.each(KINDS.filter(({ mechanism }) => mechanism === 'frugal' || mechanism === 'market'))(
  'under $mechanism with $shape, nobody loses to someone of no higher value who bid more and whose place they could take',
  (kind) => {
    forAll(
      fc.oneof(rounds(kind, { bids: 12, budget: 60 }), rounds(kind, { bids: 12, budget: MAX_MONEY })),
      300,
      (round) => {
        const crew = clear(round).hires.map(({ worker }) => bidOf(round, worker));
        const passedOver = round.bids.filter(
          (loser) =>
            !crew.includes(loser) &&
            crew.some(
              (hire) =>
                hire.value <= loser.value &&
                costOf(round, hire) > costOf(round, loser) &&
                isAllowed(round, [...crew.filter((bid) => bid !== hire), loser]),
            ),
        );
        expect(passedOver).toEqual([]);
      },
    );
  },
);

function gainfulPacts(round: Round): Record<string, number>[] {
  const truthful = payments(round);
  const amounts = upTo(round.budget + 1);
  const pairs = round.bids.flatMap((first, place) =>
    round.bids.slice(place + 1).map((second) => [first, second]),
  );
  return pairs.flatMap(([first, second]) =>
    amounts
      .flatMap((a) => amounts.map((b) => ({ [first.worker]: a, [second.worker]: b })))
      .filter((pact) => {
        const paid = payments(withAmounts(round, pact));
        return [first, second].every((bid) => profit(paid, bid) > profit(truthful, bid));
      }),
  );
}
