import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService();
const { anyone, operator } = market;

describe('keys', () => {
  test('are shown once and stored hashed', async () => {
    const account = await anyone.post('/v1/requesters', { name: 'Made-up requester' });
    const { apiKey, ...rest } = account;
    expect(await anyone.as(account).get('/v1/me')).toEqual(rest);
    expect(JSON.stringify(await market.sql('TABLE accounts'))).not.toContain(apiKey.slice(-20));
  });

  test('stop working the moment that they are rotated', async () => {
    const worker = await market.worker();
    const renewed = anyone.as(await worker.post(`/v1/accounts/${worker.id}/rotate-key`));
    expect(await worker.verdict('GET', '/v1/me')).toBe('401 unauthenticated');
    expect((await renewed.get('/v1/me')).id).toBe(worker.id);
  });

  test('are taken as a Basic password by pages alone', async () => {
    const headers = { authorization: `Basic ${btoa(`anyone:${operator.key}`)}` };
    expect(await anyone.verdict('GET', '/admin', undefined, headers)).toBe('200');
    expect(await anyone.verdict('GET', '/v1/workers', undefined, headers)).toBe('401 unauthenticated');
  });
});

test('a suspended account can only read, until it is reinstated', async () => {
  const requester = await market.requester();
  await operator.post(`/v1/accounts/${requester.id}/suspend`);
  expect((await requester.get('/v1/me')).suspended).toBe(true);
  await expect(market.task(requester)).rejects.toThrow('suspended');
  await operator.post(`/v1/accounts/${requester.id}/reinstate`);
  expect((await market.task(requester)).requesterId).toBe(requester.id);
});

test('with SIGNUP=closed, only the operator makes accounts', async () => {
  const { url } = await market.serve({ SIGNUP: 'closed' }, { only: 'api' });
  const worker = await market.worker();
  for (const path of ['/v1/workers', '/v1/requesters']) {
    const signUp = (client) => client.at(url).verdict('POST', path, { name: 'Made up' });
    expect(await Promise.all([anyone, worker, operator].map(signUp))).toEqual([
      '401 unauthenticated',
      '403 forbidden',
      '201',
    ]);
  }
});

describe('a worker’s profile', () => {
  test('keeps each skill once, whatever its case, spaces or Unicode form', async () => {
    const worker = await market.worker({ skills: [' Français', 'franc\u0327ais ', 'GERMAN'] });
    expect(await worker.get(`/v1/workers/${worker.id}`)).toMatchObject({
      skills: ['français', 'german'],
      reputation: 50,
      approvedHires: 0,
    });
  });

  test.each([
    { constructor: 'a', tojson: 'b', hasownproperty: 'c' },
    { $type: 'Raw', value: 'x' },
    { $type: 'DateTime', value: 'x' },
    { set: 'x' },
  ])('keeps the attributes %j as plain data', async (attributes) => {
    const worker = await market.worker({ attributes });
    const path = `/v1/workers/${worker.id}`;
    expect((await worker.get(path)).attributes).toEqual(attributes);
    expect((await worker.patch(path, { attributes })).attributes).toEqual(attributes);
    const { round } = await market.hire({ worker });
    expect((await operator.get(`${round.path}/audit`)).bids[0].attributes).toEqual(attributes);
  });

  test('has its skills verified by the operator alone', async () => {
    const worker = await market.worker({ skills: ['french'] });
    const path = `/v1/workers/${worker.id}`;
    expect(await worker.verdict('PATCH', path, { verifiedSkills: ['french'] })).toBe('403 forbidden');
    expect((await operator.patch(path, { verifiedSkills: ['French'] })).verifiedSkills).toEqual(['french']);
  });

  test.each([
    ['/reputation', { reputation: 100 }],
    ['/skills', { skills: range(51).map(String) }],
    ['/skills', { skills: ['\uFDFA'.repeat(100)] }],
    ['/payoutEmail', { payoutEmail: '=1+1@mail.example' }],
    ['/attributes/Country', { attributes: { country: 'FR', Country: 'DE' } }],
    ['/name', { name: '  ' }],
  ])('is refused for a bad %s, and no account is made', async (pointer, fields) => {
    const before = await market.sql('SELECT count(*) FROM accounts');
    const { status, body } = await anyone.send('POST', '/v1/workers', { name: 'Made up', ...fields });
    expect([status, body.errors[0].pointer]).toEqual([400, pointer]);
    expect(await market.sql('SELECT count(*) FROM accounts')).toEqual(before);
  });
});

test('a list gives every item once, whatever is added between its pages', async () => {
  const requester = await market.requester(0);
  const ids = [];
  for (const n of range(5)) ids.unshift((await market.task(requester, { title: `Task ${n}` })).id);
  const first = await requester.get('/v1/tasks?limit=3');
  await market.task(requester);
  const second = await requester.get(`/v1/tasks?limit=3&cursor=${first.nextCursor}`);
  expect([...first.data, ...second.data].map(({ id }) => id)).toEqual(ids);
  expect(second.nextCursor).toBeNull();
  expect(await requester.verdict('GET', '/v1/tasks?limit=1001')).toBe('400 invalid_request');
});
