import { InputError, quote } from '../input-error.js';
import type { DecimalMark } from '../numbers.js';

/** Text never holds a NUL, so `none` makes each row one cell. */
export const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|', none: '\0' };
export type SeparatorName = keyof typeof SEPARATORS;

/** Finds a separator, given its name or the character itself. */
export function separatorNamed(given: string): SeparatorName | undefined {
  return (Object.keys(SEPARATORS) as SeparatorName[]).find((name) =>
    [name, SEPARATORS[name]].includes(given),
  );
}

/** How to read a table. The command takes these as flags, and the API as query parameters. */
export interface TableOptions {
  /** Each is `FIELD=HEADING` or `FIELD=NUMBER`, counting from 1. */
  column?: string[];
  /** Headings or numbers. */
  ignoreColumn?: string[];
  /** Whether the table has a header, where its first row leaves that in doubt. */
  header?: boolean;
  /** A workbook's sheet, by name or by number. */
  sheet?: string;
  decimal?: DecimalMark;
  separator?: SeparatorName;
  /** False if a quotation mark is text like any other. */
  quotes?: boolean;
  /** The sender declared the file as tab-separated. */
  isDeclaredTsv?: boolean;
  /** For a file that has no byte-order mark and is neither UTF-8 nor Windows-1252. */
  encoding?: string;
  /** The encoding that the sender declared. Unlike `encoding`, it yields to valid UTF-8. */
  charset?: string;
  /** For an empty cell of values, or a table that has none. */
  defaultValue?: string;
  /** The numbers of rows that are no sums, whatever they look like. */
  keepRow?: number[];
}

/** The heading or number that the reader was given for each field. */
export function parseColumns<Field extends string>(
  given: string[] = [],
  fields: Field[],
): Map<Field, string> {
  const columns = new Map<Field, string>();
  for (const text of given) {
    const at = text.indexOf('=');
    const [name, column] = [text.slice(0, Math.max(at, 0)), text.slice(at + 1).trim()];
    const field = fields.find((known) => known.toLowerCase() === name.replace(/[\s_-]/g, '').toLowerCase());
    if (!field || column === '') {
      throw new InputError(
        `${quote(text)} is not FIELD=HEADING or FIELD=NUMBER, where FIELD is one of ${fields.join(', ')}`,
      );
    }
    if (columns.has(field)) throw new InputError(`the column for ${field} is given twice`);
    columns.set(field, column);
  }
  return columns;
}
