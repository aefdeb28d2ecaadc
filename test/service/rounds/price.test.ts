import { jobsOn } from '../../support/jobs';
import { labellingOn } from '../../support/labelling';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService({ MIN_HOURLY_PAY: 'EUR=9.50' });
const { hiresOf, followUpOf } = jobsOn(market);
const workersOf = (count) => Promise.all(range(count).map(() => market.worker()));
const preview = (requester, { id }, terms) => requester.post(`/v1/tasks/${id}/rounds/preview`, terms);

test('a posted price fills every place at that price, with bids that name no amount', async () => {
  const [requester, workers] = [await market.requester(), await workersOf(4)];
  const round = await market.round(requester, { budget: undefined, price: 260, hiringCap: 3 });
  expect(round).toMatchObject({
    price: 260,
    budget: 780,
    mechanism: 'frugal',
    minPayment: 260,
    maxPayment: 260,
  });
  for (const worker of workers)
    expect(await worker.put(`${round.path}/bid`, { carryOver: false })).toMatchObject({ amount: 260 });
  expect((await market.close(requester, round)).outcome).toMatchObject({ hiredCount: 3, totalPayment: 780 });
  expect(await workers[0].verdict('PUT', `${(await market.round(requester)).path}/bid`, {})).toBe(
    '400 invalid_request',
  );
});

test.each([
  [{ hiringCap: 2, maxPayment: 300 }, '/maxPayment'],
  [{ hiringCap: 2, mechanism: 'classic' }, '/mechanism'],
  [{ skillSlots: { a: 1 }, quotas: { country: { FR: 1 } } }, '/price'],
  [{}, '/budget'],
  [{ lots: 3, budget: 779 }, '/budget'],
])('a price is refused with %j', async (terms, pointer) => {
  const requester = await market.requester();
  const { id } = await market.task(requester);
  expect(
    (await requester.send('POST', `/v1/tasks/${id}/rounds/preview`, { price: 260, ...terms })).body.errors,
  ).toMatchObject([{ pointer }]);
});

test('rehiring the same few warns of what it may cost, and invites them', async () => {
  const [requester, workers] = [await market.requester(), await workersOf(3)];
  const first = await market.round(requester, { price: 260, hiringCap: 3 });
  for (const worker of workers) await market.bid(worker, first);
  await market.close(requester, first);
  for (const { worker, path } of (await hiresOf(requester, first, workers)).slice(0, 2)) {
    await worker.post(`${path}/submit`, { result: 'Done' });
    await requester.post(`${path}/approve`);
  }
  const task = await market.task(requester, {
    requirements: { approvedFor: [first.taskId], attributes: {} },
  });
  const terms = { mechanism: 'frugal', budget: 700, hiringCap: 2 };
  expect(await preview(requester, task, terms)).toMatchObject({
    recentPayment: 260,
    warnings: [
      expect.stringMatching(/7\.00 USD.*2\.60 USD.*price.*maxPayment/),
      expect.stringMatching(/^Only 2 were approved.*price.*maxPayment/),
    ],
  });
  expect((await preview(requester, task, { ...terms, hiringCap: 1, maxPayment: 390 })).warnings).toEqual([]);
  expect((await preview(requester, task, { price: 280, hiringCap: 2 })).warnings).toEqual([]);

  await market.round(requester, terms, task);
  const isInvited = async (worker) =>
    (await worker.list('/v1/events')).some(({ type }) => type === 'round.invited');
  expect(await Promise.all(workers.map(isInvited))).toEqual([true, true, false]);
});

test('screen-outs at a posted price need more budget, and a follow-up sells what is covered', async () => {
  const [requester, workers] = [await market.requester(), await workersOf(3)];
  const task = await market.task(requester, { screenOut: { codes: ['OUT'], payment: 50 } });
  const terms = { budget: undefined, price: 200, hiringCap: 3, refill: { rounds: 1, biddingSeconds: 60 } };
  expect((await preview(requester, task, terms)).warnings).toEqual([
    expect.stringContaining('Add that to the budget'),
  ]);
  const round = await market.round(requester, terms, task);
  for (const worker of workers) await market.bid(worker, round);
  await market.close(requester, round);
  for (const { worker, path } of await hiresOf(requester, round, workers))
    await worker.post(`${path}/submit`, { code: 'OUT' });
  const next = await followUpOf(round);
  expect(next).toMatchObject({ price: 200, hiringCap: 2, budget: 450 });
  await requester.post(`${next.path}/cancel`);
  expect(
    await requester.post(`${round.path}/refill`, { closesAt: inSeconds(60), addBudget: 9000 }),
  ).toMatchObject({ hiringCap: 3, budget: 600 });
});

