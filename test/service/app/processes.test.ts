import { OPERATOR_KEY, serve } from '../../support/crewbid.mjs';
import { Market } from '../../support/market.mjs';
import { ON_REDIS, startServers } from '../../support/servers.mjs';
import { stallInserts } from '../../support/stall.mjs';
import { range, sleep, until } from '../../support/wait.mjs';

const market: any = new Market();
const processes = [];
let servers;
let apis;

async function start(only) {
  const run = await serve({ ...servers.env, DATABASE_POOL_SIZE: '4' }, { only });
  processes.push(run);
  return run;
}

const readinessIs = (status) =>
  until(`readiness is ${status}`, async () => {
    const answer = await market.anyone.send('GET', '/health/ready');
    return answer.status === status && answer.body;
  });

beforeAll(async () => {
  servers = await startServers();
  market.sql = servers.database.sql;
  apis = (await Promise.all(['api', 'api', 'jobs', 'jobs'].map(start))).slice(0, 2);
  market.url = apis[0].url;
});

afterAll(async () => {
  await Promise.all(processes.map((run) => run.stop('SIGKILL')));
  await servers.stop();
});

test('processes that start together on an empty database migrate it once, and share the work', async () => {
  const applied = await market.sql('SELECT count(*)::int FROM _prisma_migrations GROUP BY migration_name');
  expect(new Set(applied.map(({ count }) => count))).toEqual(new Set([1]));
  const requester = await market.requester();
  const worker = (await market.worker()).at(apis[1].url);
  await Promise.all(range(10).map(() => market.approvedHire({ requester, worker })));
  expect(await market.balance(worker)).toEqual({ available: 10_000, held: 0 });
});

test('the log is JSON lines, each request with its id and its route', async () => {
  const given = await market.operator.send('GET', '/v1/tasks?limit=7', undefined, {
    'x-request-id': 'trace-1',
  });
  expect(given.headers.get('x-request-id')).toBe('trace-1');
  await until('the line is written', () => /trace-1.*\n/.test(apis[0].stdout));
  const lines = apis[0].stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.find(({ requestId }) => requestId === 'trace-1')).toMatchObject({
    route: '/v1/tasks',
    status: 200,
  });
  expect(apis[0].stdout + apis[0].stderr).not.toMatch(new RegExp(`${OPERATOR_KEY}|Warning`));
});

test('readiness follows the database, and requests get a 503 while it is away', async () => {
  const admin = await servers.database.connectTo('template1');
  await admin.query(`ALTER DATABASE postgres ALLOW_CONNECTIONS false`);
  await admin.query(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = 'postgres'`);
  try {
    expect((await readinessIs(503)).detail).toContain('database');
    expect(await market.operator.verdict('GET', '/v1/tasks')).toBe('503 unavailable');
    expect(await market.anyone.verdict('GET', '/health/live')).toBe('200');
    expect(await market.operator.get('/metrics')).toContain('crewbid_database_up 0');
  } finally {
    await admin.query(`ALTER DATABASE postgres ALLOW_CONNECTIONS true`);
    await admin.end();
  }
  await readinessIs(200);
  await market.hire();
});

if (ON_REDIS) {
  test('while Redis is down across a deadline, bids are taken; when it returns empty, the round clears', async () => {
    const [requester, worker] = [await market.requester(), await market.worker()];
    await servers.redis.stop();
    expect((await readinessIs(503)).detail).toContain('queue');
    expect(await market.operator.get('/admin')).toContain('The queue is not answering');
    const latecomer = await start('api');
    const round = await market.round(requester);
    await market.bid(worker.at(latecomer.url), round, 100);
    expect(await latecomer.stop()).toBe(0);
    expect(await (await start('jobs')).stop()).toBe(0);
    await market.sql('UPDATE rounds SET closes_at = now(), due_at = now() WHERE id = $1', round.id);
    expect((await requester.get(round.path)).status).toBe('closed');

    await servers.redis.start();
    await market.cleared(round);
    await readinessIs(200);
    expect(await worker.list('/v1/payouts')).toHaveLength(1);
  });
}

test('a stop answers the request under way, and then exits cleanly', async () => {
  const [requester, worker] = [await market.requester(), await market.worker()];
  const round = await market.round(requester);
  const stall = await stallInserts(servers.database, 'bids');
  const bid = market.bid(worker.at(apis[1].url), round, 100);
  await stall.reached();
  const stopped = apis[1].stop();
  await until('it has stopped listening', () =>
    fetch(apis[1].url).then(
      () => false,
      () => true,
    ),
  );
  await stall.release();
  expect((await bid).amount).toBe(100);
  expect(await stopped).toBe(0);
});

test('a stop lets the clearing under way commit', async () => {
  const requester = await market.requester();
  const round = await market.round(requester);
  const stall = await stallInserts(servers.database, 'outcomes');
  await requester.post(`${round.path}/close`);
  await stall.reached();
  const stopped = processes.filter(({ url }) => !url).map((jobs) => jobs.stop());
  await Promise.race([...stopped, sleep(1000)]);
  await stall.release();
  expect(new Set(await Promise.all(stopped))).toEqual(new Set([0]));
  expect((await requester.get(round.path)).status).toBe('cleared');
});
