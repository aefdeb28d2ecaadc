import { mapAtOnce, range, sleep } from '../../test/support/wait.mjs';
import { median } from '../median.mjs';
import { startTable } from '../table.mjs';

const [ROUNDS, BIDS, HIRES] = [1000, 50, 5];

export async function manyRounds(openStage) {
  const { market, start } = await openStage();
  await start('api');
  const requesters = await Promise.all(range(50).map(() => market.requester()));
  const workers = await market.seedWorkers(BIDS);

  async function delaysOf(count) {
    const ids = await mapAtOnce(range(count), 8, async (n) => {
      const round = await market.round(requesters[n % requesters.length], { hiringCap: HIRES });
      await market.seedBids(round, workers);
      return round.id;
    });
    await market.sql('ANALYZE');
    const soon = `now() + interval '4 seconds'`;
    await market.sql(`UPDATE rounds SET closes_at = ${soon}, due_at = ${soon} WHERE id = ANY ($1)`, ids);
    for (const limit = Date.now() + 600_000; Date.now() < limit; await sleep(1000)) {
      const rows = await market.sql(
        `SELECT extract(epoch FROM cleared_at - closes_at)::float8 * 1000 AS ms
         FROM rounds JOIN outcomes ON round_id = id WHERE id = ANY ($1)`,
        ids,
      );
      if (rows.length === count) return rows.map(({ ms }) => ms);
    }
    throw new Error('Some rounds did not clear');
  }

  const printRow = startTable(
    `${ROUNDS.toLocaleString('en-US')} rounds of ${BIDS} bids that fall due together`,
    [
      ...[
        'Jobs processes',
        'Cleared',
        'Median delay, ms',
        'Worst delay, ms',
        'One round alone, ms',
        'Worst ÷ alone',
      ],
    ],
  );
  for (const processes of [1, 2]) {
    await start('jobs');
    await delaysOf(300);
    const [alone] = await delaysOf(1);
    const delays = await delaysOf(ROUNDS);
    const worst = Math.max(...delays);
    printRow([processes, delays.length, median(delays), worst, alone, `${Math.round(worst / alone)}×`]);
  }
}
