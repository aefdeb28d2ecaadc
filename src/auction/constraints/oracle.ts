import type { Pool } from '../pool.js';
import type { IndependenceOracle } from '../types.js';
import { type Crew, type Solver, type SubstituteFinder, totalValue } from './solver.js';

/** Greedy by value over a caller's independence oracle. An alpha of 1 is their word that it is a matroid. */
export function oracleSolver(
  values: Int32Array,
  workers: string[],
  oracle: IndependenceOracle,
  hiringCap: number,
): Solver {
  function allows(bids: number[]): boolean {
    const answer: unknown = oracle.allows(bids.map((bid) => workers[bid]));
    // A promise would pass for true, and allow every crew.
    if (typeof answer !== 'boolean') throw new TypeError('The oracle must answer true or false.');
    return answer;
  }

  function best(pool: Pool): Crew {
    const members: number[] = [];
    for (const bid of pool) {
      if (members.length === hiringCap) break;
      if (allows([...members, bid])) members.push(bid);
    }
    return { members, value: totalValue(members, values) };
  }

  function substitutesIn(crew: Crew): SubstituteFinder {
    return (members, rivals) =>
      members.map((member) => {
        const others = crew.members.filter((bid) => bid !== member);
        return rivals.find((rival) => allows([...others, rival]));
      });
  }

  const greedy = {
    alpha: oracle.alpha,
    canHireAlone: (bid: number) => allows([bid]),
    best,
    bestIncludingFirst: best,
  };
  return oracle.alpha === 1 ? { ...greedy, kind: 'exact', substitutesIn } : { ...greedy, kind: 'greedy' };
}
