import { setTimeout } from 'node:timers/promises';
import type { Bid, Terms } from '../../auction/index.js';
import type { CrewbidClient, Schemas } from '../../client/index.js';
import { progress } from '../progress.js';
import { forAll } from './for-all.js';

export interface Scene {
  currency: string;
  terms: Terms;
  bids: Bid[];
}

export interface Cast {
  requester: CrewbidClient;
  taskId: string;
  /** By account id, in the order of the bids. */
  workers: Map<string, { bid: Bid; client: CrewbidClient }>;
}

export interface Played {
  round: Schemas['RoundView'];
  hires: Schemas['HireView'][];
  payouts: Schemas['PayoutView'][];
  balance: Schemas['BalanceView'];
}

const ROSTER_ROWS_AT_ONCE = 100_000;
const TIMED_REQUESTS = 200;
const CLEARING_LIMIT_MS = 600_000;

/** Signs everyone up, funds the requester, and posts a task whose roster holds each worker's value. */
export async function gatherCast(operator: CrewbidClient, { currency, terms, bids }: Scene): Promise<Cast> {
  const account = await operator.post('/v1/requesters', { body: { name: 'Demo requester' } });
  const requester = operator.withKey(account.apiKey);
  await operator.post('/v1/requesters/{id}/deposits', {
    id: account.id,
    body: { amount: terms.budget, currency, reference: 'demo' },
  });
  const task = await requester.post('/v1/tasks', { body: { title: 'Demo task', currency } });

  const workers = await forAll('Signing workers up', bids, async (bid, index) => {
    const { worker: name, skills, attributes } = bid;
    const body = { name, skills, attributes, payoutEmail: `worker-${index + 1}@mail.example` };
    const worker = await operator.post('/v1/workers', { body });
    return [worker.id, { bid, client: operator.withKey(worker.apiKey) }] as const;
  });

  const roster = workers.map(([workerId, { bid }]) => ({ workerId, value: bid.value }));
  for (let start = 0; start < roster.length; start += ROSTER_ROWS_AT_ONCE) {
    await requester.put('/v1/tasks/{id}/roster', {
      id: task.id,
      body: roster.slice(start, start + ROSTER_ROWS_AT_ONCE),
    });
  }
  return { requester, taskId: task.id, workers: new Map(workers) };
}

/** Opens a round, sends the bids, and waits for the queue to clear it at its deadline. */
export async function playRound(cast: Cast, terms: Terms): Promise<Played> {
  const { requester, taskId, workers } = cast;
  const idOf = new Map([...workers].map(([id, { bid }]) => [bid.worker, id]));
  const conflicts = terms.conflicts?.map((pair) => pair.map((name) => idOf.get(name)!));
  // This allows one and a half times what the bids should take, as the machine may get busier.
  const biddingMs = 1.5 * workers.size * (await timeOneWrite(cast));
  const closesAt = new Date(Date.now() + 1500 + biddingMs);
  let round = await requester.post('/v1/tasks/{id}/rounds', {
    id: taskId,
    body: { ...terms, conflicts, closesAt: closesAt.toISOString() },
  });
  const { id } = round;

  // One at a time, because the order of bids breaks ties.
  await forAll(
    'Bidding',
    [...workers.values()],
    ({ bid, client }) =>
      client.put('/v1/rounds/{id}/bid', { id, body: { amount: bid.amount, lots: bid.lots } }),
    1,
  );

  const waiting = progress(`Waiting for the deadline at ${closesAt.toLocaleTimeString()}`);
  while (round.status !== 'cleared' && Date.now() < closesAt.getTime() + CLEARING_LIMIT_MS) {
    await setTimeout(100);
    round = await requester.get('/v1/rounds/{id}', { id });
  }
  waiting.done();
  if (round.status !== 'cleared') throw new Error('The round did not clear.');
  const [balance] = await requester.all('/v1/balances');
  return {
    round,
    balance,
    hires: await requester.all('/v1/rounds/{id}/hires', { id }),
    payouts: await requester.all('/v1/payouts'),
  };
}

/** The mean time of a request that costs about what a bid does, and changes nothing. */
async function timeOneWrite({ requester, taskId, workers }: Cast): Promise<number> {
  const sample = [...workers.keys()].slice(0, TIMED_REQUESTS);
  const startedAt = performance.now();
  for (const workerId of sample)
    await requester.put('/v1/tasks/{id}/roster/{workerId}', { id: taskId, workerId, body: {} });
  return (performance.now() - startedAt) / Math.max(sample.length, 1);
}

/** Each hire submits and is approved. The operator then pays them all, and returns the batches. */
export async function payHires(
  operator: CrewbidClient,
  { requester, workers }: Cast,
  { round, hires }: Played,
): Promise<Schemas['CreatedBatchView'][]> {
  await forAll('Submitting and approving', hires, async ({ id, workerId }) => {
    await workers.get(workerId)!.client.post('/v1/hires/{id}/submit', { id, body: { result: 'Done' } });
    await requester.post('/v1/hires/{id}/approve', { id, body: { rating: 5 } });
  });
  const batches: Schemas['CreatedBatchView'][] = [];
  for (let more = hires.some(({ payment }) => payment > 0); more;) {
    const batch = await operator.post('/v1/payout-batches', { body: { currency: round.currency } });
    await operator.post('/v1/payout-batches/{id}/settle', { id: batch.id, body: { othersPaid: true } });
    batches.push(batch);
    more = batch.hasMore;
  }
  return batches;
}
