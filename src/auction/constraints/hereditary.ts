import type { Pool } from '../pool.js';
import { countSeats, type Family, hasSeat } from './family.js';
import { Seating } from './seating.js';
import { type Crew, type Solver, totalValue } from './solver.js';

export interface HereditarySystem {
  skills?: Family;
  quotas: Family[];
  /** For each bid, the bids that cannot be hired with it. */
  conflicts: number[][];
  hiringCap: number;
  alpha: number;
}

/**
 * The solver for conflicts, or for more than two families, where finding the best crew is NP-hard.
 *
 * Greedy by value, which is within a factor of alpha. It costs one pass over the pool and the conflicts of its crew.
 */
export class HereditarySolver implements Solver {
  readonly alpha: number;
  readonly kind = 'greedy';
  private readonly families: Family[];
  private readonly maxSize: number;
  private readonly isShutOut: Uint8Array;

  constructor(
    private readonly values: Int32Array,
    private readonly system: HereditarySystem,
  ) {
    this.alpha = system.alpha;
    this.families = system.skills ? [system.skills, ...system.quotas] : system.quotas;
    this.maxSize = countSeats(this.families, system.hiringCap);
    this.isShutOut = new Uint8Array(values.length);
  }

  canHireAlone(bid: number): boolean {
    return this.families.every((family) => hasSeat(family, bid));
  }

  best(pool: Pool): Crew {
    const { skills, quotas, conflicts } = this.system;
    const isShutOut = this.isShutOut.fill(0);
    const seating = skills && new Seating(skills);
    const room = quotas.map(({ capacities }) => capacities.slice());
    const members: number[] = [];

    for (let index = 0; index < pool.length && members.length < this.maxSize; index++) {
      const bid = pool[index];
      if (isShutOut[bid] || !fitsQuotas(bid, quotas, room)) continue;
      // Seating comes last, because a test that passes also takes the seat.
      if (seating && !seating.add(bid)) continue;
      members.push(bid);
      for (let quota = 0; quota < quotas.length; quota++) room[quota][quotas[quota].groups[bid]]--;
      for (const other of conflicts[bid]) isShutOut[other] = 1;
    }
    return { members, seats: seating?.seats, value: totalValue(members, this.values) };
  }

  /** Greedy starts with the first of the pool anyway. */
  bestIncludingFirst(pool: Pool): Crew {
    return this.best(pool);
  }
}

function fitsQuotas(bid: number, quotas: Family[], room: number[][]): boolean {
  for (let quota = 0; quota < quotas.length; quota++) {
    if (room[quota][quotas[quota].groups[bid]] === 0) return false;
  }
  return true;
}
