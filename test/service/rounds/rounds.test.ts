import { clear } from '../../../src/auction';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { range, until } from '../../support/wait.mjs';

const market = useService();

const BIDS = [
  { amount: 1500, value: 10, skills: ['french'], attributes: { country: 'FR' } },
  { amount: 1200, value: 8, skills: ['french', 'german'], attributes: { country: 'FR' } },
  { amount: 1800, value: 6, skills: ['german'], attributes: { country: 'FR' } },
  { amount: 4000, value: 5, skills: ['german'], attributes: { country: 'DE' } },
  { amount: 900, value: 4, skills: ['french'], attributes: { country: 'CA' } },
];

async function play(termsFor) {
  const requester = await market.requester(10_000);
  const task = await market.task(requester);
  const workers = await Promise.all(
    BIDS.map(({ skills, attributes }) => market.worker({ skills, attributes })),
  );
  const bids = BIDS.map((bid, n) => ({ ...bid, worker: workers[n].id }));
  const roster = bids.map(({ worker, value }) => ({ workerId: worker, value }));
  await requester.put(`/v1/tasks/${task.id}/roster`, roster);
  const terms = { budget: 10_000, ...termsFor(workers.map(({ id }) => id)) };
  const round = await market.round(requester, terms, task);
  for (const [n, { amount }] of bids.entries()) await market.bid(workers[n], round, amount);
  const { outcome } = await market.close(requester, round);
  return { requester, workers, round, outcome, expected: clear({ ...terms, bids }) };
}

test.each([
  ['a cap', () => ({ hiringCap: 3 })],
  ['a cap, competitively', () => ({ hiringCap: 3, mechanism: 'competitive' })],
  ['slots, frugally', () => ({ skillSlots: { french: 1, german: 1 }, mechanism: 'frugal', thrift: 60 })],
  ['slots', () => ({ skillSlots: { French: 1, german: 2 } })],
  ['slots and a quota', () => ({ skillSlots: { french: 2, german: 2 }, quotas: { Country: { FR: 1 } } })],
  ['conflicts', (ids) => ({ conflicts: [[ids[1], ids[2]]] })],
  ['limits on payment', () => ({ minPayment: 1300, maxPayment: 2000, maxRate: 400 })],
])('a round with %s records the library’s outcome, and returns the rest', async (_, termsFor) => {
  const { requester, round, outcome, expected } = await play(termsFor);
  const { hires, totalValue, totalPayment, guarantee } = expected;
  expect(outcome).toMatchObject({ hiredCount: hires.length, totalValue, totalPayment, guarantee });
  expect(await requester.list(`${round.path}/hires`, 2)).toMatchObject(
    hires.map(({ worker, payment, skill = null }) => ({ workerId: worker, payment, skill, status: 'hired' })),
  );
  expect((await requester.list(`/v1/payouts?roundId=${round.id}`)).reverse()).toMatchObject(
    hires.map(({ worker, payment }) => ({ workerId: worker, amount: payment, status: 'pending' })),
  );
  expect(await market.balance(requester)).toEqual({ available: 10_000 - totalPayment, held: totalPayment });
});

test('a payment between two cents is rounded down, and every bidder is told their result', async () => {
  const { workers, round } = await play(() => ({ hiringCap: 3 }));
  const bids = await Promise.all(workers.map((worker) => worker.get(`${round.path}/bid`)));
  expect(bids.map(({ result }) => [result.reason, result.payment, result.highestWinningAmount])).toEqual([
    ['set_aside', undefined, null],
    ['hired', 4444, 4444],
    ['hired', 3333, 3333],
    ['priced_out', undefined, expect.any(Number)],
    ['hired', 2222, 2222],
  ]);
  expect(await workers[3].get(`${round.path}/bid`)).toEqual(bids[3]);
});

test('a scheduled round opens, takes bids, and is cleared by the queue at its deadline', async () => {
  const [requester, worker] = [await market.requester(), await market.worker()];
  const round = await market.round(requester, { opensAt: inSeconds(4), closesAt: inSeconds(9) });
  expect(round.status).toBe('scheduled');
  await until('a bid is taken', async () => {
    return (await worker.verdict('PUT', `${round.path}/bid`, { amount: 5 })) === '200';
  });
  expect(Date.now()).toBeGreaterThanOrEqual(Date.parse(round.opensAt));
  const { closedAt, outcome } = await market.cleared(round);
  expect([closedAt, outcome.hiredCount]).toEqual([round.closesAt, 1]);
  expect(outcome.clearedAt >= round.closesAt).toBe(true);
});

