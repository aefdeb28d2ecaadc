// A well-formed request for every route, made by those who own what it names.
import { randomUUID } from 'node:crypto';
import { atOnceOn } from './at-once';
import { inSeconds } from './market.mjs';
import { until } from './wait.mjs';

const QUESTION = { question: 'Made up?', choices: ['Yes', 'No'] };

const BODIES = {
  'POST /v1/requesters': () => ({ name: 'Made up' }),
  'POST /v1/workers': () => ({ name: 'Made up' }),
  'POST /v1/requesters/{id}/deposits': () => ({ amount: 1, currency: 'USD', reference: randomUUID() }),
  'POST /v1/requesters/{id}/withdrawals': () => ({ amount: 1, currency: 'USD', reference: randomUUID() }),
  'POST /v1/workers/import': () => [{ name: 'Made up', externalId: randomUUID() }],
  'POST /v1/requesters/import': () => [{ name: 'Made up', externalId: randomUUID() }],
  'PUT /v1/profile-questions/{key}': () => QUESTION,
  'POST /v1/bonuses': (_, { id }) => [{ hireId: id, amount: 1 }],
  'POST /v1/tasks': () => ({ title: 'Made up', currency: 'USD' }),
  'PUT /v1/tasks/{id}/roster': () => [],
  'PUT /v1/blocks': () => [],
  'POST /v1/tasks/{id}/rounds': () => ({ budget: 1, closesAt: inSeconds(3600) }),
  'POST /v1/tasks/{id}/rounds/preview': () => ({ budget: 1 }),
  'PUT /v1/rates/{currency}': () => ({ hourly: 1 }),
  'PUT /v1/rounds/{id}/bid': () => ({ amount: 1 }),
  'POST /v1/hires/{id}/submit': () => ({ result: 'Done' }),
  'POST /v1/hires/{id}/reject': () => ({ reason: 'Made up' }),
  'POST /v1/hires/{id}/ruling': () => ({ decision: 'approve' }),
  'POST /v1/hires/{id}/bonuses': () => ({ amount: 1, reason: 'Made up' }),
  'POST /v1/tasks/{id}/items': () => [{ input: 1 }],
  'POST /v1/rounds/{id}/extend': () => ({ closesAt: inSeconds(7200) }),
  'POST /v1/rounds/{id}/refill': () => ({ closesAt: inSeconds(3600) }),
  'PUT /v1/hires/{id}/items': (_, { itemId }) => ({ results: [{ id: itemId, result: 1 }] }),
  'PUT /v1/tasks/{id}/test': (_, { items }) => ({ results: items.map(({ id }) => ({ id, result: 'cat' })) }),
  'POST /v1/hires/{id}/files': () => 'Made up',
  'POST /v1/hires/{id}/messages': () => ({ text: 'Made up' }),
  'POST /v1/hires/{id}/revise': () => ({ reason: 'Made up' }),
  'POST /v1/hires/{id}/extend': () => ({ dueAt: inSeconds(10 ** 7) }),
  'POST /v1/hires/{id}/release': () => ({ reason: 'Made up' }),
  'POST /v1/hires/{id}/rate': () => ({ rating: 5 }),
  'POST /v1/hire-reviews': (_, { id }) => ({ reviews: [{ hireId: id, decision: 'approve' }] }),
  'POST /v1/payout-batches': () => ({ currency: 'USD' }),
  'POST /v1/payout-batches/{id}/settle': () => ({ othersPaid: true }),
  'POST /v1/payouts/{id}/resolve': () => ({ outcome: 'written_off' }),
  // The service refuses to connect to itself, as to any private address.
  'POST /v1/webhooks': ({ url }) => ({ url }),
};

const STEPS_BEFORE = {
  approve: 1,
  reject: 1,
  revise: 1,
  rate: 1,
  rating: 1,
  submissions: 1,
  appeal: 2,
  ruling: 3,
};

