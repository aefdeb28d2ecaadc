// The places and the money of a first-come round. It is pure: a round's row keeps what is taken.
import { normalizeName, placesOf, type Terms } from '../auction/index.js';

/** How much of each limit is taken, by the limit's key. */
export type Taken = Partial<Record<string, number>>;

/** What decides the limits that a hire counts against. */
export interface Seat {
  skill: string | null;
  attributes: Record<string, string>;
}

const [CAP, MONEY] = ['cap', 'money'];
const slotKey = (skill: string): string => `slot ${normalizeName(skill)}`;
const quotaKey = (name: string, group: string): string =>
  `quota ${JSON.stringify([normalizeName(name), normalizeName(group)])}`;

export class Places {
  readonly taken: Taken;
  private readonly limits: Map<string, number>;
  /** The terms' own spelling of each slot's skill, by its key. */
  private readonly slots: Map<string, string>;

  /** The terms have a posted price, which is their `maxPayment`. */
  constructor(
    private readonly terms: Terms,
    taken: unknown,
  ) {
    const { budget, hiringCap = Infinity, skillSlots = {}, quotas = {} } = terms;
    this.taken = { ...(taken as Taken) };
    this.slots = new Map(Object.keys(skillSlots).map((skill) => [slotKey(skill), skill]));
    this.limits = new Map([
      [CAP, hiringCap],
      [MONEY, budget],
      ...[...this.slots].map(([key, skill]) => [key, skillSlots[skill]] as const),
      ...Object.entries(quotas).flatMap(([name, groups]) =>
        Object.entries(groups).map(([group, most]) => [quotaKey(name, group), most] as const),
      ),
    ]);
  }

  /** How many more could be hired, if their skills and attributes suit. */
  get left(): number {
    const affordable = Math.floor(this.roomIn(MONEY) / this.terms.maxPayment!);
    return Math.min(affordable, (placesOf(this.terms) ?? Infinity) - (this.taken[CAP] ?? 0));
  }

  /** The seat that this worker would get: in the slot of theirs that has most places left. Undefined if none is open. */
  find({ skills, attributes }: Omit<Seat, 'skill'> & { skills: string[] }): Seat | undefined {
    if (this.left < 1) return undefined;
    const [best] = skills
      .map(slotKey)
      .filter((key) => this.slots.has(key))
      .sort((a, b) => this.roomIn(b) - this.roomIn(a));
    if (this.terms.skillSlots && !best) return undefined;
    const seat = { skill: this.slots.get(best) ?? null, attributes };
    return this.isOpen(seat) ? seat : undefined;
  }

  /** Whatever is left of the money. */
  isOpen(seat: Seat): boolean {
    return this.keysOf(seat).every((key) => this.roomIn(key) > 0);
  }

  take(seat: Seat): void {
    for (const key of this.keysOf(seat)) this.add(key, 1);
  }

  free(seat: Seat): void {
    for (const key of this.keysOf(seat)) this.add(key, -1);
  }

  /** A negative amount gives money back. */
  spend(amount: number): void {
    this.add(MONEY, amount);
  }

  private keysOf({ skill, attributes }: Seat): string[] {
    const quotas = Object.entries(attributes).map(([name, group]) => quotaKey(name, group));
    return [
      CAP,
      ...(skill === null ? [] : [slotKey(skill)]),
      ...quotas.filter((key) => this.limits.has(key)),
    ];
  }

  private roomIn(key: string): number {
    return this.limits.get(key)! - (this.taken[key] ?? 0);
  }

  private add(key: string, amount: number): void {
    this.taken[key] = (this.taken[key] ?? 0) + amount;
  }
}
