// Writes amounts and times as they appear in a sentence, for workers' pages and mail.
import { minorDigits } from './currency.js';
import { formatMoney } from './money.js';
import { groupThousands } from './numbers.js';

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' });
const moneyFormats = new Map<string, Intl.NumberFormat>();

/** `$1,250.00`, `¥500`, `CA$3.00`. The digits reach Intl as text, so none is lost. */
export function signedMoney(minorUnits: number | bigint, currency: string): string {
  if (!moneyFormats.has(currency)) {
    const digits = minorDigits(currency);
    const options = {
      style: 'currency',
      currency,
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    } as const;
    moneyFormats.set(currency, new Intl.NumberFormat('en', options));
  }
  return moneyFormats.get(currency)!.format(formatMoney(minorUnits, currency) as `${number}`);
}

export function counted(count: number, thing: string): string {
  return `${groupThousands(count)} ${thing}${count === 1 ? '' : 's'}`;
}

export function peopleCounted(count: number): string {
  return count === 1 ? '1 person' : `${groupThousands(count)} people`;
}

/**
 * Rounded down, in the largest unit of which there are at least two, so that a deadline never seems later than it is.
 */
export function spanOf(seconds: number): string {
  const [unit, size] = UNITS.find(([, size]) => seconds >= 2 * size || seconds === size) ?? UNITS[2];
  return seconds < 60 ? 'less than a minute' : counted(Math.floor(seconds / size), unit);
}

/** `in 3 hours`, `2 days ago`. */
export function distanceTo(instant: Date, now: Date): string {
  const seconds = (instant.getTime() - now.getTime()) / 1000;
  if (seconds > 0) return `in ${spanOf(seconds)}`;
  return seconds > -60 ? 'just now' : `${spanOf(-seconds)} ago`;
}

export function dateOf(instant: Date): string {
  return `${DATE.format(instant)} UTC`;
}

export function whenOf(instant: Date, now: Date): string {
  return `${distanceTo(instant, now)} (${dateOf(instant)})`;
}

export function clipped(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).toWellFormed()}…` : text;
}