test('a round with no bids hires nobody, and returns its budget', async () => {
  const requester = await market.requester(10_000);
  const { outcome } = await market.close(requester, await market.round(requester));
  expect(outcome).toMatchObject({ hiredCount: 0, totalPayment: 0 });
  expect(await market.balance(requester)).toEqual({ available: 10_000, held: 0 });
});

test('cancelling returns the budget once, and ends the round for good', async () => {
  const [requester, worker] = [await market.requester(10_000), await market.worker()];
  const round = await market.round(requester);
  await market.bid(worker, round, 100);
  const verdicts = await Promise.all(range(3).map(() => requester.verdict('POST', `${round.path}/cancel`)));
  expect(verdicts.sort()).toEqual(['200', '409 wrong_state', '409 wrong_state']);
  expect(await requester.verdict('POST', `${round.path}/close`)).toBe('409 wrong_state');
  await expect(market.bid(worker, round, 90)).rejects.toThrow('The round is cancelled');
  expect(await market.balance(requester)).toEqual({ available: 10_000, held: 0 });
});

test('a round keeps its own copy of the task, and an archived task takes no more', async () => {
  const requester = await market.requester();
  const task = await market.task(requester);
  const round = await market.round(requester, {}, task);
  await requester.patch(`/v1/tasks/${task.id}`, { currency: 'EUR', valuation: 'equal', workSeconds: 60 });
  await requester.post(`/v1/tasks/${task.id}/archive`);
  expect(await requester.get(round.path)).toMatchObject({ currency: 'USD', workSeconds: 604_800 });
  expect((await market.bid(await market.worker(), round, 1)).value).toBe(50);
  await expect(market.round(requester, {}, task)).rejects.toThrow('archived');
});

test('rounds are found by status and skill', async () => {
  const requester = await market.requester();
  const open = await market.round(requester, { skillSlots: { Welsh: 1 } });
  const scheduled = await market.round(requester, { skillSlots: { welsh: 1 }, opensAt: inSeconds(600) });
  const found = async (query) => (await requester.list(`/v1/rounds?${query}`)).map(({ id }) => id);
  expect(await found('skill=%20WELSH')).toEqual([scheduled.id, open.id]);
  expect(await found('skill=welsh&status=open')).toEqual([open.id]);
  expect(await found('skill=welsh&status=cleared')).toEqual([]);
});

const [A, B] = range(2).map((n) => `00000000-0000-4000-8000-00000000000${n}`);

test.each([
  ['/budget', 'minor units', { budget: 10.5 }],
  ['/budget', 'is required', { budget: undefined }],
  ['/closesAt', 'ambiguous', { closesAt: '2099-01-01T12:00:00' }],
  ['/closesAt', 'real', { closesAt: '2099-02-30T12:00:00Z' }],
  ['/closesAt', 'future', { closesAt: '2001-01-01T12:00:00Z' }],
  ['/opensAt', 'before closesAt', { opensAt: inSeconds(7200) }],
  ['', '64000', { skillSlots: Object.fromEntries(range(1000).map((n) => [`${n}`.padEnd(100, 'x'), 1])) }],
  ['/cap', 'not a known field', { cap: 3 }],
  ['/minPayment', 'maxPayment', { minPayment: 10, maxPayment: 5 }],
  ['/mechanism', 'must be classic here', { mechanism: 'competitive', conflicts: [[A, B]] }],
  ['/skillSlots', '1000', { skillSlots: Object.fromEntries(range(1001).map((n) => [`skill ${n}`, 1])) }],
])('a bad %s is refused with “%s”, and holds nothing', async (pointer, cause, terms) => {
  const requester = await market.requester(10_000);
  const { id } = await market.task(requester);
  const body = { budget: 100, closesAt: inSeconds(3600), ...terms };
  expect((await requester.send('POST', `/v1/tasks/${id}/rounds`, body)).body).toMatchObject({
    status: 400,
    errors: [{ pointer, detail: expect.stringContaining(cause) }],
  });
  expect(await market.balance(requester)).toEqual({ available: 10_000, held: 0 });
});
