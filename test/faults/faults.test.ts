// `npm run faults` is the long form: it sets FAULT_RUNS, and each run has another seed.
import { seededRandom } from '../../bench/random.mjs';
import { clear } from '../../src/auction';
import { serve } from '../support/crewbid.mjs';
import { inSeconds, Market } from '../support/market.mjs';
import { startServers } from '../support/servers.mjs';
import { stallInserts, waitersReach } from '../support/stall.mjs';
import { mapAtOnce, range, sleep, until } from '../support/wait.mjs';
import { Bidders } from './bidders';

const SEEDS = range(Number(process.env.FAULT_RUNS ?? 1));
const ROUNDS_PER_FAULT = 34;

const market: any = new Market();
let servers;
let apis;
let jobs;

const start = (only) => serve({ ...servers.env, RATE_LIMIT_PER_MINUTE: '0' }, { only });

const FAULTS = {
  async 'an API process is killed'() {
    await apis[1].stop('SIGKILL');
    apis[1] = await start('api');
  },

  async 'the processor is killed in mid-clearing'({ requester, round }) {
    // By then the hires, payouts and events are written, and not committed.
    const stall = await stallInserts(servers.database, 'outcomes');
    await requester.post(`${round.path}/close`);
    await stall.reached();
    await jobs.stop('SIGKILL');
    await stall.release();
    jobs = await start('jobs');
  },

  async 'PostgreSQL is killed'() {
    const startedAt = () => market.sql('SELECT pg_postmaster_start_time()::text').then(JSON.stringify);
    const before = await startedAt();
    servers.database.kill();
    await until('it has recovered', async () => (await startedAt().catch(() => before)) !== before);
  },

  'the queue is emptied': () => servers.emptyQueue(),

  async 'the queue goes away and comes back'() {
    if (!servers.redis) {
      const cut = 'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE query ILIKE $1';
      return expect(await market.sql(cut, '%listen%')).not.toEqual([]);
    }
    await servers.redis.stop();
    await sleep(1500);
    await servers.redis.start();
  },

  async 'a bid is slow to commit while its round closes'({ requester, round, slowWorker }) {
    const stall = await stallInserts(servers.database, 'bids', `NEW.worker_id = '${slowWorker.id}'`);
    const bid = market.bid(slowWorker.at(apis[1].url), round, 1);
    await stall.reached();
    const closing = market.close(requester, round);
    await Promise.race([closing, waitersReach(servers.database, 2)]);
    await stall.release();
    round.slowReceipt = (await bid).receipt;
    await closing;
  },
};

beforeEach(async () => {
  servers = await startServers();
  [jobs, ...apis] = await Promise.all(['jobs', 'api', 'api'].map(start));
  Object.assign(market, { url: apis[0].url, sql: servers.database.sql });
});

afterEach(async () => {
  await Promise.all([jobs, ...apis].map((run) => run.stop('SIGKILL')));
  await servers.stop();
});

test.each(SEEDS)(
  'crashes lose no bid, and clear no round twice (seed %i)',
  async (seed) => {
    const random = seededRandom(seed);
    const requester = await market.requester(10 ** 8);
    const task = await market.task(requester);
    const [slowWorker, ...workers] = await Promise.all(range(13).map(() => market.worker()));
    await requester.put(
      `/v1/tasks/${task.id}/roster`,
      workers.map(({ id }) => ({ workerId: id, value: random(1, 100) })),
    );

    const bidders = new Bidders(workers, apis, random);
    const all = [];
    bidders.start();
    try {
      const shuffled = Object.values(FAULTS)
        .map((fault) => [random(0, 999), fault])
        .sort(([a], [b]) => a - b);
      for (const [, fault] of shuffled) {
        await until(
          'the service is ready',
          async () => (await market.anyone.verdict('GET', '/health/ready')) === '200',
        );
        // The last of each wave has no near deadline, so that a fault can count on its being open.
        const rounds = await mapAtOnce(range(ROUNDS_PER_FAULT), 4, async (n) => {
          const terms = {
            budget: random(3000, 9000),
            hiringCap: 4,
            mechanism: n % 2 ? 'classic' : 'competitive',
          };
          const closesAt = inSeconds(n === ROUNDS_PER_FAULT - 1 ? 3600 : random(3000, 5000) / 1000);
          return { ...(await market.round(requester, { ...terms, closesAt }, task)), terms };
        });
        all.push(...rounds);
        bidders.rounds = rounds.slice(0, -1);
        await sleep(random(1500, 3000));
        await fault({ requester, round: rounds.at(-1), slowWorker });
        await until('the last round is closed', async () => {
          return (await requester.send('POST', `${rounds.at(-1).path}/close`)).status < 500;
        });
        await sleep(500);
      }
    } finally {
      await bidders.stop();
    }

    await until('every round has cleared', async () => {
      return (await market.sql(`SELECT FROM rounds WHERE status <> 'cleared'`)).length === 0;
    });
    for (const round of all) await checkRound(round, bidders, workers);
    const cleared = (await requester.list('/v1/events')).filter(({ type }) => type === 'round.cleared');
    expect(cleared.map(({ data }) => data.roundId).sort()).toEqual(all.map(({ id }) => id).sort());
    expect(await market.operator.get('/admin')).toContain('The ledger balances');
    expect([all.length >= 200, bidders.acknowledged > 200, bidders.refused > 0]).toEqual([true, true, true]);
  },
  400_000,
);

async function checkRound(round, bidders, workers) {
  const bids = await market.sql(
    `SELECT worker_id AS worker, amount::int, value FROM bids WHERE round_id = $1 AND amount IS NOT NULL ORDER BY place`,
    round.id,
  );
  for (const worker of workers) {
    expect(bidders.amountsOf(round, worker)).toContain(
      bids.find((bid) => bid.worker === worker.id)?.amount ?? null,
    );
  }
  const counted = (await market.operator.get(`${round.path}/audit`)).bids;
  expect(counted.map(({ amount }) => amount)).toEqual(bids.map(({ amount }) => amount));
  if (round.slowReceipt) expect(counted).toMatchObject([{ worker: round.slowReceipt }]);
  expect((await market.operator.list(`/v1/payouts?roundId=${round.id}`)).reverse()).toMatchObject(
    clear({ ...round.terms, bids }).hires.map(({ worker, payment }) => ({
      workerId: worker,
      amount: payment,
    })),
  );
}
