import pg from 'pg';
import { mapAtOnce, range, sleep } from '../../test/support/wait.mjs';
import { median } from '../median.mjs';
import { against, startTable } from '../table.mjs';
import { coresBusy } from '../timing.mjs';
import { atDistance, DISTANCES_MS } from './distant.mjs';
import { openBareQueue } from './bare-queue.mjs';

const [BIDS, HIRES, REPEATS, TARGET] = [50, 5, 3, 2];
/** The last peak outlasts the time for which one group of jobs takes on other rounds. */
const PEAKS = [...DISTANCES_MS.map((delayMs) => [1000, delayMs]), [2000, DISTANCES_MS.at(-1)]];
/** As many as the service takes. */
const JOBS_AT_ONCE = 100;
const LEAD_MS = 3000;

export async function manyRounds(openStage) {
  const printRow = startTable(`Rounds of ${BIDS} bids that fall due together: medians of ${REPEATS}`, [
    'Rounds',
    'Added to a round trip, ms',
    'Middle round, ms',
    'Last round, ms',
    'Last bare job, ms',
    'Ratio',
    'Cores busy',
  ]);
  for (const [count, delayMs] of PEAKS) {
    const runs = await playPeaks(await openStage(), count, delayMs);
    const typical = (figure) => median(runs.map(figure));
    const [last, baseline] = ['ours', 'bare'].map((side) => typical((run) => Math.max(...run[side].delays)));
    printRow([
      ...[count, delayMs, typical(({ ours }) => median(ours.delays)), last, baseline],
      ...[against(TARGET, last / baseline), typical(({ ours }) => ours.cores).toFixed(1)],
    ]);
  }
}

async function playPeaks(stage, count, delayMs) {
  const { market, start } = stage;
  const env = { ...stage.env, DATABASE_URL: await atDistance(stage, delayMs) };
  const services = [await start('api'), await start('jobs', env)];
  const requesters = await Promise.all(range(50).map(() => market.requester(10 ** 8)));
  const tasks = await Promise.all(requesters.map((requester) => market.task(requester)));
  const workers = await market.seedWorkers(BIDS);
  await market.sql('CREATE TABLE bare_rows (at timestamptz DEFAULT clock_timestamp())');
  const pool = new pg.Pool({ connectionString: env.DATABASE_URL });
  const bare = await openBareQueue(
    env,
    JOBS_AT_ONCE,
    async () => void (await pool.query('INSERT INTO bare_rows DEFAULT VALUES')),
  );

  /** Waits until the query has a row for each round or job. The cores are watched in the middle of the peak. */
  async function delaysIn(query, due, ...values) {
    await sleep(due - Date.now() + 500);
    const cores = await coresBusy(1000);
    for (const limit = Date.now() + 600_000; Date.now() < limit; await sleep(1000)) {
      const rows = await market.sql(
        `SELECT extract(epoch FROM delay)::float8 * 1000 AS ms FROM (${query}) AS each (delay)`,
        due,
        ...values,
      );
      if (rows.length === count) return { delays: rows.map(({ ms }) => ms), cores };
    }
    throw new Error('Some jobs did not finish');
  }

  async function timeRounds() {
    const ids = await mapAtOnce(range(count), 8, async (n) => {
      const round = await market.round(requesters[n % 50], { hiringCap: HIRES }, tasks[n % 50]);
      await market.seedBids(round, workers);
      return round.id;
    });
    await market.sql('ANALYZE');
    const due = new Date(Date.now() + LEAD_MS);
    await market.sql(`UPDATE rounds SET closes_at = $2, due_at = $2 WHERE id = ANY ($1)`, ids, due);
    return delaysIn('SELECT cleared_at - $1 FROM outcomes WHERE round_id = ANY ($2)', due, ids);
  }

  async function timeBareJobs() {
    await market.sql('TRUNCATE bare_rows');
    const due = new Date(Date.now() + LEAD_MS);
    await bare.add(count, LEAD_MS);
    return delaysIn('SELECT at - $1 FROM bare_rows', due);
  }

  try {
    const runs = [];
    while (runs.length <= REPEATS) runs.push({ bare: await timeBareJobs(), ours: await timeRounds() });
    // The first is a warm-up.
    return runs.slice(1);
  } finally {
    await Promise.all([bare.close(), ...services.map((service) => service.stop())]);
    await pool.end();
  }
}
