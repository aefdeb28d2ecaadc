import { InputError, quote } from './input-error.js';

export type DecimalMark = 'point' | 'comma';

export interface NumberRules {
  /** The result counts units of 10^-places: with 2 places, `15.5` is 1550. */
  places: number;
  min: number;
  max: number;
  /** Without it, a number is read only if it means the same under both marks, or fits just one. */
  decimal?: DecimalMark;
}

export const MAX_NUMBER_LENGTH = 48;

/** From 10^11 a spreadsheet saves the six digits that it shows (1.23457E+11) rather than the number. */
const ROUNDED_BY_SPREADSHEET = /[.,]\d{1,5}E\+1[1-9]$/;

/** Thousands are marked alike throughout, in threes or in the Indian way (1,23,456), and never with an exponent. */
function notation(decimalMark: string, groupMarks: string): RegExp {
  const western = String.raw`[1-9]\d{0,2}(?<mark>[${groupMarks}])\d{3}(?:\k<mark>\d{3})*`;
  const indian = String.raw`[1-9]\d?(?:,\d{2})+,\d{3}`;
  const grouped = groupMarks.includes(',') ? `${western}|${indian}` : western;
  const fraction = String.raw`(?:[${decimalMark}](?<fraction>\d+))?`;
  const exponent = String.raw`(?:e(?<exponent>[+-]?\d{1,2}))?`;
  return new RegExp(
    String.raw`^\+?(?=[.,]?\d)(?<whole>\d*|(?!.*e)(?:${grouped}))${fraction}${exponent}$`,
    'i',
  );
}

const NOTATIONS: Record<DecimalMark, RegExp> = {
  point: notation('.', ", '’"),
  comma: notation(',', ". '’"),
};

/** Reads a number as people and spreadsheets write it, exactly. It is never rounded. */
export function parseNumber(written: string, { places, min, max, decimal }: NumberRules): number {
  const { whole, fraction = '', exponent = '0' } = splitNumber(written, decimal);
  if (ROUNDED_BY_SPREADSHEET.test(written)) {
    throw new InputError(`${quote(written)} may have been rounded by a spreadsheet; write all its digits`);
  }
  const digits = BigInt(whole.replace(/\D/g, '') + fraction);
  const shift = BigInt(places + Number(exponent) - fraction.length);
  if (shift < 0n && digits % 10n ** -shift !== 0n) {
    const fault = places === 0 ? 'is not a whole number' : `has more than ${places} decimal places`;
    throw new InputError(`${quote(written)} ${fault}`);
  }
  const units = shift < 0n ? digits / 10n ** -shift : digits * 10n ** shift;
  if (units < min || units > max) {
    throw new InputError(
      `${quote(written)} is not from ${formatFixed(min, places)} to ${formatFixed(max, places)}`,
    );
  }
  return Number(units);
}

/** Writes a whole number of units of 10^-places, by moving the point rather than by dividing. */
export function formatFixed(units: number | bigint, places: number): string {
  const exact = BigInt(units);
  const digits = (exact < 0n ? -exact : exact).toString().padStart(places + 1, '0');
  const text = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  return exact < 0n ? `-${text}` : text;
}

/** Marks the thousands of a plain number, for a person to read: `1234.50` becomes `1,234.50`. */
export function groupThousands(plain: string | number): string {
  return String(plain).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/**
 * `1` for `1.0` and `1.000e+00`, which is how pandas and NumPy may write a whole number. Any other text stays as it is,
 * and so does `1.000`, which may be a thousand.
 */
export function plainWholeNumber(text: string): string {
  if (/^-?\d(\.\d+)?e[+-]0\d$/i.test(text) && Number.isInteger(Number(text))) return String(Number(text));
  return /^(-?\d+)\.00?$/.exec(text)?.[1] ?? text;
}

function splitNumber(written: string, decimal?: DecimalMark): Record<string, string> {
  const text = written.length > MAX_NUMBER_LENGTH ? '' : written.normalize('NFKC').trim();
  const withPoint = decimal === 'comma' ? undefined : NOTATIONS.point.exec(text)?.groups;
  const withComma = decimal === 'point' ? undefined : NOTATIONS.comma.exec(text)?.groups;
  if (withPoint && withComma && withPoint.whole !== withComma.whole) {
    const advice = `if it marks thousands, write ${text.replace(/[.,]/, '')}`;
    const mark = text.includes(',') ? 'comma' : 'point';
    throw new InputError(
      `${quote(written)} is ambiguous, as the ${mark} may mark decimals; ${advice}`,
      [],
      'decimal',
    );
  }
  const parts = withPoint ?? withComma;
  if (parts) return parts;
  if (/^[-−]\p{Sc}?[.,]?\d/u.test(text)) throw new InputError(`${quote(written)} is negative`);
  throw new InputError(`${quote(written)} is not a number${decimal ? ` with a decimal ${decimal}` : ''}`);
}
