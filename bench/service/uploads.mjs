import { randomBytes } from 'node:crypto';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { range, sleep } from '../../test/support/wait.mjs';
import { median } from '../median.mjs';
import { against, startTable } from '../table.mjs';
import { elapsedMs, peakMegabytes } from '../timing.mjs';

const [UPLOADS, BYTES, REPEATS] = [20, 25 * 2 ** 20, 3];
const percentile95 = (times) => times.toSorted((a, b) => a - b)[Math.ceil(0.95 * times.length) - 1];

/** Twenty workers each send the largest file at once, while a bystander amends a bid. */
export async function uploads(openStage) {
  const { market, start } = await openStage();
  const service = await start(undefined, { RATE_LIMIT_PER_MINUTE: '0' });
  const hires = [];
  while (hires.length < UPLOADS) hires.push(await market.hire());
  const [bystander, round] = [await market.worker(), await market.round(await market.requester())];
  async function bidWhile(goesOn) {
    const times = [];
    for (; goesOn(times.length); await sleep(20))
      times.push(await elapsedMs(() => market.bid(bystander, round, 1)));
    return times;
  }

  const runs = [];
  while (runs.length < REPEATS) {
    const quiet = await bidWhile((count) => count < 200);
    // Another process sends, so that the bystander's clock does not wait for the sending.
    const targets = hires.map(({ path, worker }) => [
      `${market.url}${path}/files?name=made-up.bin`,
      worker.key,
    ]);
    const sender = fork(new URL(import.meta.url), [JSON.stringify(targets)]);
    await once(sender, 'message');
    const ms = elapsedMs(() => once(sender, 'exit'));
    const beside = await bidWhile(() => sender.exitCode === null);
    if (sender.exitCode !== 0) throw new Error('An upload failed');
    runs.push([await ms, median(beside) / median(quiet), percentile95(beside) / percentile95(quiet)]);
  }
  const [ms, atMedian, at95] = range(3).map((n) => median(runs.map((run) => run[n])));
  startTable(`${UPLOADS} uploads of 25 MiB at once: medians of ${REPEATS}`, [
    'All stored, ms',
    'Bystander ÷ usual, median',
    'At the 95th percentile',
    'Peak memory, MB',
  ])([ms, against(5, atMedian), against(5, at95), against(400, peakMegabytes(service), 0)]);
}

if (process.send && import.meta.filename === process.argv[1]) {
  const body = randomBytes(BYTES);
  process.send('ready');
  const statuses = await Promise.all(
    JSON.parse(process.argv[2]).map(async ([url, key]) => {
      const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/octet-stream' };
      return (await fetch(url, { method: 'POST', headers, body })).status;
    }),
  );
  process.exit(statuses.every((status) => status === 201) ? 0 : 1);
}
