import type { Auction } from './auction.js';
import type { Crew } from './constraints/solver.js';
import { inOrderOf, keep, type Pool } from './pool.js';
import { isAtMost, lowerRate } from './rate.js';
import type { Rate } from './types.js';

export interface Clock {
  pool: Pool;
  /** What the requester wants from those still standing. */
  demand: (standing: Pool) => Crew;
  money: number;
  start: Rate;
}

export interface Stop {
  rate: Rate;
  standing: Pool;
  /** The demand at the stop. */
  crew: Crew;
}

/**
 * A descending clock. It lowers the rate from `start` until rate × demand ≤ money, and a worker leaves when the
 * rate would fall below their ask. The rate never rises, and depends on a bid only through whether it has left.
 *
 * It calls `demand` O(log n) times with an exact solver, and up to n times with any other.
 */
export function runClock(auction: Auction, clock: Clock): Stop {
  const queue = new Queue(auction, clock);
  const { gone, standing, crew } =
    auction.solver.kind === 'exact' ? bisect(queue, clock) : walk(queue, clock, auction.solver.kind);
  const reached = gone === 0 ? clock.start : lowerRate(clock.start, queue.askAt(gone - 1));
  const rate = crew.value === 0 ? reached : lowerRate(reached, { amount: clock.money, value: crew.value });
  return { rate, standing, crew };
}

/** The state of a clock once the first `gone` of its queue have left. */
interface Position {
  gone: number;
  standing: Pool;
  crew: Crew;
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
    this.bids = inOrderOf(auction.leavingOrder, clock.pool);
    this.isStanding = new Uint8Array(auction.values.length).fill(1);
  }

  /** Those who stand once the first `gone` have left, picked from a pool that holds them all. */
  standingAfter(gone: number, pool: Pool): Pool {
    while (this.marked < gone) this.isStanding[this.bids[this.marked++]] = 0;
    while (this.marked > gone) this.isStanding[this.bids[--this.marked]] = 1;
    return keep(pool, this.isStanding, this.bids.length - gone);
  }

  askAt(turn: number): Rate {
    const bid = this.bids[turn];
    return { amount: this.auction.amounts[bid], value: this.auction.values[bid] };
  }

  /** Whether the clock stops, with this much demand, once the first `gone` have left. */
  stopsAt(gone: number, demand: number): boolean {
    if (demand === 0 || gone === this.bids.length) return true;
    const fit = lowerRate(this.clock.start, { amount: this.clock.money, value: demand });
    return isAtMost(this.askAt(gone), fit);
  }

  /** Where the clock would stop if the demand never changed. */
  stopFor(demand: number): number {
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
function walk(queue: Queue, { pool, demand }: Clock, kind: 'greedy' | 'opaque'): Position {
  let standing = pool.slice();
  let crew = demand(standing);
  let gone = 0;
  while (!queue.stopsAt(gone, crew.value)) {
    const leaver = queue.bids[gone++];
    const place = standing.indexOf(leaver);
    standing = standing.copyWithin(place, place + 1).subarray(0, -1);
    if (kind === 'opaque' || crew.members.includes(leaver)) crew = demand(standing);
  }
  return { gone, standing, crew };
}

/**
 * Finds the stop that `walk` would, when demand only falls as bids leave. Each probe narrows the range from both
 * ends: demand is no lower before the probe and no higher after it, so the stop lies between it and `stopFor`.
 */
function bisect(queue: Queue, { pool, demand }: Clock): Position {
  let [low, high] = [0, queue.bids.length];
  let remaining = pool;
  let earliestStop: Position | undefined;
  while (earliestStop?.gone !== low) {
    if (low > high) throw new TypeError('Alpha cannot be 1: a better crew was found among fewer workers.');
    const gone = (low + high) >>> 1;
    const standing = queue.standingAfter(gone, remaining);
    const crew = demand(standing);
    if (queue.stopsAt(gone, crew.value)) {
      [low, high] = [Math.max(low, queue.stopFor(crew.value)), gone];
      earliestStop = { gone, standing, crew };
    } else {
      [low, high] = [gone + 1, Math.min(high, queue.stopFor(crew.value))];
      remaining = standing;
    }
  }
  return earliestStop;
}
