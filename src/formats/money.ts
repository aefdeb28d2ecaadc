import { MAX_MONEY } from '../auction/index.js';
import { isAnySign, isSignOf, minorDigits } from './currency.js';
import { InputError, quote } from './input-error.js';
import { type DecimalMark, formatFixed, groupThousands, MAX_NUMBER_LENGTH, parseNumber } from './numbers.js';

const SIGN_AND_NUMBER = /^(?<before>[\p{L}\p{Sc}]*)\s*(?<number>.*\d)\s*(?<after>[\p{L}\p{Sc}]*)$/u;
const THREE_DECIMALS = /^\d+\.\d{3}$/;

/** Writes minor units plainly, with the currency's own decimal places: `2.50`, `500`, `1.250`. */
export function formatMoney(minorUnits: number | bigint, currency: string): string {
  return formatFixed(minorUnits, minorDigits(currency));
}

/** As `formatMoney`, with the thousands marked: for pages and terminals, not for files. */
export function readableMoney(minorUnits: number | bigint, currency: string): string {
  return groupThousands(formatMoney(minorUnits, currency));
}

/** `1,250.00 USD`, for a sentence. */
export function moneyWithCode(minorUnits: number | bigint, currency: string): string {
  return `${readableMoney(minorUnits, currency)} ${currency}`;
}

/**
 * Reads money as people write it (`15`, `$15.00`, `1.234,50 €`) into minor units.
 * @throws InputError if it is ambiguous, finer than the minor unit, or marked as another currency.
 */
export function parseMoney(written: string, currency: string, decimal?: DecimalMark): number {
  const places = minorDigits(currency);
  const number = withoutSigns(written, currency);
  // In a currency of three places, 1.250 is the ordinary way to write an amount, and how formatMoney does.
  const ordinary = places === 3 && THREE_DECIMALS.test(number) ? 'point' : undefined;
  return parseNumber(number, { places, min: 0, max: MAX_MONEY, decimal: decimal ?? ordinary });
}

/** Refuses a sign or code that does not stand for the currency. */
export function checkSign(sign: string, currency: string): void {
  if (!isSignOf(sign, currency)) {
    throw new InputError(`${quote(sign)} does not stand for ${currency}`);
  }
}

function withoutSigns(written: string, currency: string): string {
  if (written.length > MAX_NUMBER_LENGTH) return written;
  const parts = SIGN_AND_NUMBER.exec(written.normalize('NFKC').trim())?.groups;
  if (!parts) return written;
  const signs = [parts.before, parts.after].filter((sign) => sign !== '');
  if (!signs.every((sign) => isSignOf(sign, currency) || isAnySign(sign))) return written;
  for (const sign of signs) checkSign(sign, currency);
  return parts.number;
}

/** An amount that the database may not have, for JSON. Every single amount is below 2^53. */
export function asNumber(minorUnits: bigint | null): number | null {
  return minorUnits === null ? null : Number(minorUnits);
}
