import { CsvError, type Options, parse } from 'csv-parse/sync';
import { InputError, type ReadingOption } from '../input-error.js';
import { SEPARATORS } from './table-options.js';

export const MAX_COLUMNS = 256;
export const MAX_ROW_LENGTH = 65_536;
export const MAX_HEADER_ROW = 50;
export const DELIMITERS = [',', ';', '\t'];
const MAX_LONE_TITLES = 3;
const LINE_END = /\r\n?|\n/g;

/** How a file's text is split into cells. */
export interface Dialect {
  delimiter: string;
  quotes: boolean;
  /** The spaces around a cell that are dropped. */
  padding: 'around' | 'before' | 'none';
}

export function parserOptions({ delimiter, quotes, padding }: Dialect): Options {
  return {
    delimiter,
    quote: quotes,
    // Programs that write tabs without quoting leave the quotation marks inside a cell as they are.
    relax_quotes: delimiter === '\t' || delimiter === SEPARATORS.none,
    ltrim: padding !== 'none',
    rtrim: padding === 'around',
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    // Together these bound the memory of one row: whatever follows the last column counts as one cell.
    ignore_last_delimiters: MAX_COLUMNS + 1,
    // In bytes, of which a character has four at most.
    max_record_size: 4 * MAX_ROW_LENGTH,
  };
}

/** One of a file's first rows, as one delimiter splits it. */
export interface Line {
  /** Its number, and the position in the text where it starts. */
  row: number;
  offset: number;
  delimiter: string;
  /** Trimmed. */
  cells: string[];
  /** Whether its cells hold nothing, not even a space. */
  isEmpty: boolean;
}

/** The rows that could be the header, from the top, each split by every delimiter. */
export function firstLines(text: string, delimiters: string[], quotes: boolean): Line[] {
  const offsets = [0];
  for (const lineEnd of text.matchAll(LINE_END)) {
    if (offsets.length === MAX_HEADER_ROW) break;
    offsets.push(lineEnd.index + lineEnd[0].length);
  }
  return offsets.flatMap((offset, index) =>
    delimiters.map((delimiter) => ({
      row: index + 1,
      offset,
      delimiter,
      cells: rowAt(text, offset, { delimiter, quotes, padding: 'around' }),
      isEmpty: text
        .slice(offset, offsets[index + 1] ?? offset + MAX_ROW_LENGTH)
        .split(delimiter)
        .every((cell) => /^("")?[\r\n]*$/.test(cell)),
    })),
  );
}

/** Counts a row's cells up to the last one that is filled. */
export function widthOf(cells: string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/**
 * The first row of a table whose headings are unknown. The delimiter is the one that splits the most rows alike,
 * and a title is a row that is narrower than most.
 */
export function firstRowByShape(lines: Line[]): Line {
  const tables = tablesOf(lines);
  // On a tie the comma loses, as it is the likeliest to stand inside a cell.
  const [best] = tables
    .toReversed()
    .flatMap((rows) => {
      const wide = rows.filter(({ cells }) => cells.filter(Boolean).length > 1);
      const usual = wide.map(({ cells }) => widthOf(cells)).sort((a, b) => a - b)[(wide.length - 1) >> 1];
      const first = wide.find(({ cells }) => widthOf(cells) >= usual);
      if (!first) return [];
      const table = rows.slice(rows.indexOf(first));
      const alike = table.filter(({ cells }) => cells.length === first.cells.length).length;
      // Otherwise it is a cell of a single column that happens to hold the delimiter.
      const isTable = first === rows[0] || (alike > 1 && 2 * alike > table.length);
      return isTable ? [{ first, alike }] : [];
    })
    .sort((a, b) => b.alike - a.alike || b.first.cells.length - a.first.cells.length);
  return (
    best?.first ?? firstOfOneColumn(tables[0].filter(({ cells }) => !/^sep=/i.test(cells[0]))) ?? lines[0]
  );
}

/** The rows as each delimiter splits them. */
export function tablesOf(lines: Line[]): Line[][] {
  const delimiters = new Set(lines.map(({ delimiter }) => delimiter));
  return [...delimiters].map((delimiter) => recordsOf(lines.filter((line) => line.delimiter === delimiter)));
}

/** In a single column, only a gap near the top, with none further down, sets titles apart. */
function firstOfOneColumn(rows: Line[]): Line | undefined {
  const afterGaps = rows.filter(({ row }, index) => index > 0 && row > rowAfter(rows[index - 1]));
  const place = afterGaps.length === 1 ? rows.indexOf(afterGaps[0]) : 0;
  return rows[place <= MAX_LONE_TITLES && place < rows.length - 1 ? place : 0];
}

function rowAfter({ row, cells }: Line): number {
  return row + 1 + (cells.join().match(LINE_END)?.length ?? 0);
}

export function rowError(
  row: number,
  detail: string,
  settledBy?: ReadingOption,
  example?: string,
): InputError {
  return new InputError(`row ${row}: ${detail}`, [{ row, detail }], settledBy, example);
}

/** Drops the empty rows, and the lines that lie inside a quoted cell. */
function recordsOf(lines: Line[]): Line[] {
  let next = 1;
  return lines.filter((line) => {
    if (line.row < next) return false;
    next = rowAfter(line);
    return line.cells.some(Boolean);
  });
}

/** The cells of the row that starts here, or none if it does not parse with this delimiter. */
function rowAt(text: string, offset: number, dialect: Dialect): string[] {
  try {
    const [cells = []] = parse(text.slice(offset, offset + MAX_ROW_LENGTH), {
      ...parserOptions(dialect),
      to: 1,
    });
    return cells.map((cell) => cell.trim());
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}
