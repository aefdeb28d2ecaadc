import { CsvError, Parser } from 'csv-parse';
import { bytesInMemory, type ByteSource } from './bytes.js';
import { CsvFaults } from './csv-faults.js';
import {
  type CsvHeader,
  type CsvLayout,
  findHeader,
  MAX_HEADER_ROW,
  MAX_ROW_LENGTH,
  PARSING,
  rowError,
} from './csv-header.js';
import { InputError } from './input-error.js';
import { groupThousands } from './numbers.js';
import { textSource, type TextSource } from './text.js';

export interface CsvRow<Field extends string> {
  /** From 1, as a spreadsheet numbers it. */
  number: number;
  /** Reads a cell. An empty one gives undefined; so does a bad one, whose InputError is noted for the end. */
  read<T>(field: Field, parseCell: (text: string) => T): T | undefined;
  /** The filled cells of the columns that the layout does not know, by heading. */
  others(): [heading: string, text: string][];
  /** The same, with the empty ones. */
  allOthers(): [heading: string, text: string][];
}

const MAX_COLUMN_NAME = 60;
const STRAY_QUOTE = 'has a stray quotation mark; put the whole cell in quotes and double the marks inside it';
const SYNTAX_FAULTS: Partial<Record<CsvError['code'], string>> = {
  CSV_QUOTE_NOT_CLOSED: 'opens a quotation mark that is never closed',
  CSV_MAX_RECORD_SIZE: `is longer than ${groupThousands(MAX_ROW_LENGTH)} characters, or leaves a quotation mark open`,
};

/** A table as people save it. Titles above the header and empty rows are the only rows that it passes over. */
export class CsvReader<Field extends string> {
  private readonly text: TextSource;
  private readonly header: CsvHeader<Field>;
  private readonly otherColumns: number[];
  private readonly namedWidth: number;
  private readonly faults = new CsvFaults();

  constructor(
    bytes: Buffer | ByteSource,
    private readonly layout: CsvLayout<Field>,
    encoding?: string,
  ) {
    this.text = textSource(Buffer.isBuffer(bytes) ? bytesInMemory(bytes) : bytes, encoding);
    this.header = findHeader(beginningOf(this.text, (MAX_HEADER_ROW + 1) * MAX_ROW_LENGTH), layout);
    const { headings, columns } = this.header;
    const known = new Set(columns.values());
    this.otherColumns = [...headings.keys()].filter((index) => headings[index] !== '' && !known.has(index));
    this.namedWidth = headings.findLastIndex((heading) => heading !== '') + 1;
  }

  /** Reads the heading of a required column, which may state a unit. */
  readHeading<T>(field: Field, parseHeading: (heading: string) => T): T | undefined {
    return this.rowOf(this.header.row, this.header.headings).read(field, parseHeading);
  }

  /**
   * Maps each row below the header. `readRow` gives undefined only for a row with a bad cell.
   * @throws InputError with every fault found, up to a hundred.
   */
  readRows<T>(maxRows: number, readRow: (row: CsvRow<Field>) => T | undefined): T[] {
    const results: T[] = [];
    this.eachRecord(maxRows, (number, cells) => {
      if (cells.every((cell) => cell === '')) return;
      // One cell too many is how an unquoted decimal comma shows, and it shifts all that follows.
      if (cells.length > this.header.headings.length || cells.slice(this.namedWidth).some(Boolean)) {
        const detail = 'has more cells than the header; a cell that holds the separator needs quotes';
        this.faults.add({ row: number, detail });
        return;
      }
      const result = readRow(this.rowOf(number, cells));
      if (result !== undefined) results.push(result);
    });
    this.faults.throwIfAny();
    return results;
  }

  private eachRecord(maxRows: number, visit: (number: number, cells: string[]) => void): void {
    const { row: headerRow, offset, delimiter } = this.header;
    try {
      const parser = new Parser({
        ...PARSING,
        delimiter,
        skip_empty_lines: true,
        on_record: (cells, { records, empty_lines }) => {
          const number = headerRow + records + empty_lines - 1;
          if (records - 1 > maxRows)
            throw rowError(number, `is past the limit of ${groupThousands(maxRows)} rows`);
          if (records > 1)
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
    const { headings, columns } = this.header;
    return {
      number,
      read: (field, parseCell) => {
        const index = columns.get(field);
        if (index === undefined) return undefined;
        try {
          if (cells[index]) return parseCell(cells[index]);
          if (this.layout.required.includes(field)) throw new InputError('is empty');
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          const column = headings[index].slice(0, MAX_COLUMN_NAME);
          this.faults.add({ row: number, column, detail: error.message }, error.settledBy);
        }
        return undefined;
      },
      allOthers: () => this.otherColumns.map((index) => [headings[index], cells[index] ?? '']),
      others: () =>
        this.otherColumns.filter((index) => cells[index]).map((index) => [headings[index], cells[index]]),
    };
  }
}

function beginningOf(source: TextSource, length: number): string {
  let text = '';
  for (const piece of source()) if ((text += piece).length >= length) break;
  return text;
}
