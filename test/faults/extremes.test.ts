import { clear } from '../../src/auction';
import { inSeconds } from '../support/market.mjs';
import { useService } from '../support/service';
import { mapAtOnce, range, until } from '../support/wait.mjs';

const market = useService(
  { DATABASE_POOL_SIZE: '2', FEE_BASIS_POINTS: '9999', TZ: 'Asia/Kathmandu' },
  { ownProcess: true },
);
const { operator } = market;

test('amounts up to the limit of 10^13 are exact in the database, responses, events and files', async () => {
  const [payment, fee] = [9_999_999_999_999, 9_998_999_999_999];
  const requester = await market.requester(10 ** 13);
  await market.deposit(requester, 10 ** 13);
  const worker = await market.worker();
  const round = await market.round(requester, { budget: payment });
  expect((await market.bid(worker, round, 2 ** 32 + 1)).amount).toBe(2 ** 32 + 1);
  await market.close(requester, round);

  expect(await market.sql('SELECT amount, fee FROM payouts WHERE round_id = $1', round.id)).toEqual([
    { amount: String(payment), fee: String(fee) },
  ]);
  expect(await market.balance(requester)).toEqual({ available: 1_000_000_002, held: payment + fee });
  expect((await worker.list('/v1/events'))[0].data.payment).toBe(payment);
  expect(await requester.get(`${round.path}/hires/csv`)).toContain(',99999999999.99,USD,');
  expect((await operator.get(`${round.path}/audit`)).bids[0].amount).toBe(2 ** 32 + 1);
});

test('a round closes at the stated instant when the database and the process are in other time zones', async () => {
  await market.sql(`ALTER DATABASE postgres SET timezone = 'America/New_York'`);
  await market.process.stop();
  market.url = (await market.serve()).url;

  const instant = new Date(Date.now() + 4000);
  const inTokyo = new Date(+instant + 9 * 3_600_000).toISOString().replace('Z', '+09:00');
  const round = await market.round(await market.requester(), { closesAt: inTokyo });
  const { closedAt, outcome } = await market.cleared(round);
  expect(closedAt).toBe(instant.toISOString());
  expect(outcome.clearedAt >= closedAt && outcome.clearedAt <= inSeconds(0)).toBe(true);
  const [stored] = await market.sql(
    'SELECT extract(epoch FROM closed_at) * 1000 AS ms FROM rounds WHERE id = $1',
    round.id,
  );
  expect(Number(stored.ms)).toBe(+instant);
});

test('more rounds fall due at once than the pool has connections, and all clear', async () => {
  const [requester, worker] = [await market.requester(), await market.worker()];
  const task = await market.task(requester);
  await mapAtOnce(range(40), 8, async () => market.bid(worker, await market.round(requester, {}, task), 1));
  await market.sql('UPDATE rounds SET closes_at = now(), due_at = now() WHERE task_id = $1', task.id);
  await until('all have cleared', async () => (await worker.list('/v1/hires')).length === 40);
  expect(await market.sql('SELECT FROM rounds WHERE failure_count > 0')).toEqual([]);
});

test('a round with 40,000 hires clears, and can be read back whole', async () => {
  const requester = await market.requester(10 ** 11);
  const round = await market.round(requester, { budget: 10 ** 10, mechanism: 'competitive' });
  await market.seedBids(round, await market.seedWorkers(40_000));
  const { outcome } = await market.close(requester, round);
  expect(outcome).toMatchObject({ bidCount: 40_000, hiredCount: 40_000 });

  const [payouts] = await market.sql(
    'SELECT count(*)::int, sum(amount) FROM payouts WHERE round_id = $1',
    round.id,
  );
  expect(payouts).toEqual({ count: 40_000, sum: String(outcome.totalPayment) });
  const record = await operator.get(`${round.path}/audit`);
  const bids = record.bids.map(({ salt, ...bid }) => bid);
  expect(record.outcome).toEqual(clear({ ...record.terms, bids }));
  expect((await requester.get(`${round.path}/hires/csv`)).trim().split('\n')).toHaveLength(40_001);
});

test('a code that is added approves and pays 50,000 hires', async () => {
  const count = 50_000;
  const requester = await market.requester(10 ** 10);
  const task = { completionCodes: ['DONE'], approveOnCode: true };
  const round = await market.round(requester, { price: 10_000, hiringCap: count, budget: undefined }, task);
  await market.seedBids(round, await market.seedWorkers(count));
  await market.close(requester, round);
  await market.sql(
    `UPDATE hires SET status = 'submitted', result = 'null', code = 'NEW', code_matches = false WHERE round_id = $1`,
    round.id,
  );
  await requester.patch(round.path, { completionCodes: ['NEW'] });
  expect((await requester.get(round.path)).requesterRecord.approved).toBe(count);
  expect(await market.balance(requester)).toEqual({ available: 10 ** 10 - count * 19_999, held: 0 });
}, 300_000);
