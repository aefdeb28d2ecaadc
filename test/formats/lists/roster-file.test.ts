import fc from 'fast-check';
import { InputError } from '../../../src/formats/input-error.js';
import { readRosterTable } from '../../../src/formats/lists/roster-file.js';
import { refusalOf } from '../refusal.js';

const ID = '00000000-0000-4000-8000-000000000001';
const read = (text: string) => readRosterTable(Buffer.from(text)).rows;

test.each(['worker', 'workerId', 'WORKER_ID'])(
  'reads a roster headed %s, leaving empty cells out',
  (heading) => {
    expect(
      read(`Roster\n${heading};Value;Blocked;Note\na;7;No;x\n\nb;;TRUE\nc;;\nd;1 000;0\n`),
    ).toStrictEqual([
      { row: 3, workerId: 'a', value: 7, blocked: false },
      { row: 5, workerId: 'b', blocked: true },
      { row: 6, workerId: 'c' },
      { row: 7, workerId: 'd', value: 1000, blocked: false },
    ]);
  },
);

test.each(['block', 'is_blocked', 'Blocked?'])('does not pass over a column headed %s', (heading) => {
  expect(read(`worker,${heading}\n${ID},yes`)).toEqual([{ row: 2, workerId: ID, blocked: true }]);
});

test('reads a bare list of workers', () => {
  expect(read(`worker\n${ID}`)).toEqual([{ row: 2, workerId: ID }]);
});

test('reports bad cells together', () => {
  const { cells } = refusalOf(() => read('worker,value,blocked\na,0,maybe\n,5,\n'));
  expect(cells.map(({ row, column }) => [row, column])).toEqual([
    [2, 'value'],
    [2, 'blocked'],
    [3, 'worker'],
  ]);
});

test('stops at a hundred faults, and quotes only the start of a cell', () => {
  const { cells, message } = refusalOf(() => read(`worker,value\n${`a,${'x'.repeat(5000)}\n`.repeat(500)}`));
  expect(cells).toHaveLength(100);
  expect(message).toMatch(/^at least 100 faults, the first 10 being:/);
  expect(message.length).toBeLessThan(1200);
});

test.each([
  ['row 1: looks like data', `${ID},5\nworker,value\n`],
  ['row 3, column worker: "Total" looks like a row of totals', `worker,value\n${ID},5\nTotal,5\n`],
  ['row 1: has more than 256 columns', `worker${',x'.repeat(300)}\n`],
  ['row 2: is longer than 65,536', `worker\n${','.repeat(1_000_000)}`],
  ['row 600002: is past the limit of 600,000 rows', `worker\n${'a\n'.repeat(600_001)}`],
])('refuses with: %s', (message, text) => {
  expect(refusalOf(() => read(text)).message).toContain(message);
});

test('throws nothing but InputError, whatever the bytes', () => {
  const pieces = fc.constantFrom(
    ...'worker|value|blocked|,|;|\t|"|\n|\r| |1|.|e|yes|\0|\xff|\xfe|\xc3'.split('|'),
  );
  const starts = fc.constantFrom('', 'worker,value,blocked\n', '\xff\xfe');
  fc.assert(
    fc.property(starts, fc.array(pieces, { maxLength: 30 }), (start, rest) => {
      try {
        readRosterTable(Buffer.from(start + rest.join(''), 'latin1'));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
