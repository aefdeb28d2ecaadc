import type { Pool } from '../pool.js';
import { countSeats, type Family, hasSeatInEach } from './family.js';
import { FlowNetwork, UNSEATED } from './flow-network.js';
import { type Crew, type Solver, totalValue, valuesFavouringFirst } from './solver.js';

/**
 * The solver for two families under a hiring cap: the intersection of two matroids.
 *
 * Exact, by min-cost flow with successive shortest paths: after k paths the crew is the best one of k workers.
 * Each hire costs at most one search over the pairs of groups.
 */
export class IntersectionSolver implements Solver {
  readonly alpha = 1;
  readonly kind = 'exact';
  private readonly maxSize: number;

  constructor(
    private readonly values: Int32Array,
    private readonly family: Family,
    private readonly quota: Family,
    hiringCap: number,
  ) {
    this.maxSize = countSeats([family, quota], hiringCap);
  }

  canHireAlone(bid: number): boolean {
    return hasSeatInEach([this.family, this.quota], bid);
  }

  best(pool: Pool): Crew {
    const weights = Array.from(pool, (bid) => this.values[bid]);
    return this.heaviestCrew(pool, weights);
  }

  bestIncludingFirst(pool: Pool): Crew {
    return this.heaviestCrew(pool, valuesFavouringFirst(pool, this.values));
  }

  private heaviestCrew(pool: Pool, weights: number[]): Crew {
    const network = new FlowNetwork(this.family, this.quota, pool, weights);
    let size = 0;
    // While the most valuable workers all fit, they are the best crew of their size, and no search is needed.
    while (size < Math.min(this.maxSize, pool.length) && network.hireIfRoom(size)) size++;
    while (size < this.maxSize && network.augment() > 0) size++;

    const members: number[] = [];
    const seats: number[] = [];
    network.seats.forEach((seat, worker) => {
      if (seat === UNSEATED) return;
      members.push(pool[worker]);
      seats.push(seat);
    });
    return { members, seats, value: totalValue(members, this.values) };
  }
}
