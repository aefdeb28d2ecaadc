import type { Family } from './family.js';

const NONE = -1;

/**
 * A crew seated in the groups of one family, which grows by augmenting paths: members move to another of their
 * groups to make room. The search runs over groups rather than members, so its cost does not grow with the crew.
 */
export class Seating {
  readonly members: number[] = [];
  /** The group of each member. */
  readonly seats: number[] = [];
  private readonly room: number[];
  /** Groups from which no chain of moves reaches a free seat. As the crew only grows, none ever will. */
  private readonly isClosed: boolean[];
  /** By group and then by target, the members who could move there. Those who have since moved are dropped late. */
  private readonly movers: (Map<number, number[]> | undefined)[];
  /** How many members `movers` covers. It catches up only for a search, which most crews never need. */
  private listed = 0;

  constructor(private readonly family: Family) {
    this.room = family.capacities.slice();
    this.isClosed = this.room.map(() => false);
    this.movers = this.room.map(() => undefined);
  }

  /** Seats the bid if the crew can be rearranged to hold it. */
  add(bid: number): boolean {
    const group = this.freeGroupFor(bid);
    if (group === NONE) return false;
    this.room[group]--;
    this.members.push(bid);
    this.seats.push(group);
    return true;
  }

  /** For a member seated in each of the given groups, the first of the rivals who could replace them. */
  firstSubstitutes(seats: number[], rivals: ArrayLike<number>): (number | undefined)[] {
    const { starts, groups } = this.family;
    const reachedBy = new Map<number, number>();
    const unreached = new Set(seats);
    for (let index = 0; index < rivals.length && unreached.size > 0; index++) {
      const rival = rivals[index];
      for (let at = starts[rival]; at < starts[rival + 1]; at++) {
        if (reachedBy.has(groups[at])) continue;
        const pending = [groups[at]];
        for (const group of pending) {
          if (reachedBy.has(group)) continue;
          // Only the hiring cap keeps out a rival who can reach a free seat, so they could replace anyone.
          if (this.room[group] > 0) return seats.map((seat) => reachedBy.get(seat) ?? rival);
          reachedBy.set(group, rival);
          unreached.delete(group);
          pending.push(...this.targetsFrom(group));
        }
      }
    }
    return seats.map((seat) => reachedBy.get(seat));
  }

  private freeGroupFor(bid: number): number {
    const { starts, groups } = this.family;
    let isWorthSearching = false;
    for (let at = starts[bid]; at < starts[bid + 1]; at++) {
      if (this.room[groups[at]] > 0) return groups[at];
      isWorthSearching ||= !this.isClosed[groups[at]];
    }
    return isWorthSearching ? this.makeRoomIn(groups.subarray(starts[bid], starts[bid + 1])) : NONE;
  }

  /** Frees a seat in one of these full groups, by the shortest chain of moves, and returns that group. */
  private makeRoomIn(wanted: Uint16Array): number {
    const cameFrom = new Map<number, number>();
    for (const group of wanted) cameFrom.set(group, NONE);
    for (const group of cameFrom.keys()) {
      for (const target of this.targetsFrom(group)) {
        if (this.isClosed[target] || cameFrom.has(target)) continue;
        cameFrom.set(target, group);
        if (this.room[target] > 0) return this.moveAlong(cameFrom, target);
      }
    }
    for (const group of cameFrom.keys()) this.isClosed[group] = true;
    return NONE;
  }

  private moveAlong(cameFrom: Map<number, number>, freeGroup: number): number {
    let target = freeGroup;
    for (let group = cameFrom.get(target)!; group !== NONE; group = cameFrom.get(target)!) {
      const member = this.movers[group]!.get(target)!.pop()!;
      this.seats[member] = target;
      this.listMoves(member);
      this.room[target]--;
      this.room[group]++;
      target = group;
    }
    return target;
  }

  /** The groups that some member of this one could move to. It leaves such a member last in each list of movers. */
  private targetsFrom(group: number): number[] {
    while (this.listed < this.members.length) this.listMoves(this.listed++);
    const targets: number[] = [];
    this.movers[group]?.forEach((movers, target) => {
      while (movers.length > 0 && this.seats[movers[movers.length - 1]] !== group) movers.pop();
      if (movers.length > 0) targets.push(target);
    });
    return targets;
  }

  private listMoves(member: number): void {
    const { starts, groups } = this.family;
    const [bid, group] = [this.members[member], this.seats[member]];
    for (let at = starts[bid]; at < starts[bid + 1]; at++) {
      if (groups[at] === group) continue;
      const byTarget = (this.movers[group] ??= new Map<number, number[]>());
      const movers = byTarget.get(groups[at]);
      if (movers) movers.push(member);
      else byTarget.set(groups[at], [member]);
    }
  }
}
