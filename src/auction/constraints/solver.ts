import { type Pool, withFirst } from '../pool.js';
import type { Family } from './family.js';

export interface Crew {
  members: number[];
  /** The group that each member sits in: their skill, where the round has slots. */
  seats?: number[];
  value: number;
}

/** For each of some members of a crew, the first of the rivals who could take their place. */
export type SubstituteFinder = (members: number[], rivals: number[] | Pool) => (number | undefined)[];

/** Picks crews. It is built from values and terms, and never sees an amount. */
export interface Solver {
  /** Its crew is worth at least 1/alpha of the best one. */
  alpha: number;
  /**
   * What a clock may assume as bids leave the pool.
   * - `exact`: the value of the crew never rises.
   * - `greedy`: the value may rise, but the crew changes only when one of its members leaves.
   * - `opaque`: nothing.
   */
  kind: 'exact' | 'greedy' | 'opaque';
  /** The groups that a crew's seats are in. Only a matroid that is made from the terms has them. */
  family?: Family;
  canHireAlone(bid: number): boolean;
  /** The crew picked from bids that could each be hired alone. */
  best(pool: Pool): Crew;
  /** As `best`, among the crews that include the first of the pool. */
  bestIncludingFirst(pool: Pool): Crew;
  /** Only on a matroid, where `best` is greedy in whatever order it is given. */
  substitutesIn?(crew: Crew): SubstituteFinder;
}

export function totalValue(bids: Pool | number[], values: Int32Array): number {
  let total = 0;
  for (let index = 0; index < bids.length; index++) total += values[bids[index]];
  return total;
}

/** The best crew that includes `top`, who must be worth no less than any of the pool, less `top`. */
export function bestBeside(
  { solver, values }: { solver: Solver; values: Int32Array },
  top: number,
  pool: Pool,
): Crew {
  const { members, value } = solver.bestIncludingFirst(withFirst(top, pool));
  return { members: members.filter((bid) => bid !== top), value: value - values[top] };
}

/** The values of the pool, with the first raised above all the rest together, so that any best crew includes it. */
export function valuesFavouringFirst(pool: Pool, values: Int32Array): number[] {
  return Array.from(pool, (bid, place) => (place === 0 ? totalValue(pool, values) : values[bid]));
}
