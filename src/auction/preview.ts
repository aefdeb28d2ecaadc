import { ceilingOf, placesOf, resolveTerms, shareOf } from './defaults.js';
import { describeTerms } from './input/terms.js';
import { MAX_VALUE } from './limits.js';
import { mechanismOf } from './structure.js';
import type { Terms, TermsDescription } from './types.js';

/** What is known of the bidders' values. Whatever is left out is taken to be the worst case. */
export interface Outlook {
  highestValue?: number;
  /** Whether any two bidders can have the same value. */
  valuesTie?: boolean;
  /** Whether two can share the highest value. */
  highestTies?: boolean;
}

export interface Preview extends TermsDescription {
  /** The most that one hire can be paid, for all of their lots. */
  highestPayment: number;
  /** What may surprise the requester at the close, each in whole sentences with its remedy. */
  warnings: string[];
}

/**
 * What a requester should know before anyone bids.
 *
 * @param writeMoney Words an amount of minor units for the warnings.
 * @throws InvalidRoundError if `checkTerms` finds a fault.
 */
export function previewTerms(
  given: Terms,
  outlook: Outlook = {},
  writeMoney = (minorUnits: number): string => `${minorUnits} minor units`,
): Preview {
  const description = describeTerms(given);
  const terms = resolveTerms(given);
  const { lots = 1, maxLotsEach = lots } = terms;
  const highestPayment = ceilingOf(terms, outlook.highestValue ?? MAX_VALUE) * Math.min(lots, maxLotsEach);
  const warnings = [...overpayment(terms, highestPayment, writeMoney), ...orderOfArrival(terms, outlook)];
  return { ...description, highestPayment, warnings };
}

function overpayment(terms: Terms, highest: number, writeMoney: (minorUnits: number) => string): string[] {
  const { budget, lots, minPayment = 0 } = terms;
  const places = placesOf(terms);
  // A lot never costs more than its even share, and a payment that the requester fixed is no surprise.
  if (lots !== undefined || places === 0 || highest <= minPayment) return [];
  const remedy = 'whatever they bid. To pay less, set maxPayment.';
  if (places === undefined) {
    return highest < budget
      ? []
      : [`One hire could be paid the whole budget of ${writeMoney(budget)}, ${remedy}`];
  }
  if (highest <= shareOf(budget, 2, places)) return [];
  const share = writeMoney(shareOf(budget, 1, places));
  return [
    `One hire could be paid ${writeMoney(highest)}, more than twice the even share of ${share}, ${remedy}`,
  ];
}

function orderOfArrival(terms: Terms, { valuesTie = true, highestTies = valuesTie }: Outlook): string[] {
  if (mechanismOf(terms) !== 'classic') return [];
  const hasToChoose =
    placesOf(terms) !== undefined || terms.quotas !== undefined || Boolean(terms.conflicts?.length);
  const warnings: string[] = [];
  if (valuesTie && hasToChoose) {
    warnings.push(
      'Among affordable bidders of equal value, classic hires by order of arrival, not by price. Under frugal the lower bid wins.',
    );
  }
  if (highestTies) {
    warnings.push(
      'If several bidders share the highest value, classic sets the first of them aside, to be hired alone or not at all. Under frugal nobody is set aside.',
    );
  }
  return warnings;
}
