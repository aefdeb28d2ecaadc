import { createHash, randomBytes } from 'node:crypto';
import { PLATFORM_KEY } from '../../support/crewbid.mjs';
import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService({ PLATFORM_KEY, PLATFORM_DEPOSITS: 'true' });
const { operator } = market;
const reason = 'Made up';

const send = (client, { path }, bytes: Buffer | string, name = 'work.bin', headers = {}) =>
  client.send('POST', `${path}/files?name=${encodeURIComponent(name)}`, bytes, {
    'content-type': 'application/octet-stream',
    ...headers,
  });
const download = ({ key }, { path }, { id }) =>
  fetch(`${market.url}${path}/files/${id}`, { headers: { authorization: `Bearer ${key}` } });
const namesFor = async (reader, { path }) => (await reader.list(`${path}/files`)).map(({ name }) => name);
const stored = async () => (await market.sql('SELECT count(*)::int FROM hire_files'))[0].count;

test('a file comes back byte for byte, always as a download, and stands for the result', async () => {
  const hire = await market.hire();
  const [bytes, name] = [randomBytes(700_000), 'déjà "vu"; <b>.html'];
  expect(await hire.worker.verdict('POST', `${hire.path}/submit`)).toBe('400 invalid_request');
  const { body: file } = await send(hire.worker, hire, bytes, name, { 'content-type': 'text/html' });
  expect(file).toMatchObject({
    name,
    size: 700_000,
    sender: 'worker',
    sha256: createHash('sha256').update(bytes).digest('hex'),
  });
  const response = await download(hire.requester, hire, file);
  expect(Buffer.from(await response.arrayBuffer()).equals(bytes)).toBe(true);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'application/octet-stream',
    'content-length': '700000',
    'x-content-type-options': 'nosniff',
    'content-disposition': `attachment; filename="d_j_ _vu__ _b_.html"; filename*=UTF-8''${encodeURIComponent(name)}`,
  });
  expect(await hire.worker.post(`${hire.path}/submit`)).toMatchObject({ status: 'submitted', result: null });
  expect(await operator.get(`/admin/hires/${hire.id}`)).toContain('déjà &quot;vu&quot;; &lt;b&gt;.html');
  expect(
    (await hire.requester.list('/v1/events')).find(({ type }) => type === 'file.created').data.fileId,
  ).toBe(file.id);
});

test('what is refused leaves nothing behind', async () => {
  const hire = await market.hire();
  const before = await stored();
  const statuses = [
    await send(hire.worker, hire, Buffer.alloc(25 * 2 ** 20 + 1)),
    await send(hire.worker, hire, ''),
    await send(hire.worker, hire, 'x', '../x'),
    await send(hire.worker, hire, 'x', 'a\r\nb'),
    await send(hire.worker, hire, 'x', 'x', { 'content-type': 'multipart/form-data; boundary=x' }),
  ].map(({ status }) => status);
  expect([statuses, await stored()]).toEqual([[413, 400, 400, 400, 415], before]);
  expect((await send(hire.worker, hire, Buffer.alloc(25 * 2 ** 20))).status).toBe(201);
});

test('each side sends twenty, however many come at once, and a repeat is the same file', async () => {
  const hire = await market.hire();
  const before = await stored();
  const repeat = () => send(hire.requester, hire, 'brief', 'brief.txt', { 'idempotency-key': 'k' });
  expect((await repeat()).body).toEqual((await repeat()).body);
  const answers = await Promise.all(range(22).map((n) => send(hire.worker, hire, `file ${n}`)));
  expect(answers.map(({ body }) => body.code).filter(Boolean)).toEqual(['limit_reached', 'limit_reached']);
  expect(await stored()).toBe(before + 21);
});

test('a release submits a file, and a file that comes too late is hidden from the requester', async () => {
  const [released, expired] = [await market.hire(), await market.hire()];
  await send(released.worker, released, 'x');
  expect(await released.requester.post(`${released.path}/release`, { reason })).toMatchObject({
    status: 'submitted',
    earned: 1000,
  });

  await send(expired.requester, expired, 'x', 'brief');
  await market.lapse(expired);
  const { body: file } = await send(expired.worker, expired, 'x', 'work');
  expect([await namesFor(expired.requester, expired), await namesFor(expired.worker, expired)]).toEqual([
    ['brief'],
    ['brief', 'work'],
  ]);
  expect((await download(expired.requester, expired, file)).status).toBe(404);
  await expired.requester.post(`${expired.path}/approve`, { late: true });
  expect(await namesFor(expired.requester, expired)).toEqual(['brief', 'work']);
});

test('an erasure removes the account’s files, but for work that was paid for', async () => {
  const [requester, worker] = [await market.requester(1000, 'EUR'), await market.worker()];
  const hires = [];
  for (const ending of ['decline', 'submit']) {
    const hire = await market.hire({ requester, worker, task: { currency: 'EUR' } });
    await send(requester, hire, 'x', 'brief');
    await send(worker, hire, 'x', 'work');
    await worker.post(`${hire.path}/${ending}`);
    hires.push(hire);
  }
  await requester.post(`${hires[1].path}/approve`);
  await operator.post(`${(await market.gather('EUR')).path}/settle`, { othersPaid: true });
  const names = () => Promise.all(hires.map((hire) => namesFor(operator, hire)));
  await worker.post(`/v1/accounts/${worker.id}/erase`);
  expect(await names()).toEqual([['brief'], ['brief', 'work']]);
  await requester.post(`/v1/accounts/${requester.id}/erase`);
  expect(await names()).toEqual([[], ['work']]);
});

test('with PLATFORM_DEPOSITS the platform records deposits, and still no withdrawal', async () => {
  const requester = await market.requester(0);
  const record = (kind) =>
    market.platform.verdict('POST', `/v1/requesters/${requester.id}/${kind}`, {
      amount: 5,
      currency: 'USD',
      reference: kind,
    });
  expect([await record('deposits'), await record('withdrawals')]).toEqual(['201', '403 forbidden']);
});