/** Sets up whatever the route names, owned by `requester` and `worker`, in a state in which the request succeeds. */
export async function requestFor(market, route, { requester, worker }) {
  const { name, method, path } = route;
  const [, , kind, , ...rest] = path.split('/');
  const action = rest.at(-1);
  const hire = () => market.hire({ requester, worker, terms: { publicAudit: true } });
  const ids = {
    workerId: worker.id,
    id: undefined,
    deliveryId: undefined,
    itemId: undefined,
    fileId: undefined,
    items: undefined,
    currency: 'USD',
    key: 'made-up',
  };

  if (action === 'erase') await emptyAccount(market, requester);
  if (action === '{key}') await market.operator.put(`/v1/profile-questions/${ids.key}`, QUESTION);
  if (rest[0] === 'answers')
    await worker.patch(`/v1/workers/${worker.id}`, { attributes: { [ids.key]: 'Yes' } });
  if (action === 'login-link') ids.id = worker.id;
  else if (kind === 'requesters' || kind === 'accounts') ids.id = requester.id;
  else if (kind === 'workers') ids.id = worker.id;
  else if (kind === 'rates') await worker.put('/v1/rates/USD', { hourly: 1 });
  else if (kind === 'offers') ids.id = (await atOnceOn(market).offer({ requester, worker })).id;
  else if (kind === 'mutes') {
    await worker.post(`${(await atOnceOn(market).offer({ requester, worker })).path}/decline`, {
      mute: true,
    });
    ids.id = requester.id;
  } else if (action === 'take') ids.id = (await atOnceOn(market).firstCome(requester)).id;
  else if (kind === 'blocks') await requester.put(`/v1/blocks/${worker.id}`);
  else if (kind === 'hire-reviews' || kind === 'bonuses')
    ids.id = (await market.submittedHire({ requester, worker })).id;
  else if (kind === 'hires' && action === 'items') {
    const task = await market.task(requester);
    await requester.post(`/v1/tasks/${task.id}/items`, [{ input: 1 }]);
    ids.id = (await market.hire({ requester, worker, task, terms: { hiringCap: 1, itemsPerLot: 1 } })).id;
    ids.itemId = (await worker.list(`/v1/hires/${ids.id}/items`))[0].id;
  } else if (kind === 'tasks' && ['test', 'labels'].includes(rest[0])) {
    const task = await market.task(requester, { labels: ['cat', 'dog'], testItems: 5 });
    await requester.post(`/v1/tasks/${task.id}/items`, Array(5).fill({ input: 1, known: 'cat' }));
    await market.round(requester, {}, task);
    Object.assign(ids, { id: task.id, items: (await worker.post(`/v1/tasks/${task.id}/test`)).items });
  } else if (action === 'refill') {
    const round = await market.round(requester, { hiringCap: 1 });
    ids.id = (await market.close(requester, round)).id;
  } else if (kind === 'tasks') {
    ids.id = (await market.task(requester)).id;
    await requester.put(`/v1/tasks/${ids.id}/roster/${worker.id}`, {});
    if (action === '{itemId}') {
      await requester.post(`/v1/tasks/${ids.id}/items`, [{ input: 1 }]);
      ids.itemId = (await requester.list(`/v1/tasks/${ids.id}/items`))[0].id;
    }
  } else if (kind === 'rounds' && ['bid', 'close', 'cancel', 'extend', undefined].includes(action)) {
    const round = await market.round(requester);
    await market.bid(worker, round, 1);
    ids.id = round.id;
  } else if (kind === 'rounds') ids.id = (await hire()).round.id;
  else if (action === 'resolve') ids.id = await strandPay(market);
  else if (kind === 'payouts') ids.id = (await hire()).payoutId;
  else if (kind === 'hires') {
    const { id, path } = await hire();
    const steps = [
      () => worker.post(`${path}/submit`, { result: 'Done' }),
      () => requester.post(`${path}/reject`, { reason: 'Made up' }),
      () => worker.post(`${path}/appeal`),
    ];
    for (const step of steps.slice(0, STEPS_BEFORE[action] ?? 0)) await step();
    if (action === 'rate') await requester.post(`${path}/approve`);
    if (action === 'rating') await requester.post(`${path}/approve`, { rating: 3 });
    if (action === '{fileId}') ids.fileId = (await worker.post(`${path}/files?name=work.txt`, 'Made up')).id;
    ids.id = id;
  } else if (kind === 'payout-batches') {
    await market.approvedHire({ requester, worker });
    if (path.includes('{id}'))
      ids.id = (await market.operator.post('/v1/payout-batches', { currency: 'USD', provider: 'paypal' })).id;
  } else if (kind === 'webhooks') {
    ids.id = (await requester.post('/v1/webhooks', { url: market.url })).id;
    await market.deposit(requester, 1);
    const log = `/v1/webhooks/${ids.id}/deliveries`;
    ids.deliveryId = (await until('a delivery is logged', async () => (await requester.list(log))[0])).id;
  }
  return {
    path:
      path.replace(/\{(\w+)\}/g, (_, key) => ids[key]) +
      (path.endsWith('/statement') ? '?currency=USD' : '') +
      (name === 'POST /v1/hires/{id}/files' ? '?name=work.txt' : ''),
    body: () => BODIES[name]?.(market, ids) ?? (method !== 'GET' && route.requestBody ? {} : undefined),
  };
}

/** A payout whose transfer has come back after its worker was erased. */
export async function strandPay(market, currency = 'CHF') {
  const { operator } = market;
  const { worker, payoutId } = await market.approvedHire({ task: { currency } });
  const { path } = await market.gather(currency);
  await operator.post(`${path}/settle`, { othersPaid: true });
  await operator.post(`/v1/accounts/${worker.id}/erase`);
  await operator.post(`${path}/settle`, { returned: [payoutId] });
  return payoutId;
}

async function emptyAccount(market, { id }) {
  for (const { available: amount, currency } of await market.operator.list(`/v1/accounts/${id}/balances`)) {
    if (amount > 0)
      await market.operator.post(`/v1/requesters/${id}/withdrawals`, {
        amount,
        currency,
        reference: randomUUID(),
      });
  }
}
