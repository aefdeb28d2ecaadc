import { bidsIn } from '../../formats/reading.js';
import { refusalOf } from '../../formats/refusal.js';

const table = (rows: string, header = 'worker,amount,value') =>
  `${header}\n${rows.replaceAll(' / ', '\n')}\n`;

describe('refuses a sum with its row, and keeps it when told to', () => {
  test.each<[string, string, number[]]>([
    ['a total', 'a,5,10 / b,6,9 / Total Bid,11,19', [4]],
    ['in Swahili', 'a,5,10 / b,6,9 / Jumla,11,19', [4]],
    ['in Japanese', 'a,5,10 / b,6,9 / 合計,11,19', [4]],
    ['above its rows', 'Alle,18,22 / a,5,10 / b,6,9 / c,7,3', [2]],
    ['amid its rows', 'a,5,10 / Kaikki,18,22 / b,6,9 / c,7,3', [3]],
    ['for each group', 'a,5,10 / b,6,9 / North,11,19 / c,1,2 / d,3,5 / South,4,7', [4, 7]],
    ['above each group', 'North,11,19 / a,5,10 / b,6,9 / South,4,7 / c,1,2 / d,3,5', [2, 5]],
    [
      'for groups of twins and of one',
      'a,5,10 / b,5,10 / N,10,20 / c,1,2 / S,1,2 / d,3,5 / e,4,4 / W,7,9',
      [4, 6, 9],
    ],
    [
      'for each group and for all',
      'a,5,10 / b,6,9 / N,11,19 / c,1,2 / d,3,5 / S,4,7 / Yote,15,26',
      [4, 7, 8],
    ],
    [
      'for all on top of subtotals',
      'Yote,15,26 / a,5,10 / b,6,9 / N,11,19 / c,1,2 / d,3,5 / S,4,7',
      [2, 5, 8],
    ],
    ['for one group only', 'a,9,1 / b,5,10 / c,6,9 / Subtotal FR,11,19 / d,2,2', [5]],
    ['above a footer', 'a,5,10 / b,6,9 / c,7,2 / Jumla,18,21 / Wastani,6,7', [5]],
    ['beside an average value', 'a,5,10 / b,6,9 / c,7,2 / Jumla,18,7', [5]],
    ['that was rounded', 'a,50.40,10 / b,60.30,9 / Total,111,19', [4]],
  ])('%s', (_, rows, sums) => {
    const error = refusalOf(() => bidsIn(table(rows)));
    expect(error.cells.map(({ row }) => row)).toEqual(sums);
    expect(error).toMatchObject({ settledBy: 'keepRow', example: String(sums[0]) });
    expect(bidsIn(table(rows), { keepRow: sums }).bids).toHaveLength(rows.split(' / ').length);
  });
});

test('subtotals of one name are told as sums, not as a repeated bid', () => {
  const { cells } = refusalOf(() =>
    bidsIn(table('a,5,10 / b,6,9 / Summe,11,19 / c,1,2 / d,3,5 / Summe,4,7')),
  );
  expect(cells.map(({ detail }) => detail)).toEqual(Array(2).fill(expect.stringContaining('row of totals')));
});

test.each([
  ['no values', table('a,5 / b,6 / Jumla,11', 'worker,amount')],
  ['an empty value', table('a,5,10 / b,6,9 / Jumla,11,')],
  ['a blocked row', table('a,5,yes / b,6,no / Jumla,11,', 'worker,amount,blocked')],
])('a default value does not let in a total with %s', (_, file) => {
  expect(refusalOf(() => bidsIn(file, { defaultValue: '1' })).cells).toMatchObject([{ row: 4 }]);
});

test.each([
  ['a,5,10 / Total,7,4 / b,6,9', 'row 3: "Total" was read as a worker, though it is named like a total'],
  ['a,5,10 / b,6,9 / Total,70,40', 'named like a total'],
  ['a,5,10 / b,9,9 / Engineer’s Estimate,6,4', 'named like an average or an estimate'],
  ['a,5,10 / b,9,9 / Durchschnitt,7,9', 'named like an average or an estimate'],
  ['a,5,10 / b,9,8 / Wastani,7,9', 'it is the average of the other rows'],
  ['a,5,10 / b,6,9 / c,2,8 / d,13,3', 'its amount is the sum of 3 other rows'],
  ['a,1,1 / b,2,2 / c,3,3 / d,4,4 / e,5,5', 'its amount is the sum of 2 other rows'],
])('reads %s with a warning', (rows, warning) => {
  const { bids, report } = bidsIn(table(rows));
  expect(bids).toHaveLength(rows.split(' / ').length);
  expect(report.warnings).toEqual([expect.stringContaining(warning)]);
});

test.each([
  ['equal rows', 'a,5,10 / b,5,10 / c,5,10 / d,5,10'],
  ['pairs', 'a,5,10 / b,5,10 / c,7,3 / d,7,3'],
  ['a sum by chance', 'a,9,1 / b,5,10 / c,6,9 / d,11,19 / e,2,2'],
  ['names that hold a label', 'Summer,5,10 / Totale@mail.example,6,9 / Meaney,8,3'],
])('says nothing of %s', (_, rows) => {
  expect(bidsIn(table(rows)).report.warnings).toEqual([]);
});
