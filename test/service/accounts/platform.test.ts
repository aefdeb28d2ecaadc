import { verifyAuditRecord } from '../../../src/records/audit/verify';
import { PLATFORM_KEY } from '../../support/crewbid.mjs';
import { useReceiver } from '../../support/receiver';
import { useService } from '../../support/service';
import { until } from '../../support/wait.mjs';

const receiver = useReceiver();
const market = useService({ PLATFORM_KEY, SIGNUP: 'closed', WEBHOOK_ALLOW_PRIVATE: 'true' });
const { platform, operator } = market;

test('an external id is unique within a role, and stands for its account', async () => {
  const fields = { name: 'Made up', externalId: 'both' };
  const [worker, requester] = [
    await platform.post('/v1/workers', fields),
    await platform.post('/v1/requesters', fields),
  ];
  expect((await platform.send('POST', '/v1/workers', fields)).body).toMatchObject({
    status: 409,
    code: 'external_id_taken',
    id: worker.id,
  });
  expect(await platform.list('/v1/workers?externalId=both')).toMatchObject([{ id: worker.id }]);
  expect(await platform.actingAs('worker ext:both').get('/v1/me')).toMatchObject({ id: worker.id });
  expect(await platform.actingAs('ext:both').verdict('GET', '/v1/me')).toBe('400 invalid_request');
  expect(await platform.actingAs('ext:nobody').verdict('GET', '/v1/me')).toBe('401 unauthenticated');
  expect(await operator.actingAs(worker.id).verdict('GET', '/v1/bids')).toBe('403 forbidden');
  expect(
    await market.anyone.as(worker).verdict('PATCH', `/v1/workers/${worker.id}`, { externalId: 'mine' }),
  ).toBe('403 forbidden');

  const acting = platform.actingAs('ext:both');
  await acting.put('/v1/blocks/ext:both');
  expect(await market.anyone.as(requester).list('/v1/blocks')).toMatchObject([{ workerId: worker.id }]);
});

test('acting as an account shares its idempotency keys, and no other’s', async () => {
  const [one, other] = [await market.requester(0), await market.requester(0)];
  const create = async (caller) =>
    (
      await caller.send(
        'POST',
        '/v1/tasks',
        { title: 'Made up', currency: 'USD' },
        { 'idempotency-key': 'same' },
      )
    ).body.id;
  const id = await create(one);
  expect(await create(platform.actingAs(one.id))).toBe(id);
  expect(await create(platform.actingAs(other.id))).not.toBe(id);
});

test('metadata is seen by no worker, and is in no audit record', async () => {
  const metadata = { order: 'private-order' };
  const { requester, worker, round, path } = await market.hire({
    task: { metadata },
    terms: { metadata, publicAudit: true },
  });
  expect((await requester.get(round.path)).metadata).toEqual(metadata);
  const seen = [
    round.path,
    '/v1/rounds?status=cleared',
    `${round.path}/audit`,
    `${round.path}/report`,
    path,
    '/v1/events',
  ];
  expect(JSON.stringify(await Promise.all(seen.map(worker.get)))).not.toContain('private-order');
});

test('the operator cannot redirect pay without a trace', async () => {
  const worker = await market.worker();
  await operator.patch(`/v1/workers/${worker.id}`, { payoutEmail: 'elsewhere@mail.example' });
  await market.owe(worker, 'CHF', 100);
  const batch = await market.gather('CHF');
  await operator.get(`${batch.path}/csv`);
  const log = await operator.list('/v1/operator-log');
  expect(log[0]).toMatchObject({ action: 'GET /v1/payout-batches/{id}/csv', subjectId: batch.id });
  expect(log).toContainEqual(
    expect.objectContaining({
      action: 'PATCH /v1/workers/{id}',
      accountId: worker.id,
      details: { payoutEmail: 'given' },
    }),
  );
  await until('the worker is told', async () =>
    (await worker.list('/v1/events')).some(({ type }) => type === 'account.updated'),
  );
  for (const edit of [
    'DELETE FROM operator_log',
    `UPDATE operator_log SET action = ''`,
    'TRUNCATE operator_log',
  ]) {
    await expect(market.sql(edit)).rejects.toThrow('append-only');
  }
});

/** The tables, of every schema, in which any row holds the word. */
async function tablesWith(word) {
  const found = [];
  for (const { name } of await market.sql(
    `SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`,
  )) {
    const rows = await market.sql(
      `SELECT FROM ${name} AS r WHERE r::text ILIKE $1 OR r::text LIKE $2 LIMIT 1`,
      `%${word}%`,
      `%${Buffer.from(word).toString('hex')}%`,
    );
    if (rows.length > 0) found.push(name);
  }
  return found;
}

/** Every POST leaves an idempotency record behind. */
function keyed(client) {
  const copy = Object.assign(client.at(market.url), { account: client.account });
  copy.send = (method, path, body) =>
    client.send(method, path, body, method === 'POST' ? { 'idempotency-key': crypto.randomUUID() } : {});
  return copy;
}

