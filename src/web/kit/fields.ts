// Reads what a form sent.
import { createHash } from 'node:crypto';
import { minorDigits } from '../../formats/currency.js';
import { InputError } from '../../formats/input-error.js';
import { parseMoney } from '../../formats/money.js';
import { checkStorable } from '../../infrastructure/http/json-body.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import type { Form } from './draft.js';
import { FieldRefusal } from './refusals.js';

const MAX_BYTES = 256 * 1024;
const MAX_FIELDS = 200;

/** A field that was left blank is left out. */
export function readForm(body: Buffer | undefined): Form['values'] {
  if (body && body.length > MAX_BYTES) throw new Problem('too_large', 'A form may be 256 KiB at most.');
  const fields = [...new URLSearchParams(body?.toString())];
  if (fields.length > MAX_FIELDS)
    throw new Problem('too_large', `A form may have ${MAX_FIELDS} fields at most.`);
  const values = Object.fromEntries(
    fields
      .map(([name, value]) => [name, value.replaceAll('\r\n', '\n').trim()] as const)
      .filter(([, value]) => value !== ''),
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
