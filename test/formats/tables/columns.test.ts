import iconv from 'iconv-lite';
import { readBlocksTable, readRosterTable } from '../../../src/formats/lists/roster-file.js';
import { bidsIn, ID, itemsIn, OTHER_ID } from '../reading.js';
import { refusalOf } from '../refusal.js';

const rosterIn = (file: string | Buffer, options = {}) => readRosterTable(Buffer.from(file), options);
const figures = ({ bids }) =>
  bids.map(({ worker, amount, value }) => `${worker} ${amount} ${value}`).join(', ');

describe('columns', () => {
  test.each([
    ['bidder,price_cents\na,300\nb,425', { defaultValue: '7' }, 'a 300 7, b 425 7'],
    ['Name,Hourly rate (USD),Score\na,19,90', {}, 'a 1900 90'],
    ['Name;Preis;Bewertung\na;19,50;4,5', {}, 'a 1950 45'],
    [
      'Title\nWho,Asks,Stars given\na,5,3',
      { column: ['worker=who', 'amount=ASKS', 'value=stars_given'] },
      'a 500 3',
    ],
    ['Who,Asks,Merit\na,5,3', { column: ['worker=1', 'amount=2', 'value=3'] }, 'a 500 3'],
    ['Who,price,value\na,5,3', { column: ['worker=1'] }, 'a 500 3'],
    ['a,5,3\nb,7,1', { column: ['worker=1', 'amount=2', 'value=3'] }, 'a 500 3, b 700 1'],
    ['Bonuses\na;$0,50\nb;1,25', { column: ['worker=1', 'amount=2'], defaultValue: '1' }, 'a 50 1, b 125 1'],
    ['Who,2030\na,5', { column: ['worker=1', 'amount=2'], defaultValue: '1', header: true }, 'a 500 1'],
    ['worker,bid,price,value\na,5,6,1', { column: ['amount=price'] }, 'a 600 1'],
    ['worker,bid,price,value\na,5,6,1', { ignoreColumn: ['price'] }, 'a 500 1'],
    [',amount,value\na,5,1', { column: ['worker=1'] }, 'a 500 1'],
  ])('reads %j with %j', (file, options, expected) => {
    expect(figures(bidsIn(file, options))).toBe(expected);
  });

  test('an alias stays an attribute beside the column that it could stand for', () => {
    expect(bidsIn('name,worker,amount,rate,value,rating\nA,a,5,6,1,4.9').bids).toEqual([
      { worker: 'a', amount: 500, value: 1, attributes: { name: 'A', rate: '6', rating: '4.9' } },
    ]);
  });

  test.each([
    [
      'Who,price,value\na,5,1',
      {},
      'no column for worker; its headings are "Who", "price", "value"',
      'worker=Who',
    ],
    ['a,5,1\nb,6,2', {}, 'it holds "a", "5", "1"', 'worker=1'],
    ['a,5,1\nb,6,2', { column: ['worker=1'] }, 'no column for amount or value', 'amount=2'],
    ['worker,bid,value\na,5,1', { column: ['value=merit'] }, 'has no column "merit"; its headings are', ''],
    ['worker,bid,value\na,5,1', { column: ['value=9'] }, 'has no column "9"', ''],
    ['worker,bid,value\na,5,1', { column: ['merit=1'] }, 'FIELD is one of worker, value', ''],
    ['worker,bid,value\na,5,1', { defaultValue: '0' }, 'the default value "0" is not from 1', ''],
    ['worker,EUR asked,value\na,5,1', { column: ['amount=2'] }, '"EUR" does not stand for USD', ''],
    ['worker,Rate (€/hr),value\na,5,1', {}, '"€" does not stand for USD', ''],
    ['worker,Asks ($k),value\na,5,1', { column: ['amount=2'] }, 'counts in thousands', ''],
  ])('refuses %j with %j', (file, options, message, example) => {
    expect(refusalOf(() => bidsIn(file, options))).toMatchObject({
      message: expect.stringContaining(message),
      example,
    });
  });

  test('reports every column and every row that it passes over', () => {
    const file = 'Title\n,Name,bid,value,land,note\n0,a,5,1,FR,x\n\n,,,,,\n1,b,7,3,DE,y\n\n';
    expect(bidsIn(file, { ignoreColumn: ['note'] }).report).toEqual({
      usedColumns: [
        { heading: 'Name', usedAs: 'worker' },
        { heading: 'bid', usedAs: 'amount' },
        { heading: 'value', usedAs: 'value' },
        { heading: 'land', usedAs: 'attribute' },
      ],
      ignoredColumns: ['column 1', 'note'],
      rowsLeftOut: [
        { reason: 'title', count: 1, firstRows: [1] },
        { reason: 'empty', count: 2, firstRows: [4, 5] },
      ],
      warnings: [],
    });
  });

  test('a report does not grow with the table', () => {
    const rows = Array.from({ length: 2000 }, (_, n) => `w${n},5,1,no\nW${n},5,1,yes`);
    const { report } = bidsIn(`worker,bid,value,blocked\n${rows.join('\n')}`);
    expect(report.rowsLeftOut).toMatchObject([{ reason: 'blocked', count: 2000 }]);
    expect(JSON.stringify(report).length).toBeLessThan(3000);
  });
});

