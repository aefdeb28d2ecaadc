import { randomUUID } from 'node:crypto';
import { Client } from '../support/client.mjs';
import { sleep, until } from '../support/wait.mjs';

/** The same key, repeating each request under one Idempotency-Key until it gets a verdict. */
export function insisting(client) {
  const patient = new Client(client.server, client.key, client.id);
  patient.send = (method, path, body) => {
    const headers = { 'idempotency-key': randomUUID() };
    return until(`${method} ${path} gets a verdict`, async () => {
      const answer = await client.send(method, path, body, headers).catch(() => undefined);
      return answer?.status < 500 && answer.status !== 429 && answer;
    });
  };
  return patient;
}

/** Silences or cuts so many connections, one after another, and answers with how many it did. */
export async function disturb(proxies, random, count) {
  for (let done = 0; done < count; done++) {
    await sleep(random(50, 350));
    const proxy = proxies[random(0, proxies.length - 1)];
    const links = await until('there is a connection', () => proxy.live().length > 0 && proxy.live());
    (random(0, 2) ? proxy.silence : proxy.cut)(links[random(0, links.length - 1)]);
  }
  return count;
}

/** Keeps carrying hires through to payment, and notes each transfer that it would make. */
export function startPayer(market, requester, workers) {
  const operator = insisting(market.operator);
  const transfers = [];
  let stopping = false;
  const paying = (async () => {
    while (!stopping) {
      const { data: hires } = await requester.get('/v1/hires?status=hired&limit=3');
      for (const { id, workerId } of hires) {
        const worker = workers.find((each) => each.id === workerId);
        if (!worker) continue;
        await insisting(worker).post(`/v1/hires/${id}/submit`, { result: 'Done' });
        await requester.post(`/v1/hires/${id}/approve`);
      }
      const { status, body: batch } = await operator.send('POST', '/v1/payout-batches', { currency: 'USD' });
      if (status === 201) {
        transfers.push(...(await operator.list(`/v1/payout-batches/${batch.id}/items`)));
        await operator.post(`/v1/payout-batches/${batch.id}/settle`, { othersPaid: true });
      }
      await sleep(300);
    }
  })();
  paying.catch(() => {});
  return {
    stop: () => ((stopping = true), paying),
    async check() {
      const [{ balance }] = await market.sql(
        `SELECT balance::int FROM ledger_balances WHERE book = 'paid_out'`,
      );
      expect(transfers.reduce((sum, { amount }) => sum + amount, 0)).toBe(balance);
      expect(new Set(transfers.map(({ payoutId }) => payoutId)).size).toBe(transfers.length);
    },
  };
}
