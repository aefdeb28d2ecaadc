// What the examples share: a service to call, and made-up people to play the parts.
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'crewbid/client';

export const baseUrl = process.env.CREWBID_URL ?? 'http://127.0.0.1:3000';

const keyFile = `${process.env.DATA_DIR || '.crewbid'}/operator-key`;
if (!process.env.OPERATOR_KEY && !existsSync(keyFile)) {
  console.error(
    `There is no ${keyFile}. Start the service in this folder, or set OPERATOR_KEY and CREWBID_URL.`,
  );
  process.exit(1);
}

export const operator = createClient({
  baseUrl,
  key: process.env.OPERATOR_KEY || readFileSync(keyFile, 'utf8').trim(),
});

export const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString();
export const dollars = (cents) => `${cents < 0 ? '-' : ''}$${(Math.abs(cents) / 100).toFixed(2)}`;

/** A requester whose money has arrived. */
export async function signUpRequester(name, amount) {
  const { id, apiKey } = await operator.post('/v1/requesters', { body: { name } });
  await operator.post('/v1/requesters/{id}/deposits', {
    id,
    body: { amount, currency: 'USD', reference: `made-up-${id}` },
  });
  return operator.withKey(apiKey);
}

/** Workers' clients, by their ids. */
export async function signUpWorkers(count) {
  const workers = new Map();
  for (let n = 1; n <= count; n++) {
    const body = { name: `Made-up worker ${n}`, payoutEmail: `worker-${n}@mail.example` };
    const { id, apiKey } = await operator.post('/v1/workers', { body });
    workers.set(id, operator.withKey(apiKey));
  }
  return workers;
}

/** Ends the bidding now, where a real job would wait for its deadline, and answers with the hires. */
export async function closeAndHire(requester, { id }) {
  await requester.post('/v1/rounds/{id}/close', { id });
  await waitFor(async () => (await requester.get('/v1/rounds/{id}', { id })).status === 'cleared');
  return requester.all('/v1/rounds/{id}/hires', { id });
}

/** The follow-up that opens by itself once a place is vacant and nobody is still at work. */
export function nextFollowUp(requester, first) {
  return waitFor(
    async () => (await requester.all('/v1/rounds', { query: { refillOf: first.id, status: 'open' } }))[0],
  );
}

export async function waitFor(check) {
  for (let tries = 0; tries < 600; tries++, await sleep(100)) {
    const found = await check();
    if (found) return found;
  }
  throw new Error('Nothing happened for a minute. Is the service running its jobs?');
}
