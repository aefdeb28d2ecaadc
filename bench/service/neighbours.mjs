import { once } from 'node:events';
import { createServer } from 'node:http';
import { stallInserts } from '../../test/support/stall.mjs';
import { range, sleep, until } from '../../test/support/wait.mjs';
import { startTable } from '../table.mjs';

const [SAMPLES, TARGET] = [40, 5];
const percentile95 = (times) => times.toSorted((a, b) => a - b)[Math.ceil(0.95 * times.length) - 1];

/** A bystander's bid, result and webhook beside each of five noisy neighbours, as a ratio to a quiet service. */
export async function neighbours(openStage) {
  const { market, database, start } = await openStage();
  await start(undefined, { WEBHOOK_ALLOW_PRIVATE: 'true', RATE_LIMIT_PER_MINUTE: '0' });
  const receiver = await startReceiver();
  try {
    const noises = await prepareNoises(market, database, receiver);
    const timeBystander = await prepareBystander(market, receiver);
    await timeBystander();
    const printRow = startTable(
      'A bystander at the 95th percentile: ms beside the neighbour ÷ ms just before',
      ['Neighbour', 'Bid', 'Result', 'Webhook'],
    );
    for (const [name, makeNoise] of Object.entries(noises)) {
      const quiet = await timeBystander();
      const noise = { isOver: false };
      const noisy = makeNoise(noise);
      await sleep(1000);
      const beside = await timeBystander();
      noise.isOver = true;
      await noisy;
      printRow([name, ...quiet.map((ms, n) => describe(beside[n], ms))]);
    }
  } finally {
    receiver.close();
  }
}

function describe(beside, quiet) {
  if (beside > TARGET * quiet) process.exitCode = 1;
  return `${Math.round(beside)} ÷ ${Math.round(quiet)} = ${(beside / quiet).toFixed(1)}×${beside > TARGET * quiet ? ' MISSED' : ''}`;
}

async function startReceiver() {
  const server = createServer(async (request, response) => {
    request.resume();
    if (request.url === '/slow') await sleep(1500);
    else server.emit('delivery');
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(server, { url: `http://127.0.0.1:${server.address().port}` });
}

/** Each result is asked for the first time, so it takes a thread. */
async function prepareBystander(market, receiver) {
  const [requester, worker] = [await market.requester(), await market.worker()];
  await requester.post('/v1/webhooks', { url: receiver.url, eventTypes: ['deposit.recorded'] });
  const [open, cleared] = [await market.round(requester), await market.round(requester, { hiringCap: 5 })];
  const bidders = await market.seedWorkers(11 * SAMPLES);
  await market.seedBids(cleared, bidders);
  await market.close(requester, cleared);
  const steps = [
    () => market.bid(worker, open, 1),
    () => market.anyone.as({ apiKey: bidders.pop() }).get(`${cleared.path}/bid`),
    () => Promise.all([once(receiver, 'delivery'), market.deposit(requester, 1)]),
  ];
  return async () => {
    const times = steps.map(() => []);
    for (let sample = 0; sample < SAMPLES; sample++) {
      for (const [n, step] of steps.entries()) {
        await sleep(20);
        const startedAt = performance.now();
        await step();
        times[n].push(performance.now() - startedAt);
      }
    }
    return times.map(percentile95);
  };
}

async function prepareNoises(market, database, receiver) {
  const requester = await market.requester(10 ** 9);
  const ids = await market.seedWorkers(100_000);
  const repeat = (noise, atOnce, work) =>
    Promise.all(
      range(atOnce).map(async (lane) => {
        while (!noise.isOver) await work(lane);
      }),
    );

  const heavy = await market.round(requester);
  await market.seedBids(heavy, ids.slice(0, 100));
  await market.seedHires(heavy);
  await market.sql(
    `UPDATE hires SET result = '"' || repeat('Made-up result. ', 61000) || '"' WHERE round_id = $1`,
    heavy.id,
  );
  const skillSlots = Object.fromEntries(range(600).map((n) => [`${n}`.padEnd(100, 'x'), 1]));
  const task = await market.task(requester, { description: 'x'.repeat(10_000) });
  for (let count = 0; count < 1000; count++) await market.round(requester, { budget: 1, skillSlots }, task);
  const crowded = await market.round(requester, { budget: 10 ** 6, conflicts: [ids.slice(0, 2)] });
  await market.seedBids(crowded, ids.slice(0, 10_000));
  await market.close(requester, crowded);
  await market.sql('ANALYZE');
  const roster = `/v1/tasks/${task.id}/roster`;
  const file = `worker,value\n${ids.map((id) => `${id},7`).join('\n')}`;
  const drain = async (path) => {
    const response = await fetch(market.url + path, {
      headers: { authorization: `Bearer ${requester.key}` },
    });
    await response.body.pipeTo(new WritableStream());
  };
  let asker = 0;

  return {
    'Downloads 100 results of 976 KB': (noise) => repeat(noise, 1, () => drain(`${heavy.path}/hires/csv`)),
    'Lists the largest rounds': (noise) => repeat(noise, 1, () => drain('/v1/rounds?limit=1000')),
    '40 ask for results in a 10,000-bid round with a conflict': (noise) =>
      repeat(noise, 40, () => market.anyone.as({ apiKey: ids[asker++] }).send('GET', `${crowded.path}/bid`)),
    'Edits a roster 12 at a time during its import, and repeats a stalled request ten times': async (
      noise,
    ) => {
      const other = await market.requester(0);
      const stall = await stallInserts(database, 'tasks');
      await Promise.all([
        repeat(noise, 1, () => requester.send('PUT', roster, file, { 'content-type': 'text/csv' })),
        repeat(noise, 12, (lane) => requester.send('PUT', `${roster}/${ids[lane]}`, { value: 5 })),
        repeat(noise, 10, () =>
          other.send('POST', '/v1/tasks', { title: 'Made up', currency: 'USD' }, { 'idempotency-key': 'k1' }),
        ),
        until('the noise is over', () => noise.isOver, 600_000).then(stall.release),
      ]);
    },
    'Has 1,000 events for a webhook that takes 1.5 s': async () => {
      await requester.post('/v1/webhooks', { url: `${receiver.url}/slow` });
      await market.sql(
        `INSERT INTO events (account_id, type, data) SELECT $1, 'round.opened', '{}' FROM generate_series(1, 1000)`,
        requester.id,
      );
    },
  };
}
