import type { Pool } from '../pool.js';
import { zeros } from '../workspace.js';
import { countSeats, type Family, hasSeat } from './family.js';
import { Seating } from './seating.js';
import { type Crew, type Solver, type SubstituteFinder, totalValue } from './solver.js';

/**
 * The solver for one family under a hiring cap: a uniform, partition or transversal matroid, truncated.
 *
 * Exact, because greedy by value is exact on any matroid (Rado and Edmonds). It costs one pass over the pool, and
 * a search over the groups for each hire who needs others to move.
 */
export class MatroidSolver implements Solver {
  readonly alpha = 1;
  readonly kind = 'exact';
  private readonly maxSize: number;

  constructor(
    private readonly values: Int32Array,
    readonly family: Family,
    hiringCap: number,
  ) {
    this.maxSize = countSeats([family], hiringCap);
  }

  canHireAlone(bid: number): boolean {
    return hasSeat(this.family, bid);
  }

  best(pool: Pool): Crew {
    const { members, seats } = this.seatGreedily(pool);
    return { members, seats, value: totalValue(members, this.values) };
  }

  /** Greedy starts with the first of the pool anyway. */
  bestIncludingFirst(pool: Pool): Crew {
    return this.best(pool);
  }

  substitutesIn(crew: Crew): SubstituteFinder {
    const seating = this.seatGreedily(Int32Array.from(crew.members));
    const seatOf = zeros(Uint16Array, this.values.length);
    seating.members.forEach((bid, member) => (seatOf[bid] = seating.seats[member]));
    return (members, rivals) => {
      const seats = members.map((bid) => seatOf[bid]);
      return seating.firstSubstitutes(seats, rivals);
    };
  }

  private seatGreedily(pool: Pool): Seating {
    const seating = new Seating(this.family);
    for (let index = 0; index < pool.length && seating.members.length < this.maxSize; index++) {
      seating.add(pool[index]);
    }
    return seating;
  }
}
