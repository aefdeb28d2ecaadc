import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { useService } from '../../support/service';
import { Visitor } from '../../support/visitor.mjs';
import { mapAtOnce, range, sleep } from '../../support/wait.mjs';

const market = useService({ DATABASE_TIMEOUT_MS: '4000' });
const { operator } = market;
const CROWD = 20;
const open = [];
afterEach(() => open.splice(0).forEach((each) => each.destroy()));

const bearer = ({ key }) => ({ authorization: `Bearer ${key}` });
const sendFile = ({ worker, path }, bytes, headers = {}) =>
  worker.send('POST', `${path}/files?name=work.bin`, bytes, { 'content-type': 'text/plain', ...headers });

/** Announces a large body, and sends only its start. */
async function begin(method, path, headers, start = 'x') {
  const sending = request(market.url + path, {
    method,
    headers: { ...headers, 'content-length': 4_000_000, expect: '100-continue' },
  }).on('error', () => undefined);
  open.push(sending);
  const answer = once(sending, 'response').then(
    async ([response]) => `${response.statusCode} ${await once(response, 'data')}`,
    () => undefined,
  );
  await once(sending, 'continue');
  sending.write(start);
  return { answer };
}

async function beginOnPage({ worker, id }) {
  const { cookie } = await Visitor.signedIn(market, worker);
  const start = '--b\r\nContent-Disposition: form-data; name="file"; filename="work.bin"\r\n\r\nx';
  return begin(
    'POST',
    `/crew/hires/${id}/files`,
    { cookie, 'content-type': 'multipart/form-data; boundary=b' },
    start,
  );
}

let hires;
beforeAll(async () => (hires = await mapAtOnce(range(CROWD), 5, () => market.hire())));

async function expectOthersServed() {
  const hire = await market.hire();
  const { requester, worker, round } = hire;
  const task = `/v1/tasks/${round.taskId}`;
  const { body: file, status } = await sendFile(hire, 'Made up');
  expect([
    status,
    await worker.verdict('GET', `${hire.path}/files/${file.id}`),
    await operator.verdict('GET', '/v1/payouts/csv'),
    await requester.verdict('GET', '/v1/hires/csv'),
    await requester.verdict('PUT', `${task}/roster`, [{ workerId: worker.id, value: 5 }]),
    await requester.verdict('POST', `${task}/items`, [{ input: 1 }]),
  ]).toEqual([201, '200', '200', '200', '200', '201']);
}

test.each([
  ['a file', ({ worker, path }) => begin('POST', `${path}/files?name=work.bin`, bearer(worker))],
  ['a file from a page', beginOnPage],
  ['items', ({ requester, round }) => begin('POST', `/v1/tasks/${round.taskId}/items`, bearer(requester))],
  ['a roster', ({ requester, round }) => begin('PUT', `/v1/tasks/${round.taskId}/roster`, bearer(requester))],
])('those who are slow to send %s keep nobody else waiting', async (_, beginFor) => {
  for (const hire of hires) await beginFor(hire);
  await expectOthersServed();
});

test('nor do those who are slow to read', async () => {
  const readers = hires.slice(0, CROWD / 2);
  const { requester, round } = readers[0];
  for (const hire of readers) {
    const { body: file } = await sendFile(hire, Buffer.alloc(12 * 2 ** 20));
    for (const reader of [hire.worker, hire.requester]) {
      const reading = request(`${market.url}${hire.path}/files/${file.id}`, { headers: bearer(reader) });
      open.push(reading.on('error', () => undefined).end());
      const [response] = await once(reading, 'response');
      expect(response.on('error', () => undefined).statusCode).toBe(200);
    }
  }
  await expectOthersServed();
  expect(await requester.verdict('GET', `${round.path}/hires/csv`)).toBe('200');
});

test('uploads from a page that are broken off leave their sender’s share free', async () => {
  const { worker, id, path } = await market.hire();
  const { cookie } = await Visitor.signedIn(market, worker);
  const head = `POST /crew/hires/${id}/files HTTP/1.1\r\nHost: x\r\nCookie: ${cookie}\r\nContent-Length: 99999\r\nContent-Type: multipart/form-data; boundary=b\r\n\r\n`;
  for (const n of range(90)) {
    const socket = connect(Number(new URL(market.url).port), '127.0.0.1').on('error', () => undefined);
    await once(socket, 'connect');
    socket.write(`${head}--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nx`);
    await sleep(n % 15);
    socket.destroy();
  }
  expect(await worker.verdict('GET', path)).toBe('200');
});

test('a file that is one too many is refused before it is sent, but a repeat of the last is answered', async () => {
  const hire = await market.hire();
  const keyed = (n) => sendFile(hire, `File ${n}`, { 'idempotency-key': `k${n}` });
  const files = [];
  for (const n of range(20)) files.push((await keyed(n)).body);
  expect((await keyed(19)).body).toEqual(files[19]);

  const path = `${hire.path}/files?name=work.bin`;
  for (const headers of [{}, { 'idempotency-key': 'new' }])
    expect(await (await begin('POST', path, { ...bearer(hire.worker), ...headers })).answer).toMatch(
      /^409 .*limit_reached/,
    );
  expect(await (await beginOnPage(hire)).answer).toMatch(/^409 /);
  expect(await (await begin('POST', path, bearer(hires[0].worker))).answer).toMatch(/^404 /);
}, 30_000);
