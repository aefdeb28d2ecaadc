import type { Auction } from './auction.js';
import type { Crew } from './constraints/solver.js';
import { inOrderOf, keep, type Pool } from './pool.js';
import { askOf, isAtMost, lowerRate, UNBOUNDED_RATE } from './rate.js';
import type { Rate } from './types.js';
import { zeros } from './workspace.js';

export interface Clock {
  pool: Pool;
  /** What the requester wants from those still standing. */
  demand: (standing: Pool) => Crew;
  /** The highest rate at which the clock may stop with that demand. It must not fall as the demand does. */
  fit: (crew: Crew, standing: Pool) => Rate;
  start: Rate;
}

/** The usual `fit`: rate × demand ≤ money. */
export function within(money: number): Clock['fit'] {
  return ({ value }) => (value === 0 ? UNBOUNDED_RATE : { amount: money, value });
}

export interface Stop {
  rate: Rate;
  standing: Pool;
  /** The demand at the stop. */
  crew: Crew;
}

/**
 * A descending clock. It lowers the rate from `start` until the demand fits, and a worker leaves when the
 * rate would fall below their ask. The rate never rises, and depends on a bid only through whether it has left.
 *
 * It calls `demand` O(log n) times with an exact solver, and up to n times with any other.
 */
export function runClock(auction: Auction, clock: Clock): Stop {
  const queue = new Queue(auction, clock);
  const { gone, standing, crew, fit } =
    auction.solver.kind === 'exact' ? bisect(queue, clock) : walk(queue, clock, auction.solver.kind);
  const reached = gone === 0 ? clock.start : lowerRate(clock.start, queue.askAt(gone - 1));
  return { rate: lowerRate(reached, fit), standing, crew };
}

interface Demand {
  crew: Crew;
  fit: Rate;
}

/** The state of a clock once the first `gone` of its queue have left. */
interface Position extends Demand {
  gone: number;
  standing: Pool;
}

function demandOf({ demand, fit }: Clock, standing: Pool): Demand {
  const crew = demand(standing);
  return { crew, fit: fit(crew, standing) };
}

/** The bids of a clock, in the order in which they would leave. */
class Queue {
  readonly bids: Int32Array;
  /** By bid: 0 for the first `marked` of the queue, and 1 for any other. */
  private readonly isStanding: Uint8Array;
  private marked = 0;

  constructor(
    private readonly auction: Auction,
    private readonly clock: Clock,
  ) {
    const { leavingOrder } = auction;
    this.bids =
      clock.pool.length === leavingOrder.length ? leavingOrder : inOrderOf(leavingOrder, clock.pool);
    this.isStanding = zeros(Uint8Array, auction.values.length).fill(1);
  }

  /** Those who stand once the first `gone` have left, picked from a pool that holds them all. */
  standingAfter(gone: number, pool: Pool): Pool {
    while (this.marked < gone) this.isStanding[this.bids[this.marked++]] = 0;
    while (this.marked > gone) this.isStanding[this.bids[--this.marked]] = 1;
    return keep(pool, this.isStanding, this.bids.length - gone);
  }

  askAt(turn: number): Rate {
    return askOf(this.auction, this.bids[turn]);
  }

  /** Whether the clock stops, with this much demand, once the first `gone` have left. */
  stopsAt(gone: number, { crew, fit }: Demand): boolean {
    if (crew.value === 0 || gone === this.bids.length) return true;
    return isAtMost(this.askAt(gone), lowerRate(this.clock.start, fit));
  }

  /** Where the clock would stop if the demand never changed. */
  stopFor(demand: Demand): number {
    let [low, high] = [0, this.bids.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.stopsAt(middle, demand)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** One departure at a time. An inexact solver can find more value in fewer bids, so no step may be skipped. */
function walk(queue: Queue, clock: Clock, kind: 'greedy' | 'opaque'): Position {
  let standing = clock.pool.slice();
  let demand = demandOf(clock, standing);
  let gone = 0;
  while (!queue.stopsAt(gone, demand)) {
    const leaver = queue.bids[gone++];
    const place = standing.indexOf(leaver);
    standing = standing.copyWithin(place, place + 1).subarray(0, -1);
    if (kind === 'opaque' || demand.crew.members.includes(leaver)) demand = demandOf(clock, standing);
  }
  return { gone, standing, ...demand };
}

/**
 * Finds the stop that `walk` would, when demand only falls as bids leave. Each probe narrows the range from both
 * ends: demand is no lower before the probe and no higher after it, so the stop lies between it and `stopFor`.
 */
function bisect(queue: Queue, clock: Clock): Position {
  let [low, high] = [0, queue.bids.length];
  let remaining = clock.pool;
  let earliestStop: Position | undefined;
  while (earliestStop?.gone !== low) {
    if (low > high) throw new TypeError('Alpha cannot be 1: a better crew was found among fewer workers.');
    const gone = (low + high) >>> 1;
    const standing = queue.standingAfter(gone, remaining);
    const demand = demandOf(clock, standing);
    if (queue.stopsAt(gone, demand)) {
      [low, high] = [Math.max(low, queue.stopFor(demand)), gone];
      earliestStop = { gone, standing, ...demand };
    } else {
      [low, high] = [gone + 1, Math.min(high, queue.stopFor(demand))];
      remaining = standing;
    }
  }
  return earliestStop;
}
