import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { clear, explain, type Round } from '../../src/auction/index.js';
import { madeUpBids } from '../records/made-up-round.js';
import { commandInScratchFolder, MAIN } from './offline-command.js';

const { folder, save, crewbid } = commandInScratchFolder();

const CSV = `worker,amount,value,skills,country
worker-1,$15.00,10,french,FR
worker-2,12,8,french|german,FR
worker-3,18,6,german,DE
worker-4,40,5,german,DE
worker-5,9,4,french,FR
`;
const READ = 'crewbid: read worker, amount, value, skills, "country" as attribute\n';
const ROUND: Round = {
  budget: 10_000,
  hiringCap: 3,
  bids: [
    { worker: 'worker-1', amount: 1500, value: 10, skills: ['french'], attributes: { country: 'FR' } },
    {
      worker: 'worker-2',
      amount: 1200,
      value: 8,
      skills: ['french', 'german'],
      attributes: { country: 'FR' },
    },
    { worker: 'worker-3', amount: 1800, value: 6, skills: ['german'], attributes: { country: 'DE' } },
    { worker: 'worker-4', amount: 4000, value: 5, skills: ['german'], attributes: { country: 'DE' } },
    { worker: 'worker-5', amount: 900, value: 4, skills: ['french'], attributes: { country: 'FR' } },
  ],
};

const jsonOf = (line: string, input?: string) => JSON.parse(crewbid(`${line} --json`, input).stdout);

beforeAll(() => {
  save('bids.csv', CSV);
  save('round.json', JSON.stringify(ROUND));
  save('bad.csv', CSV.replace('12,', 'n/a,').replace('18,', '1.800,'));
  save('bad.json', JSON.stringify({ ...ROUND, bids: [{ worker: 'worker-1', amount: 1.5, value: 1 }] }));
  save('comma.json', '{\n"budget": 1,\n}');
  save('audit.json', '{"formatVersion":1}');
});

test('prints the hires and the totals, and warns apart from them', () => {
  expect(crewbid('clear bids.csv --budget 100 --cap 3')).toEqual({
    status: 0,
    stderr:
      READ +
      'crewbid: warning: One hire could be paid 100.00 USD, more than twice the even share of 33.33 USD, whatever they bid. To pay less, set maxPayment.\n',
    stdout: `Worker    Value    Bid  Payment
--------  -----  -----  -------
worker-2      8  12.00    44.44
worker-3      6  18.00    33.33
worker-5      4   9.00    22.22

Hired      3 of 5, with a total value of 18
Spent      99.99 of 100.00 USD, leaving 0.01
Mechanism  classic, which gives at least 1/4 of the best value
`,
  });
});

test("--json is the library's outcome, from a file or from standard input", () => {
  const outcome = clear(ROUND);
  save('unicode.txt', Buffer.from(`\uFEFF${JSON.stringify(ROUND)}`, 'utf16le'));
  expect(jsonOf('clear round.json')).toEqual(outcome);
  expect(jsonOf('clear unicode.txt')).toEqual(outcome);
  expect(jsonOf('clear -', `\uFEFF${JSON.stringify(ROUND)}`)).toEqual(outcome);
  expect(jsonOf('clear - --budget $100 --cap 3', CSV)).toEqual(outcome);
});

test.each<[string, Partial<Round>]>([
  ['--budget 50,00', { budget: 5000 }],
  ['--cap 2', { hiringCap: 2 }],
  ['--mechanism competitive', { mechanism: 'competitive' }],
  ['--mechanism frugal --thrift 60', { mechanism: 'frugal', thrift: 60 }],
  ['--slot French=1 --slot german=2', { skillSlots: { French: 1, german: 2 } }],
  ['--quota country:FR=1 --quota country:DE=1', { quotas: { country: { FR: 1, DE: 1 } } }],
  ['--conflict worker-2,worker-3', { conflicts: [['worker-2', 'worker-3']] }],
  ['--min-payment 30', { minPayment: 3000 }],
  ['--max-payment 25', { maxPayment: 2500 }],
  ['--max-rate 350 --currency jpy', { maxRate: 350 }],
])('%s overrides the terms of a JSON file', (flags, terms) => {
  const outcome = jsonOf(`clear round.json ${flags}`);
  expect(outcome).toEqual(clear({ ...ROUND, ...terms }));
  expect(outcome).not.toEqual(clear(ROUND));
});

