import { MAX_COLUMNS } from './csv-lines.js';

/** The columns that a kind of table knows. Patterns see a heading as `headingWords` gives it. */
export interface CsvLayout<Field extends string> {
  /** The headings that always mean a field. */
  fields: Record<Field, RegExp>;
  /** Headings that mean a field only if no other column does, the likeliest first. */
  aliases?: Partial<Record<Field, RegExp[]>>;
  required: Field[];
  /**
   * For a table of free text, whose cells are kept exactly and whose headings can be anything. No row is then taken
   * for a title by its shape alone.
   */
  exact?: {
    /** Headings that mark the header, beside those of the fields. */
    telltale: RegExp;
    /** The field that holds the free text, in which `NA` is text like any other. */
    textField: Field;
    /** Whether the service wrote a table with these headings, and so put guards against formulas in its cells. */
    isOwnExport(headings: string[]): boolean;
  };
  /** What the other columns are used as. Without it they are ignored. */
  othersAs?: string;
  /** Tells a row of data from a title or a header, so that it is never skipped as one. */
  looksLikeData(cell: (field: Field) => string): boolean;
}

/** The columns that the reader was told to use and to ignore, each by heading or by number. */
export interface ColumnChoices<Field extends string> {
  mapped: Map<Field, string>;
  ignored: string[];
}

export interface Columns<Field extends string> {
  indexes: Map<Field, number>;
  ignored: Set<number>;
  /** The fields that were found under a heading of their own, or under the one that was mapped to them. */
  named: Set<Field>;
  aliased: Set<Field>;
  /** Two columns with an equal claim to one field. */
  rivals?: { field: Field; indexes: number[] };
}

/** For a field that is read only where a column is mapped to it. */
export const NO_HEADING = /(?!)/;
const MAX_HEADING_LENGTH = 200;

/** A heading as lower-case words: `workerId`, `WORKER_ID` and `Worker ID` all give `worker id`. */
export function headingWords(heading: string): string {
  return heading
    .slice(0, MAX_HEADING_LENGTH)
    .normalize('NFKC')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|[\s_()[\]-]+/gu, ' ')
    .trim()
    .toLowerCase();
}

/** A larger number, such as a year, is a heading. */
export function isColumnNumber(column: string): boolean {
  return /^[1-9]\d*$/.test(column) && Number(column) <= MAX_COLUMNS;
}

/** Each heading that repeats an earlier one gets a suffix that no other has: `Q1`, `Q1_2`, `Q1_3`. */
export function suffixed(headings: string[]): string[] {
  const taken = new Set(headings);
  return headings.map((heading, index) => {
    if (heading === '' || headings.indexOf(heading) === index) return heading;
    let number = 2;
    while (taken.has(`${heading}_${number}`)) number++;
    taken.add(`${heading}_${number}`);
    return `${heading}_${number}`;
  });
}

/** The indexes of the columns that a heading, a heading with its suffix or a number stands for. */
export function columnsCalled(column: string, headings: string[]): number[] {
  if (isColumnNumber(column)) return Number(column) <= headings.length ? [Number(column) - 1] : [];
  const outline = (heading: string): string => headingWords(heading).replaceAll(' ', '');
  const wanted = outline(column);
  const alike = [...headings.keys()].filter(
    (index) => headings[index] && outline(headings[index]) === wanted,
  );
  const exact = alike.filter((index) => headings[index] === column);
  if (alike.length > 0) return exact.length > 0 ? exact : alike;
  const repeat = /_\d+$/.test(column) ? suffixed(headings).indexOf(column) : -1;
  return repeat < 0 ? [] : [repeat];
}

/** Gives each field a column: the one mapped to it, else one with its own heading, else one with an alias. */
export function locate<Field extends string>(
  headings: string[],
  { fields, aliases }: CsvLayout<Field>,
  { mapped, ignored }: ColumnChoices<Field>,
): Columns<Field> {
  const words = headings.map(headingWords);
  const found: Columns<Field> = {
    indexes: new Map(),
    ignored: new Set(ignored.flatMap((column) => columnsCalled(column, headings))),
    named: new Set(),
    aliased: new Set(),
  };
  const taken = new Set(found.ignored);
  const give = (field: Field, indexes: number[], how?: Set<Field>): void => {
    if (indexes.length === 0) return;
    if (indexes.length > 1) found.rivals ??= { field, indexes };
    found.indexes.set(field, indexes[0]);
    taken.add(indexes[0]);
    how?.add(field);
  };
  const matching = (pattern: RegExp): number[] =>
    [...words.keys()].filter((index) => !taken.has(index) && pattern.test(words[index]));

  for (const [field, column] of mapped) {
    const indexes = columnsCalled(column, headings);
    const patterns = [fields[field], ...(aliases?.[field] ?? [])];
    const isNamed =
      !isColumnNumber(column) || patterns.some((pattern) => pattern.test(words[indexes[0]] ?? ''));
    give(field, indexes, isNamed ? found.named : undefined);
  }
  const others = (Object.keys(fields) as Field[]).filter((field) => !mapped.has(field));
  for (const field of others) give(field, matching(fields[field]), found.named);
  for (const field of others) {
    for (const alias of aliases?.[field] ?? [])
      if (!found.indexes.has(field)) give(field, matching(alias), found.aliased);
  }
  return found;
}
