import { CsvError } from 'csv-parse';
import { InputError } from '../input-error.js';
import { groupThousands } from '../numbers.js';
import type { TextSource } from '../text.js';
import { type Dialect, type Line, MAX_ROW_LENGTH, parserOptions } from './csv-lines.js';
import { SyncParser } from './sync-parser.js';
import { SEPARATORS } from './table-options.js';
import { RowTally } from './table-report.js';

const TOO_LONG = `is longer than ${groupThousands(MAX_ROW_LENGTH)} characters, or leaves a quotation mark open`;
const STRAY_QUOTE = 'has a stray quotation mark; put the whole cell in quotes and double the marks inside it';
const SYNTAX_FAULTS: Partial<Record<CsvError['code'], string>> = {
  CSV_QUOTE_NOT_CLOSED: 'opens a quotation mark that is never closed',
  CSV_MAX_RECORD_SIZE: TOO_LONG,
};
/** A cell in quotes that has none inside. Between tabs, the marks may well be part of the text. */
const PLAINLY_QUOTED = /(^|[\t\r\n])"[^"]*"([\t\r\n]|$)/;

export interface RecordSink {
  /** Whether `record` needs `raw`, the text of the row as it was written. */
  needsRaw: boolean;
  /** Rows count from 1, as a spreadsheet numbers them. */
  record(row: number, cells: string[], raw: string): void;
  fault(row: number, error: InputError): void;
  warn(warning: string): void;
}

/** Parses a table from its first row on, one record at a time. A fault of syntax ends it. */
export function readRecords(text: TextSource, first: Line, dialect: Dialect, sink: RecordSink): void {
  // Where quoting is not the custom, two stray marks would silently join the rows between them.
  const doubtsQuotes =
    dialect.quotes && (dialect.delimiter === '\t' || dialect.delimiter === SEPARATORS.none);
  const keepsRaw = doubtsQuotes || sink.needsRaw;
  const [spanning, unwrapped] = [new RowTally(), new RowTally()];
  let quotesAll: boolean | undefined;
  function take(row: number, cells: string[], raw = ''): void {
    if (isTooLong(cells)) return sink.fault(row, new InputError(TOO_LONG));
    quotesAll ??= raw.includes('"');
    if (doubtsQuotes && cells.some((cell) => /[\r\n]/.test(cell))) spanning.add(row);
    else if (dialect.delimiter === '\t' && !quotesAll && PLAINLY_QUOTED.test(raw)) unwrapped.add(row);
    sink.record(row, dialect.padding === 'around' ? cells.map((cell) => cell.trim()) : cells, raw);
  }

  try {
    const parser = new SyncParser({
      ...parserOptions(dialect),
      skip_empty_lines: true,
      raw: keepsRaw,
      on_record: (parsed, { records, empty_lines, raw }) => {
        const cells = keepsRaw ? (parsed as unknown as { record: string[] }).record : parsed;
        take(first.row + records + empty_lines - 1, cells, raw);
        return null;
      },
    });
    parser.readAll(text, first.offset);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = first.row + Number(error.records) + Number(error.empty_lines);
    sink.fault(
      row,
      new InputError(SYNTAX_FAULTS[error.code] ?? STRAY_QUOTE, [], dialect.quotes ? 'quotes' : undefined),
    );
  }
  const remedy = 'if quotation marks are only text in this file, add quotes=false (--no-quotes)';
  if (spanning.count > 0) sink.warn(`a cell in quotes spans lines in ${spanning.describe()}; ${remedy}`);
  if (unwrapped.count > 0)
    sink.warn(`the quotes around a cell were removed in ${unwrapped.describe()}; ${remedy}`);
}

function isTooLong(cells: string[]): boolean {
  const units = cells.reduce((sum, cell) => sum + cell.length, 0);
  return units > MAX_ROW_LENGTH && [...cells.join('')].length > MAX_ROW_LENGTH;
}
