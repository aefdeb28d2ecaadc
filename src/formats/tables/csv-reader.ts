import { CsvError, Parser } from 'csv-parse';
import { bytesInMemory, type ByteSource } from '../bytes.js';
import type { CsvLayout } from './csv-columns.js';
import { CsvFaults } from './csv-faults.js';
import { type CsvHeader, findHeader } from './csv-header.js';
import {
  DELIMITERS,
  firstLines,
  MAX_HEADER_ROW,
  MAX_ROW_LENGTH,
  PARSING,
  rowError,
  widthOf,
} from './csv-lines.js';
import { InputError } from '../input-error.js';
import { groupThousands } from '../numbers.js';
import { parseColumns, type TableOptions } from './table-options.js';
import { TableReport } from './table-report.js';
import { isWorkbook, textSource, type TextSource } from '../text.js';
import { sheetText } from './workbook.js';

export interface CsvRow<Field extends string> {
  /** From 1, as a spreadsheet numbers it. */
  number: number;
  text(field: Field): string;
  /** Reads a cell. An empty one gives undefined; so does a bad one, whose InputError is noted for the end. */
  read<T>(field: Field, parseCell: (text: string) => T): T | undefined;
  /** The cells of the columns that the layout does not know, by heading. */
  others(): [heading: string, text: string][];
}

const MAX_COLUMN_NAME = 60;
const STRAY_QUOTE = 'has a stray quotation mark; put the whole cell in quotes and double the marks inside it';
const SYNTAX_FAULTS: Partial<Record<CsvError['code'], string>> = {
  CSV_QUOTE_NOT_CLOSED: 'opens a quotation mark that is never closed',
  CSV_MAX_RECORD_SIZE: `is longer than ${groupThousands(MAX_ROW_LENGTH)} characters, or leaves a quotation mark open`,
};

/** A table as people save it, as text or as a workbook. Whatever it passes over goes into its report. */
export class CsvReader<Field extends string> {
  readonly report = new TableReport();
  readonly header: CsvHeader<Field>;
  readonly mapped: Map<Field, string>;
  readonly otherColumns: number[];
  private readonly text: TextSource;
  private readonly faults = new CsvFaults();

  constructor(
    bytes: Buffer | ByteSource,
    private readonly layout: CsvLayout<Field>,
    options: TableOptions = {},
  ) {
    const source = Buffer.isBuffer(bytes) ? bytesInMemory(bytes) : bytes;
    const inWorkbook = isWorkbook(source);
    if (!inWorkbook && options.sheet !== undefined)
      throw new InputError('a sheet is named, but the file is no workbook');
    this.mapped = parseColumns(options.column, Object.keys(layout.fields) as Field[]);
    this.text = inWorkbook
      ? sheetText(source, options, 'value' in layout.fields, this.report)
      : textSource(source, options.encoding, options.charset);
    const beginning = beginningOf(this.text, (MAX_HEADER_ROW + 1) * MAX_ROW_LENGTH);
    if (beginning.trim() === '') throw new InputError('the file is empty');
    const lines = firstLines(beginning, inWorkbook ? [','] : DELIMITERS);
    const choices = { mapped: this.mapped, ignored: options.ignoreColumn ?? [] };
    this.header = findHeader(lines, layout, choices, options.header);

    const { headings, indexes, ignored, titles } = this.header;
    const known = new Set([...indexes.values(), ...ignored]);
    this.otherColumns = [...headings.keys()].filter((index) => headings[index] !== '' && !known.has(index));
    // A line that does not parse has no cells, and may still be a title.
    for (const { row, offset, cells } of titles)
      if (cells.some(Boolean) || (cells.length === 0 && /[^\r\n]/.test(beginning[offset])))
        this.report.leaveOut(row, 'title');
  }

  headingOf(field: Field): string | undefined {
    const index = this.header.indexes.get(field);
    return index === undefined ? undefined : this.nameOf(index);
  }

  /** Reads the heading of a column, which may state a unit. */
  readHeading<T>(field: Field, parseHeading: (heading: string) => T): T | undefined {
    const names = this.header.headings.map((heading, index) => heading || this.nameOf(index));
    return this.rowOf(this.header.row, names).read(field, parseHeading);
  }

  /** Notes a fault, to be thrown with the others. */
  refuse(row: number, column: string | undefined, error: InputError): void {
    this.faults.add({ row, column, detail: error.message }, error);
  }

