import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { ON_REDIS } from '../../support/servers.mjs';
import { useService } from '../../support/service';
import { until } from '../../support/wait.mjs';

const market = useService({}, { only: 'api' });
const { anyone, operator } = market;

async function serveApi(settings) {
  const { url } = await market.serve(settings, { only: 'api' });
  await until('it is ready', async () => (await anyone.at(url).verdict('GET', '/health/ready')) === '200');
  return url;
}

describe('the rate limit', () => {
  let direct;
  let proxied;
  beforeAll(async () => {
    direct = await serveApi({ RATE_LIMIT_PER_MINUTE: '2' });
    proxied = await serveApi({ RATE_LIMIT_PER_MINUTE: '2', TRUSTED_PROXIES: '127.0.0.1' });
  });

  async function statuses(calls) {
    const found = [];
    for (const [client, url, address] of calls) {
      const headers = address && { 'x-forwarded-for': address };
      found.push((await client.at(url).send('GET', '/v1/me', undefined, headers)).status);
    }
    return found;
  }

  test('counts each key by itself, says when to come back, and spares the health routes', async () => {
    const [one, other] = [await market.worker(), await market.worker()];
    expect(await statuses([one, one, one, other].map((key) => [key, direct]))).toEqual([200, 200, 429, 200]);
    const { headers } = await one.at(direct).send('GET', '/v1/me');
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
    expect(await one.at(direct).verdict('GET', '/health/live')).toBe('200');
  });

  test('is shared between processes when Redis is set, and only then', async () => {
    const worker = await market.worker();
    const calls = [direct, direct, proxied].map((url) => [worker, url]);
    expect(await statuses(calls)).toEqual([200, 200, ON_REDIS ? 429 : 200]);
  });

  test('counts by address before a key is known, and believes only a trusted proxy', async () => {
    const from = (url, addresses) => statuses(addresses.map((address) => [anyone, url, address]));
    expect((await from(direct, ['192.0.2.1', '192.0.2.2', '192.0.2.3'])).at(-1)).toBe(429);
    // The proxy appends the address that it saw. Whatever stands before that is the client's own word.
    const claims = ['192.0.2.4', '192.0.2.8, 192.0.2.4', '192.0.2.9, 192.0.2.4', '192.0.2.5'];
    expect(await from(proxied, claims)).toEqual([401, 401, 429, 401]);
  });
});

test('every answer carries the security headers, and is not cached', async () => {
  for (const path of ['/admin', '/v1/me', '/nowhere']) {
    expect(Object.fromEntries((await operator.send('GET', path)).headers)).toMatchObject({
      'content-security-policy': expect.stringContaining("frame-ancestors 'none'"),
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    });
  }
});

test('only the sites in CORS_ORIGINS may call from a browser, and they can read errors too', async () => {
  const url = await serveApi({ CORS_ORIGINS: 'https://app.example' });
  const allowed = async (at, method, origin) => {
    const headers = { origin, 'access-control-request-method': 'PUT' };
    const answer = await anyone.at(at).send(method, '/v1/me', undefined, headers);
    return [answer.status, answer.headers.get('access-control-allow-origin')];
  };
  expect(await allowed(url, 'OPTIONS', 'https://app.example')).toEqual([204, 'https://app.example']);
  expect(await allowed(url, 'GET', 'https://app.example')).toEqual([401, 'https://app.example']);
  expect(await allowed(url, 'GET', 'https://other.example')).toEqual([401, null]);
  expect(await allowed(market.url, 'GET', 'https://app.example')).toEqual([401, null]);
});

test.each([{ 'sec-fetch-site': 'cross-site' }, { 'sec-fetch-site': 'same-site' }, { origin: 'null' }])(
  'the console and Bull Board refuse a change that comes with %j',
  async (headers) => {
    const { id } = await market.round(await market.requester());
    for (const [method, path] of [
      ['POST', `/admin/rounds/${id}/retry`],
      ['PUT', '/admin/queues/api/queues/rounds/pause'],
    ]) {
      expect(await operator.verdict(method, path, undefined, headers)).toBe('403 forbidden');
    }
  },
);

test('behind a proxy that drops the port from Host, PUBLIC_URL decides which forms are our own', async () => {
  const url = await serveApi({ PUBLIC_URL: 'http://work.example:8080' });
  const statusOf = (host, origin) =>
    new Promise((resolve) => {
      const headers = { host, origin, authorization: `Bearer ${operator.key}` };
      request(`${url}/admin/ledger-check`, { method: 'POST', headers }, (answer) =>
        resolve(answer.resume().statusCode),
      ).end();
    });
  const cases = [
    ['work.example', 'http://work.example:8080', 303],
    ['api:3000', 'http://work.example:8080', 303],
    ['console.example:3000', 'http://console.example:3000', 303],
    ['work.example', 'http://work.example', 403],
    ['work.example', 'http://work.example:8081', 403],
    ['work.example', 'http://other.example:8080', 403],
  ];
  for (const [host, origin, status] of cases)
    expect([host, origin, await statusOf(host, origin)]).toEqual([host, origin, status]);
});

describe('a refusal that comes before the body has', () => {
  const body = JSON.stringify({ title: 'x'.repeat(3_000_000) });

  test('reaches fetch, though the client is too busy to read while it writes', async () => {
    const { key } = await market.requester();
    async function* slowly() {
      for (let start = 0; start < body.length; start += 10_000) {
        if (start < 50_000) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
        yield Buffer.from(body.slice(start, start + 10_000));
      }
    }
    const headers = { authorization: `Bearer ${key}`, 'content-length': String(body.length) };
    const answer = await fetch(`${market.url}/v1/tasks`, {
      method: 'POST',
      headers,
      body: slowly(),
      duplex: 'half',
    } as any);
    expect(await answer.json()).toMatchObject({ code: 'too_large' });
  });

  test.each([413, 401])(
    'reaches a client that writes all before it reads, and closes: %d',
    async (status) => {
      const key = status === 413 ? (await market.requester()).key : 'made-up';
      const long = body.repeat(8);
      const socket = connect(Number(new URL(market.url).port), '127.0.0.1').on('error', () => {});
      const head = `POST /v1/tasks HTTP/1.1\r\nhost: x\r\nconnection: close\r\nauthorization: Bearer ${key}\r\ncontent-length: ${long.length}\r\n\r\n`;
      expect(await new Promise((resolve) => socket.write(head + long, resolve))).toBeFalsy();
      expect(await text(socket)).toMatch(`HTTP/1.1 ${status}`);
    },
  );
});
