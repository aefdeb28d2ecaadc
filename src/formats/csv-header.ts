import { CsvError, type Options, parse } from 'csv-parse/sync';
import { InputError, quote } from './input-error.js';

/** The columns that a kind of table knows. Patterns see a heading as `headingWords` gives it. */
export interface CsvLayout<Field extends string> {
  fields: Record<Field, RegExp>;
  /** With none, the header is the first row that is as wide as the table. */
  required: Field[];
  /** Tells a row of data from a title, so that data above the header is refused instead of skipped. */
  looksLikeData(cell: (field: Field) => string): boolean;
}

export interface CsvHeader<Field extends string> {
  /** The header's row number, and the position in the text where it starts. */
  row: number;
  offset: number;
  delimiter: string;
  headings: string[];
  columns: Map<Field, number>;
}

const MAX_COLUMNS = 256;
export const MAX_ROW_LENGTH = 65_536;
export const MAX_HEADER_ROW = 50;
const MAX_HEADING_LENGTH = 200;
const DELIMITERS = [',', ';', '\t'];

export const PARSING: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  trim: true,
  relax_column_count: true,
  // Together these bound the memory of one row: whatever follows the last column counts as one cell.
  ignore_last_delimiters: MAX_COLUMNS + 1,
  max_record_size: MAX_ROW_LENGTH,
};

/** A heading as lower-case words: `workerId`, `WORKER_ID` and `Worker ID` all give `worker id`. */
export function headingWords(heading: string): string {
  return heading
    .slice(0, MAX_HEADING_LENGTH)
    .normalize('NFKC')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|[\s_()[\]-]+/gu, ' ')
    .trim()
    .toLowerCase();
}

/** Finds the first row that names the required columns. The delimiter is the one that makes it do so. */
export function findHeader<Field extends string>(text: string, layout: CsvLayout<Field>): CsvHeader<Field> {
  if (text.trim() === '') throw new InputError('the file is empty');
  const offsets = lineOffsets(text);
  const candidates = offsets.flatMap((offset, index) =>
    DELIMITERS.map((delimiter) => {
      const headings = rowAt(text, offset, delimiter);
      return { row: index + 1, offset, delimiter, headings, columns: locate(headings, layout) };
    }),
  );
  if (layout.required.length === 0) return checked(widestRow(candidates, text), layout);
  const found = (candidate: CsvHeader<Field>): number =>
    layout.required.filter((field) => candidate.columns.has(field)).length;
  const header = candidates.reduce((best, candidate) => (found(candidate) > found(best) ? candidate : best));
  if (found(header) === 0) {
    throw new InputError(
      `no header: none of the first ${MAX_HEADER_ROW} rows names the columns (${layout.required.join(', ')})`,
    );
  }
  checkHeader(header, layout);

  for (const { row, delimiter, headings: cells } of candidates) {
    if (row >= header.row || delimiter !== header.delimiter) continue;
    if (layout.looksLikeData((field) => cells[header.columns.get(field) ?? -1] ?? '')) {
      throw rowError(row, `looks like data, but stands above the header in row ${header.row}`);
    }
  }
  return header;
}

function checked<Field extends string>(header: CsvHeader<Field>, layout: CsvLayout<Field>): CsvHeader<Field> {
  checkHeader(header, layout);
  return header;
}

/** The delimiter is the one that splits the most rows alike. A title is a lone cell above wider rows, or above a gap. */
function widestRow<Field extends string>(candidates: CsvHeader<Field>[], text: string): CsvHeader<Field> {
  const filled = ({ headings }: CsvHeader<Field>): number => headings.filter(Boolean).length;
  const alike = ({ delimiter, headings, row }: CsvHeader<Field>): number =>
    candidates.filter(
      (other) =>
        other.row > row && other.delimiter === delimiter && other.headings.length === headings.length,
    ).length;
  const rows = candidates.filter(
    (candidate) =>
      candidate.delimiter === DELIMITERS[0] && text[candidate.offset] !== undefined && filled(candidate) > 0,
  );
  const wide = candidates.filter((candidate) => filled(candidate) > 1);
  const best = wide.reduce<CsvHeader<Field> | undefined>(
    (most, candidate) => (!most || alike(candidate) > alike(most) ? candidate : most),
    undefined,
  );
  return best ?? rows[0] ?? candidates[0];
}

export function rowError(row: number, detail: string): InputError {
  return new InputError(`row ${row}: ${detail}`, [{ row, detail }]);
}

function checkHeader<Field extends string>(
  { row, headings, columns }: CsvHeader<Field>,
  layout: CsvLayout<Field>,
): void {
  if (headings.length > MAX_COLUMNS) throw rowError(row, `has more than ${MAX_COLUMNS} columns`);
  const missing = layout.required.filter((field) => !columns.has(field));
  if (missing.length > 0) throw rowError(row, `the header has no column for ${missing.join(' or ')}`);

  const seen = new Map<string, string>();
  for (const heading of headings.filter((text) => text !== '')) {
    const meaning = fieldOf(heading, layout) ?? heading.toLowerCase();
    const earlier = seen.get(meaning);
    if (earlier !== undefined) {
      throw rowError(
        row,
        `the columns ${quote(earlier)} and ${quote(heading)} mean the same; rename or remove one`,
      );
    }
    seen.set(meaning, heading);
  }
}

function fieldOf<Field extends string>(heading: string, { fields }: CsvLayout<Field>): Field | undefined {
  const words = headingWords(heading);
  return (Object.keys(fields) as Field[]).find((field) => fields[field].test(words));
}

function locate<Field extends string>(headings: string[], layout: CsvLayout<Field>): Map<Field, number> {
  const columns = new Map<Field, number>();
  headings.forEach((heading, index) => {
    const field = fieldOf(heading, layout);
    if (field !== undefined) columns.set(field, index);
  });
  return columns;
}

function lineOffsets(text: string): number[] {
  const offsets = [0];
  for (const lineEnd of text.matchAll(/\r\n?|\n/g)) {
    if (offsets.length === MAX_HEADER_ROW) break;
    offsets.push(lineEnd.index + lineEnd[0].length);
  }
  return offsets;
}

/** The cells of the row that starts here, or none if it does not parse with this delimiter. */
function rowAt(text: string, offset: number, delimiter: string): string[] {
  try {
    const [cells = []] = parse(text.slice(offset, offset + MAX_ROW_LENGTH), { ...PARSING, delimiter, to: 1 });
    return cells.map((cell) => cell.trim());
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}
