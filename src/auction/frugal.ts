import type { Auction, Verdict } from './auction.js';
import { runClock } from './clock.js';
import { bestBeside, type Crew } from './constraints/solver.js';
import { type Pool, withFirst, without } from './pool.js';
import { higherRate, isAtMost, priceUpTo, rateThatFits, UNBOUNDED_RATE } from './rate.js';
import { Scores } from './scores.js';
import type { Rate } from './types.js';

/** Where step 1 ends. */
interface Standing {
  standing: Pool;
  rate: Rate;
  /** The size of the best crew of those standing, and so of every full one. */
  places: number;
  /** The price of the first of those standing, if it was frozen. */
  frozenPrice?: number;
}

interface Contest {
  crew: Crew;
  rivals: (number | undefined)[];
}

/**
 * Hires at least (100 − thrift)/350 of the optimum, and lets any close rival bring a hire's pay down. No bidder loses
 * to someone of no higher value who bid more and whose place they could take.
 *
 * Costs one or two clocks and a sort: O(n log n). It needs a matroid and at least one eligible bid.
 *
 * It is this project's own, and not peer reviewed. The steps and the proofs are in docs/mechanisms.md and
 * docs/proofs.md.
 */
export function frugal(auction: Auction): Verdict {
  const { values } = auction;

  // Step 1: a clock sets each worker's standing price.
  const { standing, rate, places, frozenPrice } = setStandingPrices(auction);
  const frozen = frozenPrice === undefined ? undefined : standing[0];
  const limit = limitOf(auction);
  const scores = new Scores(auction, (bid) =>
    bid === frozen ? frozenPrice! : priceUpTo(limit, rate, values[bid]),
  );

  // Step 2: those standing compete on price, and each hire is paid what it took to beat their rival.
  const { crew, rivals } = compete(auction, scores.rankings(standing, 3 * places), places);
  const prices = crew.members.map((hire, place) => scores.thresholdOf(hire, rivals[place]));
  const isByClock = rate.value > 0 && crew.members.some((hire) => hire !== frozen);
  const isByRival = crew.members.map((hire, place) => prices[place] < scores.priceOf(hire));
  return { crew, prices, isByRival, rate: isByClock ? rate : null, standing };
}

function setStandingPrices(auction: Auction): Standing {
  const { eligible, values, solver } = auction;
  const { budget, maxRate } = auction.round;

  // The rate falls until the bill fits, or until it is time to freeze the most valuable worker's price.
  const { rate, standing, crew } = runClock(auction, {
    pool: eligible,
    demand: (pool) => solver.best(pool),
    fit: (best, pool) => higherRate(fitOf(auction, best, budget), freezingRate(auction, best, pool)),
    start: maxRate === undefined ? UNBOUNDED_RATE : { amount: maxRate, value: 1 },
  });
  if (isAtMost(rate, fitOf(auction, crew, budget))) return { standing, rate, places: crew.members.length };

  // The bill does not fit. t keeps their place and their price, and the others share what that leaves.
  const top = standing[0];
  const frozenPrice = priceUpTo(limitOf(auction), rate, values[top]);
  const rest = runClock(auction, {
    pool: standing.subarray(1),
    demand: (pool) => bestBeside(auction, top, pool),
    fit: (others) => fitOf(auction, others, budget - frozenPrice),
    start: rate,
  });
  return {
    standing: withFirst(top, rest.standing),
    rate: rest.rate,
    places: rest.crew.members.length + 1,
    frozenPrice,
  };
}

/** The crew and each member's rival. Once the crew is full and everyone has a rival, lower scores change nothing. */
function compete({ solver, values }: Auction, rankings: Iterable<Int32Array>, places: number): Contest {
  let contest!: Contest;
  for (const ranking of rankings) {
    const crew = solver.best(ranking);
    const rivals = solver.substitutesIn!(crew)(crew.members, without(ranking, crew.members, values.length));
    contest = { crew, rivals };
    if (crew.members.length === places && !rivals.includes(undefined)) break;
  }
  return contest;
}

/** The highest rate at which the bill of a crew, most valuable first, is at most `money`. */
function fitOf(auction: Auction, crew: Crew, money: number): Rate {
  const limit = limitOf(auction);
  return rateThatFits(crew, { values: auction.values, limitOf: () => limit, money });
}

/** budget / max(w, 2.5V). Once 1.5V ≥ w the bill fits at that rate anyway, and 0 does as well. */
function freezingRate({ round, values, solver }: Auction, best: Crew, standing: Pool): Rate {
  const never = { amount: 0, value: 1 };
  if (standing.length === 0) return never;
  const top = values[standing[0]];
  // V is at least what the others add to t, which spares nearly every round a second solve.
  if (3 * (best.value - top) >= 2 * top) return never;
  const withoutTop = solver.best(standing.subarray(1)).value;
  return { amount: 2 * round.budget, value: Math.max(2 * top, 5 * withoutTop) };
}

/** Everyone's ceiling at a rate that is within `maxRate`. */
function limitOf({ round: { budget, maxPayment = budget } }: Auction): number {
  return Math.min(budget, maxPayment);
}
