import { createRequire } from 'node:module';
import type * as SheetJs from '@e965/xlsx';
import type { ByteSource } from '../bytes.js';
import { MAX_COLUMNS, rowError } from './csv-lines.js';
import { InputError, quote, quoteAll } from '../input-error.js';
import type { DecimalMark } from '../numbers.js';
import type { TableOptions } from './table-options.js';
import type { TableReport } from './table-report.js';
import type { TextSource } from '../text.js';
import { boundedWorkbook, MAX_UNPACKED_BYTES } from './workbook-parts.js';

type Cell = SheetJs.CellObject;
type Rows = ((Cell | undefined)[] | undefined)[];

const MAX_SHEET_ROWS = 1_048_576;
const PIECE_LENGTH = 65_536;
/** A spreadsheet keeps this many digits. What a binary fraction has beyond them was never typed or shown. */
const SIGNIFICANT_DIGITS = 15;
const CURRENCY_IN_FORMAT = /\[\$([^\]-]+)|"\s*([A-Z]{3}|[A-Z]{0,2}\p{Sc})\s*"|(?<!\[)(\p{Sc})/u;

let library: typeof SheetJs | undefined;

/** It is large, so it is loaded with the first workbook. */
function sheetJs(): typeof SheetJs {
  return (library ??= createRequire(import.meta.url)('@e965/xlsx') as typeof SheetJs);
}

/**
 * One sheet of an .xlsx workbook as comma-separated text, so that it is read like any other table.
 * @param forNumbers Whether its numbers will be parsed, and so must be beyond doubt, or are kept as text.
 */
export function sheetText(
  source: ByteSource,
  { sheet, decimal }: TableOptions,
  forNumbers: boolean,
  report: TableReport,
): TextSource {
  const workbook = parseWorkbook(source);
  const name = chooseSheet(workbook, sheet);
  const rows = rowsOf(workbook, name);
  if (rows.length > MAX_SHEET_ROWS) throw new InputError('the workbook has more rows than a sheet can hold');
  report.sheet = name.slice(0, 100).toWellFormed();
  const unread = workbook.SheetNames.filter((other) => other !== name && hasCells(rowsOf(workbook, other)));
  if (unread.length > 0) report.warn(`these sheets were not read: ${quoteAll(unread)}`);

  const date1904 = workbook.Workbook?.WBProps?.date1904;
  const textOf = (cell?: Cell): string => {
    if (cell?.t === 'n') return numberText(cell, forNumbers, decimal, date1904);
    if (cell?.t === 'e') return sheetJs().utils.format_cell(cell) || '#ERROR';
    return cell?.t === 'b' ? String(cell.v).toUpperCase() : String(cell?.v ?? '');
  };
  const width = rows.reduce((most, cells = [], index) => {
    if (cells.length > MAX_COLUMNS) throw rowError(index + 1, `has more than ${MAX_COLUMNS} columns`);
    return Math.max(most, cells.length);
  }, 0);

  return function* () {
    let [text, length] = ['', 0];
    for (const cells of rows) {
      const line = cells
        ? Array.from({ length: width }, (_, index) => quoted(textOf(cells[index]))).join()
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

function parseWorkbook(source: ByteSource): SheetJs.WorkBook {
  try {
    const options = { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false };
    const workbook = sheetJs().read(boundedWorkbook(source), { ...options, type: 'buffer' });
    // The parser leaves out a sheet that it cannot read.
    if (workbook.SheetNames.some((name) => !workbook.Sheets[name])) throw new Error('A sheet is damaged');
    return workbook;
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

/** All the digits of a number, with what its format adds to its meaning: a date, a percentage or a currency. */
function numberText({ v, z }: Cell, forNumbers: boolean, decimal?: DecimalMark, date1904?: boolean): string {
  const [number, format] = [Number(v), String(z ?? '').slice(0, 255)];
  const formats = sheetJs().SSF as {
    is_date(format: string): boolean;
    format(format: string, value: number, options: object): string;
  };
  if (format !== 'General' && formats.is_date(format) && number >= 0) {
    const iso = number < 1 ? 'hh:mm:ss' : Number.isInteger(number) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
    return formats.format(iso, number, { date1904 }) || String(number);
  }
  const percent = /0\s?%/.test(format) ? '%' : '';
  const exact = Number.isInteger(number) && !percent;
  let digits = String(
    exact ? number : Number((percent ? number * 100 : number).toPrecision(SIGNIFICANT_DIGITS)),
  );
  if (exact && number >= 0 && /^0+$/.test(format)) digits = digits.padStart(format.length, '0');
  // 1.234 could be taken for a thousand and more, and 1.2340 cannot.
  if (forNumbers && /\.\d{3}$/.test(digits)) digits += '0';
  if (forNumbers && decimal === 'comma') digits = digits.replace('.', ',');
  const sign = CURRENCY_IN_FORMAT.exec(format)?.slice(1).find(Boolean) ?? '';
  return sign + digits + percent;
}

function quoted(text: string): string {
  if (text.includes('\0')) throw new InputError('a cell holds a NUL character, which is not text');
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
