import { Webhook } from 'standardwebhooks';
import { useReceiver } from '../../support/receiver';
import { useService } from '../../support/service';
import { range, until } from '../../support/wait.mjs';

const receiver = useReceiver();
const market = useService({ WEBHOOK_ALLOW_PRIVATE: 'true' });

async function subscribe(path, fields = {}) {
  const requester = await market.requester(0);
  const webhook = await requester.post('/v1/webhooks', { url: receiver.url + path, ...fields });
  const log = `/v1/webhooks/${webhook.id}/deliveries`;
  const afterAttempts = (count) =>
    until(`attempt ${count} is logged`, async () => {
      return (await requester.list(log)).find(({ attempts }) => attempts.length >= count);
    });
  return { requester, webhook, log, afterAttempts };
}

test('an event is delivered as the feed shows it, with a signature that only its secret verifies', async () => {
  const { requester, webhook, afterAttempts } = await subscribe('/signed');
  await market.deposit(requester, 100);
  expect(await afterAttempts(1)).toMatchObject({ status: 'delivered', attempts: [{ status: 200 }] });

  const [{ body, headers }] = receiver.at('/signed');
  const [event] = await requester.list('/v1/events');
  expect(new Webhook(webhook.secret).verify(body, headers)).toEqual(event);
  expect(headers['webhook-id']).toBe(event.id);
  expect(() => new Webhook(webhook.secret).verify(body.replace('100', '900'), headers)).toThrow('signature');
});

test('a webhook gets only its owner’s events, of the types that it asked for', async () => {
  const { requester, log, afterAttempts } = await subscribe('/filtered', { eventTypes: ['round.opened'] });
  await market.round(await market.requester());
  await market.deposit(requester, 10_000);
  await market.round(requester);
  await afterAttempts(1);
  expect(await requester.list(log)).toMatchObject([{ eventType: 'round.opened' }]);
});

test('a failing delivery backs off, is given up, shows on the console, and can be sent again', async () => {
  receiver.statuses['/failing'] = 500;
  const { requester, log, afterAttempts } = await subscribe('/failing');
  await market.deposit(requester, 100);
  const waits = [];
  for (const n of range(8)) {
    const { id, dueAt, attempts } = await afterAttempts(n + 1);
    waits.push((Date.parse(dueAt) - Date.parse(attempts.at(-1).at)) / 1000);
    await market.sql('UPDATE deliveries SET due_at = now() WHERE id = $1', id);
  }
  const jitters = [5, 30, 300, 1800, 7200, 18_000, 36_000, 86_400].map((wait, n) => waits[n] / wait);
  expect(jitters.filter((factor) => factor < 1 || factor > 1.2)).toEqual([]);
  expect(new Set(jitters).size).toBeGreaterThan(4);
  const { id, status } = await afterAttempts(9);
  expect(status).toBe('failed');
  expect(await market.operator.get('/admin')).toContain('The receiver answered 500');

  receiver.statuses['/failing'] = 204;
  await requester.post(`${log}/${id}/redeliver`);
  expect((await afterAttempts(10)).status).toBe('delivered');
  expect(new Set(receiver.at('/failing').map(({ headers }) => headers['webhook-id'])).size).toBe(1);
});

test('a slow receiver’s backlog leaves the queue to others', async () => {
  receiver.delaysMs['/slow'] = 2500;
  const slow = await subscribe('/slow');
  await market.sql(
    `INSERT INTO events (account_id, type, data) SELECT $1, 'round.opened', '{}' FROM generate_series(1, 500)`,
    slow.requester.id,
  );
  await slow.afterAttempts(1);
  const other = await subscribe('/prompt');
  await market.deposit(other.requester, 1);
  await other.afterAttempts(1);
  expect(receiver.at('/slow').length).toBeLessThan(100);
  await slow.requester.delete(`/v1/webhooks/${slow.webhook.id}`);
});

test('a receiver that answers 410 is disabled until its owner says otherwise', async () => {
  receiver.statuses['/gone'] = 410;
  const { requester, webhook, log, afterAttempts } = await subscribe('/gone');
  await market.deposit(requester, 1);
  expect(await afterAttempts(1)).toMatchObject({ status: 'failed', dueAt: null });
  expect((await requester.get(`/v1/webhooks/${webhook.id}`)).enabled).toBe(false);
  await market.deposit(requester, 2);
  await requester.list('/v1/events');
  expect(await requester.list(log)).toHaveLength(1);

  await requester.patch(`/v1/webhooks/${webhook.id}`, { enabled: true, url: `${receiver.url}/back` });
  await market.deposit(requester, 3);
  expect(JSON.parse((await until('it is sent', () => receiver.at('/back')[0])).body).data.amount).toBe(3);
});

test('Retry-After holds that delivery back, and the webhook’s others too', async () => {
  receiver.statuses['/busy'] = 429;
  receiver.headers['/busy'] = { 'retry-after': '3600' };
  const { requester, log, afterAttempts } = await subscribe('/busy');
  await market.deposit(requester, 1);
  const { dueAt, attempts } = await afterAttempts(1);
  expect(Date.parse(dueAt) - Date.parse(attempts[0].at)).toBe(3_600_000);
  await market.deposit(requester, 2);
  await until(
    'both wait',
    async () => (await requester.list(log)).filter((each) => each.dueAt === dueAt).length === 2,
  );
  expect(receiver.at('/busy')).toHaveLength(1);
});

test('after a rotation both secrets verify, and a day later only the new one', async () => {
  const { requester, webhook } = await subscribe('/rotated');
  const { secret } = await requester.post(`/v1/webhooks/${webhook.id}/rotate-secret`);
  const verifiers = async (n) => {
    await market.deposit(requester, 1);
    const { body, headers } = await until('it is sent', () => receiver.at('/rotated')[n]);
    const verdicts = await Promise.allSettled(
      [webhook.secret, secret].map(async (each) => new Webhook(each).verify(body, headers)),
    );
    return verdicts.map(({ status }) => status);
  };
  expect(await verifiers(0)).toEqual(['fulfilled', 'fulfilled']);
  await market.sql(
    `UPDATE webhooks SET old_secret_ends_at = old_secret_ends_at - interval '1 day' WHERE id = $1`,
    webhook.id,
  );
  expect(await verifiers(1)).toEqual(['rejected', 'fulfilled']);
});

test('a redirect is a failure, and is not followed', async () => {
  receiver.statuses['/moved'] = 307;
  const { requester, afterAttempts } = await subscribe('/moved');
  await market.deposit(requester, 100);
  expect((await afterAttempts(1)).attempts[0].error).toBe('The receiver answered 307');
  expect(receiver.at('/redirected')).toEqual([]);
});

test('an account has at most ten webhooks', async () => {
  const worker = await market.worker();
  const add = () => worker.verdict('POST', '/v1/webhooks', { url: receiver.url });
  expect((await Promise.all(range(12).map(add))).sort()).toEqual([
    ...Array(10).fill('201'),
    ...Array(2).fill('409 limit_reached'),
  ]);
});