test.each([
  ['2.50', 'USD'],
  ['0.05', 'USD'],
  ['500', 'JPY'],
  ['1.250', 'KWD'],
])('reads and prints %s %s unchanged', (money, currency) => {
  const { stdout } = crewbid(
    `clear - --budget ${money} --currency ${currency}`,
    `worker,bid,value\nworker-1,${money},1`,
  );
  expect(stdout.split('\n')[2].split(/ +/)).toEqual(['worker-1', '1', money, money]);
});

test('--explain gives a reason for every bid', () => {
  expect(crewbid('clear round.json --explain').stdout).toMatch(
    /worker-1 +10 +15.00 +set aside as the most valuable +none\n/,
  );
  expect(jsonOf('clear round.json --explain')).toEqual({
    outcome: clear(ROUND),
    explanations: explain(ROUND),
    unfilled: [],
  });
});

test('--report writes a page, but never over the input', () => {
  expect(crewbid('clear round.json --report round.html').status).toBe(0);
  expect(readFileSync(join(folder, 'round.html'), 'utf8')).toContain('Not hired (2)');

  linkSync(join(folder, 'bids.csv'), join(folder, 'link.html'));
  const { stderr } = crewbid('clear bids.csv --budget 100 --report link.html');
  expect(stderr).toBe(`${READ}crewbid: cannot write link.html: it is the input file\n`);
  expect(readFileSync(join(folder, 'bids.csv'), 'utf8')).toBe(CSV);
});

test('says what ceiling frugal set, and how many bids it turned away', () => {
  const line = 'clear bids.csv --budget 50 --cap 4 --mechanism frugal';
  const ceiling = '25.00 USD a hire by default (--max-payment), which turned away 1 bid';
  expect(crewbid(line)).toMatchObject({ stderr: READ, stdout: expect.stringContaining(ceiling) });
  expect(crewbid(`${line} --json`).stderr).toContain(ceiling);
  expect(crewbid(`${line} --max-payment 25`).stdout).not.toContain('Ceiling');
});

test('shares lots by a column of the file, and warns of that column in a round without them', () => {
  save('lots.csv', 'worker,amount,value,Lots\na,0.10,1,"3,000"\nb,0.20,1,2000\nc,0.30,1,\n');
  const { stdout, stderr } = crewbid(
    'clear lots.csv --budget 4000 --lots 4000 --decimal point --report lots.html',
  );
  expect(stderr).toBe('crewbid: read worker, amount, value, "Lots" as lots\n');
  expect(stdout).toMatch(/a +1 +0.10 +3,000 +2,199.30\nb +1 +0.20 +1,000 +999.30\n.*4,000 of 4,000 taken/s);
  expect(readFileSync(join(folder, 'lots.html'), 'utf8')).toContain('for 4,000 of 4,000 lots');
  expect(crewbid('clear lots.csv --budget 4000').stderr).toContain('"Lots" counts for nothing');
});

test('warns that classic would go by order of arrival', () => {
  const { stderr } = crewbid('clear - --budget 100 --cap 2', 'worker,bid,value\na,35,50\nb,45,50\nc,45,50');
  expect(stderr).toMatch(
    /^crewbid: read .*\ncrewbid: warning: .*order of arrival.*\ncrewbid: warning: .*first of them aside.*\n$/,
  );
});

test('warns of terms that touch no bid', () => {
  const flags =
    '--max-payment 60 --slot frnch=1 --slot GERMAN=1 --quota land:FR=1 --quota Country:ES=1 --conflict worker-1,worker-9';
  const { status, stderr } = crewbid(`clear round.json ${flags}`);
  expect(status).toBe(0);
  expect(stderr.replaceAll('crewbid: warning: ', '').trimEnd().split('\n')).toEqual([
    'no bid has the skill "frnch"',
    'no bid has the attribute "land"',
    'no bid has "ES" as its Country',
    '"worker-9" is in a conflict but did not bid',
  ]);
});

