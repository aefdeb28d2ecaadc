import { InputError, quote } from './input-error.js';
import { decodeText, lineAt } from './text.js';

export type JsonObject = Record<string, unknown>;

// V8 gives the position of most faults. For a stray token it gives only the text around it.
const FAULT_AT_POSITION = /^(?<cause>.*?)(?: in JSON)? at position (?<position>\d+)/;
const FAULT_IN_EXCERPT = /^Unexpected token '(?<token>.)', (?<cut>\.{3})?"(?<excerpt>.*)"(?:\.{3})? is not/s;
const EXCERPT_REACH = 10;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Reads a file that holds one JSON object, in any encoding that `decodeText` knows. */
export function readJsonObject(bytes: Buffer, encoding?: string): JsonObject {
  const value = parseJson(decodeText(bytes, encoding));
  if (!isJsonObject(value)) throw new InputError('the file must hold one JSON object, in { and }');
  return value;
}

function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`the file is not valid JSON${describeFault((error as SyntaxError).message, text)}`);
  }
}

function describeFault(message: string, text: string): string {
  const placed = FAULT_AT_POSITION.exec(message)?.groups;
  if (placed) return ` on line ${lineAt(text, Number(placed.position))}: ${placed.cause}`;

  const quoted = FAULT_IN_EXCERPT.exec(message)?.groups;
  if (!quoted) return `: ${message}`;
  const offset = quoted.cut ? EXCERPT_REACH : quoted.excerpt.indexOf(quoted.token);
  const position = text.indexOf(quoted.excerpt) + offset;
  return ` on line ${lineAt(text, position)}: unexpected ${quote(quoted.token)} near ${quote(quoted.excerpt.trim())}`;
}