describe('units and values', () => {
  const prices = (...cells: string[]) =>
    `name;price;value\n${cells.map((cell, n) => `w${n};${cell};1`).join('\n')}`;

  test('a unit that all rows share is read, however it is spelled', () => {
    const { bids, report } = bidsIn(prices('$19/hr', '12 per hour', '25,50 USD / h', '$8 an hour'));
    expect(bids.map(({ amount }) => amount)).toEqual([1900, 1200, 2550, 800]);
    expect(report.warnings).toEqual([expect.stringContaining('per hour')]);
  });

  test.each([
    [prices('$19/hr', '$150/day'), '"$150/day" is per day, but row 2 is per hour'],
    [prices('$19/hr', '$150'), '"$150" has no unit, but row 2 is per hour'],
    [prices('$5/100 words', '$9/1000 words'), 'is per 1000 words, but row 2 is per 100 words'],
    [prices('$19/hr', '€12/hr'), '"€" does not stand for USD'],
    [prices('19/2'), 'is not a number'],
    ['name,hourly rate,value\na,19,1\nb,150/day,1', 'is per day, but row 2 is per hour'],
    ['name,price,rating\na,1,4.9\nb,1,95%', '"95%" is not on the scale of the rows above'],
    ['name,price,rating\na,1,4.9\nb,1,900000000', 'when multiplied by 10'],
    ['name,price,value\na,1,1.500', 'is ambiguous'],
    ['name;price;rating\na;1;4,875', 'is ambiguous'],
  ])('refuses %j', (file, message) => {
    expect(refusalOf(() => bidsIn(file)).message).toContain(message);
  });

  test.each([
    ['4.9,,5.0', [49, 30, 50], 'multiplied by 10 '],
    ['4.875,5', [4875, 5000], 'multiplied by 1,000 '],
    ['4.25/5,3/5', [425, 300], 'multiplied by 100 '],
    ['4.333333333333,1', [4333333, 1000000], 'cut off after 6'],
    ['95%,', [95, 3], '1 row had no value, and got the default of 3'],
  ])('scales the ratings %s', (ratings, values, warning) => {
    const rows = ratings.split(',').map((rating, n) => `w${n},5,${rating}`);
    const { bids, report } = bidsIn(`name,price,rating\n${rows.join('\n')}`, { defaultValue: '3' });
    expect(bids.map(({ value }) => value)).toEqual(values);
    expect(report.warnings).toContainEqual(expect.stringContaining(warning));
  });

  test.each([`worker,value\n${ID},"1,500"`, `worker;value\n${ID};1.500`, `worker,score\n${ID},"1,500"`])(
    'reads the thousands of %j, and says so',
    (file) => {
      expect(rosterIn(file)).toMatchObject({
        rows: [{ value: 1500 }],
        report: { warnings: [expect.stringContaining('thousands')] },
      });
    },
  );
});

