import { MAX_VALUE } from '../auction/index.js';
import { type DecimalMark, parseNumber } from './numbers.js';

/** The columns that a file of bids and a roster share. */
export const WORKER_FIELDS = { worker: /^worker( ?id)?$/, value: /^value$/ };

export function parseValue(text: string, decimal?: DecimalMark): number {
  return parseNumber(text, { places: 0, min: 1, max: MAX_VALUE, decimal });
}
