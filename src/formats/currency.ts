import { CODES_BY_DIGITS } from './currency-table.js';
import { InputError, quote } from './input-error.js';

const DIGITS = new Map(
  Object.entries(CODES_BY_DIGITS).flatMap(([digits, codes]) =>
    codes
      .trim()
      .split(/\s+/)
      .map((code) => [code, Number(digits)] as const),
  ),
);
export const CURRENCIES = [...DIGITS.keys()].sort();

const signsByCurrency = new Map<string, Set<string>>();

/** Whether this is an ISO 4217 code, in capitals. */
export function isCurrency(code: string): boolean {
  return DIGITS.has(code);
}

/** The decimal places of a currency's minor unit: 2 for USD, 0 for JPY, 3 for KWD. */
export function minorDigits(currency: string): number {
  const digits = DIGITS.get(currency);
  if (digits === undefined) {
    throw new InputError(`${quote(currency)} is not an ISO 4217 currency code, such as USD`);
  }
  return digits;
}

/** Whether people write this sign for the currency: `$`, `US$` and `usd` all stand for USD. */
export function isSignOf(sign: string, currency: string): boolean {
  let signs = signsByCurrency.get(currency);
  if (!signs) {
    const narrow = symbolOf(currency, 'narrowSymbol');
    const written = [currency, symbolOf(currency, 'symbol'), narrow, currency.slice(0, 2) + narrow];
    signs = new Set(written.map((text) => text.normalize('NFKC').toUpperCase()));
    signsByCurrency.set(currency, signs);
  }
  return signs.has(sign.toUpperCase());
}

/** Whether this is the sign or the code of some currency. */
export function isAnySign(text: string): boolean {
  return /\p{Sc}/u.test(text) || isCurrency(text.toUpperCase());
}

function symbolOf(currency: string, currencyDisplay: 'symbol' | 'narrowSymbol'): string {
  const parts = new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay }).formatToParts(
    0,
  );
  return parts.find((part) => part.type === 'currency')?.value ?? currency;
}
