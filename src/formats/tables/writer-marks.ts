// What a program adds to cells when it saves a table: an apostrophe that keeps a spreadsheet from running a formula,
// and R's NA for an empty cell.
import { CsvError, parse } from 'csv-parse/sync';
import { type Dialect, MAX_HEADER_ROW, parserOptions } from './csv-lines.js';
import { withoutGuards } from './csv-writer.js';
import { RowTally } from './table-report.js';

export const NOT_AVAILABLE = 'NA';
/** Text that no writer has to put in quotes. */
const WORD = /^\p{L}[\p{L}\d_.-]*$/u;
/** R writes these without quotes, as it does numbers. */
const R_CONSTANT = /^(NA|NaN|Inf|TRUE|FALSE)$/;

interface WrittenCell {
  text: string;
  isQuoted: boolean;
}

/** Takes those marks out of a table's rows, and notes where it did. */
export class WriterMarks {
  private readonly guardedRows = new RowTally();
  private readonly missingRows = new RowTally();
  /** The columns that have all their text in quotes, so that an NA without them is no text. */
  private readonly quotedColumns: number[];

  /**
   * @param beginning The table's text, from its first row on.
   * @param columns The indexes of the columns in which to look for each mark.
   */
  constructor(
    beginning: string,
    private readonly dialect: Dialect,
    private readonly columns: { guarded: number[]; missing: number[] },
  ) {
    const rows = firstRowsAsWritten(beginning, dialect);
    this.quotedColumns = columns.missing.filter((index) => {
      const words = rows.map((cells) => cells[index]).filter((cell) => cell && WORD.test(cell.text));
      const isBare = (cell: WrittenCell): boolean =>
        !cell.isQuoted && cell !== rows[0][index] && !R_CONSTANT.test(cell.text);
      return words.some(({ isQuoted }) => isQuoted) && !words.some(isBare);
    });
  }

  /** Whether `remove` needs the text of each row as it was written. */
  get needsRaw(): boolean {
    return this.quotedColumns.length > 0;
  }

  /** Changes the cells in place. */
  remove(row: number, cells: string[], raw: string): void {
    const missing = this.quotedColumns.filter(
      (index) => cells[index] === NOT_AVAILABLE && !this.isQuoted(raw, index),
    );
    for (const index of missing) cells[index] = '';
    if (missing.length > 0) this.missingRows.add(row);

    const guarded = this.columns.guarded.filter(
      (index) => cells[index]?.includes("'") && withoutGuards(cells[index]) !== cells[index],
    );
    for (const index of guarded) cells[index] = withoutGuards(cells[index]);
    if (guarded.length > 0) this.guardedRows.add(row);
  }

  warnings(): string[] {
    const { guardedRows, missingRows } = this;
    return [
      guardedRows.count > 0 &&
        `an apostrophe that guards against formulas was dropped in ${guardedRows.describe()}`,
      missingRows.count > 0 &&
        `NA without quotation marks was read as an empty cell in ${missingRows.describe()}`,
    ].filter((warning) => typeof warning === 'string');
  }

  private isQuoted(raw: string, index: number): boolean {
    if (!raw.includes(`"${NOT_AVAILABLE}"`)) return false;
    return firstRowsAsWritten(raw, this.dialect)[0]?.[index].isQuoted;
  }
}

/** The rows end at a fault of syntax, which the reader of the whole table reports. */
function firstRowsAsWritten(text: string, dialect: Dialect): WrittenCell[][] {
  const rows: WrittenCell[][] = [];
  try {
    parse(text, {
      ...parserOptions(dialect),
      skip_empty_lines: true,
      to: MAX_HEADER_ROW,
      cast(cell, { records, index, quoting }) {
        (rows[records] ??= [])[index] = { text: cell, isQuoted: quoting };
        return cell;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  return rows;
}
