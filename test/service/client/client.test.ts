import { execFileSync } from 'node:child_process';
import { Webhook } from 'standardwebhooks';
import { createClient, CrewbidError, verifyWebhook } from '../../../src/client';
import { NOT_REPEATABLE } from '../../../src/client/retries';
import { atOnceOn } from '../../support/at-once';
import { operationsOf } from '../../support/openapi';
import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService({}, { only: 'api' });
const body = { title: 'Made up', currency: 'USD' };

/** A client whose first answers are spoiled, after the service has acted on the request. */
function clientOf({ key }, ...spoilers) {
  const times = [];
  const send = async (request, init) => {
    times.push(Date.now());
    const response = await fetch(request, init);
    return spoilers.length > 0 ? spoilers.shift()() : response;
  };
  return Object.assign(createClient({ baseUrl: market.url, key, fetch: send, retries: 2 }), { times });
}
const lost = () => Promise.reject(new TypeError('fetch failed'));

test('a request whose answer is lost is sent again, and takes effect once', async () => {
  const requester = await market.requester(0);
  const task = await clientOf(requester, lost, () => new Response('Bad gateway', { status: 502 })).post(
    '/v1/tasks',
    { body },
  );
  expect(await requester.list('/v1/tasks')).toMatchObject([{ id: task.id }]);
  const { id } = await requester.post('/v1/webhooks', { url: market.url });
  await expect(clientOf(requester, lost).delete('/v1/webhooks/{id}', { id })).resolves.toBeUndefined();
});

test('it heeds Retry-After, and gives up with the problem', async () => {
  const busy = () => new Response('', { status: 429, headers: { 'retry-after': '1' } });
  const client = clientOf(await market.requester(0), busy, busy, busy);
  await expect(client.get('/v1/me')).rejects.toMatchObject({ code: 'rate_limited' });
  expect(client.times).toHaveLength(3);
  expect(client.times[1] - client.times[0]).toBeGreaterThanOrEqual(1000);
});

test('what the service cannot replay is never sent twice', async () => {
  const client = clientOf(market.operator, lost);
  await expect(client.post('/v1/workers', { body: { name: 'Made up' } })).rejects.toThrow('fetch failed');
  const forgotten = operationsOf(market.document).filter(
    ({ method, path, parameters = [] }) =>
      method === 'POST' &&
      /^\/v1.*(?<!preview)$/.test(path) &&
      !parameters.some(({ name }) => name === 'Idempotency-Key'),
  );
  const repeated = forgotten.filter(({ path }) => !NOT_REPEATABLE.test(path));
  // This one needs no record, as the next test shows.
  expect(repeated.map(({ path }) => path)).toEqual(['/v1/rounds/{id}/take']);
});

test('a place whose answer was lost is taken once', async () => {
  const [{ id, path }, worker] = [
    await atOnceOn(market).firstCome(await market.requester()),
    await market.worker(),
  ];
  const hire = await clientOf(worker, lost).post('/v1/rounds/{id}/take', { id });
  expect(await market.operator.list(`${path}/hires`)).toMatchObject([{ id: hire.id }]);
});

test('a refusal is a typed error with its fields', async () => {
  const error = await clientOf(await market.requester(0))
    .post('/v1/tasks', { body: { ...body, currency: '$' } })
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CrewbidError);
  expect(error).toMatchObject({
    status: 400,
    code: 'invalid_request',
    errors: [{ pointer: '/currency' }],
    requestId: expect.any(String),
  });
});

test('it walks lists, sends files, and follows the feed from a cursor', async () => {
  const requester = await market.requester(1);
  const client = clientOf(requester);
  const [{ id }] = await Promise.all(range(5).map(() => client.post('/v1/tasks', { body })));
  expect(await client.all('/v1/tasks', { query: { limit: 2 } })).toHaveLength(5);
  expect(
    await client.post('/v1/tasks/{id}/items', {
      id,
      body: Buffer.from('url\na\nb\n'),
      contentType: 'text/csv',
    }),
  ).toMatchObject({ addedCount: 2 });

  const [{ cursor }] = await requester.list('/v1/events');
  const stop = new AbortController();
  const amounts = [];
  await market.deposit(requester, 2);
  for await (const { data } of client.events({ cursor, pollMs: 20, signal: stop.signal })) {
    if (amounts.push(data.amount) === 1) await market.deposit(requester, 3);
    else stop.abort();
  }
  expect(amounts).toEqual([2, 3]);
});

test('it checks a webhook', () => {
  const [secret, now] = ['whsec_bWFkZSB1cA==', new Date()];
  const headers = {
    'Webhook-Id': '1',
    'webhook-timestamp': `${Math.floor(+now / 1000)}`,
    'webhook-signature': new Webhook(secret).sign('1', now, '{"id":"1"}'),
  };
  expect(verifyWebhook(secret, Buffer.from('{"id":"1"}'), new Headers(headers))).toEqual({ id: '1' });
  expect(() => verifyWebhook(secret, '{"id":"2"}', headers)).toThrow('signature');
});

test('it loads neither Nest nor Prisma', () => {
  const hook = `data:text/javascript,export const resolve = (name, context, next) => { if (/nest|prisma/.test(name)) throw new Error(name); return next(name, context); }`;
  const load = (name) =>
    execFileSync(
      process.execPath,
      [
        '--input-type=module',
        '-e',
        `(await import('node:module')).register(${JSON.stringify(hook)}); await import('${name}')`,
      ],
      { stdio: 'pipe' },
    );
  expect(() => load('crewbid/client')).not.toThrow();
  expect(() => load('./dist/app/service.js')).toThrow('nestjs');
});
