// How the time to read a table grows with its rows. Run `npm run build` first.
import * as sheetJs from '@e965/xlsx';
import { readBidsTable } from '../dist/cli/price-list/bids-file.js';
import { bytesInMemory } from '../dist/formats/bytes.js';
import { readItemsTable } from '../dist/formats/lists/items-file.js';
import { readBlocksTable, readRosterTable } from '../dist/formats/lists/roster-file.js';
import { median } from './median.mjs';
import { seededRandom } from './random.mjs';
import { startTable } from './table.mjs';

const ROWS = Number(process.argv[2] ?? 10_000);
const RUNS = 5;

const idOf = (n) => `00000000-0000-4000-8000-${String(n).padStart(12, '0')}`;
const BIDS = {
  header: ['worker', 'amount', 'rating', 'country'],
  row: (n, random) => [`worker-${n}`, random(100, 9999) / 100, random(10, 50) / 10, `land-${random(1, 40)}`],
  read: (bytes) => readBidsTable(bytes, { currency: 'USD' }),
};
const ROSTER = {
  header: ['worker', 'value', 'blocked'],
  row: (n, random) => [idOf(n), random(1, 100), random(0, 9) ? 'no' : 'yes'],
  read: readRosterTable,
};
const ITEMS = {
  header: ['external id', 'url', 'size'],
  row: (n, random) => [`item-${n}`, `https://files.example/${n}.png`, random(1, 9999)],
  read: (bytes) => readItemsTable(bytesInMemory(bytes), Infinity, () => {}),
};

function asCsv(rows) {
  return Buffer.from(rows.map((cells) => cells.join()).join('\n'));
}

function asWorkbook(rows) {
  const book = sheetJs.utils.book_new(sheetJs.utils.aoa_to_sheet(rows, { dense: true }));
  return sheetJs.write(book, { type: 'buffer', compression: true });
}

function madeUp({ header, row }, count) {
  const random = seededRandom(1);
  return [header, ...Array.from({ length: count }, (_, n) => row(n, random))];
}

function elapsed(read, bytes) {
  const start = performance.now();
  read(bytes);
  return performance.now() - start;
}

const sizes = [ROWS, 10 * ROWS];
const printRow = startTable(`Median elapsed time of ${RUNS} runs`, [
  'Table',
  ...sizes.map((size) => `${size.toLocaleString('en-US')} rows, ms`),
  'Ratio',
]);
for (const [name, kind, save] of [
  ['Bids, CSV', BIDS, asCsv],
  ['Roster, CSV', ROSTER, asCsv],
  ['Blocks, CSV', { ...ROSTER, read: readBlocksTable }, asCsv],
  ['Items, CSV', ITEMS, asCsv],
  ['Bids, workbook', BIDS, asWorkbook],
]) {
  const files = sizes.map((size) => save(madeUp(kind, size)));
  kind.read(files[0]);
  // The sizes take turns, so that a busy moment slows both.
  const runs = Array.from({ length: RUNS }, () => files.map((bytes) => elapsed(kind.read, bytes)));
  const [small, large] = [0, 1].map((size) => median(runs.map((run) => run[size])));
  printRow([name, small, large, (large / small).toFixed(1)]);
}
