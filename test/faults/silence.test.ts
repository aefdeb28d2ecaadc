// The limits in seconds here are the service's own promises, far above what a healthy run takes.
import { freePort } from '../../dist/infrastructure/embedded/postgres.js';
import { inSeconds } from '../support/market.mjs';
import { ON_REDIS, startRedis } from '../support/servers.mjs';
import { useStage } from '../support/stage';
import { describeWith } from '../support/tools';
import { range, sleep, until } from '../support/wait.mjs';

const stage = useStage();
const { market } = stage;
const { anyone, operator } = market;

const readiness = (url) => anyone.at(url).send('GET', '/health/ready');
const metricIs = (line) =>
  until(line, async () => (await operator.get('/metrics')).includes(`\ncrewbid_${line}\n`));

test('a key lookup that goes silent gets a 503 and loses its connection, while all else goes on', async () => {
  const proxy = await stage.proxy();
  await stage.start({ DATABASE_URL: proxy.url });
  const [victim, other] = [await market.worker(), await market.worker()];
  const silenced = proxy.silenceAfter('key_hash = ANY');
  let answer;
  victim.send('GET', '/v1/me').then((given) => (answer = given));
  const link = await silenced;

  expect(await Promise.race([other.verdict('GET', '/v1/me'), sleep(5000, 'no answer')])).toBe('200');
  expect(answer).toBeUndefined();
  await until('it is answered', () => answer, 10_000);
  expect([answer.status, answer.headers.get('retry-after')]).toEqual([503, '1']);
  await until('the connection is thrown away', () => link.isAbandoned, 2000);
});

test('a lock whose holder went silent and died ends, and holds up no other round', async () => {
  const proxy = await stage.proxy();
  await stage.start();
  const doomed = await stage.start({ DATABASE_URL: proxy.url }, 'api');
  const [requester, worker] = [await market.requester(), await market.worker()];
  const locked = await market.round(requester, { closesAt: inSeconds(3) });
  const silenced = proxy.silenceAfter('FOR NO KEY UPDATE');
  market.bid(worker.at(doomed.url), locked, 1).catch(() => {});
  await silenced;
  await doomed.stop('SIGKILL');

  await market.hire();
  await until(
    'the round has cleared',
    async () => (await operator.get(locked.path)).status === 'cleared',
    30_000,
  );
});

test('within 30 seconds of a silent failover, bids are taken and rounds clear', async () => {
  const database = await stage.proxy();
  const redis = ON_REDIS ? await stage.proxy(stage.servers.redis.url) : undefined;
  const env = { DATABASE_URL: database.url, REDIS_URL: redis?.url };
  await Promise.all([stage.start(env, 'api'), stage.start(env, 'jobs')]);
  const [requester, worker] = [await market.requester(), await market.worker()];
  await Promise.all(range(6).map(() => market.hire()));
  const [open, closing] = [
    await market.round(requester),
    await market.round(requester, { closesAt: inSeconds(2) }),
  ];
  await market.bid(worker, closing, 1);

  expect(database.silenceAll() + (redis?.silenceAll() ?? 0)).toBeGreaterThan(5);
  const isCleared = async () =>
    (await market.sql('SELECT FROM outcomes WHERE round_id = $1', closing.id)).length > 0;
  const isTaken = async () => (await worker.verdict('PUT', `${open.path}/bid`, { amount: 1 })) === '200';
  const recovered = Promise.all([
    until('a bid is taken', isTaken),
    until('the round has cleared', isCleared),
  ]);
  expect(
    await Promise.race([recovered.then(() => 'recovered'), sleep(30_000, 'still down', { ref: false })]),
  ).toBe('recovered');
  await market.hire();
});

