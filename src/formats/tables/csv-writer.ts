import { stringify } from 'csv-stringify/sync';

/** Some spreadsheets trim a cell before they look for a formula, and some take the full-width signs too. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

/**
 * Where the list separator is a semicolon, a spreadsheet starts a new cell after one, and after a line
 * break, even inside our quotes: it honours quotes only at the start of what it takes for a cell.
 */
const FORMULA_AFTER_BREAK = /(?<=[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g;
const SEMICOLON_BEFORE_FORMULA = /;(?=[ "]*[=+\-@＝＋－＠])/g;
const GUARD_AFTER_BREAK = /(?<=[;\t\r\n])'(?=[ "]*[=+\-@＝＋－＠])/g;

/** These begin as a formula does, and can do nothing: a negative number, and a line of plain words after a bullet. */
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?(e[+-]?\d+)?$/i;
const BULLET = / *[-+] [\p{L}\p{M}\p{N} .,:?-]*(?=[\r\n]|$)/uy;

/** Text, or JSON that must still parse to the same value. */
export type Cell = string | { json: string };

/**
 * Writes RFC 4180 text in which no cell can run as a formula. Set `bom` for a file that people open in a
 * spreadsheet, which otherwise garbles accents and emoji; leave it off for one that a program imports.
 */
export function writeCsv(rows: Cell[][], { bom }: { bom: boolean }): string {
  const text = stringify(
    rows.map((cells) => cells.map(defuse)),
    { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ },
  );
  return bom ? `\uFEFF${text}` : text;
}

/** Stored JSON as a cell: text as itself, null as nothing, and anything else as JSON. */
export function jsonCell(json: string | null): Cell {
  if (json === null || json === 'null') return '';
  return json.startsWith('"') ? (JSON.parse(json) as string) : { json };
}

/** Free text reworded so that it needs no apostrophe, for a note that a provider passes on as it stands. */
export function plainNote(text: string): string {
  const line = text.replace(/\s+/g, ' ').replace(SEMICOLON_BEFORE_FORMULA, ',');
  return FORMULA.test(line) ? `Task: ${line}` : line;
}

/** A cell as it was before `writeCsv` put in the apostrophes that guard against formulas. */
export function withoutGuards(cell: string): string {
  const inner = cell.replace(GUARD_AFTER_BREAK, '');
  return inner.startsWith("'") && FORMULA.test(inner.slice(1)) ? inner.slice(1) : inner;
}

function defuse(cell: Cell): string {
  // JSON has no line breaks or tabs, and its semicolons are all inside strings, where they can be escaped.
  if (typeof cell !== 'string') return cell.json.replace(SEMICOLON_BEFORE_FORMULA, '\\u003b');
  if (NEGATIVE_NUMBER.test(cell)) return cell;
  const inner = cell.replace(FORMULA_AFTER_BREAK, (_, place: number) => (isBullet(cell, place) ? '' : "'"));
  return FORMULA.test(cell) ? `'${inner}` : inner;
}

function isBullet(cell: string, place: number): boolean {
  BULLET.lastIndex = place;
  return /[\r\n]/.test(cell[place - 1]) && BULLET.test(cell);
}
