import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { InputError } from '../../../src/formats/input-error.js';
import { readBlocksTable, readRosterTable } from '../../../src/formats/lists/roster-file.js';
import type { TableOptions } from '../../../src/formats/tables/table-options.js';
import { bidsIn, ID, itemsIn } from '../reading.js';
import { workbookOf } from '../saving.js';

const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const HEADINGS = [
  'worker',
  'Name',
  'amount',
  'rate',
  'value',
  'rating',
  'block',
  'skills',
  'external id',
  'input',
  '',
  '__proto__',
];
const CELLS = [
  'a',
  'Total',
  ID,
  '',
  '0',
  '1',
  '2',
  '3',
  '4.5',
  '"1,500"',
  '$19/hr',
  '9e99',
  '-1',
  '95%',
  'yes',
  'Blocked',
  '"',
  '\0',
  'é',
  '\n',
];

const options = fc.oneof(
  fc.constant({}),
  fc.record(
    {
      column: fc.subarray(
        ['worker=1', 'amount=2', 'value=3', 'blocked=block', 'externalId=1', 'input=2', '='],
        { maxLength: 2 },
      ),
      ignoreColumn: fc.subarray(['4', 'rate'], { maxLength: 1 }),
      header: fc.boolean(),
      defaultValue: fc.constantFrom('1', '2.5', ''),
      decimal: fc.constantFrom('point' as const, 'comma' as const),
    },
    { requiredKeys: [] },
  ),
);

/** How many of the four readers took the file. Each of the others must have refused it properly. */
function readersTaking(file: Buffer, given: TableOptions = {}): number {
  return [bidsIn, readRosterTable, readBlocksTable, itemsIn].filter((read) => {
    try {
      const result = read(file, given);
      for (const { amount, value } of 'bids' in result ? result.bids : [])
        expect(Number.isSafeInteger(amount) && Number.isSafeInteger(value) && value > 0).toBe(true);
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message.length).toBeLessThan(4000);
      return false;
    }
  }).length;
}

function fuzz(
  files: fc.Arbitrary<Buffer>,
  runs: number,
  given: fc.Arbitrary<TableOptions> = fc.constant({}),
): void {
  const counts = new Set<number>();
  fc.assert(
    fc.property(files, given, (file, chosen) => void counts.add(readersTaking(file, chosen))),
    { seed: 13, numRuns: runs * SCALE },
  );
  // Files that are all refused at the first byte would prove little.
  expect([Math.min(...counts), Math.max(...counts)]).toEqual([0, 4]);
}

test('tables of awkward cells are read or refused', () => {
  const header = fc.oneof(
    fc.constant(['worker', 'amount', 'rating']),
    fc.shuffledSubarray(HEADINGS, { maxLength: 5 }),
  );
  const row = fc.oneof(
    fc.array(fc.constantFrom(...CELLS), { maxLength: 4 }),
    fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 3, maxLength: 3 }),
  );
  const files = fc
    .tuple(
      header,
      fc.array(row, { maxLength: 7 }),
      fc.constantFrom(',', ';', '\t'),
      fc.constantFrom('utf8', 'latin1', 'utf16le'),
    )
    .map(([first, rows, separator, encoding]) =>
      Buffer.from([first, ...rows].map((cells) => cells.join(separator)).join('\n'), encoding),
    );
  fuzz(files, 600, options);
});

describe('a workbook is read or refused', () => {
  const sound = workbookOf([
    ['worker', 'amount', 'value'],
    ['a', { t: 'n', v: 5, z: '"$"0.00' }, 1],
    ['b', 7.5, 3],
  ]);
  const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...Buffer.from('<>"/&09Az -\0'))), {
    maxLength: 4,
  });
  const changed = (bytes: Uint8Array, list: [number, number][]) => {
    const copy = Buffer.from(bytes);
    for (const [place, byte] of list) copy[place % copy.length] = byte;
    return copy;
  };

  test('with damage to its archive', () =>
    fuzz(
      changes.map((list) => changed(sound, list)),
      60,
    ));

  test('with damage to its parts', () => {
    const parts = unzipSync(sound);
    const names = fc.constantFrom(
      ...Object.keys(parts).filter((name) => /sheet1|workbook|Strings|styles/.test(name)),
    );
    fuzz(
      fc
        .tuple(names, changes)
        .map(([name, list]) =>
          Buffer.from(zipSync({ ...parts, [name]: changed(parts[name], list) }, { level: 0 })),
        ),
      120,
    );
  });
});
