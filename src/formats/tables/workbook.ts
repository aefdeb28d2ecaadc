import type * as SheetJs from '@e965/xlsx';
import type { ByteSource } from '../bytes.js';
import { InputError, quote, quoteAll } from '../input-error.js';
import type { TextSource } from '../text.js';
import { MAX_COLUMNS, rowError } from './csv-lines.js';
import type { TableOptions } from './table-options.js';
import { RowTally, type TableReport } from './table-report.js';
import { type Cell, type CellRules, cellText, sheetJs, SIGNIFICANT_DIGITS } from './workbook-cells.js';
import { MAX_UNPACKED_BYTES, prepareWorkbook, UNCALCULATED } from './workbook-parts.js';

type Rows = ((Cell | undefined)[] | undefined)[];

const MAX_SHEET_ROWS = 1_048_576;
const PIECE_LENGTH = 65_536;

export interface CellPlace {
  /** Rows count from 1. */
  row: number;
  /** Columns count from 0. */
  column: number;
  /** As in `C2`. */
  name: string;
}

/** One sheet of an .xlsx workbook as comma-separated text, so that it is read like any other table. */
export function readSheet(
  source: ByteSource,
  { sheet, decimal }: TableOptions,
  use: CellRules['use'],
  report: TableReport,
): { text: TextSource; uncalculated: CellPlace[] } {
  const { workbook, hasLinks } = parseWorkbook(source);
  const name = chooseSheet(workbook, sheet);
  const rows = rowsOf(workbook, name);
  if (rows.length > MAX_SHEET_ROWS) throw new InputError('the workbook has more rows than a sheet can hold');
  report.sheet = name.slice(0, 100).toWellFormed();
  const unread = workbook.SheetNames.filter((other) => other !== name && hasCells(rowsOf(workbook, other)));
  if (unread.length > 0) report.warn(`these sheets were not read: ${quoteAll(unread)}`);

  const width = rows.reduce((most, cells = [], index) => {
    if (cells.length > MAX_COLUMNS) throw rowError(index + 1, `has more than ${MAX_COLUMNS} columns`);
    return Math.max(most, cells.length);
  }, 0);

  const uncalculated: CellPlace[] = [];
  const rounded = new RowTally();
  rows.forEach((cells, r) =>
    cells?.forEach((cell, c) => {
      const place = (): CellPlace => ({ row: r + 1, column: c, name: sheetJs().utils.encode_cell({ r, c }) });
      if (cell?.t === 'e' && sheetJs().utils.format_cell(cell) === UNCALCULATED) uncalculated.push(place());
      else if (cell?.t === 'n' && Math.abs(Number(cell.v)) >= 10 ** SIGNIFICANT_DIGITS)
        rounded.add(place().name);
    }),
  );
  if (rounded.count > 0)
    report.warn(
      `a spreadsheet keeps ${SIGNIFICANT_DIGITS} digits of a number, so ${rounded.describe('cell')} may have lost some; write ids as text`,
    );
  if (hasLinks && use === 'text')
    report.warn('the workbook has links; the text of each cell was read, and not the address behind it');
  const rules = { use, decimal, date1904: workbook.Workbook?.WBProps?.date1904 };
  return { text: asText(rows, width, rules), uncalculated };
}

function asText(rows: Rows, width: number, rules: CellRules): TextSource {
  return function* () {
    let [text, length] = ['', 0];
    for (const cells of rows) {
      const line = cells
        ? Array.from({ length: width }, (_, index) => quoted(cellText(cells[index], rules))).join()
        : '';
      // Every cell can repeat one long shared string.
      if ((length += line.length) > 4 * MAX_UNPACKED_BYTES)
        throw new InputError('the sheet holds more than 128 MiB of text; save it as CSV');
      if ((text += `${line}\n`).length < PIECE_LENGTH) continue;
      yield text;
      text = '';
    }
    yield text;
  };
}

function parseWorkbook(source: ByteSource): { workbook: SheetJs.WorkBook; hasLinks: boolean } {
  try {
    const options = { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false };
    const { archive, hasLinks } = prepareWorkbook(source);
    const workbook = sheetJs().read(archive, { ...options, type: 'buffer' });
    // The parser leaves out a sheet that it cannot read.
    if (workbook.SheetNames.some((name) => !workbook.Sheets[name])) throw new Error('A sheet is damaged');
    return { workbook, hasLinks };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'the file is a workbook or an archive that is damaged, locked with a password, or not .xlsx; save it as .xlsx or CSV',
    );
  }
}

function chooseSheet(workbook: SheetJs.WorkBook, wanted?: string): string {
  const names = workbook.SheetNames;
  if (wanted !== undefined) {
    const name =
      names.find((known) => known.toLowerCase() === wanted.toLowerCase()) ?? names[Number(wanted) - 1];
    if (name === undefined)
      throw new InputError(`the workbook has no sheet ${quote(wanted)}; it has ${quoteAll(names)}`);
    return name;
  }
  const filled = names.filter(
    (name, index) => !workbook.Workbook?.Sheets?.[index]?.Hidden && hasCells(rowsOf(workbook, name)),
  );
  if (filled.length === 0) throw new InputError('the file is empty');
  if (filled.length === 1) return filled[0];
  const example = filled[0].slice(0, 40);
  throw new InputError(`the workbook has several sheets: ${quoteAll(filled)}`, [], 'sheet', example);
}

function rowsOf(workbook: SheetJs.WorkBook, name: string): Rows {
  return (workbook.Sheets[name]['!data'] as Rows | undefined) ?? [];
}

function hasCells(rows: Rows): boolean {
  return Object.values(rows).some((cells = []) => Object.values(cells).some((cell) => cell?.v !== undefined));
}

function quoted(text: string): string {
  if (text.includes('\0')) throw new InputError('a cell holds a NUL character, which is not text');
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
