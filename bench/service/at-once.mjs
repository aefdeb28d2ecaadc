import { median } from '../median.mjs';
import { against, startTable } from '../table.mjs';
import { elapsedMs } from '../timing.mjs';
import { sendOnceEach } from './bid-rate.mjs';
import { atDistance, DISTANCES_MS } from './distant.mjs';

const [WORKERS, PLACES, RUSHES] = [2000, 100, 5];
/** Ten places draw 200 rates. */
const [CREW, BIDS, CREWS, POOLS] = [10, 200, 25, [10_000, 1_000_000]];

export async function rush(openStage) {
  const printRow = startTable(`A rush of ${WORKERS} workers for ${PLACES} places: medians of ${RUSHES}`, [
    'Added to a round trip, ms',
    'All answered, ms',
    'As many first bids, ms',
    'Ratio',
    'Hired in each',
  ]);
  for (const delayMs of DISTANCES_MS) {
    const stage = await openStage();
    const { market } = stage;
    const service = await stage.start(undefined, { DATABASE_URL: await atDistance(stage, delayMs) });
    const [keys, requester] = [await market.seedWorkers(WORKERS), await market.requester()];
    await market.sql('ANALYZE');
    const runs = [];
    // The first is a warm-up.
    while (runs.length <= RUSHES) {
      const auction = await market.round(requester);
      const places = await market.round(requester, { firstCome: true, price: 100, hiringCap: PLACES });
      const bids = await sendOnceEach('PUT', `${market.url}${auction.path}/bid`, keys, () => ({
        amount: 100,
      }));
      const takes = await sendOnceEach('POST', `${market.url}${places.path}/take`, keys, () => ({}));
      const hired = (await requester.list(`${places.path}/hires`)).length;
      if (bids.errors > 0 || hired !== PLACES || takes.statusCounts[409] !== WORKERS - PLACES)
        throw new Error(`${hired} were hired, and the answers were ${JSON.stringify(takes.statusCounts)}`);
      runs.push({ bids, takes, hired });
    }
    const [ours, baseline] = ['takes', 'bids'].map((side) =>
      median(runs.slice(1).map((run) => run[side].ms)),
    );
    printRow([delayMs, ours, baseline, against(2, ours / baseline), runs[0].hired]);
    await service.stop();
  }
}

export async function offers(openStage) {
  const scenes = [];
  for (const size of POOLS) scenes.push(await poolOf(await openStage(), size));
  // The pools take turns, and the first turns are a warm-up.
  for (let turn = -5; turn < CREWS; turn++)
    for (const { timeOffers, timeClearing, runs } of scenes) {
      const run = { ours: await timeOffers(), baseline: await timeClearing() };
      if (turn >= 0) runs.push(run);
    }
  const printRow = startTable(`From the request until ${CREW} offers are made: medians of ${CREWS}`, [
    'Rates',
    'Offers, ms',
    `Closing and clearing ${BIDS} bids, ms`,
    'Ratio',
    'Ratio to the smaller pool',
  ]);
  const typical = ({ runs }, side) => median(runs.map((run) => run[side]));
  for (const [n, scene] of scenes.entries()) {
    const [ours, baseline] = [typical(scene, 'ours'), typical(scene, 'baseline')];
    const growth = n === 0 ? '' : against(1.5, ours / typical(scenes[0], 'ours'), 2);
    printRow([POOLS[n], ours, baseline, against(3, ours / baseline), growth]);
  }
}

async function poolOf({ market, start }, size) {
  await start();
  const bidders = (await market.seedWorkers(size)).slice(0, BIDS);
  await market.sql(
    `INSERT INTO rates (worker_id, currency, hourly, max_minutes, at_once, paused)
     SELECT id, 'USD', 500 + random() * 9500, 480, 1, false FROM workers`,
  );
  await market.sql(
    `INSERT INTO rate_tickets (worker_id, currency, skill, spot)
     SELECT id, 'USD', unnest(skills || ''::text), random() FROM workers`,
  );
  await market.sql('VACUUM ANALYZE');
  const requester = await market.requester(10 ** 9);
  const task = await market.task(requester, { estimatedMinutes: 60 });
  const terms = { mechanism: 'market', budget: 100_000, hiringCap: CREW };

  async function untilAllAre(table, { id }) {
    for (const limit = Date.now() + 60_000; Date.now() < limit;)
      if (
        (await market.sql(`SELECT pg_sleep(0.002), count(*)::int FROM ${table} WHERE round_id = $1`, id))[0]
          .count === CREW
      )
        return;
    throw new Error(`The round did not make ${CREW} ${table}`);
  }
  const timeOffers = () =>
    elapsedMs(async () => {
      const body = { ...terms, offers: { seconds: 3600 } };
      await untilAllAre('offers', await requester.post(`/v1/tasks/${task.id}/rounds`, body));
    });
  async function timeClearing() {
    const round = await market.round(requester, terms);
    await market.seedBids(round, bidders);
    return elapsedMs(async () => untilAllAre('hires', await requester.post(`${round.path}/close`)));
  }
  return { timeOffers, timeClearing, runs: [] };
}
