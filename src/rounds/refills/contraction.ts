import { normalizeName, placesOf, resolveTerms, shareOf, type Terms } from '../../auction/index.js';

/** What the live hires of a chain take up. Names are normalized. */
export interface Use {
  hires: number;
  lots: number;
  payment: number;
  bySkill: Map<string, number>;
  /** By attribute, and then by group. */
  byGroup: Map<string, Map<string, number>>;
}

/**
 * The terms of a follow-up: the first round's, less what the live hires use. A live hire keeps the slot that they were
 * given, so any crew that these terms allow is allowed together with them. Undefined if no place is vacant.
 * The budget may be too small to hire anyone.
 */
export function contract(first: Terms, use: Use): Terms | undefined {
  const { budget, hiringCap, skillSlots, quotas, lots, minPayment = 0 } = first;
  const rest: Terms = {
    ...first,
    hiringCap: hiringCap === undefined ? undefined : Math.max(0, hiringCap - use.hires),
    lots: lots === undefined ? undefined : Math.max(0, lots - use.lots),
    skillSlots: skillSlots && less(skillSlots, use.bySkill),
    quotas:
      quotas &&
      Object.fromEntries(
        Object.entries(quotas).map(([name, groups]) => [
          name,
          less(groups, use.byGroup.get(normalizeName(name))),
        ]),
      ),
  };
  const [places, vacant] = [lots ?? placesOf(first), rest.lots ?? placesOf(rest)];
  if (!places || !vacant) return undefined;
  const terms = {
    ...rest,
    budget: Math.max(0, Math.min(shareOf(budget, vacant, places), budget - use.payment)),
    maxPayment: first.maxPayment ?? Math.max(minPayment, Math.min(budget, shareOf(budget, 2, places))),
  };
  return resolveTerms(terms);
}

function less(counts: Record<string, number>, used = new Map<string, number>()): Record<string, number> {
  return Object.fromEntries(
    Object.entries(counts).map(([name, count]) => [
      name,
      Math.max(0, count - (used.get(normalizeName(name)) ?? 0)),
    ]),
  );
}
