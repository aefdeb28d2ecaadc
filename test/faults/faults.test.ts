// `npm run faults` is the long form: it sets FAULT_RUNS, and each run has another seed.
import { seededRandom } from '../../bench/random.mjs';
import { serve } from '../support/crewbid.mjs';
import { Market } from '../support/market.mjs';
import { startProxy } from '../support/proxy.mjs';
import { startServers } from '../support/servers.mjs';
import { stallInserts, waitersReach } from '../support/stall.mjs';
import { range, sleep, until } from '../support/wait.mjs';
import { startTrade } from './trade';
import { disturb } from './troupe';

const SEEDS = range(Number(process.env.FAULT_RUNS ?? 1));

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
      // A listener's last statement is its LISTEN, or the pool's ping. An earlier fault may have cut it already.
      const cut = 'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE query ~* $1';
      return until('a listener is cut', async () => (await market.sql(cut, 'listen|^select$')).length > 0);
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
    const trade = await startTrade(market, apis, random);
    const { requester, slowWorker, bidders } = trade;

    let faults = 0;
    try {
      const shuffled = Object.values(FAULTS)
        .map((fault) => [random(0, 999), fault])
        .sort(([a], [b]) => a - b);
      for (const [, fault] of shuffled) {
        const round = await trade.openWave();
        await sleep(random(1500, 3000));
        faults++;
        await fault({ requester, round, slowWorker });
        await trade.close(round);
        // The faults above need the service in a known place. These come at any moment.
        faults += await disturb(proxies, random, 14);
      }
    } finally {
      await trade.stop();
    }
    injected += faults;
    expect(faults).toBeGreaterThanOrEqual(LEAST_FAULTS);

    await trade.check();
    expect([trade.rounds.length >= 200, bidders.acknowledged > 200, bidders.refused > 0]).toEqual([
      true,
      true,
      true,
    ]);
  },
  600_000,
);
