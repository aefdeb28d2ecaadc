import { MAX_VALUE } from '../auction/index.js';
import { InputError, quote } from './input-error.js';
import { type DecimalMark, parseNumber } from './numbers.js';

/** The columns that a file of bids and a roster share. */
export const WORKER_FIELDS = { worker: /^worker( ?id)?$/, value: /^value$/ };

const TOTAL_LABEL = /^((grand |sub-?)?totals?|sum|summe|gesamt|totale):?$/i;

export function parseWorker(text: string): string {
  if (TOTAL_LABEL.test(text)) throw new InputError(`${quote(text)} looks like a row of totals; remove it`);
  return text.normalize();
}

export function parseValue(text: string, decimal?: DecimalMark): number {
  return parseNumber(text, { places: 0, min: 1, max: MAX_VALUE, decimal });
}
