import { DEFAULT_THRIFT, MAX_VALUE } from './limits.js';
import type { Mechanism, Structure, Terms } from './types.js';

export function mechanismOf(terms: Terms): Mechanism {
  return terms.mechanism ?? (terms.lots === undefined ? 'classic' : 'frugal');
}

/** The terms alone decide this, so no bid can change which solver runs. */
export function structureOf(terms: Terms): Structure {
  const families = countFamilies(terms);
  if (families > 2 || terms.conflicts?.length) return 'hereditary';
  if (families === 2) return 'intersection';
  if (families === 0) return 'uniform';
  return terms.skillSlots ? 'transversal' : 'partition';
}

/**
 * The factor by which the solver for these terms can miss the best crew. In a hereditary system one greedy
 * choice shuts out at most one worker for each family and one for each of its conflicts.
 */
export function alphaOf(terms: Terms): number {
  if (structureOf(terms) !== 'hereditary') return 1;
  const matroids = Math.max(countFamilies(terms), terms.hiringCap === undefined ? 0 : 1);
  let mostConflicts = 0;
  for (const others of conflictsByWorker(terms).values()) {
    mostConflicts = Math.max(mostConflicts, others.size);
  }
  return matroids + mostConflicts;
}

/** A cap and at most one family. */
export function isMatroid(terms: Terms): boolean {
  return countFamilies(terms) <= 1 && !terms.conflicts?.length;
}

/** In these two, any close rival lowers a payment. Both need a matroid, and have a default `maxPayment`. */
export function isByRivals(mechanism: Mechanism | undefined): boolean {
  return mechanism === 'frugal' || mechanism === 'market';
}

/** Only the guarantee of `market` depends on the values of the eligible bids. */
export function guaranteeOf(terms: Terms, alpha: number, values = { lowest: 1, highest: MAX_VALUE }): number {
  const { thrift = DEFAULT_THRIFT, lots } = terms;
  switch (mechanismOf(terms)) {
    case 'classic':
      return 3 * alpha + 1;
    case 'competitive':
      return 3;
    case 'frugal':
      return Math.ceil((lots === undefined ? 350 : 100) / (100 - thrift));
    case 'market':
      return 1 + Math.ceil((2 * values.highest) / values.lowest);
  }
}

export function conflictsByWorker({ conflicts = [] }: Terms): Map<string, Set<string>> {
  const others = new Map<string, Set<string>>();
  for (const [a, b] of conflicts) {
    others.set(a, (others.get(a) ?? new Set<string>()).add(b));
    others.set(b, (others.get(b) ?? new Set<string>()).add(a));
  }
  return others;
}

/** The hiring cap is no family of its own, because a truncated matroid is a matroid. */
function countFamilies({ skillSlots, quotas = {} }: Terms): number {
  return (skillSlots ? 1 : 0) + Object.keys(quotas).length;
}
