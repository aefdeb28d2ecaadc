import { isUtf8 } from 'node:buffer';
import { roundedNumbers } from '../../formats/json-numbers.js';
import { invalidField, pointerTo, Problem } from './problem.js';

const MAX_DEPTH = 32;
/** More than the largest real import holds. */
const MAX_VALUES = 1_500_000;
const [COMMA, QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from(',"\\[]{}');

/** Parses JSON, and refuses whatever could not be stored and given back exactly as it was sent. */
export function parseJsonBody(bytes: Buffer): unknown {
  if (!isUtf8(bytes)) throw invalidField('', 'is not UTF-8');
  checkSize(bytes);
  const json = bytes.toString().replace(/^\uFEFF/, '');
  let body: unknown;
  try {
    body = JSON.parse(json);
  } catch (error) {
    // The parser's own message can quote the body.
    const position = /at position \d+/.exec(String(error))?.[0];
    throw invalidField('', `is not valid JSON${position ? ` ${position}` : ''}`);
  }
  let rounded: Set<number> | undefined;
  checkStorable(body, '', (number) => !(rounded ??= roundedNumbers(json)).has(number));
  return body;
}

/** Counts brackets and commas before parsing, so that a hostile body costs one pass and no memory. */
function checkSize(bytes: Buffer): void {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    const opens = byte === OPEN_LIST || byte === OPEN_OBJECT;
    if (byte === QUOTE) inString = !inString;
    else if (inString) index += byte === BACKSLASH ? 1 : 0;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    else if (opens && ++depth > MAX_DEPTH)
      throw invalidField('', `is nested more than ${MAX_DEPTH} levels deep`);
    else if ((opens || byte === COMMA) && ++values > MAX_VALUES) {
      throw invalidField('', `holds more than ${MAX_VALUES} values`);
    }
  }
}

/** @param isExact Whether a number beyond the safe integers is what was written, as 6.02e23 is. */
export function checkStorable(value: unknown, pointer: string, isExact?: (number: number) => boolean): void {
  if (typeof value === 'string') {
    if (value.includes('\0')) throw invalidField(pointer, 'must not contain a NUL character');
    if (!value.isWellFormed()) throw invalidField(pointer, 'must not contain a lone surrogate');
  } else if (typeof value === 'number') {
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER && !(Number.isFinite(value) && isExact?.(value)))
      throw invalidField(pointer, 'is too large to keep exactly as a number; put it in quotes');
  } else if (typeof value === 'object' && value !== null) {
    if (Object.hasOwn(value, '__proto__')) {
      throw invalidField(pointerTo(pointer, '__proto__'), 'is not allowed as a name');
    }
    for (const key in value) {
      const inner = Array.isArray(value) ? `${pointer}/${key}` : pointerTo(pointer, key);
      checkStorable(key, inner);
      checkStorable((value as Record<string, unknown>)[key], inner, isExact);
    }
  }
}

/** JSON for the API. An import is handed over as bytes, to be read off the event loop. */
export function parseBody(bytes: Buffer, contentType = '', takesFile = false): unknown {
  if (takesFile) return bytes;
  if (bytes.length === 0) return undefined;
  if (isJsonType(contentType)) return parseJsonBody(bytes);
  throw new Problem('unsupported_media_type', 'Send the body as JSON, with Content-Type: application/json.');
}

export function isJsonType(contentType: string): boolean {
  return /^application\/(\S+\+)?json\s*(;|$)/i.test(contentType);
}
