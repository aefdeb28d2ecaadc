import * as sheetJs from '@e965/xlsx';
import { strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';

export type Rows = unknown[][];

/** A made-up workbook. A cell may be an object, such as `{ t: 'n', v: 5, z: '0%' }`. */
export function workbookOf(sheets: Rows | Record<string, Rows>, hidden: string[] = []): Buffer {
  const book = sheetJs.utils.book_new();
  for (const [name, rows] of Object.entries(Array.isArray(sheets) ? { Sheet1: sheets } : sheets))
    sheetJs.utils.book_append_sheet(book, sheetJs.utils.aoa_to_sheet(rows), name);
  for (const name of hidden) sheetJs.utils.book_set_sheet_visibility(book, name, 1);
  return sheetJs.write(book, { type: 'buffer', compression: true, bookSST: true });
}

function textOf(rows: Rows, separator: string, lineEnd: string): string {
  const cell = (value: unknown) =>
    /[",;\t\n]/.test(String(value)) ? `"${String(value).replaceAll('"', '""')}"` : String(value);
  return rows.map((row) => row.map(cell).join(separator) + lineEnd).join('');
}

const TITLES: Record<string, (width: number) => Rows> = {
  'no title': () => [],
  'a title': () => [['Spring study']],
  'titles and a gap': () => [['Spring study, part two'], ['Saved by', 'the lab'], []],
  'padded titles': (width) =>
    [['Spring study'], ['Saved by', 'the lab'], []].map((row) =>
      Array.from({ length: width }, (_, n) => row[n] ?? ''),
    ),
};
const CASES: Record<string, (heading: string) => string> = {
  'lower case': (heading) => heading,
  'upper case': (heading) => heading.toUpperCase(),
};

/** The same table, saved in every combination of these ways. */
export function waysToSave([header, ...body]: Rows): [string, Buffer][] {
  return Object.entries(TITLES).flatMap(([title, titleRows]) =>
    Object.entries(CASES).flatMap(([letterCase, inCase]) => {
      const rows = [...titleRows(header.length), header.map((heading) => inCase(String(heading))), ...body];
      const texts = [',', ';', '\t'].flatMap((separator) =>
        ['utf-8', 'utf-8 marked', 'utf-16le marked', 'utf-16be marked', 'windows-1252'].map(
          (way, n): [string, Buffer] => [
            `${title}, ${letterCase}, ${JSON.stringify(separator)}, ${way}`,
            iconv.encode(textOf(rows, separator, ['\n', '\r\n', '\r'][n % 3]), way.split(' ')[0], {
              addBOM: way.endsWith('marked'),
            }),
          ],
        ),
      );
      return [...texts, [`${title}, ${letterCase}, a workbook`, workbookOf(rows)] as [string, Buffer]];
    }),
  );
}

/** A workbook of text, written straight from the standard, so that the parser is not tried only on its own writer. */
export function plainWorkbookOf(rows: string[][], isShared: boolean): Buffer {
  const code = (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  const escaped = (text) =>
    text
      .replace(/_(?=x[\da-f]{4}_)|[^\t\n -\ufffd]/gi, code)
      .replace(/[&<>]/g, (mark) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[mark]);
  const texts = rows.flat().map((text) => `<t xml:space="preserve">${escaped(text)}</t>`);
  let n = 0;
  const cell = (place) =>
    isShared
      ? `<c r="${place}" t="s"><v>${n++}</v></c>`
      : `<c r="${place}" t="inlineStr"><is>${texts[n++]}</is></c>`;
  const data = rows.map(
    (row, r) => `<row r="${r + 1}">${row.map((_, c) => cell(`${'ABCDEFGH'[c]}${r + 1}`)).join('')}</row>`,
  );
  const xmlns = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  return Buffer.from(
    zipSync({
      ...unzipSync(workbookOf([['made up']])),
      'xl/worksheets/sheet1.xml': strToU8(
        `<worksheet ${xmlns}><sheetData>${data.join('')}</sheetData></worksheet>`,
      ),
      'xl/sharedStrings.xml': strToU8(
        `<sst ${xmlns}>${texts.map((text) => `<si>${text}</si>`).join('')}</sst>`,
      ),
    }),
  );
}
