import { useService } from '../support/service';
import { range, until } from '../support/wait.mjs';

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
  wait: (hire) => market.lapse(hire),
};

/** The requester's available and held money, and the worker's, after a payment of 1000 with a fee of 100. */
const MONEY = { pending: [0, 1100, 0], approved: [0, 0, 1000], voided: [1100, 0, 0] };

test.each([
  // steps, the hire, its payout, the worker's reputation, and the steps that are still allowed
  ['', 'hired', 'pending', 50, 'submit decline'],
  ['decline', 'declined', 'voided', 45, ''],
  ['wait', 'expired', 'voided', 45, ''],
  ['submit', 'submitted', 'pending', 50, 'approve reject'],
  ['submit approve', 'approved', 'approved', 55, ''],
  ['submit wait', 'approved', 'approved', 50, ''],
  ['submit reject', 'rejected', 'pending', 50, 'approve appeal'],
  ['submit reject approve', 'approved', 'approved', 55, ''],
  ['submit reject wait', 'rejected', 'voided', 50, ''],
  ['submit reject appeal', 'appealed', 'pending', 50, 'overturn uphold'],
  ['submit reject appeal overturn', 'approved', 'approved', 50, ''],
  ['submit reject appeal uphold', 'rejected', 'voided', 50, ''],
])('after “%s” a hire is %s and its payout %s', async (steps, status, payout, reputation, allowed) => {
  const hire = await market.hire({ requester: await market.requester(1100) });
  for (const step of steps.split(' ').filter(Boolean)) await STEPS[step](hire);
  for (const step of Object.keys(STEPS).filter((step) => !`${allowed} wait`.includes(step))) {
    await expect(STEPS[step](hire)).rejects.toThrow('409');
  }
  const { requester, worker } = hire;
  const final = allowed === '';
  expect(await worker.get(hire.path)).toMatchObject({ status, final });
  const news = (await requester.list('/v1/events')).findLast(({ type }) => type.startsWith('hire.'));
  expect([news?.type ?? 'hire.hired', news?.data.final ?? false]).toEqual([`hire.${status}`, final]);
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
