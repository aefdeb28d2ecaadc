import { range, sleep, untilNothingIsDue } from '../../test/support/wait.mjs';
import { median } from '../median.mjs';
import { against, startTable } from '../table.mjs';
import { elapsedMs } from '../timing.mjs';

const [SIZES, ITEMS_PER_LOT, SUBMISSIONS] = [[40_000, 400_000], 1000, 41];
/** Long enough for the chain's job to begin what the last submission asked of it. */
const GAP_MS = 500;

/** Submissions in a chain with `maxOverlap` and `waitSeconds`. Each size has its own servers, and they take turns. */
export async function submissions(openStage) {
  const crews = [];
  for (const count of SIZES) crews.push(await crewWithAnswers(await openStage(), count));
  const times = SIZES.map(() => []);
  for (const turn of range(SUBMISSIONS)) {
    for (const [size, crew] of crews.entries()) {
      const { worker, id } = crew[turn];
      times[size].push(await elapsedMs(() => worker.post(`/v1/hires/${id}/submit`)));
      await sleep(GAP_MS);
    }
  }
  const printRow = startTable(`A submission of ${ITEMS_PER_LOT} answers: medians of ${SUBMISSIONS}`, [
    'Items',
    'Median, ms',
    'Slowest, ms',
  ]);
  SIZES.forEach((count, size) => printRow([count, median(times[size]), Math.max(...times[size])]));
  printRow(['Growth', against(1.5, median(times[1]) / median(times[0]), 2), '']);
}

/** Deals made-up items twice over, a lot to each hire. Returns some of the hires, which have answered all of theirs. */
async function crewWithAnswers({ market, start }, count) {
  await start();
  const requester = await market.requester(10 ** 8);
  const task = await market.task(requester, { labels: ['cat', 'dog'] });
  await market.sql(
    `WITH counted AS (UPDATE tasks SET item_count = $2, last_item_number = $2 WHERE id = $1)
     INSERT INTO items (task_id, number, input) SELECT $1, n, '{}' FROM generate_series(1, $2::int) AS n`,
    task.id,
    count,
  );
  const refill = { rounds: 2, biddingSeconds: 3600, waitSeconds: 3600 };
  const terms = { budget: 10 ** 8, itemsPerLot: ITEMS_PER_LOT, overlap: 2, maxOverlap: 4, refill };
  const round = await market.round(requester, terms, task);
  await market.seedBids(round, await market.seedWorkers(round.lots));
  await market.close(requester, round);
  const hires = await market.sql(
    `WITH chosen AS (
       UPDATE hires SET answered_count = item_count WHERE id IN (SELECT id FROM hires LIMIT $1) RETURNING id, worker_id
     ), answered AS (
       UPDATE answers SET result = '"cat"' WHERE hire_id IN (SELECT id FROM chosen)
     )
     SELECT id, worker_id AS key FROM chosen`,
    SUBMISSIONS,
  );
  await market.sql('VACUUM ANALYZE items, answers');
  await untilNothingIsDue(market);
  return hires.map(({ id, key }) => ({ id, worker: market.anyone.as({ apiKey: key }) }));
}
