import { readBonusesTable, TRIAL_ID } from '../../../src/formats/lists/bonuses-file.js';
import { ID, OTHER_ID } from '../reading.js';
import { refusalOf } from '../refusal.js';

const read = (file: string | Buffer, options = {}) => readBonusesTable(Buffer.from(file), 10, options);
const leftOut = ({ report }) =>
  Object.fromEntries(report.rowsLeftOut.map(({ reason, firstRows }) => [reason, firstRows]));

test.each([
  ['hire_id', 'bonus'],
  ['hireId', 'Bonus amount'],
  ['Hire', 'Bonus (USD)'],
  ['PROLIFIC_PID', 'bonus_cents'],
  ['Participant ID', 'Amount ($)'],
  ['id', 'amount in pence'],
])('reads the columns %s and %s, and leaves the amount as it was written', (hire, amount) => {
  expect(read(`${amount};${hire}\n1,50;${ID}\n`)).toMatchObject({
    rows: [{ row: 2, hireId: ID, amount: '1,50' }],
    amountHeading: amount,
  });
});

test('prefers its own headings to those that may mean something else', () => {
  const hireId = 'abcdef00-0000-4000-8000-000000000001';
  expect(
    read(`id,amount,hire,bonus,currency,reason\n${ID},9,${hireId.toUpperCase()},2,EUR,Quick\n`).rows,
  ).toEqual([{ row: 2, hireId, amount: '2', currency: 'EUR', reason: 'Quick' }]);
});

test.each([',', ', ', '\t', ';'])('reads a pasted list with no header, separated by %j', (separator) => {
  expect(read(`${ID}${separator}1.50\n${OTHER_ID}${separator}2`).rows).toEqual([
    { row: 1, hireId: ID, amount: '1.50' },
    { row: 2, hireId: OTHER_ID, amount: '2' },
  ]);
});

test('passes over a third column of a list with no header, if it is text or the columns are named', () => {
  const rows = [{ row: 1, hireId: ID, amount: '1' }];
  expect(read(`${ID},1,Quick`).rows).toEqual(rows);
  expect(read(`${ID},1,50`, { column: ['hireId=1', 'amount=2'] }).rows).toEqual(rows);
});

describe('a Qualtrics export', () => {
  const exported = (separator: string, label = 'bonus') =>
    [
      ['StartDate', 'ResponseId', 'Q1', 'hireId', 'bonus'],
      ['Start Date', 'Response ID', '"How sure are you,\nfrom 1 to 5?"', 'hireId', label],
      ['startDate', '_recordId', 'QID1', 'hireId', 'bonus'].map((id) => `"{""ImportId"":""${id}""}"`),
      ['2026-05-04 10:00:00', 'R_1', '3', TRIAL_ID, '9'],
      ['2026-05-04 10:05:00', 'R_2', '4', ID, '1.5'],
      ['2026-05-04 10:06:00', 'R_3', '2', '', '2'],
      ['2026-05-04 10:07:00', 'R_4', '', OTHER_ID, ''],
    ]
      .map((cells) => cells.join(separator))
      .join('\r\n');

  test.each([
    ['CSV', Buffer.from(exported(','))],
    ['TSV in UTF-16', Buffer.from(`\ufeff${exported('\t')}`, 'utf16le')],
    ['CSV whose label holds a number', Buffer.from(exported(',', 'Bonus for part 2'))],
  ])('as %s loses its further headings, its trial and its unfinished rows', (_, file) => {
    const list = read(file);
    expect(list.rows).toEqual([{ row: 5, hireId: ID, amount: '1.5' }]);
    expect(leftOut(list)).toEqual({ heading: [2, 3], unknown: [4, 6], empty: [7] });
  });

  test('is read from the columns that are named, where the id was typed as an answer', () => {
    const file = `Q1,SC0\nWhat is your id?,Score for part 2\n"{""ImportId"":""QID1""}","{""ImportId"":""SC_1""}"\n${ID},3\n`;
    expect(read(file, { column: ['hireId=Q1', 'amount=SC0'] }).rows).toEqual([
      { row: 4, hireId: ID, amount: '3' },
    ]);
  });
});

test('names each row whose id is none, and takes no such row for a heading', () => {
  const { cells } = refusalOf(() => read(`hire,bonus\n${ID.slice(1)},1\n${ID},1\nR_2,2\n`));
  expect(cells.map(({ row, column }) => [row, column])).toEqual([
    [2, 'hire'],
    [4, 'hire'],
  ]);
  expect(cells[1].detail).toBe('"R_2" is not the id of a hire');
});

test.each([
  ['the pay for a hire as its bonus', `hire_id,payment\n${ID},5.00\n`, 'amount'],
  ['two columns of bonuses', `hire,bonus,Bonus amount\n${ID},1,2\n`, 'Bonus amount'],
  ['a decimal comma without quotes', `hire,bonus\n${ID},1,50\n`, 'more cells'],
  ['a decimal comma without quotes or a header', `${ID},1,50\n${OTHER_ID},2,75\n`, 'another number'],
  ['thousands without quotes or a header', `${ID},$1,250.00\n`, 'another number'],
  ['too many rows', `hire,bonus\n${`${ID},1\n`.repeat(11)}`, 'limit of 10 rows'],
])('does not take %s', (_, file, part) => {
  expect(refusalOf(() => read(file)).message).toContain(part);
});
