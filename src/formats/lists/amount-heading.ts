import { isAnySign, isCurrency } from '../currency.js';
import { InputError } from '../input-error.js';
import { checkSign } from '../money.js';
import { headingWords } from '../tables/csv-columns.js';

export const MINOR_UNITS = 'cents|pence|fils|minor(?: ?units)?';
const IN_MINOR_UNITS = new RegExp(String.raw`(?:\b|amount|price|bid|cost|bonus)(?:${MINOR_UNITS})\b`);
const IN_MULTIPLES = /\b(thousands?|millions?|000s?|k ?(usd|eur|gbp))\b|\bk\p{Sc}|\p{Sc}k\b| k$/u;

/** @throws InputError if the heading of a column of money names another currency, or a multiple. */
export function holdsMinorUnits(heading: string, currency: string): boolean {
  const words = headingWords(heading);
  if (IN_MULTIPLES.test(words))
    throw new InputError('counts in thousands or millions; write the prices in full');
  const tokens = words.split(/[ /,]+/);
  const capitals = /\p{Ll}/u.test(heading) ? heading.match(/(?<!\p{L})[A-Z]{3}(?!\p{L})/gu) : null;
  // A word such as "all" or "top" is also a currency's code, so one counts only in capitals, last, or before a unit.
  const isCode = (token: string, index: number): boolean =>
    capitals?.includes(token.toUpperCase()) ||
    (index > 0 &&
      (index === tokens.length - 1 || words.includes(`${token}/`) || tokens[index + 1] === 'per'));
  const signs = tokens.filter((token, index) =>
    isCurrency(token.toUpperCase()) ? isCode(token, index) : isAnySign(token),
  );
  for (const sign of signs) checkSign(sign.replace(/^\p{L}{3,}(?=\p{Sc})/u, '').toUpperCase(), currency);
  return IN_MINOR_UNITS.test(words);
}
