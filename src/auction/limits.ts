import type { Structure } from './types.js';

/** Rises only when the same round could clear to a different outcome. */
export const ENGINE_VERSION = 1;

/** The largest budget, amount or payment, in minor units. */
export const MAX_MONEY = 10_000_000_000_000;

/** The largest value of one bid. With the limit on bids it keeps every sum of values below 2^53. */
export const MAX_VALUE = 1_000_000_000;

/** The most lots of a round, and of a bid. */
export const MAX_LOTS = 1_000_000;

export const MAX_THRIFT = 75;
export const DEFAULT_THRIFT = 25;

/** The most bids of a round whose explanations give the highest winning amount. */
export const EXPLAIN_LIMIT = 10_000;

/** The most skills under `skillSlots`, and the most groups under `quotas`. */
export const MAX_GROUPS = 1_000;

export const MAX_BIDS: Record<Structure, number> = {
  uniform: 2_000_000,
  partition: 2_000_000,
  transversal: 2_000_000,
  intersection: 100_000,
  hereditary: 20_000,
};
