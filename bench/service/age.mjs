// Everyday requests and jobs on two services, one with ten times the made-up history of the other.
import { randomUUID } from 'node:crypto';
import { inSeconds } from '../../test/support/market.mjs';
import { range, sleep } from '../../test/support/wait.mjs';
import { median } from '../median.mjs';
import { against, startTable } from '../table.mjs';
import { elapsedMs } from '../timing.mjs';
import { addRows } from './list-pages.mjs';

const SIZES = [10_000, 100_000];
const TARGET = 1.5;
const [REPEATS, REPEATS_OF_PEAKS] = [21, 5];
const currency = 'EUR';

const day = (offset) => inSeconds(offset * 86_400);
const reading = (path) => (scene) => () => scene.requester.get(path);

/** Each sets its scene up, and answers with the work to time. */
const WORK = {
  'Sign up':
    ({ market }) =>
    () =>
      market.worker(),
  'Deposit, with an Idempotency-Key':
    ({ market, requester }) =>
    () =>
      market.operator.send(
        'POST',
        `/v1/requesters/${requester.id}/deposits`,
        { amount: 1, currency, reference: randomUUID() },
        { 'idempotency-key': randomUUID() },
      ),
  'Open a round':
    ({ market, requester, task }) =>
    () =>
      market.round(requester, { budget: 100 }, task),
  async Bid({ market, requester, worker, task }) {
    const round = await market.round(requester, { budget: 100 }, task);
    return () => market.bid(worker, round, 1);
  },
  '200 bids on a follow-up, in a chain that has grown too':
    ({ market, crowd, followUp }) =>
    () =>
      Promise.all(crowd.map((worker) => market.bid(worker, followUp, 1))),
  'Clear a round': (scene) => clearing(scene, 1),
  'Clear 100 rounds': (scene) => clearing(scene, 100),
  async 'Submit and approve'({ market, requester, worker, task }) {
    const { path } = await market.hire({ requester, worker, task, payment: 100 });
    return () =>
      worker.post(`${path}/submit`, { result: 'Done' }).then(() => requester.post(`${path}/approve`));
  },
  async 'Gather and settle'({ market, requester, worker, task }) {
    await market.approvedHire({ requester, worker, task, payment: 100 });
    return async () =>
      market.operator.post(`${(await market.gather(currency)).path}/settle`, { othersPaid: true });
  },
  'A search with no match': reading('/v1/rounds?q=nowhere'),
  'The statement of an empty period to come': reading(
    `/v1/statement?currency=USD&from=${day(1)}&to=${day(2)}`,
  ),
  'The statement of an empty period long past': reading(
    `/v1/statement?currency=USD&from=${day(-900)}&to=${day(-870)}`,
  ),
  'The ledger of an empty period': reading(`/v1/ledger?from=${day(-900)}&to=${day(-870)}`),
  Balances: reading('/v1/balances'),
  Events: reading('/v1/events'),
  async 'Erase a worker'({ market }) {
    const worker = await market.worker();
    return () => worker.post(`/v1/accounts/${worker.id}/erase`);
  },
  async 'Erase a requester'({ market }) {
    const requester = await market.requester(0);
    return () => requester.post(`/v1/accounts/${requester.id}/erase`);
  },
  Metrics:
    ({ market }) =>
    () =>
      market.operator.get('/metrics'),
};

export async function age(openStage) {
  const scenes = [];
  for (const size of SIZES) scenes.push(await agedService(await openStage(), size));
  const headings = SIZES.map((size) => `${size.toLocaleString('en-US')} of each, ms`);
  const printRow = startTable('With ten times the history', ['Work', ...headings, 'Ratio']);
  for (const [name, prepare] of Object.entries(WORK)) {
    const times = scenes.map(() => []);
    // The two services take turns, so that a busy machine slows both alike.
    for (let turn = 0; turn < (/\d00 /.test(name) ? REPEATS_OF_PEAKS : REPEATS); turn++)
      for (const [n, scene] of scenes.entries()) times[n].push(await elapsedMs(await prepare(scene)));
    const [young, old] = times.map(median);
    printRow([name, young.toFixed(1), old.toFixed(1), against(TARGET, old / young, 2)]);
  }
}

async function clearing({ market, requester, task, crowd }, count) {
  const rounds = [];
  while (rounds.length < count)
    rounds.push(await market.round(requester, { budget: 5000, hiringCap: 2 }, task));
  for (const round of rounds)
    await market.seedBids(
      round,
      crowd.slice(0, 20).map(({ id }) => id),
    );
  const waiting = () =>
    market.sql(
      `SELECT FROM rounds WHERE id = ANY ($1) AND status::text <> 'cleared' LIMIT 1`,
      rounds.map(({ id }) => id),
    );
  return async () => {
    await Promise.all(rounds.map(({ path }) => requester.post(`${path}/close`)));
    for (const limit = Date.now() + 120_000; (await waiting()).length > 0; await sleep(3))
      if (Date.now() > limit) throw new Error('A round did not clear');
  };
}

async function agedService({ market, start }, size) {
  await start(undefined, { RATE_LIMIT_PER_MINUTE: '0' });
  const [requester, worker] = [await market.requester(10 ** 9), await market.worker()];
  await market.deposit(requester, 10 ** 9, currency);
  const webhook = await requester.post('/v1/webhooks', { url: market.url });
  await requester.patch(`/v1/webhooks/${webhook.id}`, { enabled: false });
  const ids = await addRows(market, size, {
    requester,
    worker,
    round: await market.round(requester),
    webhook,
  });
  const followUp = await addChain(market, requester, ids);
  await endHistory(market, requester, ids.slice(size / 2));
  const crowd = (await market.seedWorkers(200)).map((id) => market.anyone.as({ id, apiKey: id }));
  await market.sql('VACUUM ANALYZE');
  return { market, requester, worker, crowd, followUp, task: await market.task(requester, { currency }) };
}

/** A first round with a conflict for every tenth worker and a hire for every fifth, and its open follow-up. */
async function addChain(market, requester, ids) {
  const conflicts = range(ids.length / 10).map((n) => [ids[n], ids[ids.length / 10 + n]]);
  const first = await market.round(requester, { hiringCap: ids.length, conflicts });
  await market.seedBids(first, ids.slice(0, ids.length / 5));
  await market.seedHires(first);
  const { id } = await requester.post(`${first.path}/refill`, { closesAt: day(1) });
  return { path: `/v1/rounds/${id}` };
}

/** Ends what was under way, erases and blocks these workers, and adds a stored answer for each. */
async function endHistory(market, requester, ids) {
  await market.sql(
    `WITH gone AS (SELECT unnest($1::uuid[]) AS id),
       erased AS (UPDATE accounts SET erased_at = now() WHERE id IN (TABLE gone)),
       suspended AS (INSERT INTO exclusions (account_id) TABLE gone),
       blocked AS (INSERT INTO blocks (requester_id, worker_id) SELECT $2, id FROM gone),
       ended AS (UPDATE rounds SET status = 'cleared', due_at = NULL WHERE chain_id = id AND status <> 'cleared'),
       approved AS (UPDATE hires SET status = 'approved' WHERE status = 'submitted'),
       paid AS (UPDATE payouts SET status = 'paid' WHERE status = 'approved'),
       settled AS (UPDATE payout_batches SET paid_count = payout_count)
     INSERT INTO idempotency_records (caller_id, path, key, body_hash, response)
     SELECT $2, '/v1/tasks', id, '', json_build_object('id', id, 'requesterId', $2::uuid, 'title', 'Made up') FROM gone`,
    ids,
    requester.id,
  );
}
