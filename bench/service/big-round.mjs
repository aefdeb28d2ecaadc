import { range, sleep } from '../../test/support/wait.mjs';
import { median } from '../median.mjs';
import { against, startTable } from '../table.mjs';
import { elapsedMs, peakMegabytes } from '../timing.mjs';

const [BIDS, HIRES, SKILLS, REPEATS] = [1_000_000, 10_000, 20, 3];
const CASES = [
  { mechanism: 'classic', process: 'warm', target: 1.5 },
  { mechanism: 'competitive', process: 'warm', target: 1.5 },
  { mechanism: 'frugal', process: 'warm', target: 1.5 },
  { mechanism: 'classic', process: 'cold', target: 2 },
];

export async function bigRound(openStage) {
  const { market, database, start } = await openStage();
  await start('api');
  const requester = await market.requester(10 ** 10);
  const skillSlots = Object.fromEntries(range(SKILLS).map((n) => [`skill-${n}`, 600]));
  const terms = { budget: 10 ** 8, hiringCap: HIRES, skillSlots };
  const first = await market.round(requester, terms);
  await market.seedBids(first, await market.seedWorkers(BIDS));
  const printRow = startTable(`A round of ${BIDS.toLocaleString('en-US')} bids: medians of ${REPEATS}`, [
    ...['Mechanism', 'Process', 'Closed to payouts, ms', 'pg read, ms', 'Ratio'],
    ...['Peak memory, MB', 'Worst poll, ms'],
  ]);

  /** A new process serves and clears, so that its peak memory is this round's. A small round warms it up. */
  async function play({ mechanism, process }) {
    const round = await reopen(market, first, await market.round(requester, { ...terms, mechanism }));
    const service = await start();
    const reader = requester.at(service.url);
    if (process === 'warm') await market.hire({ requester: reader });
    const readMs = await timeRead(database.pool, round);
    const polls = [];
    const clearingMs = await elapsedMs(async () => {
      let { outcome } = await reader.post(`${round.path}/close`);
      while (!outcome) {
        await sleep(100);
        polls.push(await elapsedMs(async () => ({ outcome } = await reader.get(round.path))));
      }
      if (outcome.hiredCount !== HIRES) throw new Error(`${outcome.hiredCount} were hired`);
    });
    const megabytes = peakMegabytes(service);
    await service.stop();
    return { clearingMs, readMs, megabytes, pollMs: Math.max(...polls) };
  }

  for (const each of CASES) {
    const runs = [];
    while (runs.length < REPEATS) runs.push(await play(each));
    const all = (figure) => runs.map((run) => run[figure]);
    const [ours, baseline] = [median(all('clearingMs')), median(all('readMs'))];
    printRow([
      ...[each.mechanism, each.process, ours, baseline, against(each.target, ours / baseline)],
      ...[against(400, Math.max(...all('megabytes')), 0), Math.max(...all('pollMs'))],
    ]);
  }
}

/** Writing a million bids takes far longer than clearing them, so one round is opened anew with another's terms and hold. */
async function reopen(market, round, other) {
  await market.sql('DELETE FROM outcomes WHERE round_id = $1', round.id);
  await market.sql('TRUNCATE hires CASCADE');
  await market.sql(
    `UPDATE rounds SET status = 'open', closed_at = NULL, terms = (SELECT terms FROM rounds WHERE id = $2) WHERE id = $1`,
    round.id,
    other.id,
  );
  await market.sql('VACUUM ANALYZE');
  await market.sql('CHECKPOINT');
  return round;
}

/** The fastest plain read: in no order, as arrays, and with the skills and attributes left unparsed. */
function timeRead(pool, round) {
  const text =
    'SELECT worker_id, amount, value, skills::text, attributes::text FROM bids WHERE round_id = $1';
  return elapsedMs(() => pool.query({ text, values: [round.id], rowMode: 'array' }));
}
