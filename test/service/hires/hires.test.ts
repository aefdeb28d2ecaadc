import { useService } from '../../support/service';
import { range, until } from '../../support/wait.mjs';

const market = useService({ FEE_BASIS_POINTS: '1000' });
const { operator } = market;

const STEPS = {
  submit: ({ worker, path }) => worker.post(`${path}/submit`, { result: null }),
  decline: ({ worker, path }) => worker.post(`${path}/decline`),
  approve: ({ requester, path }) => requester.post(`${path}/approve`, { rating: 4 }),
  reject: ({ requester, path }) => requester.post(`${path}/reject`, { reason: 'A page is missing' }),
  appeal: ({ worker, path }) => worker.post(`${path}/appeal`),
  overturn: ({ path }) => operator.post(`${path}/ruling`, { decision: 'approve' }),
  uphold: ({ path }) => operator.post(`${path}/ruling`, { decision: 'reject' }),
  revise: ({ requester, path }) => requester.post(`${path}/revise`, { reason: 'A page is missing' }),
  release: ({ requester, path }) => requester.post(`${path}/release`, { reason: 'The study has ended' }),
  late: ({ path }) => operator.post(`${path}/approve`, { late: true }),
  wait: (hire) => market.lapse(hire),
};

/** The requester's available and held money, and the worker's, after a payment of 1000 with a fee of 100. */
const MONEY = { pending: [0, 1100, 0], approved: [0, 0, 1000], voided: [1100, 0, 0] };

// The rules are tested on the plan, in test/hires. These show that each route and each kind of payment reaches the books.
test.each([
  // steps, the hire, its payout, and the worker's reputation
  ['decline', 'declined', 'voided', 45],
  ['wait late', 'approved', 'approved', 50],
  ['release', 'released', 'voided', 50],
  ['submit revise', 'hired', 'pending', 50],
  ['submit approve', 'approved', 'approved', 55],
  ['submit reject appeal overturn', 'approved', 'approved', 50],
  ['submit reject appeal uphold', 'rejected', 'voided', 45],
])('after “%s” a hire is %s and its payout %s', async (steps, status, payout, reputation) => {
  const hire = await market.hire({ requester: await market.requester(1100) });
  for (const step of steps.split(' ')) await STEPS[step](hire);
  await expect(STEPS.appeal(hire)).rejects.toThrow('409');
  const { requester, worker } = hire;
  const final = payout !== 'pending';
  expect(await worker.get(hire.path)).toMatchObject({ status, final });
  const news = (await requester.list('/v1/events')).findLast(({ type }) => type.startsWith('hire.'));
  const type = steps.endsWith('revise') ? 'hire.revision_requested' : `hire.${status}`;
  expect([news.type, news.data.final]).toEqual([type, final]);
  expect((await worker.get(`/v1/payouts/${hire.payoutId}`)).status).toBe(payout);
  expect((await worker.get(`/v1/workers/${worker.id}`)).reputation).toBe(reputation);
  const { available, held } = await market.balance(requester);
  expect([available, held, (await market.balance(worker)).available]).toEqual(MONEY[payout]);
});

test('the task’s own periods time the expiry and the automatic approval', async () => {
  const hires = [
    await market.hire({ task: { workSeconds: 1 } }),
    await market.submittedHire({ task: { reviewSeconds: 1 } }),
  ];
  const read = () => Promise.all(hires.map(({ path }) => operator.get(path)));
  await until('both periods have ended', async () => (await read()).every(({ dueAt }) => dueAt === null));
  expect((await read()).map(({ status }) => status)).toEqual(['expired', 'approved']);
});

test('one approval that arrives several times at once pays and rates once', async () => {
  const { requester, worker, path } = await market.submittedHire();
  const verdicts = await Promise.all(
    range(6).map(() => requester.verdict('POST', `${path}/approve`, { rating: 5 })),
  );
  expect(verdicts.sort()).toEqual(['200', ...Array(5).fill('409 wrong_state')]);
  expect(await worker.list('/v1/payouts')).toMatchObject([{ amount: 1000, fee: 100, status: 'approved' }]);
  expect(await worker.get(`/v1/workers/${worker.id}`)).toMatchObject({ ratingCount: 1, approvedHires: 1 });
});

test('when a hire declines and a second round fills the place, only the replacement is paid', async () => {
  const requester = await market.requester(1100);
  const task = await market.task(requester);
  const first = await market.hire({ requester, task });
  await STEPS.decline(first);
  const second = await market.approvedHire({ requester, task });
  expect(await requester.list('/v1/payouts')).toMatchObject([
    { workerId: second.worker.id, status: 'approved' },
    { workerId: first.worker.id, status: 'voided' },
  ]);
  expect(await first.worker.list('/v1/balances')).toEqual([]);
});

