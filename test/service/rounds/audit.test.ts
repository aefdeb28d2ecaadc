import { commandInScratchFolder } from '../../cli/offline-command';
import { useService } from '../../support/service';

const market = useService();
const { save, crewbid } = commandInScratchFolder();
let record;
let receipts;

beforeAll(async () => {
  const requester = await market.requester();
  const workers = await Promise.all([0, 1, 2, 3, 4, 5].map(() => market.worker({ skills: ['Français'] })));
  const ids = workers.map(({ id }) => id);
  const round = await market.round(requester, {
    skillSlots: { FRANÇAIS: 3 },
    // The last worker never bids.
    conflicts: [ids.slice(1, 3), ids.slice(4)],
    publicAudit: true,
  });
  receipts = [];
  for (const [n, worker] of workers.slice(0, 5).entries()) {
    receipts.push((await market.bid(worker, round, 1000 + 700 * n)).receipt);
  }
  await market.close(requester, round);
  record = await workers[4].get(`${round.path}/audit`);
});

function verify(change) {
  const copy = structuredClone(record);
  change(copy);
  save('audit.json', JSON.stringify(copy));
  return crewbid(`verify audit.json --receipt ${receipts[4]}`);
}

test('the record that a bidder downloads names no worker, and verifies', () => {
  expect(record.bids.map(({ worker }) => worker)).toEqual(receipts);
  expect(JSON.stringify({ ...record, roundId: '' })).not.toMatch(/[\da-f]{8}-[\da-f]{4}-/);
  expect(verify(() => {})).toMatchObject({ status: 0, stderr: '' });
});

test.each([
  ['a changed bid', (copy) => copy.bids[4].amount++],
  ['a dropped receipt', (copy) => copy.bids.pop()],
  ['a changed payment', (copy) => copy.outcome.hires[0].payment--],
])('%s fails to verify', (_, change) => expect(verify(change).status).toBe(1));
