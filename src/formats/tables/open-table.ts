import type { ByteSource } from '../bytes.js';
import { InputError } from '../input-error.js';
import { isWorkbook, type TextSource, textSource } from '../text.js';
import type { ColumnChoices, CsvLayout } from './csv-columns.js';
import { type CsvHeader, findHeader } from './csv-header.js';
import {
  DELIMITERS,
  type Dialect,
  firstLines,
  type Line,
  MAX_HEADER_ROW,
  MAX_ROW_LENGTH,
} from './csv-lines.js';
import { doubtAboutHeader } from './exact-header.js';
import { SEPARATORS, type TableOptions } from './table-options.js';
import type { TableReport } from './table-report.js';
import { type CellPlace, readSheet } from './workbook.js';

export interface OpenTable<Field extends string> {
  text: TextSource;
  /** Enough of the text to hold the first rows. */
  beginning: string;
  header: CsvHeader<Field>;
  dialect: Dialect;
  /** A workbook's formulas that have no result. */
  uncalculated: CellPlace[];
}

/** Decodes a file, and finds its header and its dialect. Whatever it passes over or guesses goes into the report. */
export function openTable<Field extends string>(
  source: ByteSource,
  layout: CsvLayout<Field>,
  choices: ColumnChoices<Field>,
  options: TableOptions,
  report: TableReport,
): OpenTable<Field> {
  const inWorkbook = isWorkbook(source);
  if (!inWorkbook && options.sheet !== undefined)
    throw new InputError('a sheet is named, but the file is no workbook');
  const { text, uncalculated } = inWorkbook
    ? readSheet(source, options, layout.exact ? 'text' : 'numbers', report)
    : { text: textSource(source, options, (warning) => report.warn(warning)), uncalculated: [] };
  const beginning = beginningOf(text, (MAX_HEADER_ROW + 1) * MAX_ROW_LENGTH);
  if (beginning.trim() === '') throw new InputError('the file is empty');

  const quotes = inWorkbook || (options.quotes ?? true);
  const delimiters = inWorkbook ? [','] : delimitersOf(options, layout);
  const lines = firstLines(beginning, delimiters, quotes);
  const header = findHeader(lines, layout, choices, options.header);
  // A line that does not parse has no cells, and may still be a title.
  for (const { row, offset, cells } of header.titles)
    if (cells.some(Boolean) || (cells.length === 0 && /[^\r\n]/.test(beginning[offset])))
      report.leaveOut(row, 'title');
  if (!layout.exact)
    return {
      text,
      beginning,
      header,
      uncalculated,
      dialect: { delimiter: header.delimiter, quotes, padding: 'around' },
    };

  const doubt = options.header === undefined && doubtAboutHeader(header, lines);
  if (doubt) report.warn(doubt);
  const isOneColumn = delimiters.length > 1 && header.cells.length === 1;
  const delimiter = isOneColumn ? SEPARATORS.none : header.delimiter;
  const isPadded = !inWorkbook && !header.isData && hasPaddedHeadings(beginning, header);
  if (isPadded)
    report.warn('a space follows each separator in the header, so the spaces before every cell were dropped');
  return {
    text,
    beginning,
    header,
    uncalculated,
    dialect: { delimiter, quotes, padding: isPadded ? 'before' : 'none' },
  };
}

/** Where the headings are known they show the separator, whatever the sender called the file. */
function delimitersOf({ separator, isDeclaredTsv }: TableOptions, { exact }: CsvLayout<string>): string[] {
  if (separator) return [SEPARATORS[separator]];
  return isDeclaredTsv && exact ? [SEPARATORS.tab] : DELIMITERS;
}

/** As in `id, text`, which is how people type a table. */
function hasPaddedHeadings(beginning: string, { offset, delimiter }: Line): boolean {
  const [, ...later] = beginning
    .slice(offset, offset + MAX_ROW_LENGTH)
    .split(/[\r\n]/, 1)[0]
    .replace(/"[^"]*"/g, '""')
    .split(delimiter);
  return later.length > 0 && later.every((heading) => heading.startsWith(' '));
}

function beginningOf(source: TextSource, length: number): string {
  let text = '';
  for (const piece of source()) if ((text += piece).length >= length) break;
  return text;
}
