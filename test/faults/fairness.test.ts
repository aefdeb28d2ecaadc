import { useReceiver } from '../support/receiver';
import { useService } from '../support/service';
import { stallInserts, waitersReach } from '../support/stall.mjs';
import { range, sleep, until } from '../support/wait.mjs';

const receiver = useReceiver();
const market = useService({
  WEBHOOK_ALLOW_PRIVATE: 'true',
  RATE_LIMIT_PER_MINUTE: '0',
  DATABASE_TIMEOUT_SECONDS: '120',
});

const lockWaiters = async () =>
  (await market.sql(`SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock'`)).length;

test('a caller whose requests are stuck holds a share of the pool, and past their queue is refused at once', async () => {
  const [requester, worker] = [await market.requester(), await market.worker()];
  const round = await market.round(requester);
  const stall = await stallInserts(market.servers.database, 'tasks');
  const answers = [];
  const post = () =>
    requester.send(
      'POST',
      '/v1/tasks',
      { title: 'Made up', currency: 'USD' },
      { 'idempotency-key': 'stuck' },
    );
  const sent = range(270).map(async () => answers.push(await post()));
  try {
    await waitersReach(market.servers.database, 3);
    await until('the surplus is refused', () => answers.length >= 17);
    expect(new Set(answers.map(({ status, headers }) => `${status} ${headers.get('retry-after')}`))).toEqual(
      new Set(['429 1']),
    );
    expect((await market.bid(worker, round, 1)).amount).toBe(1);
    expect(await lockWaiters()).toBe(3);
  } finally {
    await stall.release();
    await Promise.all(sent);
  }
  expect(await requester.list('/v1/tasks')).toHaveLength(2);
});

test('a wait for a lock ends in a 503, and changes nothing', async () => {
  const { url } = await market.serve({ DATABASE_TIMEOUT_SECONDS: '1' }, { only: 'api' });
  const requester = (await market.requester()).at(url);
  const { id } = await market.task(requester);
  const holder = await market.servers.database.pool.connect();
  await holder.query(`BEGIN; SELECT FROM tasks WHERE id = '${id}' FOR UPDATE`);
  const answer = await Promise.race([
    requester.send('POST', `/v1/tasks/${id}/archive`),
    sleep(10_000, {}, { ref: false }),
  ]);
  await holder.query('ROLLBACK').finally(() => holder.release());
  expect([answer.status, answer.headers?.get('retry-after')]).toEqual([503, '1']);
  expect((await requester.get(`/v1/tasks/${id}`)).archivedAt).toBeNull();
});

test('the explanations of one round hold up neither another round’s nor a report', async () => {
  const requester = await market.requester(10 ** 7);
  const ids = await market.seedWorkers(6000);
  const crowded = await market.round(requester, { budget: 10 ** 6, conflicts: [ids.slice(0, 2)] });
  await market.seedBids(crowded, ids);
  await market.close(requester, crowded);
  const other = await market.hire();
  // Starting the reports' thread is no part of what is compared.
  await other.requester.get(`${other.round.path}/report`);

  let answered = 0;
  const asking = ids.slice(0, 16).map(async (id) => {
    const { status } = await market.anyone.as({ apiKey: id }).send('GET', `${crowded.path}/bid`);
    if (status === 200) answered++;
  });
  await until('the first is explained', () => answered > 0);
  await Promise.all([
    other.worker.get(`${other.round.path}/bid`),
    other.requester.get(`${other.round.path}/report`),
  ]);
  expect(answered).toBeLessThan(12);
  await Promise.all(asking);
});

test('an account with a slow receiver and a backlog has four senders, and another’s delivery passes it', async () => {
  receiver.delaysMs['/slow'] = 1500;
  const [slow, other] = [await market.requester(0), await market.requester(0)];
  const { id } = await slow.post('/v1/webhooks', { url: `${receiver.url}/slow` });
  await other.post('/v1/webhooks', { url: `${receiver.url}/prompt` });
  await market.sql(
    `INSERT INTO events (account_id, type, data) SELECT $1, 'round.opened', '{}' FROM generate_series(1, 1500)`,
    slow.id,
  );
  await until('the backlog is being sent', () => receiver.at('/slow').length > 0);
  await market.deposit(other, 1);
  await until('the other delivery is made', () => receiver.at('/prompt').length > 0);
  expect(receiver.at('/slow').length).toBeLessThan(30);
  await slow.delete(`/v1/webhooks/${id}`);
});

test('a backlog to a prompt receiver is sent whole, each event once', async () => {
  const requester = await market.requester(0);
  await requester.post('/v1/webhooks', { url: `${receiver.url}/backlog` });
  await market.sql(
    `INSERT INTO events (account_id, type, data) SELECT $1, 'round.opened', '{}' FROM generate_series(1, 200)`,
    requester.id,
  );
  await until('all are sent', () => receiver.at('/backlog').length >= 200);
  expect(new Set(receiver.at('/backlog').map(({ headers }) => headers['webhook-id'])).size).toBe(200);
});

test('rounds that are closed early leave no timer behind', async () => {
  const requester = await market.requester();
  for (const round of await Promise.all(range(5).map(() => market.round(requester))))
    await market.close(requester, round);
  expect(await market.operator.get('/metrics')).toContain(
    'crewbid_queue_jobs{queue="rounds",state="delayed"} 0',
  );
});
