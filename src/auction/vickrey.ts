import type { Auction } from './auction.js';
import type { Crew } from './constraints/solver.js';
import { sortByFalling } from './ordering.js';
import { inOrderOf, type Pool } from './pool.js';

/**
 * The best crew of those standing. On a matroid this is a Vickrey auction among workers of equal value: the lower
 * bid is taken first, and `rivalAmounts` gives, for a hire, the lowest bid of an equal who could take their place.
 * That is the amount above which they would have lost it. On other structures amounts play no part.
 */
export function pickCrew(
  auction: Auction,
  standing: Pool,
): { crew: Crew; rivalAmounts: Map<number, number> } {
  const { amounts, values, solver } = auction;
  const rivalAmounts = new Map<number, number>();
  if (!solver.substitutesIn) return { crew: solver.best(standing), rivalAmounts };

  // Among equal values, the last to leave a clock is the lowest bid, and then the earliest.
  const preferred = sortByFalling(values, inOrderOf(auction.leavingOrder, standing).reverse());
  const crew = solver.best(preferred);
  const findSubstitutes = solver.substitutesIn(crew);
  for (const { hires, rivals } of contests(preferred, crew, values)) {
    findSubstitutes(hires, rivals).forEach((rival, place) => {
      if (rival !== undefined) rivalAmounts.set(hires[place], amounts[rival]);
    });
  }
  return { crew, rivalAmounts };
}

interface Contest {
  hires: number[];
  rivals: number[];
}

/** Each run of equal value in which some were hired and some were not. The crew is in the order of the bids given. */
function* contests(bids: Int32Array, { members }: Crew, values: Int32Array): Generator<Contest> {
  for (let place = 0, member = 0; member < members.length;) {
    const value = values[bids[place]];
    const contest: Contest = { hires: [], rivals: [] };
    for (; place < bids.length && values[bids[place]] === value; place++) {
      if (bids[place] === members[member]) contest.hires.push(members[member++]);
      else contest.rivals.push(bids[place]);
    }
    if (contest.hires.length > 0 && contest.rivals.length > 0) yield contest;
  }
}
