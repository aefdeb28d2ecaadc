import pg from 'pg';
import { groupsOn } from '../support/groups.mjs';
import { labellingOn } from '../support/labelling.js';
import { startRedis, urlOf } from '../support/servers.mjs';
import { useStage } from '../support/stage.js';
import { describeWith } from '../support/tools.js';
import { range } from '../support/wait.mjs';

const stage = useStage();
const { market } = stage;
const groups = groupsOn(stage.later);

/** A job that uses every kind of connection: requests, the queue, each lane of threads and the long reads. */
async function playJob() {
  const labelling = labellingOn(market);
  const job = await labelling.post();
  const round = await job.open({ lots: 1 });
  const [hire] = await job.hire(round, [1]);
  await labelling.work(hire);
  await Promise.all([
    hire.worker.get(`${round.path}/bid`),
    job.requester.get(`${round.path}/report`),
    job.labels(),
    job.requester.post(`${hire.path}/approve`),
    market.operator.get('/admin'),
  ]);
  return hire;
}

describeWith('pgbouncer', 'behind a pooler', () => {
  async function newDatabase(name, ...defaults) {
    await market.sql(`CREATE DATABASE ${name}`);
    for (const setting of defaults) await market.sql(`ALTER DATABASE ${name} SET ${setting}`);
    return urlOf(stage.servers.database.url, name);
  }

  test('in transaction mode, the server’s defaults do not count, and no setting is left behind', async () => {
    const direct = await newDatabase(
      'odd',
      `timezone = 'Asia/Kolkata'`,
      `datestyle = 'German'`,
      `default_transaction_isolation = 'serializable'`,
    );
    const { url } = await groups.pooler(direct, 'transaction', ['default_pool_size = 4']);
    await stage.start({ DATABASE_URL: `${url}?schema=crew`, DATABASE_DIRECT_URL: direct });
    for (const { createdAt } of await Promise.all(range(4).map(playJob)))
      expect(Math.abs(Date.parse(createdAt) - Date.now())).toBeLessThan(600_000);

    const stranger = new pg.Client(url);
    await stranger.connect();
    const { rows } = await stranger
      .query(`SELECT current_setting('statement_timeout') AS limit, current_schema()`)
      .finally(() => stranger.end());
    expect(rows).toEqual([{ limit: '0', current_schema: 'public' }]);
  });

  test('with Redis, a process holds no direct connection once it has started, and every wait ends', async () => {
    const { database } = stage.servers;
    const [direct, pooler, redis] = [
      await stage.proxy(),
      await groups.pooler(database.url, 'transaction'),
      await startRedis(),
    ];
    stage.later(redis.stop);
    let most = 0;
    direct.onSend = () => (most = Math.max(most, direct.live().length));
    await stage.start({
      DATABASE_URL: pooler.url,
      DATABASE_DIRECT_URL: direct.url,
      REDIS_URL: redis.url,
      DATABASE_TIMEOUT_SECONDS: '2',
    });
    const { worker, path, id } = await playJob();
    expect([most <= 3, direct.live().length]).toEqual([true, 0]);

    const holder = await database.pool.connect();
    stage.later(() => holder.release(true));
    await holder.query(`BEGIN; SELECT FROM hires WHERE id = '${id}' FOR UPDATE; LOCK TABLE payouts`);
    expect(await worker.verdict('POST', `${path}/messages`, { text: 'Hello' })).toBe('503 unavailable');
    expect(await worker.verdict('GET', '/v1/payouts')).toBe('503 unavailable');
    expect(
      await market.sql(
        `SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE '%FOR NO KEY UPDATE%'`,
      ),
    ).toEqual([]);
    await holder.query('ROLLBACK');
    expect(await worker.verdict('GET', '/v1/payouts')).toBe('200');
  });

  test('a direct address that is a pooler’s, or another database’s, is refused', async () => {
    const direct = await newDatabase('first');
    const { url } = await groups.pooler(direct, 'transaction');
    expect(await stage.refusal({ DATABASE_URL: url })).toContain('Also set DATABASE_DIRECT_URL');
    expect(await stage.refusal({ DATABASE_URL: url, DATABASE_DIRECT_URL: url })).toContain(
      'DATABASE_DIRECT_URL leads to a pooler',
    );
    expect(
      await stage.refusal({ DATABASE_URL: url, DATABASE_DIRECT_URL: await newDatabase('second') }),
    ).toContain('different databases');
  });

  test('in session mode, its default of 20 connections serves eight users at once', async () => {
    const proxy = await stage.proxy((await groups.pooler(await newDatabase('shared'), 'session')).url);
    let most = 0;
    proxy.onSend = () => (most = Math.max(most, proxy.live().length));
    await stage.start({ DATABASE_URL: proxy.url });
    await Promise.all(range(8).map(async () => [await playJob(), await playJob()]));
    expect(most).toBeLessThanOrEqual(20);
  });
});