describe('an hourly floor', () => {
  test.each([
    ['the task’s', { currency: 'USD', minHourlyPay: 1000 }, 117],
    ['the operator’s', { currency: 'EUR' }, 111],
    ['the higher', { currency: 'EUR', minHourlyPay: 900 }, 111],
  ])('that is %s raises minPayment, and refuses a lower ceiling', async (_, fields, least) => {
    const requester = await market.requester();
    const task = await market.task(requester, { ...fields, estimatedMinutes: 7 });
    expect(await preview(requester, task, { budget: 1000, minPayment: 5 })).toMatchObject({
      minPayment: least,
    });
    expect(await preview(requester, task, { budget: 1000, minPayment: 500 })).toMatchObject({
      minPayment: 500,
    });
    for (const terms of [{ maxPayment: least - 1 }, { price: least - 1 }, { lots: 10 }, { maxRate: 1 }])
      await expect(preview(requester, task, { budget: 1000, ...terms })).rejects.toThrow(
        /400: .*must be at least.*7 minutes at/,
      );
  });

  test('needs the minutes', async () => {
    const requester = await market.requester();
    await expect(market.task(requester, { minHourlyPay: 900 })).rejects.toThrow('400: estimatedMinutes');
    await expect(market.round(requester, {}, { currency: 'EUR' })).rejects.toThrow('400: estimatedMinutes');
  });
});

test('the recent payment is that of a whole chain, and not of its last lone bidder', async () => {
  const [requester, workers] = [await market.requester(), await workersOf(5)];
  const refill = { rounds: 1, biddingSeconds: 3600 };
  const first = await market.round(requester, { mechanism: 'frugal', budget: 1200, hiringCap: 3, refill });
  for (const [n, worker] of workers.slice(0, 4).entries()) await market.bid(worker, first, n < 3 ? 100 : 250);
  await market.close(requester, first);
  const [leaver, ...others] = await hiresOf(requester, first, workers);
  for (const { worker, path } of others) await worker.post(`${path}/submit`, { result: 'Done' });
  await leaver.worker.post(`${leaver.path}/decline`);
  const followUp = await followUpOf(first);
  await market.bid(workers[4], followUp, 100);
  expect((await market.close(requester, followUp)).outcome.totalPayment).toBe(400);
  expect((await preview(requester, { id: first.taskId }, { budget: 1200 })).recentPayment).toBe(250);
});

test.each([
  [{}, { price: 300, budget: 600, hiringCap: 6 }, '6.00 USD pays for only 2 of the 6 places'],
  [{ estimatedMinutes: 12, workSeconds: 12 }, { price: 300, hiringCap: 1 }, '12 seconds'],
  [{ workUrl: 'https://survey.example/?p={participant}' }, { price: 300, hiringCap: 1 }, '{participant}'],
])('a slip in the task %j or the terms %j gets a warning', async (fields, terms, words) => {
  const requester = await market.requester();
  const { warnings } = await preview(requester, await market.task(requester, fields), terms);
  expect(warnings).toEqual([expect.stringContaining(words)]);
});

test('lots with too few checks for approveAtAccuracy get a warning', async () => {
  const { requester, path } = await labellingOn(market).post({ known: 10, approveAtAccuracy: 85 });
  const warningsWith = async (checksPerLot) =>
    (await requester.post(`${path}/rounds/preview`, { budget: 500, lots: 1, itemsPerLot: 10, checksPerLot }))
      .warnings;
  expect(await warningsWith(4)).toEqual([expect.stringContaining('approveAtAccuracy')]);
  expect(await warningsWith(5)).toEqual([]);
});
