import { auditText, madeUpBids, sealed } from '../records/made-up-round.js';
import { commandInScratchFolder } from './offline-command.js';

const { save, crewbid } = commandInScratchFolder();

const BIDS = madeUpBids(12).map(sealed);
let text: string;

beforeAll(async () => {
  text = await auditText([BIDS]);
  save('audit.json', text);
});

test('accepts a true record, also reformatted and saved as UTF-16', () => {
  const result = crewbid('verify audit.json');
  expect(result).toMatchObject({ status: 0, stderr: '' });
  expect(result.stdout).toContain(JSON.parse(text).digest);

  save('saved.json', Buffer.from(`\uFEFF${JSON.stringify(JSON.parse(text), null, 4)}`, 'utf16le'));
  expect(crewbid('verify saved.json')).toEqual(result);
  expect(crewbid('verify -', text)).toEqual(result);
});

test('shows a bidder how their bid was counted and how it fared', async () => {
  const bid = { worker: 'worker-1', amount: 263, value: 50, skills: ['french'], attributes: {} };
  const [winner, loser] = [bid, { ...bid, worker: 'worker-2', amount: 2000 }].map(sealed);
  save('small.json', await auditText([[winner, loser]], { budget: 1000 }));
  expect(crewbid(`verify small.json --receipt ${winner.worker}`).stdout).toMatch(
    /counted as 2.63 USD at value 50\n.*french\n.*none\n.*hired for 10.00 USD\n$/,
  );
  expect(crewbid(`verify small.json --receipt ${loser.worker}`).stdout).toMatch(/not hired\n$/);
});

test.each<[string, (record: any) => unknown, string]>([
  ['a changed bid', (record) => record.bids[0].amount--, 'does not match its receipt'],
  ['a dropped receipt', (record) => record.bids.shift(), 'a receipt was dropped'],
  ['a changed payment', (record) => record.outcome.hires[0].payment++, '/outcome/hires/0/payment'],
])('rejects %s in one line', (_, change, cause) => {
  const record = JSON.parse(text);
  change(record);
  const { status, stdout, stderr } = crewbid('verify -', JSON.stringify(record));
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/^crewbid: standard input: .*\n$/);
  expect(stderr).toContain(cause);
});

test('rejects a receipt that is not there, and a download that was cut short', () => {
  expect(crewbid(`verify audit.json --receipt ${'0'.repeat(64)}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not in the record'),
  });
  expect(crewbid('verify -', text.slice(0, -50))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not valid JSON'),
  });
});

test('a refusal that was saved in place of the record is named as one', () => {
  save('refusal.json', '{"status": 403, "code": "sealed", "detail": "Only the operator sees its bids."}');
  expect(crewbid('verify refusal.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Only the operator'),
  });
});
