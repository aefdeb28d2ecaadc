import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService();

const TASK = { title: 'Made-up task', currency: 'USD' };
const post = (client, path, body, key = 'order-1') =>
  client.send('POST', path, body, { 'idempotency-key': key });

test('twin requests have one effect, and all get the first answer', async () => {
  const requester = await market.requester(10_000);
  const { id } = await market.task(requester);
  const terms = { budget: 1000, closesAt: inSeconds(3600) };
  const answers = await Promise.all(range(15).map(() => post(requester, `/v1/tasks/${id}/rounds`, terms)));
  for (const { status, body } of answers) expect([status, body]).toEqual([201, answers[0].body]);
  expect(answers.filter(({ headers }) => headers.get('idempotent-replayed') === 'true')).toHaveLength(14);
  expect(await market.balance(requester)).toEqual({ available: 9000, held: 1000 });
});

test('the same key is refused with another body, but not with the same fields in another order', async () => {
  const requester = await market.requester(0);
  const first = await post(requester, '/v1/tasks', TASK);
  expect((await post(requester, '/v1/tasks', { currency: 'USD', title: TASK.title })).body).toEqual(
    first.body,
  );
  expect((await post(requester, '/v1/tasks', { ...TASK, title: 'Other' })).status).toBe(422);
  expect(await requester.list('/v1/tasks')).toHaveLength(1);
});

test('a key is the same with and without its quotes, also as an earlier release stored it', async () => {
  const requester = await market.requester(0);
  const { body } = await post(requester, '/v1/tasks', TASK, '"k1"');
  expect((await post(requester, '/v1/tasks', TASK, 'k1')).body).toEqual(body);
  await market.sql(`UPDATE idempotency_records SET key = '"k1"' WHERE key = 'k1'`);
  expect((await post(requester, '/v1/tasks', TASK, '"k1"')).body).toEqual(body);
});

test('a key is scoped to its caller and its route', async () => {
  const [one, other] = [await market.requester(0), await market.requester(0)];
  const tasks = [(await post(one, '/v1/tasks', TASK)).body, await market.task(one)];
  expect((await post(other, '/v1/tasks', TASK)).body.requesterId).toBe(other.id);
  for (const { id } of tasks) expect((await post(one, `/v1/tasks/${id}/archive`)).body.id).toBe(id);
});

test('a request that failed leaves no record, and can be sent again', async () => {
  const { requester, path } = await market.hire({ requester: await market.requester(1000) });
  const bonus = () => post(requester, `${path}/bonuses`, { amount: 100, reason: 'Early' });
  expect((await bonus()).status).toBe(402);
  await market.deposit(requester, 500);
  expect([(await bonus()).status, (await bonus()).status]).toEqual([201, 201]);
  expect((await market.balance(requester)).available).toBe(400);
});

test('no record keeps a secret', async () => {
  const { body: account } = await post(market.operator, '/v1/workers', { name: 'Made up' });
  const { body: webhook } = await post(market.anyone.as(account), '/v1/webhooks', {
    url: market.url,
    eventTypes: ['deposit.recorded'],
  });
  const { body: rotated } = await post(market.operator, `/v1/accounts/${account.id}/rotate-key`);
  const records = JSON.stringify(await market.sql('TABLE idempotency_records'));
  for (const secret of [account.apiKey, webhook.secret, rotated.apiKey]) {
    expect(records).not.toContain(secret.slice(-20));
  }
});
