import { isCurrency, minorDigits } from '../../formats/currency.js';
import { InputError } from '../../formats/input-error.js';
import { parseNumber } from '../../formats/numbers.js';
import type { ProviderFee } from '../batches/batches.dto.js';
import type { PayPalMoney, PayPalReport } from './api.js';

/** Undefined for anything but a plain amount of a known currency. */
export function minorUnitsOf({ value, currency = '' }: PayPalMoney): number | undefined {
  if (!isCurrency(currency)) return undefined;
  const rules = {
    places: minorDigits(currency),
    min: 0,
    max: Number.MAX_SAFE_INTEGER,
    decimal: 'point',
  } as const;
  try {
    return parseNumber(String(value), rules);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The items' own fees, or else the estimate for the batch, summed by currency. */
export function feesIn({ fees: estimate, items }: PayPalReport): ProviderFee[] {
  const own = items.flatMap((item) => item.payout_item_fee ?? []);
  const sums = new Map<string, number>();
  for (const fee of own.length > 0 ? own : [estimate ?? {}]) {
    const amount = minorUnitsOf(fee);
    if (amount) sums.set(fee.currency!, (sums.get(fee.currency!) ?? 0) + amount);
  }
  return [...sums].map(([currency, amount]) => ({ amount, currency }));
}
