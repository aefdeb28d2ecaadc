import type { Pool } from '../pool.js';
import { countSeats, type Family, hasSeat } from './family.js';
import { FlowNetwork, type Gain, isBetter, UNSEATED } from './flow-network.js';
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
    private readonly seats: Family,
    private readonly quota: Family,
    hiringCap: number,
  ) {
    this.maxSize = countSeats([seats, quota], hiringCap);
  }

  canHireAlone(bid: number): boolean {
    return hasSeat(this.seats, bid) && hasSeat(this.quota, bid);
  }

  best(pool: Pool): Crew {
    const weights = Array.from(pool, (bid) => this.values[bid]);
    return this.heaviestCrew(pool, weights);
  }

  bestIncludingFirst(pool: Pool): Crew {
    return this.heaviestCrew(pool, valuesFavouringFirst(pool, this.values));
  }

  /** The crew usually lies among the most valuable few, so it tries those first and widens only when it must. */
  private heaviestCrew(pool: Pool, weights: number[]): Crew {
    for (let count = 2 * this.maxSize + 1; ; count *= 4) {
      const network = new FlowNetwork(this.seats, this.quota, pool.subarray(0, count), weights);
      const last = this.fill(network);
      // Each hire gains no more than the one before. A worker worth less than the last gain cannot add to a full crew.
      if (count >= pool.length || (last && !isBetter({ weight: weights[count], place: count }, last))) {
        return this.crewOf(network, pool);
      }
    }
  }

  /** Hires while that gains. Returns the gain of the last hire, if the crew is then as large as a crew can be. */
  private fill(network: FlowNetwork): Gain | undefined {
    let gain: Gain | undefined;
    let isPrefix = true;
    for (let size = 0; size < this.maxSize; size++) {
      // While the most valuable workers all fit, they are the best crew of their size, and no search is needed.
      gain = isPrefix ? network.hireIfRoom(size) : undefined;
      isPrefix = gain !== undefined;
      gain ??= network.augment();
      if (!gain) break;
    }
    return gain;
  }

  private crewOf(network: FlowNetwork, pool: Pool): Crew {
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
