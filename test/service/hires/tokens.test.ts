import { atOnceOn, tokenIn, TOOL } from '../../support/at-once';
import { useService } from '../../support/service';
import { Visitor } from '../../support/visitor.mjs';
import { range } from '../../support/wait.mjs';

const market = useService();
const { toolHire, firstCome, take, offer } = atOnceOn(market);
const { operator } = market;

const save = async (client, { path }, result) => {
  const [{ id }] = await client.list(`${path}/items`);
  return client.put(`${path}/items`, { results: [{ id, result }] });
};

test('a tool reads its hire and items, saves answers and submits, and then the token is of no use until a revision', async () => {
  const hire = await toolHire({ inputs: ['a'], task: { instructions: 'Made up' } });
  const { tool, path, requester, worker, round } = hire;
  expect((await worker.get(round.path)).usesTool).toBe(true);
  expect((await worker.get(path)).tokenUsed).toBe(false);
  expect(await tool.get(path)).toMatchObject({
    instructions: 'Made up',
    workUrl: `${TOOL}/#${hire.id}/{token}`,
  });
  expect(await tool.verdict('POST', `${path}/submit`)).toBe('409 wrong_state');
  expect(await save(tool, hire, { box: [1, 2] })).toEqual({ savedCount: 1, unansweredCount: 0 });
  expect(await tool.post(`${path}/submit`)).toMatchObject({
    status: 'submitted',
    tokenUsed: true,
    submittedByToken: true,
  });
  expect(await tool.verdict('GET', path)).toBe('401 unauthenticated');
  await requester.post(`${path}/revise`, { reason: 'Made up' });
  await save(tool, hire, 'again');
  expect((await worker.post(`${path}/submit`)).submittedByToken).toBe(false);
});

test('a token gives no code, submits no part, and works for no other hire, nor with a digit changed', async () => {
  const task = { partialPay: true, screenOut: { codes: ['OUT'], payment: 1 } };
  const [hire, other] = [await toolHire({ inputs: [1, 2], task }), await toolHire()];
  const { tool, path, token } = hire;
  await save(tool, hire, 'a');
  for (const body of [{ code: 'OUT' }, { partial: true }])
    expect(await tool.verdict('POST', `${path}/submit`, body)).toBe('403 forbidden');
  expect(await tool.verdict('GET', other.path)).toBe('404 not_found');
  expect(await tool.verdict('GET', path, undefined, { 'crewbid-account': hire.worker.id })).toBe(
    '403 forbidden',
  );
  for (const forged of [
    token.slice(0, -1) + (token.endsWith('0') ? '1' : '0'),
    token.slice(0, -1),
    'crewbid_hire_',
  ])
    expect(await tool.as({ apiKey: forged }).verdict('GET', path)).toBe('401 unauthenticated');
  await operator.post(`/v1/accounts/${hire.worker.id}/suspend`);
  expect(await tool.verdict('POST', `${path}/submit`)).toBe('403 account_suspended');
});

test('a place that is taken and an offer that is accepted each get a token of their own', async () => {
  const task = { workUrl: `${TOOL}/?t={token}` };
  const made = await offer({ task });
  expect(made.usesTool).toBe(true);
  const hires = [
    await made.worker.post(`${made.path}/accept`),
    await take(made.worker, await firstCome(made.requester, {}, task)),
  ];
  for (const hire of hires) {
    const tool = market.anyone.as({ apiKey: tokenIn(hire) });
    expect(await tool.verdict('POST', `/v1/hires/${hire.id}/submit`)).toBe('400 invalid_request');
    expect((await tool.post(`/v1/hires/${hire.id}/submit`, { result: 'Done' })).result).toBe('Done');
  }
});

test.each([[{}], [{ CORS_ORIGINS: '*' }]])(
  'its routes answer CORS for the tool’s origin alone, with %o',
  async (settings) => {
    const [hire, run] = [await toolHire(), await market.serve(settings, { only: 'api' })];
    const ask = async (method, path, headers) => {
      const answer = await fetch(run.url + path, { method, headers });
      return [answer.status, answer.headers.get('access-control-allow-origin')];
    };
    const preflight = (path, origin) =>
      ask('OPTIONS', path, { origin, 'access-control-request-method': 'PUT' });
    const call = (path, origin) => ask('GET', path, { origin, authorization: `Bearer ${hire.token}` });
    const [stranger, usual] = ['https://tool.example:8443', 'CORS_ORIGINS' in settings ? '*' : null];
    for (const path of ['', '/items', '/submit']) {
      expect(await preflight(hire.path + path, TOOL)).toEqual([204, TOOL]);
      expect(await preflight(hire.path + path, stranger)).toEqual([204, usual]);
    }
    expect((await preflight(`${hire.path}/decline`, TOOL))[1]).toBe(usual);
    expect(await call(hire.path, TOOL)).toEqual([200, TOOL]);
    expect(await call(hire.path, stranger)).toEqual([403, null]);
    expect(await call('/v1/me', TOOL)).toEqual([403, null]);
    await hire.worker.post(`${hire.path}/decline`);
    expect(await call(hire.path, TOOL)).toEqual([401, TOOL]);
    await run.stop();
  },
);

