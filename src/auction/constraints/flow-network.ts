import type { Pool } from '../pool.js';
import type { Family } from './family.js';

export const UNSEATED = -1;

/** What crossing an arc does to the crew, as the sign of its gain. */
const HIRE = 1;
const MOVE = 0;
const DROP = -1;

/** All the workers who could carry flow from one group to another. */
interface Arc {
  from: number;
  to: number;
  effect: number;
  /** The one to use is last: the most valuable to hire, or the least valuable to drop. */
  workers: number[];
}

/**
 * The residual network of a crew under two families. Each hire is a unit of flow from a group of the first family,
 * their seat, to their group under the quota. Only groups are nodes, so a search does not grow with the pool:
 *
 * - seat → quota group: hire a worker into that seat
 * - quota group → seat: drop a hire from that seat
 * - seat → seat: move a hire out of the second, into the first
 *
 * Workers are numbered by their place in the pool.
 */
export class FlowNetwork {
  readonly seats: Int32Array;
  private readonly firstQuotaNode: number;
  private readonly room: number[];
  private readonly arcsFrom: Arc[][];
  private readonly arcsByEnds = new Map<number, Arc>();

  constructor(
    private readonly family: Family,
    private readonly quota: Family,
    private readonly pool: Pool,
    private readonly weights: number[],
  ) {
    this.seats = new Int32Array(pool.length).fill(UNSEATED);
    this.firstQuotaNode = family.capacities.length;
    this.room = [...family.capacities, ...quota.capacities];
    this.arcsFrom = this.room.map(() => []);
    for (let worker = pool.length - 1; worker >= 0; worker--) {
      for (const arc of this.arcsOf(worker)) arc.workers.push(worker);
    }
  }

  /** Hires the worker if that needs nobody else to move. */
  hireIfRoom(worker: number): boolean {
    const arc = this.arcsOf(worker).find(({ from, to }) => this.room[from] > 0 && this.room[to] > 0);
    if (!arc) return false;
    this.room[arc.from]--;
    this.room[arc.to]--;
    this.reseat(worker, arc.from);
    return true;
  }

  /** Grows the crew by one along the path that gains most, and returns the gain. Returns 0 if no path gains. */
  augment(): number {
    const { path, gain } = this.bestPath();
    if (gain <= 0) return 0;
    this.room[path[0].from]--;
    this.room[path[path.length - 1].to]--;
    const workers = path.map((arc) => arc.workers[arc.workers.length - 1]);
    path.forEach((arc, step) => this.reseat(workers[step], arc.effect === DROP ? UNSEATED : arc.from));
    return gain;
  }

  /**
   * Bellman–Ford with a queue, from the seats with room to the quota groups with room. No cycle gains, as the crew
   * is the best of its size. Among equal gains it takes the least sum of places in the pool, so the earlier bids.
   */
  private bestPath(): { path: Arc[]; gain: number } {
    const { room, weights, firstQuotaNode } = this;
    const gains = room.map((left, node) => (node < firstQuotaNode && left > 0 ? 0 : -Infinity));
    const places = room.map(() => 0);
    const arcInto = new Array<Arc | undefined>(room.length);
    const isQueued = gains.map((gain) => gain === 0);
    const queue = [...room.keys()].filter((node) => isQueued[node]);
    const beats = (gain: number, place: number, node: number): boolean =>
      gain > gains[node] || (gain === gains[node] && place < places[node]);

    for (const node of queue) {
      isQueued[node] = false;
      for (const arc of this.arcsFrom[node]) {
        if (arc.workers.length === 0) continue;
        const worker = arc.workers[arc.workers.length - 1];
        const gain = gains[node] + arc.effect * weights[worker];
        const place = places[node] + arc.effect * worker;
        if (!beats(gain, place, arc.to)) continue;
        gains[arc.to] = gain;
        places[arc.to] = place;
        arcInto[arc.to] = arc;
        if (!isQueued[arc.to]) queue.push(arc.to);
        isQueued[arc.to] = true;
      }
    }

    let end: number | undefined;
    for (let node = firstQuotaNode; node < room.length; node++) {
      if (room[node] > 0 && (end === undefined || beats(gains[node], places[node], end))) end = node;
    }
    if (end === undefined) return { path: [], gain: 0 };
    const path: Arc[] = [];
    for (let arc = arcInto[end]; arc; arc = arcInto[arc.from]) path.push(arc);
    return { path: path.reverse(), gain: gains[end] };
  }

  private reseat(worker: number, seat: number): void {
    for (const { workers } of this.arcsOf(worker)) workers.splice(workers.lastIndexOf(worker), 1);
    this.seats[worker] = seat;
    for (const { workers, effect } of this.arcsOf(worker)) {
      const after = workers.findLastIndex((other) => (effect === HIRE ? other > worker : other < worker));
      workers.splice(after + 1, 0, worker);
    }
  }

  /** The arcs that the worker could carry flow along, given where they sit now. */
  private arcsOf(worker: number): Arc[] {
    const { starts, groups } = this.family;
    const bid = this.pool[worker];
    const seat = this.seats[worker];
    const quotaNode = this.firstQuotaNode + this.quota.groups[bid];
    const arcs = seat === UNSEATED ? [] : [this.arc(quotaNode, seat, DROP)];
    for (let at = starts[bid]; at < starts[bid + 1]; at++) {
      if (seat === UNSEATED) arcs.push(this.arc(groups[at], quotaNode, HIRE));
      else if (groups[at] !== seat) arcs.push(this.arc(groups[at], seat, MOVE));
    }
    return arcs;
  }

  private arc(from: number, to: number, effect: number): Arc {
    const ends = from * this.room.length + to;
    let arc = this.arcsByEnds.get(ends);
    if (!arc) {
      arc = { from, to, effect, workers: [] };
      this.arcsByEnds.set(ends, arc);
      this.arcsFrom[from].push(arc);
    }
    return arc;
  }
}