describe('blocks', () => {
  test.each([
    ['blocked', 'yes', 'no'],
    ['Block', 'TRUE', ''],
    ['Banned?', 'x', ''],
    ['Blacklisted', '1', '0'],
    ['UPDATE BlockStatus', 'Block', 'Unblock'],
    ['CURRENT BlockStatus', 'Blocked', 'Never Blocked'],
    ['Gesperrt', 'ja', 'nein'],
    ['bloqueado', 'sí', 'no'],
  ])('a column %s leaves a bid out, and blocks in a roster', (heading, yes, no) => {
    const { bids, report } = bidsIn(`worker,amount,value,${heading}\na,5,10,${yes}\nb,6,9,${no}`);
    expect(bids).toEqual([{ worker: 'b', amount: 600, value: 9 }]);
    expect(report.rowsLeftOut).toEqual([{ reason: 'blocked', count: 1, firstRows: [2] }]);
    const { rows } = rosterIn(`worker,${heading}\n${ID},${yes}\n${OTHER_ID},${no}`);
    expect(rows.map(({ blocked }) => blocked === true)).toEqual([true, false]);
  });

  test('a block that is a group stays an attribute', () => {
    const { bids } = bidsIn('worker,amount,value,block,Census block\na,5,10,1,7\nb,6,9,2,8');
    expect(bids.map(({ attributes }) => attributes!.block)).toEqual(['1', '2']);
  });

  test.each([
    [`worker,BlockReason\n${ID},spam`, '"BlockReason" seems to be about blocks'],
    [`worker,not blocked\n${ID},no`, '"not blocked" seems to be about blocks'],
    [`worker,blocked,banned elsewhere\n${ID},no,yes`, '"banned elsewhere" seems to be about blocks'],
    [`worker,status\n${ID},Blocked`, 'row 2, column status: says "Blocked"'],
    [`worker,action\n${ID},Block`, 'row 2, column action: says "Block"'],
    [`Blocked workers\nworker\n${ID}`, 'look like a block list'],
    [`worker,Block status\n${ID},pending`, '"pending" is not one of'],
  ])('refuses the roster %j', (file, message) => {
    expect(refusalOf(() => rosterIn(file)).message).toContain(message);
  });

  test('a column in doubt is settled by mapping it or by ignoring it', () => {
    const file = `worker,status\n${ID},Blocked\n${OTHER_ID},active`;
    expect(rosterIn(file, { column: ['blocked=status'] }).rows.map(({ blocked }) => blocked)).toEqual([
      true,
      false,
    ]);
    expect(rosterIn(file, { ignoreColumn: ['status'] }).report.ignoredColumns).toEqual(['status']);
  });

  test('a block list does not block a worker whom another column unblocks', () => {
    const file = Buffer.from(`worker,action\n${ID},Block\n${OTHER_ID},Unblock`);
    expect(refusalOf(() => readBlocksTable(file)).cells).toMatchObject([{ row: 3, column: 'action' }]);
  });

  test('a block list with no header blocks everybody on it', () => {
    expect(readBlocksTable(Buffer.from('A1B2\nC3D4\n'), { column: ['externalId=1'] }).rows).toEqual([
      { row: 1, workerId: 'ext:A1B2', blocked: true },
      { row: 2, workerId: 'ext:C3D4', blocked: true },
    ]);
  });
});

test.each([
  ['External ID,value\nTotal,5', {}, 'ext:Total'],
  ['Worker ID,value\nA1,5', { column: ['externalId=Worker ID'] }, 'ext:A1'],
  ['Worker ID,value\nA1,5', { column: ['externalId=1'] }, 'ext:A1'],
  [`external_id,worker,value\nA1,${ID},5`, {}, ID],
])('names a worker in %j', (file, options, workerId) => {
  expect(rosterIn(file, options).rows).toEqual([{ row: 2, workerId, value: 5 }]);
});

test('a declared charset is used, but never against valid UTF-8', () => {
  const text = 'external id\nработник';
  for (const bytes of [iconv.encode(text, 'windows-1251'), Buffer.from(text)])
    expect(rosterIn(bytes, { charset: 'windows-1251' }).rows[0].workerId).toBe('ext:работник');
});

test.each([
  ['ana@mail.example', 'Ana@Mail.example'],
  ['ana@mail.example', 'ana+2@mail.example'],
  ['Ben Roy', 'Ben\u00a0Roy'],
  ['José Luz', 'jose  luz\u200b'],
])('warns that %s and %s may be one person', (a, b) => {
  expect(bidsIn(`worker,bid,value\n${a},5,1\n${b},7,3`).report.warnings).toEqual([
    expect.stringMatching(/row 2 .* row 3 may be one person/),
  ]);
});

test('splits a list of skills, unless the whole is a slot', () => {
  const file = 'worker,bid,value,skills\na,5,1,"french, german; thai|Food, drink"';
  expect(bidsIn(file, { slots: ['french', 'food, drink'] }).bids[0].skills).toEqual([
    'french',
    'german',
    'thai',
    'Food, drink',
  ]);
});

describe('items', () => {
  test.each([
    ['a,b,c\n1,2\n3,4\n5,6', {}, ['1', '3', '5'].map((a) => ({ a, b: String(Number(a) + 1), c: '' }))],
    ['Sentences\n\ninput\nOne; two\nThree; four', {}, ['One; two', 'Three; four']],
    ['text\nOne\nTwo; three\nFour', {}, [{ text: 'One' }, { text: 'Two; three' }, { text: 'Four' }]],
    ['Sentences\n\ntext\nOne\nTwo', {}, [{ text: 'One' }, { text: 'Two' }]],
    ['kind\noutput\ninput\nboth', {}, [{ kind: 'output' }, { kind: 'input' }, { kind: 'both' }]],
    ['x,1\ny,2', { header: false, column: ['input=1'] }, ['x', 'y']],
    ['url,note\nx,1', { column: ['input=url'] }, ['x']],
  ])('loses no row of %j', (file, options, inputs) => {
    expect(itemsIn(file, options).items.map(({ input }) => input)).toEqual(inputs);
  });
});