test('a bonus is a payout of its own, from the available balance, with the fee on top', async () => {
  const { requester, worker, path } = await market.hire({ requester: await market.requester(1100 + 275) });
  const bonus = (amount) => requester.post(`${path}/bonuses`, { amount, reason: 'Early' });
  await expect(bonus(251)).rejects.toThrow('402');
  expect(await bonus(250)).toMatchObject({ kind: 'bonus', amount: 250, fee: 25, status: 'approved' });
  expect(await market.balance(requester)).toEqual({ available: 0, held: 1100 });
  expect(await worker.list('/v1/payouts')).toHaveLength(2);
});

test.each([[{ z: 1, a: [true, null, '🙂'], constructor: {} }], ['text'], [0], [false]])(
  'the result %j comes back as it was sent',
  async (result) => {
    const { requester, worker, path } = await market.hire();
    await worker.post(`${path}/submit`, { result });
    expect(JSON.stringify((await requester.get(path)).result)).toBe(JSON.stringify(result));
  },
);

test('a late approval needs the money, and a rating can follow an approval once', async () => {
  const hire = await market.hire({ requester: await market.requester(1100) });
  const { requester, worker, path } = hire;
  await STEPS.release(hire);
  await requester.post(`${path}/bonuses`, { amount: 100, reason: 'For your time' });
  await expect(STEPS.late(hire)).rejects.toThrow('402');
  await market.deposit(requester, 110);
  await requester.post(`${path}/approve`, { late: true });
  expect((await requester.post(`${path}/rate`, { rating: 5 })).rating).toBe(5);
  expect(await requester.verdict('POST', `${path}/rate`, { rating: 1 })).toBe('409 wrong_state');
  expect(await worker.get(`/v1/workers/${worker.id}`)).toMatchObject({ reputation: 58, approvedHires: 1 });
});

test('a bulk review applies whole or not at all, and its errors name their rows', async () => {
  const requester = await market.requester();
  const worker = await market.worker();
  const hires = await Promise.all(range(4).map(() => market.submittedHire({ requester, worker })));
  const decisions = [
    { decision: 'approve', rating: 5 },
    { decision: 'approve', rating: 3 },
    { decision: 'reject', reason: 'No' },
    { decision: 'revise', reason: 'More' },
  ];
  const reviews = hires.map(({ id }, n) => ({ hireId: id, ...decisions[n] }));
  const faultsWith = async (...more) => {
    const { status, body } = await requester.send('POST', '/v1/hire-reviews', {
      reviews: [...reviews, ...more],
    });
    return [status, ...body.errors.map(({ pointer }) => pointer)];
  };
  const [stranger, working] = [await market.submittedHire(), await market.hire({ requester })];
  expect(await faultsWith({ hireId: stranger.id, decision: 'reject' }, reviews[0])).toEqual([
    400,
    '/reviews/4/hireId',
    '/reviews/4/reason',
    '/reviews/5/hireId',
  ]);
  expect(await faultsWith({ hireId: working.id, decision: 'approve' })).toEqual([409, '/reviews/4/decision']);
  expect(await worker.list('/v1/hires?status=submitted')).toHaveLength(4);

  expect((await requester.post('/v1/hire-reviews', { reviews })).hires.map(({ status }) => status)).toEqual([
    'approved',
    'approved',
    'rejected',
    'hired',
  ]);
  expect(await worker.get(`/v1/workers/${worker.id}`)).toMatchObject({
    ratingCount: 2,
    approvedHires: 2,
    reputation: 59,
  });
  expect((await market.balance(worker)).available).toBe(2000);
});

test('both sides and the operator share a thread', async () => {
  const { requester, worker, path } = await market.hire();
  for (const sender of [worker, requester, operator])
    await sender.post(`${path}/messages`, { text: '<b>Hello' });
  expect((await worker.list(`${path}/messages`, 2)).map(({ sender, text }) => sender + text)).toEqual([
    'worker<b>Hello',
    'requester<b>Hello',
    'operator<b>Hello',
  ]);
  expect((await requester.list('/v1/events')).filter(({ type }) => type === 'message.created')).toHaveLength(
    3,
  );
});

test('hires and payouts, and their files, filter by task, worker, status and time', async () => {
  const requester = await market.requester();
  const first = await market.approvedHire({ requester, task: { title: 'First' } });
  const between = new Date().toISOString();
  const second = await market.hire({ requester, task: { title: 'Second' } });
  for (const [query, title] of [
    [`taskId=${first.round.taskId}`, 'First'],
    [`workerId=${second.worker.id}`, 'Second'],
    ['status=approved', 'First'],
    [`from=${between}`, 'Second'],
    [`to=${between}`, 'First'],
  ]) {
    for (const path of ['/v1/hires', '/v1/payouts']) {
      expect(await requester.list(`${path}?${query}`)).toMatchObject([{ title }]);
      expect((await requester.get(`${path}/csv?${query}`)).match(/First|Second/g)).toEqual([title]);
    }
  }
  expect(await first.worker.list(`/v1/hires?workerId=${second.worker.id}`)).toEqual([]);
});
