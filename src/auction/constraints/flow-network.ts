import type { Pool } from '../pool.js';
import type { Family } from './family.js';

export const UNSEATED = -1;

/** What crossing an arc does to the crew, as the sign of its gain. */
const HIRE = 1;
const MOVE = 0;
const DROP = -1;

/** What a path adds to the crew's weight, and to the sum of its places in the pool. */
export interface Gain {
  weight: number;
  place: number;
}

/** The places only break ties, in favour of the earlier bids. */
export function isBetter(a: Gain, b: Gain): boolean {
  return a.weight > b.weight || (a.weight === b.weight && a.place < b.place);
}

/** All the workers who could carry flow from one group to another. */
interface Arc {
  from: number;
  to: number;
  effect: number;
  /** The one to use is last: the most valuable to hire, or the least valuable to drop. */
  workers: number[];
}

/** The best path found so far to a node. */
interface Label extends Gain {
  via: Arc | undefined;
  isQueued: boolean;
}

function unreached(): Label {
  return { weight: -Infinity, place: 0, via: undefined, isQueued: false };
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

  /** Hires the worker, if there is such a worker and that needs nobody else to move. */
  hireIfRoom(worker: number): Gain | undefined {
    if (worker >= this.pool.length) return undefined;
    const arc = this.arcsOf(worker).find(({ from, to }) => this.room[from] > 0 && this.room[to] > 0);
    if (!arc) return undefined;
    this.push([arc], [worker]);
    return { weight: this.weights[worker], place: worker };
  }

  /** Grows the crew by one along the path that gains most, if any path gains. */
  augment(): Gain | undefined {
    const labels = this.labelNodes();
    const ends = labels.filter((_, node) => node >= this.firstQuotaNode && this.room[node] > 0);
    const end = ends.reduce((best, label) => (isBetter(label, best) ? label : best), unreached());
    if (end.weight <= 0) return undefined;

    const path: Arc[] = [];
    for (let arc = end.via; arc; arc = labels[arc.from].via) path.push(arc);
    const workers = path.reverse().map((arc) => arc.workers[arc.workers.length - 1]);
    this.push(path, workers);
    return end;
  }

  /** Bellman–Ford with a queue, from the seats with room. No cycle gains, as the crew is the best of its size. */
  private labelNodes(): Label[] {
    const labels = this.room.map(unreached);
    const queue: number[] = [];
    for (let node = 0; node < this.firstQuotaNode; node++) {
      if (this.room[node] === 0) continue;
      labels[node].weight = 0;
      labels[node].isQueued = true;
      queue.push(node);
    }
    for (const node of queue) {
      const from = labels[node];
      from.isQueued = false;
      for (const arc of this.arcsFrom[node]) {
        if (arc.workers.length === 0) continue;
        const worker = arc.workers[arc.workers.length - 1];
        const weight = from.weight + arc.effect * this.weights[worker];
        const place = from.place + arc.effect * worker;
        const to = labels[arc.to];
        if (!isBetter({ weight, place }, to)) continue;
        if (!to.isQueued) queue.push(arc.to);
        to.weight = weight;
        to.place = place;
        to.via = arc;
        to.isQueued = true;
      }
    }
    return labels;
  }

  /** Sends one unit of flow along a path, each step of it through the given worker. */
  private push(path: Arc[], workers: number[]): void {
    this.room[path[0].from]--;
    this.room[path[path.length - 1].to]--;
    path.forEach((arc, step) => this.reseat(workers[step], arc.effect === DROP ? UNSEATED : arc.from));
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
