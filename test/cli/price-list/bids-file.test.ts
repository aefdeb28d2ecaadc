import iconv from 'iconv-lite';
import { type BidsFileOptions, readBidsTable } from '../../../src/cli/price-list/bids-file.js';
import { refusalOf } from '../../formats/refusal.js';

const HEADER = 'worker,amount,value\n';
const PLAIN =
  'worker,amount,value,skills,country\nwörker-1,2.63,10,french|german,Perú\nworker-2,1200.5,8,,\n';
const BIDS = [
  {
    worker: 'wörker-1',
    amount: 263,
    value: 10,
    skills: ['french', 'german'],
    attributes: { country: 'Perú' },
  },
  { worker: 'worker-2', amount: 120050, value: 8 },
];

const read = (file: string | Buffer, options: Partial<BidsFileOptions> = {}) =>
  readBidsTable(typeof file === 'string' ? Buffer.from(file) : file, { currency: 'USD', ...options }).bids;

describe('gives the same bids from a file with', () => {
  test.each<[string, string | Buffer]>([
    ['nothing unusual', PLAIN],
    ['a byte-order mark', `\uFEFF${PLAIN}`],
    ['UTF-16 and tabs', iconv.encode(PLAIN.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
    ['big-endian UTF-16', iconv.encode(PLAIN, 'utf-16be', { addBOM: true })],
    ['unmarked UTF-16', iconv.encode(PLAIN, 'utf-16le')],
    ['Windows-1252', iconv.encode(PLAIN, 'windows-1252')],
    ['a dollar sign and CRLF', PLAIN.replace('2.63', '$$2.63').replaceAll('\n', '\r\n')],
    ['mixed line ends', PLAIN.replace('\n', '\r').replace('\n', '\r\n')],
    ['semicolons and decimal commas', PLAIN.replaceAll(',', ';').replaceAll('.', ',')],
    ['quoted thousands', PLAIN.replace('1200.5', '"1,200.50"')],
    ['other headings', PLAIN.replace('worker,amount,value,skills', 'Worker ID,PRICE (USD), Value ,Skill(s)')],
    [
      'minor units',
      PLAIN.replace('amount', 'amount_cents').replace('2.63', '263').replace('1200.5', '120050'),
    ],
    ['titles', `sep=,\nBids of "round 4\nBudget,100\n\n${PLAIN}`],
    ['empty rows', `${PLAIN.replace('\nworker-2', '\n\n  \n,,,,\nworker-2')},,,,,,,\n`],
    ['spaces around cells', PLAIN.replaceAll(',', ' , ').replace('|', ' | ')],
    ['a trailing separator', PLAIN.replaceAll('\n', ',\n')],
    ['trailing empty cells left out', PLAIN.replace(',,\n', '')],
    ['an unnamed index column', PLAIN.replace(/^(?=.)/gm, (_, at) => (at ? `${at},` : ','))],
    ['a decomposed accent in an id', PLAIN.replace('ö', 'o\u0308')],
  ])('%s', (_, file) => {
    expect(read(file)).toEqual(BIDS);
  });
});

test('names the row and column of every bad cell at once', () => {
  const file = `Title\n\n${HEADER}"worker\n1",n/a,10\n\n,5,0\nworker-3,5,2.5\nworker-3,5,1\n`;
  const error = refusalOf(() => read(file));
  expect(error.cells).toEqual([
    { row: 4, column: 'amount', detail: '"n/a" is not a number' },
    { row: 6, column: 'worker', detail: 'is empty' },
    { row: 6, column: 'value', detail: '"0" is not from 1 to 1000000000' },
    { row: 7, column: 'value', detail: '"2.5" is not a whole number' },
    { row: 8, column: 'worker', detail: '"worker-3" already bid in row 7' },
  ]);
  expect(error.message).toContain('5 faults:\n  row 4, column amount: "n/a" is not a number\n');
});

test.each<[string, string | Buffer]>([
  ['the file is empty', ' \n'],
  ['no header', 'worker-1,5,1\n'],
  ['row 1: the header has no column for value', 'worker;amount\n'],
  ['row 1: the columns "bid" and "Price" mean the same', 'worker,bid,Price,value\n'],
  ['row 1: looks like data, but stands above the header in row 2', `worker-1,5,1\n${HEADER}`],
  ['row 2: has more cells than the header', `${HEADER}worker-1,15,50,10\n`],
  ['row 2: has more cells than the header', 'worker,amount,value,skills\nworker-1,15,50,10,\n'],
  ['row 2, column value: is empty', `${HEADER}worker-1,15\n`],
  ['row 3, column worker: "Total" looks like a row of totals', `${HEADER}worker-1,5,1\nTotal,5,1\n`],
  ['row 3: opens a quotation mark that is never closed', `${HEADER}\n"worker-1,5,1\nworker-2,5,1\n`],
  ['row 2: has a stray quotation mark', `${HEADER}worker "1",5,1\n`],
  ['row 1, column Price (€): "€" does not stand for USD', 'worker,Price (€),value\n'],
  ['row 2, column currency: "JPY" does not stand for USD', 'worker,bid,value,currency\nworker-1,5,1,JPY\n'],
  ['row 2, column bid_cents: "2.63" is not a whole number', 'worker,bid_cents,value\nworker-1,2.63,1\n'],
  ['line 2 holds a NUL', `${HEADER}worker-1\0,5,1\n`],
  ['line 4 is not UTF-8', Buffer.concat([Buffer.from(PLAIN), Buffer.from('é,5,1', 'latin1')])],
  ['the file is a workbook', 'PK\x03\x04'],
])('refuses with: %s', (message, file) => {
  expect(refusalOf(() => read(file)).message).toContain(message);
});

test('an ambiguous number is settled by an option, not by its neighbours', () => {
  const file = 'worker;amount;value\nworker-1;1.200;1\nworker-2;5;1\nworker-3;1.200.000;1\n';
  expect(refusalOf(() => read(file))).toMatchObject({
    settledBy: 'decimal',
    cells: [{ row: 2, column: 'amount' }],
  });
  expect(read(file, { decimal: 'comma' })[0].amount).toBe(120000);
});

test('another script in its own code page is settled by an option', () => {
  const file = iconv.encode(`${HEADER}работник-1,5,1\n`, 'windows-1251');
  expect(refusalOf(() => read(file)).settledBy).toBe('encoding');
  expect(read(file, { encoding: 'windows-1251' })[0].worker).toBe('работник-1');
  expect(refusalOf(() => read(file, { encoding: 'utf-8' })).message).toContain('line 2 is not valid utf-8');
  expect(refusalOf(() => read(file, { encoding: 'morse' })).message).toContain('not a known encoding');
});

test('keeps amounts above 2^31 exact', () => {
  expect(read(`${HEADER}worker-1,99999999999.99,1\n`)[0].amount).toBe(9_999_999_999_999);
});

test('a column may have any name', () => {
  const [bid] = read('worker,amount,value,__proto__\nworker-1,5,1,x\n');
  expect(Object.entries(bid.attributes!)).toEqual([['__proto__', 'x']]);
});
