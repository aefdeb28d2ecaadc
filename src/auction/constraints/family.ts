import { sequence } from '../pool.js';
import { zeros } from '../workspace.js';

/**
 * Groups with limited seats, and the groups that each bid may sit in: the skills of a round, or one quota.
 * The crews that can be seated form a transversal matroid, which is a partition matroid when each bid has one
 * group, and a uniform one when there is only one group.
 */
export interface Family {
  capacities: number[];
  /** The groups of a bid are `groups[starts[bid]]` up to, but without, `groups[starts[bid + 1]]`. */
  starts: Int32Array;
  /** A quota has exactly one for each bid, so there it is `groups[bid]`. */
  groups: Uint16Array;
}

/** One group, with a seat for everyone. */
export function openFamily(bidCount: number): Family {
  return { capacities: [bidCount], starts: sequence(bidCount + 1), groups: zeros(Uint16Array, bidCount) };
}

export function hasSeat({ capacities, starts, groups }: Family, bid: number): boolean {
  for (let at = starts[bid]; at < starts[bid + 1]; at++) {
    if (capacities[groups[at]] > 0) return true;
  }
  return false;
}

/** No crew can be larger than this. */
export function countSeats(families: Family[], hiringCap: number): number {
  const totals = families.map(({ capacities }) => capacities.reduce((sum, count) => sum + count, 0));
  return Math.min(hiringCap, ...totals);
}
