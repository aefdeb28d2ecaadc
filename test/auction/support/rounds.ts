import fc from 'fast-check';
import type { Bid, Mechanism, Round, Terms } from '../../../src/auction/index.js';

const SKILLS = ['a', 'b', 'c', 'd'];
const GROUPS = ['x', 'y', 'unlisted'];

interface Shape {
  skillsEach?: number;
  quotas?: string[];
  hasConflicts?: boolean;
  solver: 'greedy' | 'exhaustive';
  isHereditary?: boolean;
}

export const SHAPES = {
  'a cap': { solver: 'greedy' },
  'one skill each': { skillsEach: 1, solver: 'greedy' },
  'several skills each': { skillsEach: 3, solver: 'greedy' },
  'one quota': { quotas: ['region'], solver: 'greedy' },
  'slots and a quota': { skillsEach: 2, quotas: ['region'], solver: 'exhaustive' },
  'two quotas': { quotas: ['region', 'agency'], solver: 'exhaustive' },
  'three families': { skillsEach: 2, quotas: ['region', 'agency'], solver: 'greedy', isHereditary: true },
  conflicts: { hasConflicts: true, solver: 'greedy', isHereditary: true },
  'slots and conflicts': { skillsEach: 2, hasConflicts: true, solver: 'greedy', isHereditary: true },
} satisfies Record<string, Shape>;

export interface Kind {
  mechanism: Mechanism;
  shape: keyof typeof SHAPES;
}

/** Every mechanism with every shape of terms that it accepts. */
export const KINDS = (Object.entries(SHAPES) as [Kind['shape'], Shape][]).flatMap(
  ([shape, { isHereditary, solver }]) => {
    const mechanisms: Mechanism[] = isHereditary ? ['classic'] : ['classic', 'competitive'];
    if (!isHereditary && solver === 'greedy') mechanisms.push('frugal', 'market');
    return mechanisms.map((mechanism): Kind => ({ mechanism, shape }));
  },
);

export interface Size {
  bids: number;
  budget: number;
  seats?: number;
}

/** Uniform, where fast-check would favour the ends of the range. */
const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const sometimes = <T>(arbitrary: fc.Arbitrary<T>) =>
  fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });

const THRIFTS = fc.oneof(fc.constantFrom(undefined, 50, 75), between(1, 75));

/** Rounds with many ties, in value and in ask, in which the budget and the terms usually both bind. */
export function rounds({ mechanism, shape }: Kind, size: Size): fc.Arbitrary<Round> {
  const scale = fc.record({
    budget: between(Math.ceil(size.budget / 4), size.budget),
    maxValue: fc.constantFrom(1, 3, 3, 10, 10, size.budget > 1e9 ? 1e9 : 30),
    budgetShare: fc.constantFrom(1.1, 0.5, 0.5, 0.25, 2 / size.bids),
    count: between(Math.ceil(size.bids / 3), size.bids),
  });
  return scale.chain(({ budget, maxValue, budgetShare, count }) => {
    const maxAmount = Math.min(Math.ceil(budget * budgetShare), 1e13);
    const list = fc.array(bids(SHAPES[shape], maxAmount, maxValue), { minLength: count, maxLength: count });
    const own = mechanism === 'frugal' ? fc.record({ thrift: THRIFTS }) : fc.constant({});
    return fc
      .tuple(terms(SHAPES[shape], budget, count, size.seats ?? 2), list, own)
      .map(([rest, drawn, extra]) => ({
        mechanism,
        ...extra,
        ...rest,
        bids: drawn.map((bid, index) => ({ worker: `w${index}`, ...bid })),
      }));
  });
}

/** Rounds in lots, in which more are usually offered than wanted. `price` is about the most that one can cost. */
export function lotRounds(price: number): fc.Arbitrary<Round> {
  return fc
    .tuple(between(1, 8), fc.constantFrom(1, 4, 10, price > 1e9 ? 1e9 : 30))
    .chain(([lots, maxValue]) => {
      const bid = fc.record({
        amount: between(0, price),
        value: between(1, maxValue),
        lots: fc.option(between(1, 5), { nil: undefined }),
      });
      return fc.record({
        lots: fc.constant(lots),
        budget: between(Math.ceil(price / 2) * lots, price * lots),
        thrift: THRIFTS,
        maxLotsEach: sometimes(between(1, 4)),
        minPayment: sometimes(between(0, Math.floor(price / 4))),
        maxPayment: sometimes(between(Math.floor(price / 4), price)),
        maxRate: sometimes(between(0, Math.floor(price / 3))),
        bids: fc
          .array(bid, { maxLength: 6 })
          .map((drawn) => drawn.map((each, index) => ({ worker: `w${index}`, ...each }))),
      });
    });
}

function bids(shape: Shape, maxAmount: number, maxValue: number): fc.Arbitrary<Omit<Bid, 'worker'>> {
  const group = fc.constantFrom(...GROUPS);
  return fc.record({
    amount: between(0, maxAmount),
    value: between(1, maxValue),
    skills: fc.array(fc.constantFrom(...SKILLS), {
      minLength: Math.min(shape.skillsEach ?? 0, 1),
      maxLength: shape.skillsEach ?? 0,
    }),
    attributes: fc.record(Object.fromEntries((shape.quotas ?? []).map((attribute) => [attribute, group]))),
  });
}

function terms(shape: Shape, budget: number, count: number, seats: number): fc.Arbitrary<Terms> {
  const none = fc.constant(undefined);
  const limit = between(1, seats);
  const quota = fc.record({ x: limit, y: between(0, seats) });
  const pair = fc
    .tuple(between(0, count), between(1, count))
    .map(([first, step]): [string, string] => [`w${first}`, `w${(first + step) % (count + 1)}`]);
  return fc.record({
    budget: fc.constant(budget),
    hiringCap: fc.option(between(1, 3 * seats), { nil: undefined, freq: 3 }),
    skillSlots: shape.skillsEach ? fc.record({ a: limit, b: limit, c: limit, d: between(0, 1) }) : none,
    quotas: shape.quotas ? fc.record(Object.fromEntries(shape.quotas.map((name) => [name, quota]))) : none,
    conflicts: shape.hasConflicts ? fc.array(pair, { minLength: count, maxLength: 2 * count }) : none,
    minPayment: sometimes(between(0, Math.floor(budget / 5))),
    maxPayment: sometimes(between(Math.floor(budget / 5), budget)),
    maxRate: sometimes(between(0, Math.floor(budget / 3))),
  });
}

export function forAll<T>(arbitrary: fc.Arbitrary<T>, runs: number, check: (sample: T) => void): void {
  fc.assert(fc.property(fc.noBias(arbitrary), check), { seed: 2021, numRuns: runs, endOnFailure: true });
}

/** Bids written as in the docs, `amount/value`, for workers named w1, w2 and so on. */
export function bidsOf(text: string): Bid[] {
  return text.split(' ').map((bid, index) => {
    const [amount, value] = bid.split('/').map(Number);
    return { worker: `w${index + 1}`, amount, value };
  });
}

export function withAmounts(round: Round, amounts: Record<string, number>): Round {
  return { ...round, bids: round.bids.map((bid) => ({ ...bid, amount: amounts[bid.worker] ?? bid.amount })) };
}

/** 0, 1, … `last`. */
export function upTo(last: number): number[] {
  return Array.from({ length: last + 1 }, (_, amount) => amount);
}
