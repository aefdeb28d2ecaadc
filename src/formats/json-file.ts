import { InputError } from './input-error.js';
import { decodeText, lineAt } from './text.js';

export type JsonObject = Record<string, unknown>;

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
    const cause = (error as SyntaxError).message
      .replace(/\s+/g, ' ')
      .replace(/ is not valid JSON$/, '')
      .replace(
        /(?: in JSON)? at position (\d+).*/,
        (_, at: string) => ` on line ${lineAt(text, Number(at))}`,
      );
    throw new InputError(`the file is not valid JSON: ${cause}`);
  }
}