test('mending can move the tool or end its tokens, and cannot add one', async () => {
  const { requester, round, tool, path } = await toolHire();
  const call = (origin) => tool.verdict('GET', path, undefined, { origin });
  await requester.patch(round.path, { workUrl: 'https://moved.example/{token}' });
  expect([await call(TOOL), await call('https://moved.example')]).toEqual(['403 forbidden', '200']);
  expect(await requester.verdict('PATCH', round.path, { workUrl: 'https://{token}.example' })).toBe(
    '400 invalid_request',
  );
  await requester.patch(round.path, { workUrl: TOOL });
  expect(await call(TOOL)).toBe('401 unauthenticated');

  const plain = await market.round(requester, {}, { workUrl: TOOL });
  expect(plain.usesTool).toBe(false);
  expect(await requester.verdict('PATCH', plain.path, { workUrl: `${TOOL}/{token}` })).toBe(
    '400 invalid_request',
  );
  await expect(market.task(requester, { workUrl: 'https://{hireId}.example/{token}' })).rejects.toThrow(
    'workUrl',
  );
});

test('up to ten answers that a token replaced are kept for an appeal, and it cannot push the worker’s own out', async () => {
  const hire = await toolHire({ inputs: ['the item'] });
  const { tool, worker, path } = hire;
  for (const n of range(13)) await save(tool, hire, `noise ${n}`);
  await save(worker, hire, 'draft');
  await save(worker, hire, 'honest');
  for (const result of ['honest', 'spoilt', 'spoilt', 'worse']) await save(tool, hire, result);
  const kept = await operator.list(`${path}/replaced-answers`, 3);
  expect(kept.map(({ result, savedBy }) => `${savedBy}: ${result}`)).toEqual([
    ...range(9).map((n) => `token: noise ${n}`),
    'worker: honest',
  ]);
  await tool.post(`${path}/submit`);
  const console = Visitor.operator(market);
  expect(await console.read(`/admin/hires/${hire.id}`)).toContain(
    'The latest submission came with the token.',
  );
  expect(await console.read(`/admin/hires/${hire.id}/replaced-answers`)).toContain(
    'the item honest The worker',
  );
});

test('running out of time gives no rating once the token was used, and declining still does', async () => {
  const [unused, used, declined] = [await toolHire(), await toolHire(), await toolHire()];
  const part = await toolHire({ inputs: [1, 2], task: { partialPay: true } });
  for (const { tool, path } of [used, declined]) await tool.get(path);
  await save(part.tool, part, 'a');
  await declined.worker.post(`${declined.path}/decline`);
  for (const hire of [unused, used, part]) await market.lapse(hire);
  await part.requester.post(`${part.path}/approve`);
  const ends = await Promise.all([unused, used, declined, part].map(({ path }) => operator.get(path)));
  expect(ends.map(({ status, rating }) => `${status} ${rating}`)).toEqual([
    'expired 1',
    'expired null',
    'declined 1',
    'approved null',
  ]);
});

test('an answer by token does not cut what a file is worth, and a token has idempotency keys of its own', async () => {
  const hire = await toolHire({ inputs: [1, 2], task: { partialPay: true } });
  await hire.worker.post(`${hire.path}/files?name=work.txt`, 'Made up');
  await save(hire.tool, hire, 'a');
  await market.lapse(hire);
  expect(await operator.get(hire.path)).toMatchObject({ status: 'submitted', earned: 1000 });

  const { tool, worker, requester, path } = await toolHire();
  const submit = (by, result) =>
    by.verdict('POST', `${path}/submit`, { result }, { 'idempotency-key': 'one' });
  await submit(tool, 'first');
  await requester.post(`${path}/revise`, { reason: 'Made up' });
  expect(await submit(worker, 'second')).toBe('200');
});

test('a tool uses up its own requests, and none of its worker’s', async () => {
  const [{ tool, worker, path }, run] = [
    await toolHire(),
    await market.serve({ RATE_LIMIT_PER_MINUTE: '10' }, { only: 'api' }),
  ];
  const verdicts = [];
  while (verdicts.length < 11) verdicts.push(await tool.at(run.url).verdict('GET', path));
  expect(verdicts.at(-1)).toBe('429 rate_limited');
  expect((await worker.at(run.url).send('GET', path)).status).toBe(200);
  await run.stop();
});
