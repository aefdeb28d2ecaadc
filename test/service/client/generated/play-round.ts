// The test compiles this, strictly, against the types that it generates into api.ts, and then runs it.
import createClient from 'openapi-fetch';
import type { paths } from './api.js';

const [baseUrl, operatorKey] = process.argv.slice(2);
const clientOf = (key: string) =>
  createClient<paths>({ baseUrl, headers: { authorization: `Bearer ${key}` } });
const at = ({ id }: { id: string }) => ({ params: { path: { id } } });

async function ok<T>(request: Promise<{ data?: T; error?: { detail: string } }>): Promise<T> {
  const { data, error } = await request;
  if (data === undefined) throw new Error(error?.detail);
  return data;
}

const operator = clientOf(operatorKey);
const account = await ok(operator.POST('/v1/requesters', { body: { name: 'Made-up requester' } }));
const profile = { name: 'Made-up worker', skills: ['french'], payoutEmail: 'worker-1@mail.example' };
const requester = clientOf(account.apiKey);
const worker = clientOf((await ok(operator.POST('/v1/workers', { body: profile }))).apiKey);

const deposit = { amount: 10_000, currency: 'USD', reference: 'wire-1' };
await ok(operator.POST('/v1/requesters/{id}/deposits', { ...at(account), body: deposit }));
const task = await ok(requester.POST('/v1/tasks', { body: { title: 'Made-up task', currency: 'USD' } }));
const terms = { budget: 10_000, maxRate: 60, skillSlots: { french: 1 }, closesAt: '2999-01-01T00:00:00Z' };
let round = await ok(requester.POST('/v1/tasks/{id}/rounds', { ...at(task), body: terms }));

await ok(worker.PUT('/v1/rounds/{id}/bid', { ...at(round), body: { amount: 1500 } }));
await ok(requester.POST('/v1/rounds/{id}/close', at(round)));
const late = await worker.PUT('/v1/rounds/{id}/bid', { ...at(round), body: { amount: 1 } });
for (let tries = 0; round.status !== 'cleared' && tries < 600; tries++) {
  await new Promise((resolve) => setTimeout(resolve, 100));
  round = await ok(requester.GET('/v1/rounds/{id}', at(round)));
}

const [hire] = (await ok(requester.GET('/v1/rounds/{id}/hires', at(round)))).data;
await ok(worker.POST('/v1/hires/{id}/submit', { ...at(hire), body: { result: { pages: 2 } } }));
await ok(requester.POST('/v1/hires/{id}/approve', { ...at(hire), body: { rating: 5 } }));
const batch = await ok(operator.POST('/v1/payout-batches', { body: { currency: 'USD' } }));
await ok(operator.POST('/v1/payout-batches/{id}/settle', { ...at(batch), body: { othersPaid: true } }));

const paid = await ok(worker.GET('/v1/payouts', { params: { query: { status: 'paid' } } }));
const { result } = await ok(worker.GET('/v1/rounds/{id}/bid', at(round)));
console.log(
  JSON.stringify([late.error?.code, result?.reason, round.outcome?.totalPayment, paid.data[0].amount]),
);