test('warns of bids that just miss a slot or a quota', () => {
  const rows = ['a;1;1;french;Perú', 'b;1;1;French.;Peru', 'c;1;1;thai, french;Chile', 'd;1;1;C#|C;Chile'];
  const { status, stderr } = crewbid(
    'clear - --budget 9 --mechanism competitive --slot french=1 --slot C=1 --quota country:Perú=1',
    ['worker;amount;value;skills;country', ...rows].join('\n'),
  );
  expect(status).toBe(0);
  expect(stderr.replaceAll('crewbid: warning: ', '').trimEnd().split('\n')).toEqual([
    READ.trimEnd(),
    'the skill "French." does not count as "french"',
    'the country "Peru" does not count as "Perú"',
  ]);
});

test('warns of a list of skills in JSON, which is never split', () => {
  const bids = [{ worker: 'a', amount: 1, value: 1, skills: ['thai, french'] }];
  expect(crewbid('clear - --slot french=1', JSON.stringify({ budget: 9, bids })).stderr).toContain(
    'the skill "thai, french" does not count as "french"',
  );
});

test.each([
  ['clear missing.csv', 'cannot read missing.csv: no such file or directory'],
  ['clear bids.csv', 'add --budget'],
  ['clear bad.csv --budget 1', 'bad.csv: 2 faults:\n  row 3, column amount: "n/a" is not a number\n  row 4'],
  ['clear bad.json', 'bad.json: /bids/0/amount must be a whole number'],
  ['clear comma.json', 'on line 3'],
  ['clear audit.json', 'replay it with crewbid verify'],
  ['clear round.json --min-payment 2 --max-payment 1', '--min-payment must not be above --max-payment'],
  ['clear round.json --budget 1,000', '--decimal point or --decimal comma'],
  ['clear round.json --budget 0', '--budget must be more than 0'],
  ['clear round.json --cap 0', '--cap must be a whole number from 1'],
  ['clear round.json --slot french', '--slot: "french" is not SKILL=N'],
  ['clear round.json --slot a=1 --slot a=2', '--slot: "a" is given twice'],
  ['clear round.json --quota FR=1', '--quota: "FR=1" is not ATTRIBUTE:GROUP=N'],
  ['clear round.json --conflict worker-1', '--conflict: "worker-1" is not two workers'],
  ['clear round.json --currency dollars', '--currency: "DOLLARS" is not an ISO 4217'],
  ['clear round.json --mechanism best', 'classic, competitive'],
  ['clear round.json --report missing/round.html', 'cannot write missing/round.html'],
])('%s fails plainly', (line, cause) => {
  const { status, stdout, stderr } = crewbid(line);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/^crewbid: /);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/\n +at /);
});

test('is quiet when its reader leaves early', async () => {
  save(
    'long.json',
    JSON.stringify({ mechanism: 'frugal', budget: 1e9, hiringCap: 20_000, bids: madeUpBids(20_000) }),
  );
  const child = spawn(process.execPath, [MAIN, 'clear', 'long.json'], { cwd: folder });
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test('has a version, and help with examples', () => {
  expect(crewbid('--version').stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
  expect(crewbid('clear --help').stdout).toContain('Examples:\n  crewbid clear');
});

test('it says why a place stayed empty, in its text, its explanations and its report', () => {
  const line = 'clear bids.csv --budget 100 --slot french=1 --slot welsh=2 --mechanism market';
  const { stdout } = crewbid(`${line} --report empty.html`);
  expect(stdout).toMatch(/worker-1 +10 +15.00 +15.00 +french/);
  expect(stdout).toContain('2 places for welsh stayed empty. Too few suitable workers bid.');
  expect(readFileSync(join(folder, 'empty.html'), 'utf8')).toContain('2 places for welsh stayed empty');
  expect(jsonOf(`${line} --explain`).unfilled).toEqual([{ skill: 'welsh', places: 2, reason: 'no_bids' }]);
});
