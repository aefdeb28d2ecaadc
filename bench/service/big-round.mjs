import { readFileSync } from 'node:fs';
import { range, sleep } from '../../test/support/wait.mjs';
import { median } from '../median.mjs';
import { startTable } from '../table.mjs';

const [BIDS, HIRES, SKILLS, REPEATS] = [1_000_000, 10_000, 20, 3];

export async function bigRound(openStage) {
  const { market, database, start } = await openStage();
  const api = await start('api');
  const requester = await market.requester(10 ** 10);
  const workers = await market.seedWorkers(BIDS);
  const skillSlots = Object.fromEntries(range(SKILLS).map((n) => [`skill-${n}`, 600]));
  const printRow = startTable(`A round of ${BIDS.toLocaleString('en-US')} bids`, [
    ...['Mechanism', 'Hires', 'Closed to payouts, ms', 'pg read, ms', 'Ratio'],
    ...['Peak memory, MB', 'Median request, ms', 'Worst request, ms'],
  ]);

  for (const mechanism of range(REPEATS).flatMap(() => ['classic', 'competitive'])) {
    const round = await market.round(requester, { budget: 10 ** 8, hiringCap: HIRES, skillSlots, mechanism });
    await market.seedBids(round, workers);
    await market.sql('VACUUM ANALYZE');
    await market.sql('CHECKPOINT');
    // A new process that serves and clears, so that its peak memory is this round's. A small round warms it up.
    const service = await start();
    await market.hire({ requester: requester.at(service.url) });
    const reads = [];
    for (let repeat = 0; repeat < 3; repeat++) reads.push(await timeRead(database.pool, round));

    const reader = requester.at(service.url);
    const requestMs = [];
    const closedAt = performance.now();
    let { outcome } = await reader.post(`${round.path}/close`);
    while (!outcome) {
      await sleep(100);
      const sentAt = performance.now();
      ({ outcome } = await reader.get(round.path));
      requestMs.push(performance.now() - sentAt);
    }
    const clearingMs = performance.now() - closedAt;
    const ratio = `${(clearingMs / median(reads)).toFixed(1)}×`;
    const latencies = [median(requestMs), Math.max(...requestMs)];
    printRow([
      mechanism,
      outcome.hiredCount,
      clearingMs,
      median(reads),
      ratio,
      peakMegabytes(service),
      ...latencies,
    ]);
    await service.stop();
  }
  await api.stop();
}

/** The fastest plain read: in no order, as arrays, and with the skills and attributes left unparsed. */
async function timeRead(pool, round) {
  const text =
    'SELECT worker_id, amount, value, skills::text, attributes::text FROM bids WHERE round_id = $1';
  const startedAt = performance.now();
  await pool.query({ text, values: [round.id], rowMode: 'array' });
  return performance.now() - startedAt;
}

function peakMegabytes({ pid }) {
  if (process.platform !== 'linux') return 'Linux only';
  return (Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) * 1024) / 1e6;
}
