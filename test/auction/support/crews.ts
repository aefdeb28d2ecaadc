// What the terms allow and what is best, worked out slowly and with no code from the engine.
import type { Bid, Hire, Round } from '../../../src/auction/index.js';

export function worth(crew: Bid[]): number {
  return crew.reduce((sum, { value }) => sum + value, 0);
}

export function costOf(round: Round, bid: Bid): number {
  return Math.max(bid.amount, round.minPayment ?? 0);
}

export function ceilingOf(round: Round, bid: Bid): number {
  return Math.min(
    round.budget,
    round.maxPayment ?? Infinity,
    (round.maxRate ?? Infinity) * bid.value,
    impliedLimit(round),
  );
}

/** The limit that `frugal` and `market` set by themselves. */
function impliedLimit({
  mechanism,
  budget,
  lots,
  hiringCap,
  skillSlots,
  minPayment = 0,
  maxPayment,
  maxRate,
}: Round): number {
  if (lots) return Number(BigInt(budget) / BigInt(lots));
  const slots = skillSlots ? Object.values(skillSlots).reduce((sum, count) => sum + count) : Infinity;
  const places = Math.min(slots, hiringCap ?? Infinity);
  if ((mechanism !== 'frugal' && mechanism !== 'market') || maxPayment !== undefined || maxRate !== undefined)
    return Infinity;
  return places === 0 || places === Infinity
    ? Infinity
    : Math.max(minPayment, Number((2n * BigInt(budget)) / BigInt(places)));
}

export function eligibleBids(round: Round): Bid[] {
  return round.bids.filter((bid) => costOf(round, bid) <= ceilingOf(round, bid) && isAllowed(round, [bid]));
}

export function isAllowed(round: Round, crew: Bid[]): boolean {
  const has = (worker: string) => crew.some((bid) => bid.worker === worker);
  const fitsQuota = ([attribute, limits]: [string, Record<string, number>]) =>
    Object.entries(limits).every(
      ([group, limit]) => crew.filter((bid) => bid.attributes?.[attribute] === group).length <= limit,
    );
  return (
    crew.length <= (round.hiringCap ?? Infinity) &&
    !round.conflicts?.some(([a, b]) => has(a) && has(b)) &&
    Object.entries(round.quotas ?? {}).every(fitsQuota) &&
    (!round.skillSlots || canBeSeated(round.skillSlots, crew))
  );
}

/** Hall's theorem: no set of skills may have fewer slots than it has workers who can sit nowhere else. */
function canBeSeated(slots: Record<string, number>, crew: Bid[]): boolean {
  return subsets(Object.keys(slots)).every((skills) => {
    const isConfined = (bid: Bid) =>
      (bid.skills ?? []).every((own) => !(own in slots) || skills.includes(own));
    return crew.filter(isConfined).length <= skills.reduce((sum, skill) => sum + slots[skill], 0);
  });
}

export function subsets<T>(items: T[]): T[][] {
  return items.reduce<T[][]>((sets, item) => sets.concat(sets.map((set) => [...set, item])), [[]]);
}

/** Every allowed crew. It grows only allowed ones, as any part of an allowed crew is allowed. */
export function allowedCrews(round: Round, bids: Bid[]): Bid[][] {
  const grow = (crews: Bid[][], bid: Bid) =>
    crews.concat(crews.map((crew) => [...crew, bid]).filter((crew) => isAllowed(round, crew)));
  return bids.reduce(grow, [[]]);
}

export function mostValuable(crews: Bid[][]): Bid[] {
  return crews.reduce((best, crew) => (worth(crew) > worth(best) ? crew : best), []);
}

/** The value of the best crew that the budget buys at cost. */
export function optimum(round: Round): number {
  const isAffordable = (crew: Bid[]) =>
    crew.reduce((sum, bid) => sum + costOf(round, bid), 0) <= round.budget;
  return worth(mostValuable(allowedCrews(round, eligibleBids(round)).filter(isAffordable)));
}

export function bidOf(round: Round, worker: string): Bid {
  return round.bids.find((bid) => bid.worker === worker)!;
}

export function isValidSeating(round: Round, hires: Hire[]): boolean {
  const { skillSlots } = round;
  if (!skillSlots) return hires.every((hire) => !('skill' in hire));
  return hires.every(
    ({ worker, skill }) =>
      bidOf(round, worker).skills!.includes(skill!) &&
      hires.filter((hire) => hire.skill === skill).length <= skillSlots[skill!],
  );
}
