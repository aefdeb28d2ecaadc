import { seededRandom } from '../../bench/random.mjs';
import { groupsOn, POSTGRES_FOLDER } from '../support/groups.mjs';
import { startProxy } from '../support/proxy.mjs';
import { useStage } from '../support/stage.js';
import { describeIfInstalled, describeWith } from '../support/tools.js';
import { range, sleep, until } from '../support/wait.mjs';
import { startTrade } from './trade.js';

const RECOVERY_MS = 30_000;

const stage = useStage();
const { market } = stage;
const groups = groupsOn(stage.later);

/** Two API and two jobs processes trade through each fault in turn. Every round that is due must then clear in time. */
async function tradeThrough(env, faults) {
  const random = seededRandom(1);
  const apis = [await stage.start(env, 'api'), await stage.start(env, 'api')];
  const jobs = await Promise.all(range(2).map(() => stage.start(env, 'jobs')));
  const trade = await startTrade(market, apis, random);
  const killProcesses = async () => {
    await Promise.all([apis[1], jobs[0]].map((run) => run.stop('SIGKILL')));
    [apis[1], jobs[0]] = await Promise.all([stage.start(env, 'api'), stage.start(env, 'jobs')]);
  };
  try {
    for (const [name, fault] of Object.entries<any>({ 'processes are killed': killProcesses, ...faults })) {
      const round = await trade.openWave();
      await sleep(random(2000, 3000));
      const startedAt = Date.now();
      await fault();
      await trade.close(round);
      await trade.allCleared(RECOVERY_MS - (Date.now() - startedAt));
      process.stdout.write(`All rounds had cleared ${Date.now() - startedAt} ms after ${name}.\n`);
    }
    // Once more, on what is left.
    await trade.close(await trade.openWave());
    await trade.allCleared();
  } finally {
    await trade.stop();
  }
  await trade.check();
  expect(trade.bidders.acknowledged).toBeGreaterThan(200);
}

async function promote(standby) {
  await standby.sql('SELECT pg_promote()');
  market.sql = standby.sql;
}

describeWith('pgbouncer', 'no bid is lost and no cent is paid twice', () => {
  describeIfInstalled(POSTGRES_FOLDER, 'with a standby', () => {
    test('behind a pooler, while a Sentinel fails over and a standby is promoted', async () => {
      const [{ primary, standby }, redis] = await Promise.all([groups.replicated(), groups.sentinels()]);
      const pooler = await groups.pooler(primary.url, 'transaction');
      market.sql = primary.sql;
      await tradeThrough(
        { DATABASE_URL: pooler.url, DATABASE_DIRECT_URL: primary.url, REDIS_URL: redis.url },
        {
          'the primary of the Sentinels is lost': redis.losePrimary,
          async 'PostgreSQL’s primary is lost'() {
            await primary.kill();
            await promote(standby);
            pooler.pointAt(standby.port);
          },
        },
      );
    }, 300_000);

    test('when the old primary lives on, read-only, and holds the queues', async () => {
      const { primary, standby } = await groups.replicated();
      const address = await startProxy(primary.url);
      stage.later(address.stop);
      market.sql = primary.sql;
      await tradeThrough(
        { DATABASE_URL: address.url, REDIS_URL: '' },
        {
          async 'PostgreSQL’s primary is demoted'() {
            await primary.sql('ALTER SYSTEM SET default_transaction_read_only = on');
            await primary.sql('SELECT pg_reload_conf()');
            await until(
              'its last writers are done',
              async () =>
                (await primary.sql('SELECT FROM pg_stat_activity WHERE backend_xid IS NOT NULL')).length ===
                0,
            );
            await promote(standby);
            address.port = standby.port;
          },
        },
      );
    }, 300_000);
  });

  test('on a Cluster that loses a primary', async () => {
    const redis = await groups.cluster();
    const { url, sql } = stage.servers.database;
    market.sql = sql;
    const pooler = await groups.pooler(url, 'transaction');
    await tradeThrough(
      { DATABASE_URL: pooler.url, DATABASE_DIRECT_URL: url, REDIS_URL: redis.url },
      { 'a primary of the Cluster is lost': redis.losePrimary },
    );
  }, 300_000);
});
