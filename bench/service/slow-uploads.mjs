import { fork } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { mapAtOnce, range, sleep } from '../../test/support/wait.mjs';
import { median } from '../median.mjs';
import { against, startTable } from '../table.mjs';
import { elapsedMs, peakMegabytes } from '../timing.mjs';

const [SENDERS, FILE_BYTES, BYTES_A_SECOND] = [200, 4_000_000, 100_000];
const [HIRES, ROUNDS, EXPORTS] = [20_000, 3, 7];

/** A requester exports their hires, alone and then while 200 workers each send a file of 4 MB at 100 kB/s. */
export async function slowUploads(openStage) {
  const { market, start } = await openStage();
  const service = await start(undefined, { RATE_LIMIT_PER_MINUTE: '0' });
  const requester = await market.requester();
  const round = await market.round(requester);
  await market.seedBids(round, await market.seedWorkers(HIRES));
  await market.seedHires(round);
  await market.sql('ANALYZE');
  // A seeded worker's key is their id.
  const targets = (await requester.get(`${round.path}/hires?limit=${SENDERS}`)).data.map(
    ({ id, workerId }) => [`${market.url}/v1/hires/${id}/files?name=made-up.bin`, workerId],
  );
  const timeExports = () =>
    mapAtOnce(range(EXPORTS), 1, () => elapsedMs(() => requester.get('/v1/hires/csv')));

  await timeExports();
  const [alone, beside] = [[], []];
  for (let count = 0; count < ROUNDS; count++) {
    alone.push(...(await timeExports()));
    const sender = fork(new URL(import.meta.url), [JSON.stringify(targets)]);
    const exited = once(sender, 'exit');
    await once(sender, 'message');
    const sendingMs = (1000 * FILE_BYTES) / BYTES_A_SECOND;
    const tookMs = await elapsedMs(async () => beside.push(...(await timeExports())));
    if ((await exited)[0] !== 0) throw new Error('An upload failed');
    if (tookMs > sendingMs - 5000) throw new Error('The uploads ended before the exports did');
  }
  startTable(`An export of ${HIRES} hires beside ${SENDERS} slow uploads: medians of ${ROUNDS * EXPORTS}`, [
    'Alone, ms',
    'Beside them, ms',
    'Ratio',
    'Peak memory, MB',
  ])([
    median(alone),
    median(beside),
    against(1.5, median(beside) / median(alone), 2),
    against(400, peakMegabytes(service), 0),
  ]);
}

async function sendSlowly([url, key], place) {
  const headers = { authorization: `Bearer ${key}`, 'content-length': FILE_BYTES };
  const sending = request(url, { method: 'POST', headers, agent: false });
  const answered = once(sending, 'response');
  const piece = Buffer.alloc(BYTES_A_SECOND / 4, place);
  await sleep((1000 * place) / SENDERS);
  for (let sent = 0; sent < FILE_BYTES; sent += piece.length) {
    sending.write(piece);
    await sleep(250);
  }
  sending.end();
  return (await answered)[0].statusCode;
}

if (process.send && import.meta.filename === process.argv[1]) {
  const statuses = Promise.all(JSON.parse(process.argv[2]).map(sendSlowly));
  await sleep(3000);
  process.send('sending');
  process.exit((await statuses).every((status) => status === 201) ? 0 : 1);
}
