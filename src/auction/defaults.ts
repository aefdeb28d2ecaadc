import { DEFAULT_THRIFT } from './limits.js';
import { priceAt } from './rate.js';
import { isByRivals, isMatroid, mechanismOf } from './structure.js';
import type { Mechanism, Terms } from './types.js';

/**
 * The mechanism for terms that may name none, where `preferred` stands in for the default. Lots ask for `frugal`,
 * and so does a `thrift` in place of `market`. Other terms that those two cannot take get `classic`.
 */
export function chooseMechanism(terms: Terms, preferred: Mechanism): Mechanism {
  if (terms.mechanism !== undefined || terms.lots !== undefined) return mechanismOf(terms);
  if (!isByRivals(preferred)) return preferred;
  if (terms.thrift !== undefined) return 'frugal';
  return isMatroid(terms) ? preferred : 'classic';
}

/**
 * Valid terms with the defaults of `frugal` or `market` written out, so that they can be shown and stored. They clear
 * as the terms given do, and resolving them again changes nothing. Other mechanisms have no defaults to write out.
 */
export function resolveTerms<Given extends Terms>(terms: Given): Given {
  const mechanism = mechanismOf(terms);
  if (!isByRivals(mechanism)) return terms;
  const maxPayment = maxPaymentOf(terms);
  return {
    ...terms,
    mechanism,
    ...(mechanism === 'frugal' && { thrift: terms.thrift ?? DEFAULT_THRIFT }),
    ...(maxPayment !== undefined && { maxPayment }),
  };
}

/** The lesser of the hiring cap and the sum of the slots, of those given. */
export function placesOf({ hiringCap, skillSlots }: Terms): number | undefined {
  if (!skillSlots) return hiringCap;
  const slots = Object.values(skillSlots).reduce((sum, count) => sum + count, 0);
  return Math.min(slots, hiringCap ?? slots);
}

/** floor(budget × shares / parts) */
export function shareOf(budget: number, shares: number, parts: number): number {
  return priceAt({ amount: budget, value: parts }, shares);
}

/** The most that a worker of this value may bid or be paid: for one lot, in a round with lots. */
export function ceilingOf({ budget, maxPayment = budget, maxRate = budget }: Terms, value: number): number {
  // The product can be inexact only beyond 2^53, where it is not the least of the three.
  return Math.min(budget, maxPayment, maxRate * value);
}

function maxPaymentOf(terms: Terms): number | undefined {
  const { budget, lots, minPayment = 0, maxPayment, maxRate } = terms;
  if (lots !== undefined) return Math.min(maxPayment ?? budget, shareOf(budget, 1, lots));
  const places = placesOf(terms);
  if (maxPayment !== undefined || maxRate !== undefined || !places) return maxPayment;
  return Math.max(minPayment, Math.min(budget, shareOf(budget, 2, places)));
}
