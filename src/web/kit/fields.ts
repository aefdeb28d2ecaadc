// Reads what a form sent.
import { createHash } from 'node:crypto';
import { minorDigits } from '../../formats/currency.js';
import { InputError } from '../../formats/input-error.js';
import { parseMoney } from '../../formats/money.js';
import { groupThousands } from '../../formats/numbers.js';
import { isId } from '../../infrastructure/http/fields.js';
import { checkStorable } from '../../infrastructure/http/json-body.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import type { Form } from './form.js';
import { FieldRefusal } from './refusals.js';

/** Two for each transfer of the largest batch, and some more. */
const MAX_FIELDS = 10_100;

/** A field that was left blank is left out. Each is trimmed, but for `texts`, whose indent may mean something. */
export function readForm(body: Buffer | undefined, texts: readonly string[] = []): Form['values'] {
  const written = body?.toString() ?? '';
  if (written.split('&', MAX_FIELDS + 1).length > MAX_FIELDS)
    throw new Problem('too_large', `A form may have ${groupThousands(MAX_FIELDS)} fields at most.`);
  const values = Object.fromEntries(
    [...new URLSearchParams(written)]
      .filter(([, value]) => value.trim() !== '')
      .map(([name, value]) => [name, (texts.includes(name) ? value : value.trim()).replaceAll('\r\n', '\n')]),
  );
  checkStorable(values, '');
  return values;
}

export function linesOf(text = ''): string[] {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}

/** A whole number, with or without commas between its thousands. It is NaN for any other text. */
export function readCount(written: string): number {
  return /^(\d+|\d{1,3}(,\d{3})+)$/.test(written) ? Number(written.replaceAll(',', '')) : NaN;
}

export function readAmount(
  written: string | undefined,
  currency: string,
  { allowsZero = false } = {},
): number {
  if (written === undefined) throw invalidField('/amount', 'is required');
  try {
    // In a file, 1,250 is ambiguous. Here it is how the pages write thousands, and the next page shows how it was read.
    const isGrouped = minorDigits(currency) < 3 && /^\D*[1-9]\d{0,2},\d{3}\D*$/.test(written);
    const amount = parseMoney(written, currency, isGrouped ? 'point' : undefined);
    if (amount === 0 && !allowsZero) throw invalidField('/amount', 'must be more than zero');
    return amount;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new FieldRefusal('amount', `${error.message}.`);
  }
}

/** The name of one of many like fields, from what it is about. A draft keeps them all as `kind-*`. */
export function fieldNamed(kind: string, ...subject: string[]): string {
  return `${kind}-${digestOf(subject).slice(0, 12)}`;
}

/** The ids that follow `kind-` in the names of the boxes that were ticked. */
export function tickedIds(values: Form['values'], kind: string): string[] {
  return Object.keys(values).flatMap((name) => {
    const id = name.slice(kind.length + 1).toLowerCase();
    return name.startsWith(`${kind}-`) && isId(id) ? id : [];
  });
}
