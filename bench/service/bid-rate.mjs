import autocannon from 'autocannon';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { atDistance, DISTANCES_MS } from './distant.mjs';
import { median } from '../median.mjs';
import { startTable } from '../table.mjs';

const [WORKERS, CONNECTIONS, REPEATS] = [20_000, 64, 3];
const TARGET = 0.65;

export async function bidRate(openStage) {
  const printRow = startTable('Bids on one round', [
    '',
    'Added to a round trip, ms',
    'Crewbid, a second',
    'Bare upsert',
    'Ratio',
    'Errors',
  ]);
  for (const delayMs of DISTANCES_MS) {
    for (const [name, runs] of Object.entries(await playPasses(await openStage(), delayMs))) {
      const [ours, baseline] = ['ours', 'bare'].map((side) =>
        median(runs.slice(1).map((run) => run[side].rate)),
      );
      const errors = runs.reduce((sum, run) => sum + run.ours.errors + run.bare.errors, 0);
      const isMissed = ours < TARGET * baseline;
      if (isMissed || errors > 0) process.exitCode = 1;
      printRow([
        name,
        delayMs,
        ours,
        baseline,
        `${Math.floor((100 * ours) / baseline)}%${isMissed ? ' MISSED' : ''}`,
        errors,
      ]);
    }
  }
}

async function playPasses(stage, delayMs) {
  const { market, start } = stage;
  const url = await atDistance(stage, delayMs);
  const service = await start(undefined, { DATABASE_URL: url });
  const keys = await market.seedWorkers(WORKERS);
  await market.sql('ANALYZE');
  const requester = await market.requester();
  const bare = fork(new URL('bare-upsert.mjs', import.meta.url), [url]);
  const [bareUrl] = await once(bare, 'message');

  const passes = { 'First bids': [], Amendments: [] };
  try {
    // The first repeat is a warm-up.
    for (let repeat = 0; repeat <= REPEATS; repeat++) {
      const { id, path } = await market.round(requester);
      for (const runs of Object.values(passes)) {
        runs.push({
          bare: await bidOnceEach(`${bareUrl}/${id}/bid`, keys),
          ours: await bidOnceEach(`${market.url}${path}/bid`, keys),
        });
      }
    }
  } finally {
    bare.kill();
    await service.stop();
  }
  return passes;
}

const bidOnceEach = (url, keys) => sendOnceEach('PUT', url, keys, () => ({ amount: Date.now() % 10_000 }));

export async function sendOnceEach(method, url, keys, bodyOf) {
  let sent = 0;
  const setupRequest = (request) => ({
    ...request,
    headers: { 'content-type': 'application/json', authorization: `Bearer ${keys[sent++ % keys.length]}` },
    body: JSON.stringify(bodyOf()),
  });
  const startedAt = performance.now();
  const requests = [{ method, setupRequest }];
  const result = await autocannon({
    url,
    connections: CONNECTIONS,
    amount: keys.length,
    sampleInt: 20,
    requests,
  });
  const ms = performance.now() - startedAt;
  return {
    ms,
    rate: (1000 * result['2xx']) / ms,
    statusCounts: Object.fromEntries(
      Object.entries(result.statusCodeStats).map(([status, { count }]) => [status, count]),
    ),
    errors: result.errors + result.non2xx,
  };
}
