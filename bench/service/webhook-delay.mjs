import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import { sleep } from '../../test/support/wait.mjs';
import { median } from '../median.mjs';
import { against, startTable } from '../table.mjs';
import { openBareQueue } from './bare-queue.mjs';

const [WARM_UP, SAMPLES, TARGET] = [30, 101, 10];

/** From the writing of an event, just before its commit, to its receiver; and from adding a bare job to its start. */
export async function webhookDelay(openStage) {
  const { market, env, start } = await openStage();
  await start(undefined, { WEBHOOK_ALLOW_PRIVATE: 'true' });
  const arrivals = new EventEmitter();
  const receiver = createServer(async (request, response) => {
    const now = performance.timeOrigin + performance.now();
    const { timestamp } = JSON.parse(Buffer.concat(await request.toArray()));
    response.end();
    arrivals.emit('event', now - Date.parse(timestamp));
  });
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  const requester = await market.requester(0);
  await requester.post('/v1/webhooks', { url: `http://127.0.0.1:${receiver.address().port}` });
  const bare = await openBareQueue(env, 1, async () => void arrivals.emit('job', performance.now()));
  const next = (name) => once(arrivals, name, { signal: AbortSignal.timeout(30_000) });

  const samples = [];
  try {
    while (samples.length < WARM_UP + SAMPLES) {
      const [[ours]] = await Promise.all([next('event'), market.deposit(requester, 1)]);
      await sleep(60);
      const addedAt = performance.now();
      const [[startedAt]] = await Promise.all([next('job'), bare.add(1, 0)]);
      samples.push({ ours, bare: startedAt - addedAt });
      await sleep(60);
    }
  } finally {
    receiver.close();
    await bare.close();
  }
  const [ours, baseline] = ['ours', 'bare'].map((side) =>
    median(samples.slice(WARM_UP).map((each) => each[side])),
  );
  startTable(`From a commit to its webhook: medians of ${SAMPLES}`, ['Webhook, ms', 'Bare job, ms', 'Ratio'])(
    [ours.toFixed(1), baseline.toFixed(1), against(TARGET, ours / baseline)],
  );
}
