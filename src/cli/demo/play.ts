import { setTimeout } from 'node:timers/promises';
import type { KeyedAccountView } from '../../accounts/accounts.dto.js';
import type { Bid, Terms } from '../../auction/index.js';
import type { HireView } from '../../hires/hires.dto.js';
import type { BalanceView } from '../../ledger/ledger.dto.js';
import type { CreatedBatchView } from '../../payouts/batches/batches.dto.js';
import type { PayoutView } from '../../payouts/payouts.dto.js';
import type { RoundView } from '../../rounds/rounds.dto.js';
import { progress } from '../progress.js';
import { type Client, forAll } from './client.js';

export interface Scene {
  currency: string;
  terms: Terms;
  bids: Bid[];
}

export interface Cast {
  requester: Client;
  taskId: string;
  /** By account id, in the order of the bids. */
  workers: Map<string, { bid: Bid; client: Client }>;
}

export interface Played {
  round: RoundView;
  hires: HireView[];
  payouts: PayoutView[];
  balance: BalanceView;
}

const ROSTER_ROWS_AT_ONCE = 100_000;
const TIMED_REQUESTS = 200;
const CLEARING_LIMIT_MS = 600_000;

/** Signs everyone up, funds the requester, and posts a task whose roster holds each worker's value. */
export async function gatherCast(operator: Client, { currency, terms, bids }: Scene): Promise<Cast> {
  const account = await operator.call<KeyedAccountView>('POST', '/v1/requesters', { name: 'Demo requester' });
  const requester = operator.as(account);
  await operator.call('POST', `/v1/requesters/${account.id}/deposits`, {
    amount: terms.budget,
    currency,
    reference: 'demo',
  });
  const task = await requester.call<{ id: string }>('POST', '/v1/tasks', { title: 'Demo task', currency });

  const workers = await forAll('Signing workers up', bids, async (bid, index) => {
    const { worker: name, skills, attributes } = bid;
    const profile = { name, skills, attributes, payoutEmail: `worker-${index + 1}@mail.example` };
    const worker = await operator.call<KeyedAccountView>('POST', '/v1/workers', profile);
    return [worker.id, { bid, client: operator.as(worker) }] as const;
  });

  const roster = workers.map(([workerId, { bid }]) => ({ workerId, value: bid.value }));
  for (let start = 0; start < roster.length; start += ROSTER_ROWS_AT_ONCE) {
    await requester.call(
      'PUT',
      `/v1/tasks/${task.id}/roster`,
      roster.slice(start, start + ROSTER_ROWS_AT_ONCE),
    );
  }
  return { requester, taskId: task.id, workers: new Map(workers) };
}

/** Opens a round, sends the bids, and waits for the queue to clear it at its deadline. */
export async function playRound(cast: Cast, terms: Terms): Promise<Played> {
  const { requester, taskId, workers } = cast;
  const idOf = new Map([...workers].map(([id, { bid }]) => [bid.worker, id]));
  const conflicts = terms.conflicts?.map((pair) => pair.map((name) => idOf.get(name)));
  // Half as long again as the bids should take, as the machine may get busier.
  const biddingMs = 1.5 * workers.size * (await timeOneWrite(cast));
  const closesAt = new Date(Date.now() + 1500 + biddingMs);
  let round = await requester.call<RoundView>('POST', `/v1/tasks/${taskId}/rounds`, {
    ...terms,
    conflicts,
    closesAt,
  });
  const path = `/v1/rounds/${round.id}`;

  // One at a time, because the order of bids breaks ties.
  await forAll(
    'Bidding',
    [...workers.values()],
    ({ bid, client }) => client.call('PUT', `${path}/bid`, { amount: bid.amount, lots: bid.lots }),
    1,
  );

  const waiting = progress(`Waiting for the deadline at ${closesAt.toLocaleTimeString()}`);
  while (round.status !== 'cleared' && Date.now() < closesAt.getTime() + CLEARING_LIMIT_MS) {
    await setTimeout(100);
    round = await requester.call('GET', path);
  }
  waiting.done();
  if (round.status !== 'cleared') throw new Error('The round did not clear.');
  const [balance] = await requester.listAll<BalanceView>('/v1/balances');
  return {
    round,
    balance,
    hires: await requester.listAll(`${path}/hires`),
    payouts: await requester.listAll('/v1/payouts'),
  };
}

/** The mean time of a request that costs about what a bid does, and changes nothing. */
async function timeOneWrite({ requester, taskId, workers }: Cast): Promise<number> {
  const sample = [...workers.keys()].slice(0, TIMED_REQUESTS);
  const startedAt = performance.now();
  for (const id of sample) await requester.call('PUT', `/v1/tasks/${taskId}/roster/${id}`, {});
  return (performance.now() - startedAt) / Math.max(sample.length, 1);
}

/** Each hire submits and is approved. The operator then pays them all, and answers with the batches. */
export async function payHires(
  operator: Client,
  { requester, workers }: Cast,
  { round, hires }: Played,
): Promise<CreatedBatchView[]> {
  await forAll('Submitting and approving', hires, async ({ id, workerId }) => {
    await workers.get(workerId)!.client.call('POST', `/v1/hires/${id}/submit`, { result: 'Done' });
    await requester.call('POST', `/v1/hires/${id}/approve`, { rating: 5 });
  });
  const batches: CreatedBatchView[] = [];
  for (let more = hires.some(({ payment }) => payment > 0); more;) {
    const batch = await operator.call<CreatedBatchView>('POST', '/v1/payout-batches', {
      currency: round.currency,
    });
    await operator.call('POST', `/v1/payout-batches/${batch.id}/settle`, { othersPaid: true });
    batches.push(batch);
    more = batch.hasMore;
  }
  return batches;
}
