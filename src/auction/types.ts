export const MECHANISMS = ['classic', 'competitive', 'frugal', 'market'] as const;

export type Mechanism = (typeof MECHANISMS)[number];

/** Everything about a round that is fixed before anyone bids. Money is in whole minor units. */
export interface Terms {
  /** Defaults to `classic`, or with `lots` to `frugal`. */
  mechanism?: Mechanism;
  budget: number;
  /** The most workers to hire. */
  hiringCap?: number;
  /** Slots by skill. Each hire fills one slot of a skill that they have. */
  skillSlots?: Record<string, number>;
  /** The most hires by attribute and group, such as `{ country: { FR: 2 } }`. Other groups are unlimited. */
  quotas?: Record<string, Record<string, number>>;
  /** Pairs of workers who must not both be hired. They need not have bid. */
  conflicts?: [string, string][];
  /** A lower bid counts as this amount. */
  minPayment?: number;
  /** The most to pay a hire. `frugal` and `market` have a default: see `resolveTerms`. */
  maxPayment?: number;
  /** The most to pay for one point of value. */
  maxRate?: number;
  /**
   * Only with `frugal`: the percentage of a worker's value that the requester would give up to get them for nothing
   * instead of at their full price. 25 by default.
   */
  thrift?: number;
  /** Splits the job into so many equal parts. Amounts, `minPayment`, `maxPayment` and `maxRate` are then per lot. */
  lots?: number;
  /** The most lots to give one worker. */
  maxLotsEach?: number;
}

export interface Bid {
  worker: string;
  /** The least that the worker will accept. */
  amount: number;
  /** What hiring the worker is worth to the requester. It must not depend on the amount. */
  value: number;
  skills?: string[];
  attributes?: Record<string, string>;
  /** In a round with lots, the most that the worker will take. 1 by default. */
  lots?: number;
}

export interface Round extends Terms {
  /** Their order breaks ties, so it must not depend on the amounts. */
  bids: Bid[];
}

export interface Hire {
  worker: string;
  payment: number;
  /** The slot filled, spelled as in `skillSlots`. */
  skill?: string;
  /** In a round with lots, how many they got. `payment` is for all of them. */
  lots?: number;
}

/** An exact price: `amount` minor units for `value` points. */
export interface Rate {
  amount: number;
  value: number;
}

export interface Outcome {
  mechanism: Mechanism;
  /** The crew is worth at least 1/guarantee of the best crew that the budget could buy at cost. */
  guarantee: number;
  /** In the order of the bids. */
  hires: Hire[];
  totalValue: number;
  totalPayment: number;
  /** Where the clock stopped, in lowest terms. Null when no hire was priced by it. */
  rate: Rate | null;
  /** Under `frugal`, the thrift that applied. */
  thrift?: number;
  /** Under `frugal` and `market`, the `maxPayment` that applied, whether it was given or not. */
  maxPayment?: number;
}

export const REASONS = [
  'hired',
  'above_ceiling',
  'no_slot',
  'priced_out',
  'outranked',
  'set_aside',
  'one_hired_alone',
] as const;

export type Reason = (typeof REASONS)[number];

/** What set a hire's payment. */
export const PAY_SETTERS = ['clock', 'rival', 'ceiling'] as const;

export type PaySetter = (typeof PAY_SETTERS)[number];

export interface Explanation {
  worker: string;
  hired: boolean;
  reason: Reason;
  payment?: number;
  skill?: string;
  lots?: number;
  /**
   * The highest amount that would have been hired, or given at least one lot, had the other bids stayed as they were.
   * Null if none would. Absent in rounds of more than `EXPLAIN_LIMIT` bids.
   */
  highestWinningAmount?: number | null;
}

/** One fault in a round. It never quotes an amount. */
export interface Issue {
  /** A JSON Pointer, such as `/bids/3/amount`. */
  pointer: string;
  /** Reads on from the name of the field: "must be a whole number from 0 to …". */
  detail: string;
}

/** The family of crews that the terms allow, which decides the solver. */
export type Structure = 'uniform' | 'partition' | 'transversal' | 'intersection' | 'hereditary';

export interface TermsDescription {
  structure: Structure;
  /** Under `market` this is the worst that any values could give, and the outcome has the round's own. */
  guarantee: number;
  maxBids: number;
}

/** A caller's own rule for which crews are allowed. Crews are built from it greedily, by value. */
export interface IndependenceOracle {
  /** How far greedy can fall short: 1 for a matroid, k for the intersection of k matroids. */
  alpha: number;
  /** Must allow every part of a crew that it allows, and must not look at amounts. */
  allows(crew: readonly string[]): boolean;
}

/** A caller's own way to choose a crew. */
export interface CustomSolver {
  /** Its crew is worth at least 1/alpha of the best one. 1 means exact. */
  alpha: number;
  /**
   * Returns the workers of an allowed crew. The candidates come most valuable first. The answer must depend
   * on nothing but them, and must use the values given here, which can differ from those of the bids.
   */
  pick(candidates: readonly Pick<Bid, 'worker' | 'value'>[]): readonly string[];
}

/** Give one of the two, in place of `skillSlots`, `quotas` and `conflicts`. */
export interface ClearOptions {
  oracle?: IndependenceOracle;
  solver?: CustomSolver;
}

/** A round's bids with a column for each field, which spares a large round an object for each bid. */
export interface BidColumns {
  amounts: ArrayLike<number>;
  values: ArrayLike<number>;
  lots?: ArrayLike<number>;
  skills?: ArrayLike<Bid['skills']>;
  attributes?: ArrayLike<Bid['attributes']>;
}

export interface DetailedOutcome {
  outcome: Outcome;
  /** For each bid, in order. */
  reasons: Reason[];
  /** For each hire, in order. */
  paySetters: PaySetter[];
  /** The places that stayed empty, if the terms have a cap or slots, at most one family, and no conflicts. */
  unfilled?: Unfilled[];
}

/** Why a place stayed empty. The first that holds is the one given. */
export const UNFILLED_REASONS = ['passed_over', 'above_ceiling', 'no_bids'] as const;

export type UnfilledReason = (typeof UNFILLED_REASONS)[number];

export interface Unfilled {
  /** Spelled as in `skillSlots`. Null in a round with a cap and no slots. */
  skill: string | null;
  places: number;
  reason: UnfilledReason;
}

/** As `Unfilled`, for a reader from whom the reason may be withheld. */
export type EmptyPlaces = Omit<Unfilled, 'reason'> & { reason: UnfilledReason | null };
