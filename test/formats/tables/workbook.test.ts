import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { bidsIn, itemsIn } from '../reading.js';
import { refusalOf } from '../refusal.js';
import { workbookOf } from '../saving.js';

const HEADER = ['worker', 'amount', 'value'];
const SHEET = 'xl/worksheets/sheet1.xml';
const priced = (amount: unknown) => workbookOf([HEADER, ['a', amount, 1]]);

function edited(edit: (xml: string) => string): Buffer {
  const parts = unzipSync(priced(5));
  return Buffer.from(zipSync({ ...parts, [SHEET]: strToU8(edit(strFromU8(parts[SHEET]))) }));
}

test.each([
  [19.99, {}, 1999],
  [0.1 + 0.2, {}, 30],
  [1.1 * 3, { decimal: 'comma' as const }, 330],
  [99999999999.99, {}, 9_999_999_999_999],
  [1.125, { currency: 'KWD', decimal: 'comma' as const }, 1125],
  [{ t: 'n', v: 1234.5, z: '"$"#,##0.00' }, {}, 123450],
  [{ t: 'n', v: 5, z: '[$-409]0.00' }, {}, 500],
  ['$19/hr', {}, 1900],
])('reads the cell %j exactly', (cell, options, amount) => {
  expect(bidsIn(priced(cell), options).bids[0].amount).toBe(amount);
});

test.each([
  [1.125, 'more than 2 decimal places'],
  [10 / 3, 'more than 2 decimal places'],
  [{ t: 'n', v: 5, z: '#,##0.00\\ [$€-407]' }, '"€" does not stand for USD'],
  [{ t: 'n', v: 46000, z: 'd-mmm' }, '"2025-12-09" is not a number'],
  [{ t: 'e', v: 0x2a }, '"#N/A" is not a number'],
])('refuses the cell %j', (cell, message) => {
  expect(refusalOf(() => bidsIn(priced(cell))).message).toContain(message);
});

test('an item keeps what its cell means', () => {
  const cells = [{ t: 'n', v: 42, z: '00000' }, { t: 'n', v: 0.07, z: '0%' }, 123456789012345, true];
  expect(itemsIn(workbookOf([['a', 'b', 'c', 'd'], cells])).items[0].input).toEqual({
    a: '00042',
    b: '7%',
    c: '123456789012345',
    d: 'TRUE',
  });
});

test('a sheet is chosen by name or by number, and never by a guess', () => {
  const sheets = { Old: [HEADER, ['a', 5, 1]], Blank: [], New: [HEADER, ['b', 5, 1]] };
  expect(refusalOf(() => bidsIn(workbookOf(sheets)))).toMatchObject({
    message: 'the workbook has several sheets: "Old", "New"',
    settledBy: 'sheet',
  });
  for (const read of [
    bidsIn(workbookOf(sheets), { sheet: 'new' }),
    bidsIn(workbookOf(sheets), { sheet: '3' }),
    bidsIn(workbookOf(sheets, ['Old'])),
  ]) {
    expect(read).toMatchObject({
      bids: [{ worker: 'b' }],
      report: { sheet: 'New', warnings: ['these sheets were not read: "Old"'] },
    });
  }
  expect(refusalOf(() => bidsIn(workbookOf(sheets), { sheet: '4' })).message).toContain(
    'it has "Old", "Blank", "New"',
  );
});

test('the limit on the unpacked size holds though the archive lies about it', () => {
  const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(33 * 2 ** 20) }, { level: 1 }));
  bytes.writeUInt32LE(100, 22);
  expect(refusalOf(() => bidsIn(bytes)).message).toContain('larger than 32 MiB when unpacked');
});

test('a link over the whole sheet costs nothing', () => {
  const link = '</sheetData><hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>';
  expect(bidsIn(edited((xml) => xml.replace('</sheetData>', link))).bids).toHaveLength(1);
});

test.each([
  ['row 2: has more than 256 columns', edited((xml) => xml.replace('r="C2"', 'r="XFD2"'))],
  ['more rows than a sheet can hold', edited((xml) => xml.replace(/r="([A-C]?)2"/g, 'r="$1999999999"'))],
  ['damaged', priced(5).subarray(0, 1500)],
  ['the file is empty', edited((xml) => xml.slice(0, xml.indexOf('<row r="2"')))],
  ['not .xlsx', Buffer.from(zipSync({ 'bids.csv': strToU8('worker') }))],
  ['not .xlsx', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
])('refuses with: %s', (message, file) => {
  expect(refusalOf(() => bidsIn(file)).message).toContain(message);
});

test.each([
  ['formula.xlsx', 'row 2, column amount: the formula in C2 was never calculated; open the workbook'],
  ['blocked.xlsx', 'row 3, column blocked: the formula in E3 was never calculated'],
])('%s, whose formulas were never calculated, is refused', (name, message) => {
  expect(refusalOf(() => bidsIn(readFileSync(`test/fixtures/files/${name}`))).message).toContain(message);
});

test('the limit on the unpacked size holds though the directory lies too', () => {
  const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(33 * 2 ** 20) }, { level: 1 }));
  bytes.writeUInt32LE(100, bytes.lastIndexOf('PK\x01\x02') + 24);
  expect(refusalOf(() => bidsIn(bytes)).message).toContain('larger than 32 MiB when unpacked');
});
