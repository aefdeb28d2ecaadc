import { workbookOf } from '../formats/saving.js';
import { commandInScratchFolder } from './offline-command.js';

const { save, crewbid } = commandInScratchFolder();
const TERMS = '--budget 100 --max-payment 30 --mechanism competitive';
const PRICES =
  'Name,Nationality,Price,Rating\nA. One,France,$19/hr,4.9\nB. Two,Kenya,$12/hr,\nC. Three,Peru,$25/hr,5.0\n';

function clear(file: string | Buffer, flags = '') {
  save('list', file);
  const { stdout, stderr } = crewbid(`clear list ${TERMS} --json --explain ${flags}`.trim());
  const { outcome, explanations } = JSON.parse(stdout || '{}');
  return { stderr, hires: outcome?.hires, bidders: explanations?.map(({ worker }) => worker) };
}

test('a blocked worker is left out, and counted', () => {
  expect(clear('worker,amount,value,blocked\na,5,10,yes\nb,6,9,no\n')).toMatchObject({
    bidders: ['b'],
    stderr:
      'crewbid: read worker, amount, value, blocked\ncrewbid: left out 1 row of a blocked worker: row 2\n',
  });
});

test('a price list is read, with all that was done to it', () => {
  expect(clear(PRICES, '--default-value 4 --ignore-column Nationality').stderr.split('\n')).toEqual([
    'crewbid: read "Name" as worker, "Price" as amount, "Rating" as value',
    'crewbid: ignored "Nationality"',
    'crewbid: warning: the prices are per hour, so the budget and the payments are too',
    'crewbid: warning: the values in "Rating" were multiplied by 10 to make them whole',
    'crewbid: warning: 1 row had no value, and got the default of 4',
    '',
  ]);
});

test.each<[string, string | Buffer, string, number]>([
  [
    'row 4, column worker: "Total Bid"',
    'worker,amount,value\na,5,10\nb,6,9\nTotal Bid,11,19\n',
    '--keep-row 4',
    3,
  ],
  ['its headings are "bidder", "price_cents"', 'bidder,price_cents\na,300\nb,425\n', '--default-value 1', 2],
  ['row 3, column Rating: is empty', PRICES, '--default-value 1', 3],
  ['its headings are "Who", "bid", "value"', 'Who,bid,value\na,5,1\n', '--column worker=Who', 1],
  ['says "banned"', 'worker,bid,value,state\na,5,1,banned\nb,5,1,ok\n', '--column blocked=state', 1],
  [
    'several sheets',
    workbookOf({
      Bids: [
        ['name', 'bid', 'value'],
        ['a', 5, 1],
      ],
      Notes: [['x']],
    }),
    '--sheet Bids',
    1,
  ],
])('the refusal %s shows a flag that works', (cause, file, flag, count) => {
  const { stderr, bidders } = clear(file);
  expect([stderr, stderr, bidders]).toEqual([
    expect.stringContaining(cause),
    expect.stringContaining(flag),
    undefined,
  ]);
  expect(clear(file, flag).bidders).toHaveLength(count);
});

test('a flag is shown as a shell needs it', () => {
  expect(clear("Who's it,bid,value\na,5,1\n").stderr).toContain(`--column 'worker=Who'\\''s it'`);
});

test.each([
  ['text', 'a,0.50\nb,1.25\n'],
  [
    'a workbook',
    workbookOf([
      ['a', 0.5],
      ['b', 1.25],
    ]),
  ],
])('a list with no header is read by numbers from %s', (_, file) => {
  expect(clear(file, '--column worker=1 --column amount=2 --default-value 1').bidders).toEqual(['a', 'b']);
});

test('warns of one person under two spellings', () => {
  expect(clear('worker,amount,value\na@mail.example,5,10\nA@mail.example,5,10\n').stderr).toContain(
    'may be one person',
  );
});

test('a skill in a list with commas fills its slot', () => {
  const file = 'worker,amount,value,skills\na,5,10,"french, german"\nb,20,3,french\n';
  expect(clear(file, '--slot french=1').hires).toMatchObject([{ worker: 'a', skill: 'french' }]);
});

test('a flag for tables is not passed over with JSON', () => {
  expect(clear('{"bids":[]}', '--column worker=1').stderr).toContain('are for a table, but this is JSON');
});