  /**
   * Maps each row below the header. `readRow` gives undefined for a row that it refuses or leaves out.
   * @param checkAll Looks for the faults that show only in the rows together.
   * @throws InputError with every fault found, up to a hundred.
   */
  readRows<T>(
    maxRows: number,
    readRow: (row: CsvRow<Field>) => T | undefined,
    checkAll?: (results: T[]) => void,
  ): T[] {
    const { headings, indexes, ignored } = this.header;
    const width = Math.max(widthOf(headings), ...[...indexes.values(), ...ignored].map((index) => index + 1));
    const unnamed = [...headings.keys()].filter((index) => headings[index] === '');
    const filled = new Set<number>();
    const results: T[] = [];
    let last = this.header.row;
    this.eachRecord(maxRows, (number, cells) => {
      if (cells.every((cell) => cell === '')) return;
      while (++last < number) this.report.leaveOut(last, 'empty');
      last = number;
      // One cell too many is how an unquoted decimal comma shows, and it shifts all that follows.
      if (cells.length > headings.length || widthOf(cells) > width) {
        const detail = 'has more cells than the header; a cell that holds the separator needs quotes';
        this.faults.add({ row: number, detail });
        return;
      }
      for (const index of unnamed) if (cells[index]) filled.add(index);
      const result = readRow(this.rowOf(number, cells));
      if (result !== undefined) results.push(result);
    });
    checkAll?.(results);
    this.faults.throwIfAny();
    this.reportColumns(filled);
    return results;
  }

  private reportColumns(filledUnnamed: Set<number>): void {
    const { headings, indexes } = this.header;
    headings.forEach((heading, index) => {
      const fields = [...indexes.keys()].filter((field) => indexes.get(field) === index);
      for (const field of fields) this.report.noteColumn(this.nameOf(index), field);
      if (fields.length > 0 || (heading === '' && !filledUnnamed.has(index))) return;
      this.report.noteColumn(
        this.nameOf(index),
        this.otherColumns.includes(index) ? this.layout.othersAs : undefined,
      );
    });
  }

  private nameOf(index: number): string {
    return this.header.headings[index].slice(0, MAX_COLUMN_NAME) || `column ${index + 1}`;
  }

  private eachRecord(maxRows: number, visit: (number: number, cells: string[]) => void): void {
    const { row: headerRow, offset, delimiter, isData } = this.header;
    const headerCount = isData ? 0 : 1;
    try {
      const parser = new Parser({
        ...PARSING,
        delimiter,
        skip_empty_lines: true,
        on_record: (cells, { records, empty_lines }) => {
          const number = headerRow + records + empty_lines - 1;
          if (records - headerCount > maxRows)
            throw rowError(number, `is past the limit of ${groupThousands(maxRows)} rows`);
          if (records > headerCount)
            visit(
              number,
              cells.map((cell) => cell.trim()),
            );
          return null;
        },
      });
      // The parser is driven by hand, as a stream would make every reader asynchronous.
      const rethrow = (error?: Error | null): void => {
        if (error) throw error;
      };
      let skipped = 0;
      for (const text of this.text()) {
        parser._transform(Buffer.from(text.slice(Math.max(0, offset - skipped))), 'utf8', rethrow);
        skipped += text.length;
      }
      parser._flush(rethrow);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const row = headerRow + Number(error.records) + Number(error.empty_lines);
      this.faults.add({ row, detail: SYNTAX_FAULTS[error.code] ?? STRAY_QUOTE });
    }
  }

  private rowOf(number: number, cells: string[]): CsvRow<Field> {
    const { headings, indexes } = this.header;
    const text = (field: Field): string => {
      const index = indexes.get(field);
      return index === undefined ? '' : (cells[index] ?? '');
    };
    return {
      number,
      text,
      read: (field, parseCell) => {
        const cell = text(field);
        try {
          if (cell) return parseCell(cell);
          if (this.layout.required.includes(field))
            throw new InputError('is empty', [], field === 'value' ? 'defaultValue' : undefined);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          this.refuse(number, this.headingOf(field), error);
        }
        return undefined;
      },
      others: () => this.otherColumns.map((index) => [headings[index], cells[index] ?? '']),
    };
  }
}

function beginningOf(source: TextSource, length: number): string {
  let text = '';
  for (const piece of source()) if ((text += piece).length >= length) break;
  return text;
}