test('a jobs process whose first connections to the queues are refused recovers, or exits with one line', async () => {
  await stage.start({ REDIS_URL: '' }, 'api');
  const proxy = await stage.proxy();
  // Refusals begin once the queues' own tables have been checked, which is just before BullMQ first connects.
  const checked = proxy.sees('CREATE SCHEMA IF NOT EXISTS "bullmq"');
  checked.then(async () => {
    proxy.refuses = () => true;
    await sleep(2000);
    proxy.refuses = () => false;
  });
  const failure = await stage.start({ DATABASE_URL: proxy.url, REDIS_URL: '' }, 'jobs').then(
    () => undefined,
    (error) => error.message,
  );
  if (failure)
    return expect(failure).toMatch(/^The service did not start: crewbid: Cannot open the queues.*\n$/);
  const hire = market.hire();
  expect(await Promise.race([hire.then(() => 'cleared'), sleep(20_000, 'stuck', { ref: false })])).toBe(
    'cleared',
  );
});

test('a large round clears however slow each of its queries is', async () => {
  // The places are mostly empty, and take as many reads as 2,000,000 bids do.
  await stage.start({}, 'api');
  const requester = await market.requester();
  const round = await market.round(requester, { hiringCap: 10 });
  await market.seedBids(round, await market.seedWorkers(20));
  await market.sql('UPDATE rounds SET place_count = 2000000 WHERE id = $1', round.id);
  const proxy = await stage.proxy();
  await stage.start({ DATABASE_URL: proxy.url }, 'jobs');
  proxy.delayMs = 170;
  await requester.post(`${round.path}/close`);
  const isOver = `SELECT FROM rounds WHERE id = $1 AND (status = 'cleared' OR failure_count > 0)`;
  await until(
    'it has cleared or failed',
    async () => (await sleep(500), await market.sql(isOver, round.id)).length > 0,
    180_000,
  );
  expect(await market.sql('SELECT failure_count FROM rounds WHERE id = $1', round.id)).toEqual([
    { failure_count: 0 },
  ]);
}, 200_000);

test('a jobs process can be probed, and a publisher or a processor that makes no progress shows', async () => {
  await stage.start({}, 'api');
  const probe = /Health +(http:.*)\/health/.exec((await stage.start({ JOBS_PORT: '0' }, 'jobs')).stderr)[1];
  expect((await readiness(probe)).status).toBe(200);
  await metricIs('parts_stalled 0');

  const holder = await stage.servers.database.connectTo('postgres');
  stage.later(() => holder.end());
  await holder.query(`SELECT pg_advisory_lock(x'63726577'::int)`);
  await operator.put('/admin/queues/api/queues/rounds/pause');
  const requester = await market.requester();
  const round = await market.round(requester);
  await requester.post(`${round.path}/close`);
  await until('both are noticed', async () =>
    /processor of rounds.*publisher|publisher.*processor of rounds/.test(
      (await readiness(probe)).body.detail,
    ),
  );
  await metricIs('parts_stalled 2');
  expect(await operator.get('/metrics')).toMatch(/^crewbid_events_unpublished_seconds [1-9]\d/m);
  expect((await requester.get('/v1/events')).data).toEqual([]);

  await holder.query('SELECT pg_advisory_unlock_all()');
  await operator.put('/admin/queues/api/queues/rounds/resume');
  await until('it is ready again', async () => (await readiness(probe)).status === 200);
});

describeWith('redis-server', 'on Redis', () => {
  async function redisWith(...flags) {
    const redis = await startRedis(...flags);
    stage.later(redis.stop);
    return redis;
  }

  test('a primary that is demoted counts as down, and its successor is found', async () => {
    const [first, second] = [await redisWith(), await redisWith()];
    const address = await stage.proxy(first.url);
    await stage.start({ REDIS_URL: address.url });
    await market.hire();
    await first.call('replicaof', '127.0.0.1', new URL(second.url).port);
    await metricIs('queue_up 0');
    address.port = Number(new URL(second.url).port);
    await market.hire();
    await metricIs('queue_up 1');
  });

  test('a Cluster that is named as a single Redis is refused', async () => {
    const { url } = await redisWith('--cluster-enabled', 'yes', '--cluster-port', String(await freePort()));
    expect(await stage.refusal({ ...stage.servers.env, REDIS_URL: url })).toContain(
      'Redis Cluster. Write it as redis+cluster://',
    );
  });
});
