import { normalizeName, resolveTerms, shareOf, type Terms } from '../../auction/index.js';
import { termsOf } from '../round-view.js';
import { partsOf } from '../terms.js';
import type { LoadedChain } from './chains.js';

/** What the hires of a chain take up. Names are normalized. */
export interface Use {
  /** These two, and the counts by name, are of the hires that fill their place. */
  hires: number;
  lots: number;
  /** The items that are with any hire. */
  items: number;
  /** All that is earned or held, late approvals aside. */
  payment: number;
  bySkill: Map<string, number>;
  /** By attribute, and then by group. */
  byGroup: Map<string, Map<string, number>>;
}

/** What a refill by hand may name. */
export type OwnTerms = Partial<Pick<Terms, 'budget' | 'maxPayment'>>;

export function moneyLeft({ budget }: LoadedChain, use: Use): number {
  return Number(budget) - use.payment;
}

/** Returns how many places or lots the chain still has to fill. With items, it is enough for those that nobody has. */
export function vacantParts({ first }: LoadedChain, use: Use): number {
  const terms = termsOf(first);
  const open = partsOf(termsLeft(terms, use)) ?? 0;
  if (!first.itemsPerLot) return open;
  const needed = Math.ceil((first.itemCount - use.items) / first.itemsPerLot);
  // Short lots were sold whole, so it is the items that count. A place also has to be there.
  return terms.lots ? needed : Math.min(open, needed);
}

/**
 * The terms of a follow-up for so many places or lots: the first round's, less what the hires use. A live hire keeps
 * the slot that they were given, so any crew that these terms allow is allowed together with them. It sells fewer if
 * its money covers no more, and is undefined if that covers none.
 */
export function contract(chain: LoadedChain, use: Use, wanted: number, own: OwnTerms): Terms | undefined {
  const terms = termsOf(chain.first);
  const { minPayment = 0 } = terms;
  const usual = usualLimits(terms, wanted, moneyLeft(chain, use));
  const { budget = usual.budget, maxPayment = usual.maxPayment } = own;
  const count = Math.min(wanted, Math.floor(budget / Math.max(1, minPayment)));
  if (count < 1) return undefined;
  const rest = termsLeft(terms, use);
  return resolveTerms({
    ...rest,
    ...(terms.lots ? { lots: count } : count < partsOf(rest)! && { hiringCap: count }),
    budget,
    maxPayment,
  });
}

function usualLimits(first: Terms, wanted: number, left: number): Pick<Terms, 'budget' | 'maxPayment'> {
  const { mechanism, budget, minPayment = 0, maxPayment } = first;
  // An even share would price a dear trade out again, and under `market` a larger budget raises no going price.
  if (mechanism === 'market') return { budget: left, maxPayment };
  const places = partsOf(first)!;
  return {
    budget: Math.min(shareOf(budget, wanted, places), left),
    maxPayment: maxPayment ?? Math.max(minPayment, Math.min(budget, shareOf(budget, 2, places))),
  };
}

function termsLeft(first: Terms, use: Use): Terms {
  const { hiringCap, skillSlots, quotas, lots } = first;
  return {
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
}

function less(counts: Record<string, number>, used = new Map<string, number>()): Record<string, number> {
  return Object.fromEntries(
    Object.entries(counts).map(([name, count]) => [
      name,
      Math.max(0, count - (used.get(normalizeName(name)) ?? 0)),
    ]),
  );
}
