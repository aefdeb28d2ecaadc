import { stringify } from 'csv-stringify/sync';

/** Some spreadsheets trim a cell before they look for a formula, and some take the full-width signs too. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

/**
 * Where the list separator is a semicolon, a spreadsheet starts a new cell after one, and after a line
 * break, even inside our quotes: it honours quotes only at the start of what it takes for a cell.
 */
const FORMULA_AFTER_BREAK = /(?<=[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g;

/**
 * Writes RFC 4180 text in which no cell can run as a formula. Set `bom` for a file that people open in a
 * spreadsheet, which otherwise garbles accents and emoji; leave it off for one that a program imports.
 */
export function writeCsv(rows: string[][], { bom }: { bom: boolean }): string {
  const text = stringify(
    rows.map((cells) => cells.map(defuse)),
    { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ },
  );
  return bom ? `\uFEFF${text}` : text;
}

function defuse(cell: string): string {
  const inner = cell.replace(FORMULA_AFTER_BREAK, "'");
  return FORMULA.test(cell) ? `'${inner}` : inner;
}
