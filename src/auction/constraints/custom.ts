import type { Pool } from '../pool.js';
import type { CustomSolver } from '../types.js';
import { type Crew, type Solver, totalValue, valuesFavouringFirst } from './solver.js';

/** Wraps a caller's solver, and checks as much of each answer as can be checked from outside. */
export function customSolver(values: Int32Array, workers: string[], solver: CustomSolver): Solver {
  function pick(pool: Pool, weights: number[]): Crew {
    if (pool.length === 0) return { members: [], value: 0 };
    const answer = solver.pick(
      Array.from(pool, (bid, place) => ({ worker: workers[bid], value: weights[place] })),
    );
    if (!Array.isArray(answer)) throw new TypeError('The solver must return a list of workers.');
    const picked = new Set<unknown>(answer);
    const members = Array.from(pool).filter((bid) => picked.has(workers[bid]));
    if (members.length !== answer.length) {
      throw new TypeError('The solver must pick only workers from its candidates, and each of them once.');
    }
    return { members, value: totalValue(members, values) };
  }

  function best(pool: Pool): Crew {
    const weights = Array.from(pool, (bid) => values[bid]);
    return pick(pool, weights);
  }

  function bestIncludingFirst(pool: Pool): Crew {
    const crew = pick(pool, valuesFavouringFirst(pool, values));
    if (crew.members[0] !== pool[0]) {
      throw new TypeError('The solver is not exact: it left out a candidate worth more than all the others.');
    }
    return crew;
  }

  return {
    alpha: solver.alpha,
    kind: solver.alpha === 1 ? 'exact' : 'opaque',
    canHireAlone: (bid) => best(Int32Array.of(bid)).value > 0,
    best,
    bestIncludingFirst,
  };
}
