import { bytesInMemory, type ByteSource } from '../bytes.js';
import { InputError, quoteAll } from '../input-error.js';
import { groupThousands } from '../numbers.js';
import { type CsvLayout, suffixed } from './csv-columns.js';
import { CsvFaults } from './csv-faults.js';
import type { CsvHeader } from './csv-header.js';
import { rowError, widthOf } from './csv-lines.js';
import { readRecords, type RecordSink } from './csv-records.js';
import { type OpenTable, openTable } from './open-table.js';
import { parseColumns, type TableOptions } from './table-options.js';
import { RowTally, TableReport } from './table-report.js';
import { WriterMarks } from './writer-marks.js';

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

/** A table as people save it, as text or as a workbook. Whatever it passes over goes into its report. */
export class CsvReader<Field extends string> {
  readonly report = new TableReport();
  readonly header: CsvHeader<Field>;
  readonly mapped: Map<Field, string>;
  readonly otherColumns: number[];
  /** The columns that are read. */
  private readonly usedColumns: number[];
  private readonly table: OpenTable<Field>;
  private readonly faults = new CsvFaults();

  constructor(
    bytes: Buffer | ByteSource,
    private readonly layout: CsvLayout<Field>,
    options: TableOptions = {},
  ) {
    const source = Buffer.isBuffer(bytes) ? bytesInMemory(bytes) : bytes;
    this.mapped = parseColumns(options.column, Object.keys(layout.fields) as Field[]);
    const choices = { mapped: this.mapped, ignored: options.ignoreColumn ?? [] };
    this.table = openTable(source, layout, choices, options, this.report);
    this.header = this.table.header;

    const { headings, indexes, ignored } = this.header;
    const known = new Set([...indexes.values(), ...ignored]);
    this.otherColumns = [...headings.keys()].filter((index) => headings[index] !== '' && !known.has(index));
    this.usedColumns = [...new Set([...indexes.values(), ...(layout.othersAs ? this.otherColumns : [])])];
    if (layout.othersAs) this.suffixRepeats();
    this.refuseUncalculated();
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
    const short = new RowTally();
    let last = this.header.row;
    const marks = this.writerMarks();
    this.eachRecord(maxRows, marks.needsRaw, (number, cells, raw) => {
      // A line of spaces, or the fence that ends a table copied from a chat, is a row only where it fills all the columns.
      if (
        cells.every((cell) => cell === '') ||
        (cells.length < width && /^(```)?$/.test(cells.join('').trim()))
      )
        return;
      while (++last < number) this.report.leaveOut(last, 'empty');
      last = number;
      if (cells.length > headings.length || widthOf(cells) > width) return this.refuseWide(number, cells);
      if (cells.length < width) short.add(number);
      for (const index of unnamed) if (cells[index]) filled.add(index);
      marks.remove(number, cells, raw);
      const result = readRow(this.rowOf(number, cells));
      if (result !== undefined) results.push(result);
    });
    checkAll?.(results);
    this.faults.throwIfAny();
    this.reportColumns(filled);
    for (const warning of marks.warnings()) this.report.warn(warning);
    if (short.count > 0 && this.layout.exact)
      this.report.warn(
        `cells are missing in ${short.describe()}, and were read as empty; if the file has one column, add separator=none`,
      );
    return results;
  }

  /** The other columns are read by their headings, so a repeated heading would hide a column. */
  private suffixRepeats(): void {
    const { headings } = this.header;
    const others = this.otherColumns.map((index) => headings[index]);
    const repeats = this.otherColumns.filter((_, place) => others.indexOf(others[place]) < place);
    if (repeats.length === 0) return;
    const names = suffixed(headings);
    this.header.headings = headings.map((heading, index) =>
      repeats.includes(index) ? names[index] : heading,
    );
    this.report.warn(
      `a column that repeats an earlier heading was read as ${quoteAll(repeats.map((index) => names[index]))}`,
    );
  }

  private writerMarks(): WriterMarks {
    const { beginning, dialect, header } = this.table;
    const { exact } = this.layout;
    const fields = [...header.indexes].filter(([field]) => field !== exact?.textField);
    return new WriterMarks(beginning.slice(header.offset), dialect, {
      guarded: !exact || exact.isOwnExport(header.headings) ? this.usedColumns : [],
      missing: fields.map(([, index]) => index),
    });
  }

  /** An unquoted decimal comma gives a row one cell too many, and shifts all the cells after it. */
  private refuseWide(row: number, cells: string[]): void {
    const column = String(widthOf(cells));
    const error =
      this.layout.exact && cells.length <= this.header.headings.length
        ? new InputError(`has a cell in column ${column}, which has no heading`, [], 'unnamedColumn', column)
        : new InputError(
            'has more cells than the header; a cell that holds the separator needs quotes',
            [],
            this.layout.exact ? 'separator' : undefined,
          );
    this.refuse(row, undefined, error);
  }

  /** A program that writes a workbook leaves 0 or nothing where a formula's result belongs. */
  private refuseUncalculated(): void {
    const first = this.header.row;
    for (const { row, column, name } of this.table.uncalculated) {
      if (row < first || (row > first && !this.usedColumns.includes(column))) continue;
      const detail = `the formula in ${name} was never calculated; open the workbook in a spreadsheet and save it, or write values in place of formulas`;
      this.refuse(row, this.nameOf(column), new InputError(detail));
    }
    this.faults.throwIfAny();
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

  private eachRecord(maxRows: number, needsRaw: boolean, visit: RecordSink['record']): void {
    const { text, header, dialect } = this.table;
    let count = header.isData ? 0 : -1;
    readRecords(text, header, dialect, {
      needsRaw,
      record(row, cells, raw) {
        if (++count > maxRows) throw rowError(row, `is past the limit of ${groupThousands(maxRows)} rows`);
        if (header.isData || row > header.row) visit(row, cells, raw);
      },
      fault: (row, error) => this.refuse(row, undefined, error),
      warn: (warning) => this.report.warn(warning),
    });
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
