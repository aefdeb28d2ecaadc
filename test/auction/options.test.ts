import {
  type Bid,
  clear,
  type CustomSolver,
  describeTerms,
  resolveTerms,
  explain,
  type Round,
} from '../../src/auction/index.js';
import { allowedCrews, bidOf, isAllowed, mostValuable, optimum } from './support/crews.js';
import { payments } from './support/outcomes.js';
import { bidsOf, forAll, KINDS, rounds, SHAPES, upTo, withAmounts } from './support/rounds.js';

const workersOf = (bids: readonly Pick<Bid, 'worker'>[]) => bids.map(({ worker }) => worker);
const unconstrained = ({ skillSlots, quotas, conflicts, ...round }: Round): Round => round;

function exactSolverFor(round: Round): CustomSolver {
  const pick: CustomSolver['pick'] = (candidates) => {
    const bids = candidates.map(({ worker, value }) => ({ ...bidOf(round, worker), value }));
    return workersOf(mostValuable(allowedCrews(round, bids)));
  };
  return { alpha: 1, pick };
}

test.each(KINDS.filter(({ shape }) => SHAPES[shape].solver === 'greedy'))(
  'an oracle for $shape gives what the terms give under $mechanism',
  (kind) => {
    forAll(rounds(kind, { bids: 12, budget: 60 }), 40, (drawn) => {
      // An oracle hides the slots from which a default ceiling follows.
      const round = resolveTerms(drawn);
      const { guarantee, structure } = describeTerms(round);
      const uncapped = { ...round, hiringCap: undefined };
      const oracle = {
        alpha: structure === 'hereditary' ? (guarantee - 1) / 3 : 1,
        allows: (crew: readonly string[]) =>
          isAllowed(
            uncapped,
            crew.map((worker) => bidOf(round, worker)),
          ),
      };
      expect(payments(unconstrained(round), { oracle })).toEqual(payments(round));
      expect(clear(unconstrained(round), { oracle }).guarantee).toBe(
        kind.mechanism === 'market' ? clear(round).guarantee : guarantee,
      );
    });
  },
);

test.each(['classic', 'competitive'] as const)(
  'an exact solver for conflicts keeps the promises of %s',
  (mechanism) => {
    forAll(rounds({ mechanism, shape: 'conflicts' }, { bids: 7, budget: 20 }), 40, (constrained) => {
      const round = { ...unconstrained(constrained), hiringCap: undefined };
      const options = { solver: exactSolverFor(constrained) };
      const { guarantee, totalValue } = clear(round, options);
      expect(guarantee).toBe(mechanism === 'classic' ? 4 : 3);
      expect(guarantee * totalValue).toBeGreaterThanOrEqual(optimum(constrained));

      // A worker who wins up to some amount, always for the same threshold payment, cannot gain by lying.
      for (const { worker, highestWinningAmount } of explain(round, options)) {
        const paid = upTo(round.budget).map(
          (amount) => payments(withAmounts(round, { [worker]: amount }), options)[worker],
        );
        const highest = highestWinningAmount ?? -1;
        expect(paid).toEqual(paid.map((_, amount) => (amount <= highest ? paid[0] : undefined)));
        expect(highest < 0 ? [undefined] : [highest, highest + 1]).toContain(paid[0]);
      }
    });
  },
);

test('a solver sees workers and values, in an order that ignores the amounts', () => {
  const pick = jest.fn(workersOf);
  clear({ budget: 1000, bids: bidsOf('1/9 30/2 10/2 20/5 20/2') }, { solver: { alpha: 2, pick } });
  expect(pick.mock.lastCall![0]).toEqual([
    { worker: 'w4', value: 5 },
    { worker: 'w2', value: 2 },
    { worker: 'w3', value: 2 },
    { worker: 'w5', value: 2 },
  ]);
});

test('an inexact solver is asked again after every departure, even of a worker it passed over', () => {
  const pick: CustomSolver['pick'] = (candidates) =>
    workersOf(candidates.length === 4 ? candidates.slice(0, 3) : candidates.slice(0, 2));
  const outcome = clear(
    { budget: 100, bids: bidsOf('1/1 40/1 40/1 40/1 90/1') },
    { solver: { alpha: 2, pick } },
  );
  expect(outcome).toMatchObject({ guarantee: 7, hires: [{ payment: 50 }, { payment: 50 }] });
});

describe('a refusal', () => {
  const round: Round = { budget: 100, bids: bidsOf('40/2 40/2 30/1 1/2') };
  const oracle = { alpha: 1, allows: () => true };
  const solver = { alpha: 1, pick: workersOf };

  test.each<[string, any, Partial<Round>?]>([
    ['must be an object', null],
    ['"allows" is not an option', { allows: oracle.allows }],
    ['not both', { oracle, solver }],
    ['a function named allows', { oracle: oracle.allows }],
    ['at least 1', { solver: { ...solver, alpha: 0.5 } }],
    ['must answer true or false', { oracle: { ...oracle, allows: async () => false } }],
    ['must return a list', { solver: { ...solver, pick: () => undefined } }],
    ['only workers from its candidates', { solver: { ...solver, pick: () => ['stranger'] } }],
    ['/skillSlots must be left out', { oracle }, { skillSlots: { french: 1 } }],
    ['/hiringCap must be left out', { solver }, { hiringCap: 1 }],
    ['needs an exact oracle', { oracle: { ...oracle, alpha: 2 } }, { mechanism: 'competitive' }],
  ])('says "%s"', (message, options, terms = {}) => {
    expect(() => clear({ ...round, ...terms }, options)).toThrow(message);
  });

  test('meets a solver that claims to be exact and finds more among fewer', () => {
    // It takes two of four candidates and all of three, so the stop that four foretell is not there.
    const pick: CustomSolver['pick'] = (candidates) =>
      workersOf(candidates.length === 4 ? candidates.slice(0, 2) : candidates);
    const bids = bidsOf('1/1 40/1 40/1 40/1 60/1 60/1 60/1 60/1 60/1');
    expect(() => clear({ budget: 100, bids }, { solver: { alpha: 1, pick } })).toThrow('Alpha cannot be 1');
  });
});
