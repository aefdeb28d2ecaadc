// `npm run faults` is the long form: it sets FAULT_RUNS, and each run has another seed.
import { seededRandom } from '../../bench/random.mjs';
import { clear } from '../../src/auction';
import { serve } from '../support/crewbid.mjs';
import { inSeconds, Market } from '../support/market.mjs';
import { startProxy } from '../support/proxy.mjs';
import { startServers } from '../support/servers.mjs';
import { stallInserts, waitersReach } from '../support/stall.mjs';
import { mapAtOnce, range, sleep, until } from '../support/wait.mjs';
import { Bidders } from './bidders';
import { insisting, disturb, startPayer } from './troupe';

const SEEDS = range(Number(process.env.FAULT_RUNS ?? 1));
const ROUNDS_PER_FAULT = 30;
const LEAST_FAULTS = 100;

const market: any = new Market();
let servers;
let apis;
let jobs;
let proxies;
let injected = 0;

const start = (only) =>
  serve(
    {
      DATABASE_URL: proxies[0].url,
      REDIS_URL: proxies[1]?.url,
      DATABASE_TIMEOUT_SECONDS: '3',
      RATE_LIMIT_PER_MINUTE: '0',
    },
    { only },
  );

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

  'every connection goes silent': () => proxies.forEach((proxy) => proxy.silenceAll()),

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
    const bid = slowWorker.at(apis[1].url).send('PUT', `${round.path}/bid`, { amount: 1 });
    await Promise.race([bid, stall.reached()]);
    const closing = requester.post(`${round.path}/close`);
    await Promise.race([closing, waitersReach(servers.database, 2)]);
    await stall.release();
    round.slowReceipt = (await bid).body.receipt;
    await closing;
  },
};

beforeEach(async () => {
  servers = await startServers();
  market.sql = servers.database.sql;
  // Three processes can need the default of 100, and the proxy keeps each silenced session open beside its successor.
  await market.sql('ALTER SYSTEM SET max_connections = 300');
  await FAULTS['PostgreSQL is killed']();
  proxies = await Promise.all(Object.values(servers.env).filter(Boolean).map(startProxy));
  [jobs, ...apis] = await Promise.all(['jobs', 'api', 'api'].map(start));
  market.url = apis[0].url;
});

afterEach(async () => {
  await Promise.all([jobs, ...apis].map((run) => run.stop('SIGKILL')));
  await Promise.all(proxies.map((proxy) => proxy.stop()));
  await servers.stop();
});

afterAll(() => process.stdout.write(`Injected ${injected} faults in ${SEEDS.length} runs.\n`));

test.each(SEEDS)(
  'crashes and silences lose no bid, and pay no cent twice (seed %i)',
  async (seed) => {
    const random = seededRandom(seed);
    const requester = insisting(await market.requester(10 ** 8));
    const task = await market.task(requester);
    const [slowWorker, ...workers] = await Promise.all(range(13).map(() => market.worker()));
    await requester.put(
      `/v1/tasks/${task.id}/roster`,
      workers.map(({ id }) => ({ workerId: id, value: random(1, 100) })),
    );

    const bidders = new Bidders(workers, apis, random);
    const all = [];
    bidders.start();
    const payer = startPayer(market, requester, workers);
    let faults = 0;
    try {
      const shuffled = Object.values(FAULTS)
        .map((fault) => [random(0, 999), fault])
        .sort(([a], [b]) => a - b);
      for (const [, fault] of shuffled) {
        await until('the service is ready', async () => {
          const verdicts = await Promise.all(
            apis.map(({ url }) => market.anyone.at(url).verdict('GET', '/health/ready')),
          );
          return verdicts.every((verdict) => verdict === '200');
        });
        // The last of each wave has no near deadline, so that a fault can count on its being open.
        const rounds = await mapAtOnce(range(ROUNDS_PER_FAULT), 4, async (n) => {
          const terms = {
            budget: random(3000, 9000),
            hiringCap: 4,
            mechanism: ['classic', 'competitive', 'frugal'][n % 3],
          };
          return { ...(await market.round(requester, terms, task)), terms };
        });
        await market.sql(
          `UPDATE rounds SET closes_at = at, due_at = at FROM unnest($1::uuid[], $2::timestamptz[]) AS soon (round, at) WHERE id = round`,
          rounds.slice(0, -1).map(({ id }) => id),
          rounds.slice(0, -1).map(() => inSeconds(random(2000, 5000) / 1000)),
        );
        all.push(...rounds);
        bidders.rounds = rounds.slice(0, -1);
        await sleep(random(1500, 3000));
        faults++;
        await fault({ requester, round: rounds.at(-1), slowWorker });
        await until('the last round is closed', async () => {
          return (await requester.send('POST', `${rounds.at(-1).path}/close`)).status < 500;
        });
        // The faults above need the service in a known place. These come at any moment.
        faults += await disturb(proxies, random, 14);
      }
    } finally {
      await Promise.all([bidders.stop(), payer.stop()]);
    }
    injected += faults;
    expect(faults).toBeGreaterThanOrEqual(LEAST_FAULTS);

    await until('every round has cleared', async () => {
      return (await market.sql(`SELECT FROM rounds WHERE status <> 'cleared'`)).length === 0;
    });
    await payer.check();
    for (const round of all) await checkRound(round, bidders, workers);
    const cleared = (await requester.list('/v1/events')).filter(({ type }) => type === 'round.cleared');
    expect(cleared.map(({ data }) => data.roundId).sort()).toEqual(all.map(({ id }) => id).sort());
    expect(await insisting(market.operator).get('/admin')).toContain('The ledger balances');
    expect([all.length >= 200, bidders.acknowledged > 200, bidders.refused > 0]).toEqual([true, true, true]);
  },
  600_000,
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
  const operator = insisting(market.operator);
  const counted = (await operator.get(`${round.path}/audit`)).bids;
  expect(counted.map(({ amount }) => amount)).toEqual(bids.map(({ amount }) => amount));
  if (round.slowReceipt) expect(counted).toMatchObject([{ worker: round.slowReceipt }]);
  expect((await operator.list(`/v1/payouts?roundId=${round.id}`)).reverse()).toMatchObject(
    clear({ ...round.terms, bids }).hires.map(({ worker, payment }) => ({
      workerId: worker,
      amount: payment,
    })),
  );
}
