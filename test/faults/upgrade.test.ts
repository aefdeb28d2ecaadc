// The service is killed in each migration that a database of release 1.2.0 lacks, whichever those are.
import { migrationNames } from '../../dist/infrastructure/database/migrate.js';
import { expectSameAnswers } from '../support/answers';
import { OPERATOR_KEY, spawnCrewbid } from '../support/crewbid.mjs';
import { loadDump, readMidJob } from '../support/fixtures.mjs';
import { useStage } from '../support/stage';
import { stallInserts } from '../support/stall.mjs';

const stage = useStage();
const { market } = stage;
const { dump, answers } = readMidJob('1.2.0');

const applied = async () =>
  (await market.sql('SELECT migration_name AS name FROM _prisma_migrations ORDER BY 1')).map(
    ({ name }) => name,
  );

test('an upgrade that is killed in each of its migrations goes on at the next start, and loses nothing', async () => {
  const { database, env } = stage.servers;
  await loadDump(database.url, dump);
  const names = migrationNames();
  const pending = names.slice((await applied()).length);
  expect(pending).not.toEqual([]);

  for (const name of pending) {
    // A migration is recorded last, so by then it has done all that a kill could leave half done.
    const stall = await stallInserts(database, '_prisma_migrations', `NEW.migration_name = '${name}'`);
    const run = spawnCrewbid(['serve', '--only', 'api'], { ...env, PORT: '0', OPERATOR_KEY });
    stage.later(() => run.stop('SIGKILL'));
    await Promise.race([stall.reached(), run.ended]);
    expect(run.stderr).toBe('');
    await run.stop('SIGKILL');
    await stall.release();
    expect(await applied()).toEqual(names.slice(0, names.indexOf(name)));
  }

  // On a busy machine the kills take long enough to count as an outage, which would rightly move every deadline.
  await stage.start({ OUTAGE_SECONDS: '3600' }, 'api');
  expect(await applied()).toEqual(names);
  await expectSameAnswers(market, answers);
  expect(await market.operator.get('/admin')).toContain('The ledger balances');
});