test('erasure waits until nothing is owed, and then leaves nothing of a person in any table', async () => {
  const labels = (word) => ({
    name: `${word} name`,
    externalId: `${word}-id`,
    metadata: { [`${word}-key`]: `${word} value` },
  });
  const [site, boss] = [keyed(platform), keyed(operator)];
  await site.post('/v1/webhooks', { url: `${receiver.url}/platform` });
  const worker = keyed(
    platform.actingAs(
      (await site.post('/v1/workers', { ...labels('quokka'), payoutEmail: 'quokka@mail.example' })).id,
    ),
  );
  const requester = keyed(platform.actingAs((await site.post('/v1/requesters', labels('wombat'))).id));
  await worker.post('/v1/webhooks', { url: `${receiver.url}/quokka` });
  await market.deposit(requester, 1000);
  const { metadata } = labels('wombat');
  const hire = await market.submittedHire({ requester, worker, task: { metadata }, terms: { metadata } });
  await worker.post(`${hire.path}/messages`, { text: 'This is quokka' });
  await requester.post(`${hire.path}/messages`, { text: 'Hello quokka, from wombat' });
  const erase = ({ id }) => site.post(`/v1/accounts/${id}/erase`);
  await expect(erase(worker)).rejects.toThrow('has not ended');
  await requester.post(`${hire.path}/approve`);
  await expect(erase(worker)).rejects.toThrow('money in USD');

  await boss.patch(`/v1/workers/${worker.id}`, { payoutEmail: 'quokka-2@mail.example' });
  const gather = async () =>
    `/v1/payout-batches/${(await boss.post('/v1/payout-batches', { currency: 'USD' })).id}`;
  await boss.post(`${await gather()}/settle`, {
    failed: [hire.payoutId],
    reasons: { [hire.payoutId]: 'No quokka here' },
  });
  await boss.post(`${await gather()}/settle`, { othersPaid: true });
  await until('the webhooks have it all', () =>
    ['/platform', '/quokka'].every((path) =>
      receiver.at(path).some(({ body }) => body.includes('payout.paid')),
    ),
  );
  const record = await operator.get(`${hire.round.path}/audit`);
  expect((await tablesWith('quokka')).length).toBeGreaterThanOrEqual(6);

  await erase(worker);
  expect(await tablesWith('quokka')).toEqual([]);
  await erase(requester);
  expect(await tablesWith('wombat')).toEqual([]);
  expect(await worker.verdict('GET', '/v1/me')).toBe('401 unauthenticated');
  expect(await operator.get(`${hire.round.path}/audit`)).toEqual(record);
  expect(await operator.get(`${hire.round.path}/report`)).toContain('Made-up task');
  expect(verifyAuditRecord(record).record.bids).toHaveLength(1);
});

test('a refusal gives only advice that can help', async () => {
  const detailOf = async (...request) => (await market.platform.send(...request)).body.detail;
  expect(await detailOf('POST', '/v1/tasks', {})).toContain('Crewbid-Account');
  expect(await detailOf('POST', '/v1/payout-batches', {})).not.toContain('Crewbid-Account');
  expect(await detailOf('POST', '/v1/accounts/ext:someone/erase')).toContain('?externalId=');
});

test('a path that takes no account says nothing of accounts', async () => {
  const requester = await market.requester();
  expect((await requester.send('GET', '/v1/tasks/ext:1042')).body.detail).toBe('There is no such id.');
});

test('held money is not said to wait for a withdrawal', async () => {
  const requester = await market.requester(100);
  await market.round(requester, { budget: 100 });
  const { body } = await requester.send('POST', `/v1/accounts/${requester.id}/erase`);
  expect(body.detail).toMatch(/held money in USD, for rounds[^;]*must first end\.$/);
});

test('an erased profile stays only in the bids that an audit record counts', async () => {
  const requester = await market.requester();
  const worker = await market.worker({ attributes: { phone: '555-0142' } });
  const rounds = [];
  for (let n = 0; n < 5; n++) {
    rounds.push(await market.round(requester, { maxPayment: 10 }));
    await market.bid(worker, rounds[n], 5000);
  }
  const [counted, withdrawn, open, cancelled, blocked] = rounds;
  for (const { path } of [withdrawn, open]) await worker.delete(`${path}/bid`);
  await requester.post(`${cancelled.path}/cancel`);
  await requester.put(`/v1/tasks/${blocked.taskId}/roster/${worker.id}`, { blocked: true });
  for (const round of [counted, withdrawn, blocked]) await market.close(requester, round);
  await worker.post(`/v1/accounts/${worker.id}/erase`);
  expect(await market.sql(`SELECT round_id FROM bids WHERE attributes::text LIKE '%555-0142%'`)).toEqual([
    { round_id: counted.id },
  ]);
});
