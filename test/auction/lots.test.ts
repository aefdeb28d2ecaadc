import fc from 'fast-check';
import { type Bid, clear, explain, MAX_LOTS, type Round } from '../../src/auction/index.js';
import { bidOf, ceilingOf, costOf, eligibleBids } from './support/crews.js';
import { lotHires, offerOf } from './support/frugal-model.js';
import { forAll, lotRounds, upTo } from './support/rounds.js';

const anyScale = fc.oneof(lotRounds(20), lotRounds(10 ** 12));

const hireOf = (round: Round, changed: Bid) =>
  clear({
    ...round,
    bids: round.bids.map((bid) => (bid.worker === changed.worker ? changed : bid)),
  }).hires.find(({ worker }) => worker === changed.worker);

test('lots are shared and priced as the literal model does', () => {
  forAll(anyScale, 600, (round) => expect(clear(round).hires).toEqual(lotHires(round)));
});

test('no more lots are handed out than wanted or offered, inside the budget and at no less than the bid', () => {
  forAll(anyScale, 300, (round) => {
    const { hires, totalPayment, totalValue } = clear(round);
    expect(totalPayment).toBeLessThanOrEqual(round.budget);
    expect(hires.reduce((sum, { lots }) => sum + lots!, 0)).toBeLessThanOrEqual(round.lots!);
    expect(totalValue).toBe(
      hires.reduce((sum, { worker, lots }) => sum + lots! * bidOf(round, worker).value, 0),
    );
    for (const { worker, lots, payment } of hires) {
      const bid = bidOf(round, worker);
      expect(lots).toBeLessThanOrEqual(offerOf(round, bid));
      expect(payment).toBeGreaterThanOrEqual(lots! * costOf(round, bid));
      expect(payment).toBeLessThanOrEqual(lots! * ceilingOf(round, bid));
    }
  });
});

test('the guarantee holds against every way to share the lots among the eligible bids', () => {
  const best = (round: Round, [bid, ...rest]: Bid[], left: number): number =>
    bid
      ? Math.max(
          ...upTo(Math.min(left, offerOf(round, bid))).map(
            (lots) => lots * bid.value + best(round, rest, left - lots),
          ),
        )
      : 0;
  forAll(anyScale, 200, (round) => {
    const { totalValue, thrift, guarantee } = clear(round);
    const optimum = best(round, eligibleBids(round), round.lots!);
    expect(100 * totalValue).toBeGreaterThanOrEqual((100 - thrift!) * optimum);
    expect(guarantee * totalValue).toBeGreaterThanOrEqual(optimum);
  });
});

test('nobody has a lot left over while one goes to someone of no higher value who bid more', () => {
  forAll(anyScale, 300, (round) => {
    const taken = new Map(clear(round).hires.map(({ worker, lots }) => [bidOf(round, worker), lots!]));
    const passedOver = round.bids.filter(
      (bid) =>
        (taken.get(bid) ?? 0) < offerOf(round, bid) &&
        [...taken.keys()].some((hire) => hire.value <= bid.value && costOf(round, hire) > costOf(round, bid)),
    );
    expect(passedOver).toEqual([]);
  });
});

test('neither a false price nor fewer lots pay, and each worker is told the highest price that wins a lot', () => {
  forAll(lotRounds(12), 120, (round) => {
    const explanations = explain(round);
    round.bids.forEach((bid, place) => {
      const profit = (sent: Bid) => {
        const { payment = 0, lots = 0 } = hireOf(round, sent) ?? {};
        return payment - lots * bid.amount;
      };
      const lies = upTo(13).flatMap((amount) =>
        upTo((bid.lots ?? 1) - 1).map((fewer) => ({ ...bid, amount, lots: fewer + 1 })),
      );
      expect(Math.max(...lies.map(profit))).toBe(profit(bid));
      const highest = upTo(13).findLast((amount) => hireOf(round, { ...bid, amount }));
      expect(explanations[place].highestWinningAmount).toBe(highest ?? null);
    });
  });
});

test('each lot is priced against another lot that someone else did not get', () => {
  const bids = [
    { worker: 'a', amount: 10, value: 1, lots: 3 },
    { worker: 'b', amount: 20, value: 1, lots: 2 },
    { worker: 'c', amount: 30, value: 1, lots: 1 },
  ];
  expect(clear({ budget: 400, lots: 4, bids }).hires).toEqual([
    { worker: 'a', lots: 3, payment: 20 + 30 + 100 },
    { worker: 'b', lots: 1, payment: 30 },
  ]);
});

test('ten thousand bids may each offer a million lots', () => {
  const bids = upTo(9999).map((n) => ({ worker: `w${n}`, amount: 10 + n, value: 1, lots: MAX_LOTS }));
  expect(clear({ budget: 10 ** 12, lots: MAX_LOTS, bids }).hires).toEqual([
    { worker: 'w0', lots: MAX_LOTS, payment: 11 * MAX_LOTS },
  ]);
});

test('lots on a bid are refused in a round without them, or out of range', () => {
  const bid = { worker: 'a', amount: 1, value: 1 };
  expect(() => clear({ budget: 9, bids: [{ ...bid, lots: 1 }] })).toThrow('/bids/0/lots must be left out');
  expect(() => clear({ budget: 9, lots: 1, bids: [{ ...bid, lots: 0 }] })).toThrow(
    '/bids/0/lots must be a whole',
  );
});

test('offering more lots than one can do, and leaving early, never raises the price of a lot', () => {
  const bid = fc.record({
    amount: fc.integer({ min: 0, max: 120 }),
    value: fc.integer({ min: 1, max: 9 }),
    lots: fc.integer({ min: 1, max: 6 }),
  });
  let compared = 0;
  fc.assert(
    fc.property(
      fc.array(bid, { minLength: 1, maxLength: 7 }),
      fc.integer({ min: 1, max: 15 }),
      fc.integer({ min: 1, max: 8 }),
      (given, lots, extra) => {
        const hireOf = (offered) => {
          const bids = given.map((each, n) => ({
            ...each,
            worker: `w${n}`,
            ...(n === 0 && { lots: offered }),
          }));
          return clear({ budget: 100 * lots, lots, bids }).hires.find(({ worker }) => worker === 'w0');
        };
        const [honest, greedy] = [hireOf(given[0].lots), hireOf(given[0].lots + extra)];
        if (!honest || greedy.lots === honest.lots) return;
        compared++;
        // The share of the larger hire, for as many lots as the honest one has.
        expect(Math.floor((greedy.payment * honest.lots) / greedy.lots)).toBeLessThanOrEqual(honest.payment);
      },
    ),
    { seed: 20, numRuns: 2000 },
  );
  expect(compared).toBeGreaterThan(300);
});
