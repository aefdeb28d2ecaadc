import { InputError, quote, quoteAll } from '../input-error.js';
import {
  type ColumnChoices,
  type Columns,
  columnsCalled,
  type CsvLayout,
  headingWords,
  isColumnNumber,
  locate,
} from './csv-columns.js';
import { firstRowByShape, type Line, MAX_COLUMNS, MAX_HEADER_ROW, rowError } from './csv-lines.js';
import { firstRowOfText } from './exact-header.js';

/** The first row of a table, and what its columns mean. */
export interface CsvHeader<Field extends string> extends Line, Columns<Field> {
  /** The table has no header, so this row is to be read too. */
  isData: boolean;
  headings: string[];
  /** The rows above it. */
  titles: Line[];
  /** Whether the row was recognised by one of its headings. */
  isNamed: boolean;
}

type Candidate<Field extends string> = Line & Columns<Field>;

const MAX_EXAMPLE_LENGTH = 60;

/**
 * Finds the first row that names the required columns. The delimiter is the one that makes it do so.
 * Where columns are given by number, the table may have no header.
 */
export function findHeader<Field extends string>(
  lines: Line[],
  layout: CsvLayout<Field>,
  choices: ColumnChoices<Field>,
  hasHeader?: boolean,
): CsvHeader<Field> {
  const candidates = lines.map((line) => ({ ...line, ...locate(line.cells, layout, choices) }));
  const isDataUnder = ({ indexes }: Columns<Field>, { cells }: Line): boolean =>
    layout.looksLikeData((field) => cells[indexes.get(field) ?? -1] ?? '');
  const byNumber = [...choices.mapped.values()].some(isColumnNumber);
  const possible = byNumber ? candidates.filter((row) => !isDataUnder(row, row)) : candidates;
  const named = hasHeader === false ? undefined : bestNamed(possible, layout, choices);
  const line = layout.exact ? firstRowOfText(lines, named, hasHeader) : (named ?? firstRowByShape(lines));
  const first = candidates.find(({ row, delimiter }) => row === line.row && delimiter === line.delimiter)!;
  const isData = !(hasHeader ?? (named !== undefined || !byNumber || !isDataUnder(first, first)));

  const headings = isData ? first.cells.map((_, index) => `column ${index + 1}`) : first.cells;
  const titles = lines.filter(({ row, delimiter }) => row < first.row && delimiter === first.delimiter);
  const header = {
    ...first,
    ...(isData && locate(headings, layout, choices)),
    isData,
    headings,
    titles,
    isNamed: named !== undefined,
  };
  if (headings.length > MAX_COLUMNS) throw rowError(header.row, `has more than ${MAX_COLUMNS} columns`);
  checkPresent(header, layout, choices);
  checkDistinct(header, layout);
  const stray = titles.find((title) => isDataUnder(header, title));
  if (stray) {
    const place = isData ? 'is narrower than the rows from' : 'stands above the header in';
    throw rowError(stray.row, `looks like data, but ${place} row ${header.row}`);
  }
  return header;
}

function bestNamed<Field extends string>(
  candidates: Candidate<Field>[],
  { required, exact }: CsvLayout<Field>,
  { mapped }: ColumnChoices<Field>,
): Candidate<Field> | undefined {
  const sought = [...new Set([...required, ...mapped.keys()])];
  if (exact) {
    // A cell further down can say the same as a heading.
    const byShape = firstRowByShape(candidates);
    const last = byShape.row + (byShape.cells.length > 1 ? 0 : 1);
    const tells = ({ row, cells, named }: Candidate<Field>): boolean =>
      row <= last && (named.size > 0 || cells.some((cell) => exact.telltale.test(headingWords(cell))));
    return candidates.filter(tells).sort((a, b) => a.row - b.row || b.cells.length - a.cells.length)[0];
  }
  // The row that has more of the fields wins, and then the one with fewer aliases.
  const score = ({ indexes, named, aliased }: Candidate<Field>): number =>
    sought.some((field) => named.has(field) || aliased.has(field))
      ? sought.reduce((sum, field) => sum + (named.has(field) ? 11 : indexes.has(field) ? 10 : 0), 0)
      : 0;
  return candidates.filter((row) => score(row) > 0).sort((a, b) => score(b) - score(a))[0];
}

function checkPresent<Field extends string>(
  { row, cells, headings, indexes, isData, isNamed }: CsvHeader<Field>,
  { required }: CsvLayout<Field>,
  { mapped, ignored }: ColumnChoices<Field>,
): void {
  const found = `${isNamed ? 'its headings are' : 'it holds'} ${quoteAll(cells.filter(Boolean)) || 'nothing'}`;
  const absent = [...mapped.values(), ...ignored].find(
    (column) => columnsCalled(column, headings).length === 0,
  );
  if (absent !== undefined) throw rowError(row, `has no column ${quote(absent)}; ${found}`);

  const missing = required.filter((field) => !indexes.has(field));
  if (missing.length === 0) return;
  const used = new Set(indexes.values());
  const free = headings.findIndex((heading, index) => heading !== '' && !used.has(index));
  const byHeading = isNamed && headings[free]?.length <= MAX_EXAMPLE_LENGTH;
  const example = `${missing[0]}=${free < 0 ? 'HEADING' : byHeading ? headings[free] : free + 1}`;
  const option = missing[0] === 'value' ? 'defaultValue' : 'column';
  if (isNamed || mapped.size > 0) {
    const detail = `the ${isData ? 'table' : 'header'} has no column for ${missing.join(' or ')}; ${found}`;
    throw rowError(row, detail, option, example);
  }
  throw new InputError(
    `no header: none of the first ${MAX_HEADER_ROW} rows names the columns (${required.join(', ')}); the table starts in row ${row}, and ${found}`,
    [],
    option,
    example,
  );
}

function checkDistinct<Field extends string>(
  { row, headings, indexes, ignored, rivals }: CsvHeader<Field>,
  { exact, othersAs }: CsvLayout<Field>,
): void {
  const same = (a: number, b: number): string =>
    `the columns ${quote(headings[a])} and ${quote(headings[b])} mean the same; rename or remove one`;
  if (rivals) {
    const [a, b] = rivals.indexes;
    throw rowError(row, same(a, b), 'column', `${rivals.field}=${a + 1}`);
  }
  // Columns that are not read may share a heading, and those of free text get a suffix.
  if (exact || !othersAs) return;
  const used = new Set(indexes.values());
  const seen = new Map<string, number>();
  headings.forEach((heading, index) => {
    if (heading === '' || used.has(index) || ignored.has(index)) return;
    const earlier = seen.get(heading.toLowerCase());
    if (earlier !== undefined) throw rowError(row, same(earlier, index));
    seen.set(heading.toLowerCase(), index);
  });
}
