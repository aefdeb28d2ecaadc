import { readBlocksTable, readRosterTable } from '../../../src/formats/lists/roster-file.js';
import { bidsIn, ID, itemsIn, OTHER_ID } from '../reading.js';
import { type Rows, waysToSave } from '../saving.js';

const WORKERS = [
  ['worker', 'score', 'blocked', 'note'],
  [ID, 4.5, 'no', 'é; a, b'],
  [OTHER_ID, 5, 'yes', ''],
];
/** Attributes and inputs keep the case of their headings. */
const lowered = (value: unknown) =>
  JSON.parse(JSON.stringify(value).replace(/"[A-Z]+":/g, (key) => key.toLowerCase()));
const withoutRows = ({ rows }) => rows.map((row) => ({ ...row, row: undefined }));

test.each<[string, Rows, (file: Buffer) => unknown, unknown]>([
  [
    'a bid list',
    [
      ['worker', 'amount', 'value', 'skills', 'country'],
      ['wörker-1', 2.63, 1500, 'french|german', 'Perú'],
      ['worker, "2"', 1200.5, 8, '', ''],
    ],
    (file) => bidsIn(file).bids,
    [
      {
        worker: 'wörker-1',
        amount: 263,
        value: 1500,
        skills: ['french', 'german'],
        attributes: { country: 'Perú' },
      },
      { worker: 'worker, "2"', amount: 120050, value: 8 },
    ],
  ],
  [
    'a roster',
    WORKERS,
    (file) => withoutRows(readRosterTable(file)),
    [
      { workerId: ID, value: 45, blocked: false },
      { workerId: OTHER_ID, value: 50, blocked: true },
    ],
  ],
  [
    'a block list',
    WORKERS,
    (file) => withoutRows(readBlocksTable(file)),
    [
      { workerId: ID, blocked: false },
      { workerId: OTHER_ID, blocked: true },
    ],
  ],
  [
    'an item list with names',
    [
      ['external id', 'text', 'size'],
      ['a', 'é, b; c\nd, e, f, g', 1.125],
      ['b', '', 2],
    ],
    (file) => itemsIn(file).items,
    [
      { externalId: 'a', input: { text: 'é, b; c\nd, e, f, g', size: '1.125' } },
      { externalId: 'b', input: { text: '', size: '2' } },
    ],
  ],
  [
    'an item list with no known heading',
    [
      ['url', 'text', 'size'],
      ['a', 'é, b', 1],
      ['b', 'c', 2],
    ],
    (file) => itemsIn(file).items,
    [{ input: { url: 'a', text: 'é, b', size: '1' } }, { input: { url: 'b', text: 'c', size: '2' } }],
  ],
])('no way of saving changes %s', (_, rows, read, expected) => {
  for (const [way, file] of waysToSave(rows)) expect([way, lowered(read(file))]).toEqual([way, expected]);
});
