import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { stallInserts, waitersReach } from '../../support/stall.mjs';
import { range, until } from '../../support/wait.mjs';

// These tests hold a clearing still for longer than a job's lock, which no time-out may cut short.
const market = useService({ DATABASE_TIMEOUT_SECONDS: '120' }, { ownProcess: true });
const { operator } = market;

describe('bids that race the close', () => {
  test.each(['by hand', 'at the deadline'])(
    '%s are counted if and only if they were acknowledged',
    async (how) => {
      const { url } = await market.serve({}, { only: 'api' });
      const requester = await market.requester();
      const workers = (await market.seedWorkers(24)).map((id, n) => {
        return market.anyone.as({ id, apiKey: id }).at(n % 2 ? url : market.url);
      });
      const round = await market.round(requester, how === 'by hand' ? {} : { closesAt: inSeconds(3) });

      const receipts = new Map();
      const bidding = workers.map(async (worker) => {
        for (const amount of range(5000)) {
          const { status, body } = await worker.send('PUT', `${round.path}/bid`, { amount });
          if (status !== 200) return body.code;
          receipts.set(worker, body.receipt);
        }
      });
      await until('bids are coming in', () => receipts.size > 0);
      if (how === 'by hand') await requester.post(`${round.path}/close`);
      expect(new Set(await Promise.all(bidding))).toEqual(new Set(['round_not_open']));

      await market.cleared(round);
      const { bids } = await operator.get(`${round.path}/audit`);
      expect(bids.map(({ worker }) => worker).sort()).toEqual([...receipts.values()].sort());
    },
  );

  test('make the close wait, however slowly they commit', async () => {
    const { database } = market.servers;
    const [requester, worker] = [await market.requester(), await market.worker()];
    const round = await market.round(requester);
    const stall = await stallInserts(database, 'bids');
    const bid = market.bid(worker, round, 100);
    await stall.reached();
    const closing = market.close(requester, round);
    await Promise.race([closing, waitersReach(database, 2)]);
    await stall.release();
    await bid;
    expect((await closing).outcome.bidCount).toBe(1);
  });
});

test('a clearing that outlasts its job’s lock is run twice, and pays once', async () => {
  const { database } = market.servers;
  const [requester, worker] = [await market.requester(10_000), await market.worker()];
  const round = await market.round(requester, { maxPayment: 4000 });
  await market.bid(worker, round, 100);

  const stall = await stallInserts(database, 'outcomes');
  await requester.post(`${round.path}/close`);
  await stall.reached();
  // A frozen process cannot renew its lock, so the queue hands its job to the other one.
  process.kill(market.process.pid, 'SIGSTOP');
  try {
    await market.serve({}, { only: 'jobs' });
    await waitersReach(database, 2);
  } finally {
    process.kill(market.process.pid, 'SIGCONT');
    await stall.release();
  }
  await market.cleared(round);
  await expectPaidOnce(requester, round);
});

test('two processors that have both run the auction record it once', async () => {
  const { database } = market.servers;
  const [requester, worker] = [await market.requester(10_000), await market.worker()];
  const round = await market.round(requester, { maxPayment: 4000 });
  await market.bid(worker, round, 100);
  await market.serve({}, { only: 'jobs' });

  // Each processor sees the round closed, then waits here to read its terms and bids.
  const holder = await database.pool.connect();
  await holder.query('BEGIN; LOCK TABLE bids');
  await requester.post(`${round.path}/close`);
  await until('two processors are clearing it', async () => {
    await operator.send('POST', `/admin/rounds/${round.id}/retry`);
    return (
      (await market.sql(`SELECT FROM pg_locks WHERE relation = 'bids'::regclass AND NOT granted`)).length > 1
    );
  });
  await holder.query('COMMIT');
  holder.release();
  await market.cleared(round);
  await expectPaidOnce(requester, round);
});

async function expectPaidOnce(requester, round) {
  await until('no job is left running', async () => {
    return (await operator.get('/metrics')).includes('{queue="rounds",state="active"} 0');
  });
  expect(await requester.list('/v1/payouts')).toMatchObject([{ amount: 4000, status: 'pending' }]);
  expect(await market.balance(requester)).toEqual({ available: 6000, held: 4000 });
  expect((await requester.list('/v1/events')).filter(({ type }) => type === 'round.cleared')).toHaveLength(1);
  expect(await market.sql('SELECT failure_count FROM rounds WHERE id = $1', round.id)).toEqual([
    { failure_count: 0 },
  ]);
}
