import type { Mechanism, Structure, Terms } from './types.js';

export function mechanismOf(terms: Terms): Mechanism {
  return terms.mechanism ?? 'classic';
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

export function guaranteeOf(mechanism: Mechanism, alpha: number): number {
  return mechanism === 'competitive' ? 3 : 3 * alpha + 1;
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
