import { once } from 'node:events';
import { request } from 'node:http';
import { useService } from '../support/service';

const market = useService({ NODE_OPTIONS: '--max-old-space-size=192' }, { only: 'api' });
const MIB = 2 ** 20;
let requester;
let roster;

beforeAll(async () => {
  requester = await market.requester(0);
  roster = `/v1/tasks/${(await market.task(requester)).id}/roster`;
});

/** The status of the answer to a request whose body never ends. */
async function statusMidWay(method, path, headers, sentBytes) {
  const upload = request(market.url + path, {
    method,
    headers: { authorization: `Bearer ${requester.key}`, 'content-type': 'application/json', ...headers },
  });
  upload.write(Buffer.alloc(sentBytes, ' '));
  const [response] = await once(upload, 'response');
  upload.on('error', () => {}).destroy();
  return response.statusCode;
}

test('a body past its limit is refused without waiting for the rest', async () => {
  expect(await statusMidWay('POST', '/v1/tasks', { 'content-length': MIB + 1 }, 1)).toBe(413);
  expect(await statusMidWay('PUT', roster, { 'content-length': 20 * MIB + 1 }, 1)).toBe(413);
  expect(await statusMidWay('POST', '/v1/tasks', {}, MIB + 1)).toBe(413);
});

test('JSON may be nested 32 levels deep, and no more', async () => {
  const detail = async (depth) =>
    (await requester.send('POST', '/v1/tasks', '['.repeat(depth) + ']'.repeat(depth))).body.detail;
  expect([await detail(32), await detail(33)]).toEqual([
    expect.stringContaining('must be a JSON object'),
    expect.stringContaining('32 levels'),
  ]);
});

test.each([
  ['brackets', 'application/json', '', '['],
  ['empty objects', 'application/json', '[', '{},'],
  ['bad rows', 'text/csv', 'worker,value\n', 'x,y\n'],
  ['empty rows', 'text/csv', '', '\n'],
  ['one row of cells', 'text/csv', 'worker,value\n', ','],
  ['one open quote', 'text/csv', 'worker,value\n"', 'x'],
  ['one long header', 'text/csv', '', 'a,'],
])('an import of 20 MiB of %s is refused within a heap of 192 MiB', async (_, type, start, filler) => {
  const body = Buffer.concat([Buffer.from(start), Buffer.alloc(20 * MIB - start.length, filler)]);
  const answer = await requester.send('PUT', roster, body, { 'content-type': type });
  expect(answer.status).toBe(400);
  expect(JSON.stringify(answer.body).length).toBeLessThan(50_000);
});

test('a body of 80,000 unknown fields gets a short answer', async () => {
  const fields = Object.fromEntries(Array.from({ length: 80_000 }, (_, n) => [n, 0]));
  expect((await requester.send('POST', '/v1/tasks', fields)).body.errors).toHaveLength(100);
});
