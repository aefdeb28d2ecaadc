import { parse } from 'csv-parse/sync';
import { serve } from '../../test/support/crewbid.mjs';
import { Market } from '../../test/support/market.mjs';
import { startServers } from '../../test/support/servers.mjs';
import { until } from '../../test/support/wait.mjs';
import { startTable } from '../table.mjs';
import { askOf, JOB } from './job.mjs';
import { BY_ACCURACY } from './replay.mjs';
import { mean } from '../mean.mjs';

/** Plays a job through HTTP and the queue, from the test to the file of labels. The service's draws take no seed. */
export async function printServedJob(name, job) {
  const servers = await startServers();
  let service;
  try {
    service = await serve({ ...servers.env, RATE_LIMIT_PER_MINUTE: '0' }, { stdout: 'ignore' });
    await play(Object.assign(new Market(), { url: service.url, sql: servers.database.sql }), name, job);
  } finally {
    await service?.stop('SIGKILL');
    await servers.stop();
  }
}

async function play(market, name, job) {
  const requester = await market.requester(JOB.budget);
  const task = await market.task(requester, {
    labels: job.labels.map(String),
    testItems: JOB.testItems,
    valuation: 'accuracy',
  });
  const path = `/v1/tasks/${task.id}`;
  await requester.post(`${path}/items`, [
    ...job.known.map((item) => ({ externalId: `${item}`, input: item, known: `${job.truth.get(item)}` })),
    ...job.items.map((item) => ({ externalId: `${item}`, input: item })),
  ]);
  const { refills, ...rules } = BY_ACCURACY;
  const refill = { rounds: refills, biddingSeconds: 3600 };
  const first = await market.round(
    requester,
    { ...rules, refill, budget: JOB.budget, itemsPerLot: job.itemsPerLot },
    task,
  );

  const workers = new Map();
  const resultsOf = (bidder, items) => ({
    results: items.map(({ id, input }) => ({ id, result: `${job.answer(bidder, input)}` })),
  });
  for (const bidder of job.bidders) {
    const worker = await market.worker();
    workers.set(worker.id, { worker, bidder });
    await worker.put(`${path}/test`, resultsOf(bidder, (await worker.post(`${path}/test`)).items));
    await worker.put(`${first.path}/bid`, {
      amount: askOf(bidder, true),
      lots: bidder.lots,
      carryOver: true,
    });
  }

  const printRow = startTable(`${name}, through HTTP and the queue: ${job.items.length} items`, [
    'Round',
    'Lots',
    'Hires',
    'Paid so far',
    'Answers an item',
    'Right',
    'Mean confidence',
  ]);
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  for (let [round, number, paid] = [first, 1, 0]; round; number++) {
    const { outcome } = await market.close(requester, { path: `/v1/rounds/${round.id}` });
    for (const { id, workerId } of await requester.list(`/v1/rounds/${round.id}/hires`)) {
      const { worker, bidder } = workers.get(workerId);
      await worker.put(
        `/v1/hires/${id}/items`,
        resultsOf(bidder, await worker.list(`/v1/hires/${id}/items`)),
      );
      await worker.post(`/v1/hires/${id}/submit`);
    }
    const labels = parse(await requester.get(`${path}/labels/csv`), { columns: true, bom: true });
    const truths = new Map(job.items.map((item) => [`${item}`, `${job.truth.get(item)}`]));
    printRow([
      number,
      round.lots,
      outcome.hiredCount,
      percent((paid += outcome.totalPayment) / JOB.budget),
      mean(labels.map(({ answerCount }) => Number(answerCount))).toFixed(2),
      percent(
        labels.filter(({ externalId, label }) => truths.get(externalId) === label).length / job.items.length,
      ),
      percent(mean(labels.map(({ confidence }) => Number(confidence)))),
    ]);
    await until(
      'the chain was looked at',
      async () => (await market.sql('SELECT FROM chains WHERE id = $1 AND due_at IS NULL', first.id)).length,
    );
    [round] = await requester.list(`/v1/rounds?refillOf=${first.id}&status=open`);
  }
}
