import { verifyAuditRecord } from '../../../src/records/audit/verify';
import { atOnceOn } from '../../support/at-once';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { textOf } from '../../support/visitor.mjs';
import { until } from '../../support/wait.mjs';

const market = useService({ FEE_BASIS_POINTS: '1000' });
const { firstCome, pool, offer, miss, untilEnded, openOffersOf } = atOnceOn(market);
const { operator } = market;

const ALONE = { refill: { rounds: 0 } };
const eventsOf = async (account) => {
  await until(
    'the events are published',
    async () => (await market.sql('SELECT FROM events WHERE position IS NULL')).length === 0,
  );
  return account.list('/v1/events');
};
const typesOf = async (account) => (await eventsOf(account)).map(({ type }) => type);
const followUpsOf = (round) => operator.list(`/v1/rounds?refillOf=${round.id}`);

describe('a rate', () => {
  test('has defaults, is replaced whole, and is one for each currency', async () => {
    const worker = await market.worker();
    const rate = { currency: 'EUR', hourly: 900, maxMinutes: 480, atOnce: 1, paused: false };
    await worker.put('/v1/rates/EUR', { hourly: 5, atOnce: 3, paused: true });
    expect(await worker.put('/v1/rates/EUR', { hourly: 900 })).toEqual(rate);
    await worker.put('/v1/rates/JPY', { hourly: 900 });
    expect(await worker.list('/v1/rates', 1)).toEqual([rate, { ...rate, currency: 'JPY' }]);
    await worker.delete('/v1/rates/EUR');
    expect(await worker.verdict('GET', '/v1/rates/EUR')).toBe('404 not_found');
    expect(await worker.verdict('PUT', '/v1/rates/eur', { hourly: 1 })).toBe('400 invalid_request');
    expect(await operator.verdict('POST', `/v1/accounts/${worker.id}/login-link`)).toBe('403 forbidden');
  });

  test('is drawn only if it is on, covers the job, is in its currency, and its worker could bid', async () => {
    const requester = await market.requester();
    const { workers, hire, openOffers, skill } = await pool(
      [{ hourly: 1, paused: true }, { hourly: 1, maxMinutes: 59 }, 1, 1, 1, 1, 1, 5001, 1000],
      { attributes: { country: 'FR' } },
    );
    const [, , abroad, blocked, suspended, busy, unskilled, , suited] = workers;
    await abroad.patch(`/v1/workers/${abroad.id}`, { attributes: {} });
    await requester.put(`/v1/blocks/${blocked.id}`);
    await operator.post(`/v1/accounts/${suspended.id}/suspend`);
    await market.hire({ worker: busy });
    await unskilled.patch(`/v1/workers/${unskilled.id}`, { skills: [] });
    await (
      await market.worker({ skills: [skill], attributes: { country: 'FR' } })
    ).put('/v1/rates/EUR', { hourly: 1 });
    const round = await hire(
      requester,
      { ...ALONE, places: 5, maxPayment: 5000 },
      { requirements: { attributes: { country: ['FR'] } } },
    );
    expect((await openOffers()).map(({ workerId }) => workerId)).toEqual([suited.id]);
    expect((await operator.get(round.path)).outcome).toMatchObject({
      bidCount: 1,
      unfilled: [{ places: 4, reason: null }],
    });
  });

  test('is drawn for a skill that its worker adds later', async () => {
    const { skill, hire } = await pool([]);
    const worker = await market.worker();
    await worker.put('/v1/rates/USD', { hourly: 1 });
    await worker.patch(`/v1/workers/${worker.id}`, { skills: [skill.toUpperCase()] });
    await hire(await market.requester());
    expect(await openOffersOf(worker)).toHaveLength(1);
  });

  test('cannot be aimed at with a value on the roster', async () => {
    const requester = await market.requester();
    const { workers, hire, nextOffer } = await pool([1000, 2000, 3000]);
    const task = await market.task(requester, { estimatedMinutes: 60 });
    await requester.put(`/v1/tasks/${task.id}/roster/${workers[2].id}`, { value: 1_000_000 });
    const { warnings } = await requester.post(`/v1/tasks/${task.id}/rounds/preview`, {
      offers: { seconds: 600 },
      hiringCap: 1,
      budget: 100,
      maxPayment: 50,
    });
    expect(warnings).toEqual([expect.stringContaining('roster’s values do not count')]);
    await hire(requester, {}, task);
    expect(await nextOffer()).toMatchObject({ workerId: workers[0].id, payment: 2000 });
  });
});

describe('an offer', () => {
  test('goes to the lowest rate at the next one, holds its money, and becomes a hire', async () => {
    const requester = await market.requester(20_000);
    const { workers, hire, nextOffer, skill } = await pool([1000, 1601, 3000]);
    const round = await hire(
      requester,
      {},
      { estimatedMinutes: 30, instructions: 'Private', workSeconds: 3600 },
    );
    expect(round).toMatchObject({
      status: 'closed',
      mechanism: 'market',
      offers: { seconds: 600 },
      refill: { rounds: 10 },
    });
    const made = await nextOffer();
    expect(made).toMatchObject({
      workerId: workers[0].id,
      payment: 801,
      skill,
      title: 'Made-up task',
      hireId: null,
    });
    expect(
      JSON.stringify([await made.worker.get(made.path), await made.worker.get(round.path)]),
    ).not.toContain('Private');
    expect(await market.balance(requester)).toEqual({ available: 19_119, held: 881 });
    expect(await requester.get(round.path)).toMatchObject({
      openOffers: 1,
      outcome: { hiredCount: 0, totalPayment: 0, totalValue: 0 },
    });
    expect([await requester.list('/v1/hires'), await requester.list('/v1/payouts')]).toEqual([[], []]);
    expect(textOf(await requester.get(`${round.path}/report`))).toContain('Nobody has accepted an offer');

    const accepted = await made.worker.post(`${made.path}/accept`);
    expect(accepted).toMatchObject({ status: 'hired', payment: 801, skill, instructions: 'Private' });
    expect(Date.parse(accepted.dueAt) - Date.parse(accepted.createdAt)).toBeGreaterThan(3599_000);
    expect((await made.worker.post(`${made.path}/accept`)).id).toBe(accepted.id);
    expect(await made.worker.verdict('POST', `${made.path}/decline`)).toBe('409 wrong_state');
    expect(await requester.get(round.path)).toMatchObject({
      openOffers: 0,
      outcome: { hiredCount: 1, totalPayment: 801 },
    });
    await made.worker.post(`/v1/hires/${accepted.id}/submit`, { result: 'Done' });
    await requester.post(`/v1/hires/${accepted.id}/approve`);
    expect(await market.balance(requester)).toEqual({ available: 19_119, held: 0 });
    expect((await typesOf(made.worker)).slice(0, 3)).toEqual([
      'offer.made',
      'hire.created',
      'offer.accepted',
    ]);
    expect(await typesOf(requester)).toContain('hire.created');
    expect(await followUpsOf(round)).toEqual([]);
  });

  test('leaves those who were only drawn no bidder, and the operator an audit record that verifies', async () => {
    const requester = await market.requester();
    const { workers, hire, openOffers } = await pool([1000, 2000, 3000]);
    const round = await hire(requester, { places: 2, ...ALONE });
    const [first] = await openOffers();
    await first.worker.post(`${first.path}/decline`);
    const loser = workers[2];
    expect([
      await eventsOf(loser),
      await loser.list('/v1/bids'),
      await loser.list(`/v1/rounds?taskId=${round.taskId}`),
    ]).toEqual([[], [], []]);
    for (const path of ['bid', 'audit', 'report'])
      expect(await loser.verdict('GET', `${round.path}/${path}`)).toBe('404 not_found');
    expect(await loser.verdict('PUT', `${round.path}/bid`, { amount: 1 })).toBe('409 round_not_open');
    const record = await operator.get(`${round.path}/audit`);
    expect(record.bids.map(({ amount }) => amount).sort()).toEqual([1000, 2000, 3000]);
    expect(verifyAuditRecord(record).record.outcome.hires).toHaveLength(2);
    expect(await requester.verdict('GET', `${round.path}/audit`)).toBe('403 sealed');
  });

  test('that is declined twice in a row shuts the rate to that requester for a day, whatever the worker does', async () => {
    const [requester, other] = [await market.requester(), await market.requester()];
    const {
      workers: [worker],
      hire,
      openOffers,
    } = await pool([1000]);
    async function answerNext(from, answer) {
      await hire(from, ALONE);
      const [made] = await openOffers();
      return made && worker.post(`${made.path}/${answer}`);
    }
    await answerNext(requester, 'decline');
    const hired = await answerNext(requester, 'accept');
    await requester.post(`/v1/hires/${hired.id}/release`, { reason: 'Made up' });
    await answerNext(requester, 'decline');
    expect(await worker.list('/v1/mutes')).toEqual([]);
    expect((await answerNext(requester, 'decline')).status).toBe('declined');
    const [{ restEndsAt, ...mute }] = await worker.list('/v1/mutes');
    expect(mute).toEqual({ requesterId: requester.id, requesterName: 'Made-up requester', cause: null });
    expect((Date.parse(restEndsAt) - Date.now()) / 3600_000).toBeCloseTo(24, 0);

    expect(await worker.verdict('DELETE', `/v1/mutes/${requester.id}`)).toBe('409 wrong_state');
    await worker.delete('/v1/rates/USD');
    await worker.put('/v1/rates/USD', { hourly: 900 });
    expect(await answerNext(requester, 'decline')).toBeUndefined();
    expect(await answerNext(other, 'decline')).toBeDefined();
    await market.sql('UPDATE mutes SET rest_ends_at = now() WHERE worker_id = $1', worker.id);
    expect(await answerNext(requester, 'decline')).toBeDefined();
    expect(await worker.get(`/v1/workers/${worker.id}`)).toMatchObject({ ratingCount: 0 });
    expect((await market.balance(requester)).held).toBe(0);
  });

  test('that is muted or missed shuts the rate until its worker opens it, and two requesters’ misses pause it', async () => {
    const [first, second] = [await market.requester(10_000), await market.requester()];
    const {
      workers: [worker],
      hire,
      openOffers,
    } = await pool([1000]);
    const next = async (requester) => (
      await hire(requester, { budget: 2000, ...ALONE }),
      (await openOffers())[0]
    );
    await worker.post(`${(await next(first)).path}/decline`, { mute: true });
    expect(await next(first)).toBeUndefined();
    for (let times = 0; times < 2; times++) {
      await worker.delete(`/v1/mutes/${first.id}`);
      const made = await next(first);
      await miss(made);
      expect(await worker.verdict('POST', `${made.path}/accept`)).toBe('409 wrong_state');
      expect(await worker.list('/v1/mutes')).toMatchObject([
        { cause: 'missed', restEndsAt: times === 0 ? null : expect.any(String) },
      ]);
    }
    await worker.delete(`/v1/mutes/${first.id}`);
    expect(await next(first)).toBeUndefined();
    expect(await market.balance(first)).toEqual({ available: 10_000, held: 0 });
    expect((await worker.get('/v1/rates/USD')).paused).toBe(false);
    await miss(await next(second));
    expect((await worker.get('/v1/rates/USD')).paused).toBe(true);
    expect(await next(await market.requester())).toBeUndefined();
    expect((await typesOf(worker)).slice(-2)).toEqual(['offer.missed', 'rate.paused']);
  });

  test.each<any>([
    ['a block', ({ requester, worker }) => requester.put(`/v1/blocks/${worker.id}`)],
    [
      'a block from the task',
      ({ requester, worker, round }) =>
        requester.put(`/v1/tasks/${round.taskId}/roster/${worker.id}`, { blocked: true }),
    ],
    ['the worker’s suspension', ({ worker }) => operator.post(`/v1/accounts/${worker.id}/suspend`)],
    ['the requester’s suspension', ({ requester }) => operator.post(`/v1/accounts/${requester.id}/suspend`)],
    ['an erasure', ({ worker }) => worker.post(`/v1/accounts/${worker.id}/erase`)],
    ['the operator', ({ round }) => operator.post(`${round.path}/cancel`)],
  ])('is withdrawn by %s, which returns its money and shuts nothing', async (cause, end) => {
    const made = await offer();
    await end(made);
    expect((await operator.get(made.path)).status).toBe('withdrawn');
    if (cause.includes('block')) {
      // Until it would have run out, the requester cannot tell that it was this worker's.
      const [{ due_at }] = await market.sql('SELECT due_at FROM offers WHERE id = $1', made.id);
      expect(due_at).toEqual(new Date(made.expiresAt));
      await miss(made);
    }
    await untilEnded(made);
    expect(await market.balance(made.requester)).toEqual({ available: 1_000_000, held: 0 });
    expect((await made.requester.get(made.round.path)).openOffers).toBe(0);
    const count = async (table) =>
      (await market.sql(`SELECT FROM ${table} WHERE worker_id = $1`, made.workerId)).length;
    expect([await count('mutes'), await count('rates')]).toEqual([0, Number(cause !== 'an erasure')]);
  });

  test('that escaped a block as it was being made cannot be accepted, and is not missed', async () => {
    const made = await offer();
    await market.sql(
      'INSERT INTO blocks (requester_id, worker_id) VALUES ($1, $2)',
      made.requester.id,
      made.workerId,
    );
    expect(await made.worker.verdict('POST', `${made.path}/accept`)).toBe('409 wrong_state');
    await miss(made);
    expect([(await made.worker.get(made.path)).status, await made.worker.list('/v1/mutes')]).toEqual([
      'withdrawn',
      [],
    ]);
  });

  test('counts for notHiredFor while it is open, also for a bid that was placed before it', async () => {
    const [requester, worker] = [await market.requester(), await market.worker()];
    const task = await market.task(requester, { estimatedMinutes: 60 });
    const later = { requirements: { notHiredFor: [task.id] } };
    const [auction, places] = [
      await market.round(requester, {}, later),
      await firstCome(requester, {}, later),
    ];
    await market.bid(worker, auction, 1);
    const made = await offer({ requester, worker, task });
    expect((await market.close(requester, auction)).outcome.hiredCount).toBe(0);
    expect(await worker.verdict('POST', `${places.path}/take`)).toBe('403 requirement_not_met');
    await worker.post(`${made.path}/decline`);
    expect(await worker.verdict('POST', `${places.path}/take`)).toBe('200');
  });

  test('is withdrawn if its worker is then hired for a task that it rules out', async () => {
    const requester = await market.requester();
    const places = await firstCome(requester);
    const made = await offer({ requester, task: { requirements: { notHiredFor: [places.taskId] } } });
    await made.worker.post(`${places.path}/take`);
    expect(await made.worker.verdict('POST', `${made.path}/accept`)).toBe('409 wrong_state');
    await miss(made);
    expect((await made.worker.get(made.path)).status).toBe('withdrawn');
  });

  test('that was withdrawn still lets its worker mute the requester', async () => {
    const { worker, requester, round } = await offer();
    await requester.post(`${round.path}/cancel`);
    await worker.put(`/v1/mutes/${requester.id}`);
    expect((await offer({ worker, requester })).id).toBeUndefined();
    expect(await worker.verdict('PUT', `/v1/mutes/${worker.id}`)).toBe('404 not_found');
  });

  test('is not made while its worker has as many offers and hires at work as they take at once', async () => {
    const requester = await market.requester();
    const {
      workers: [worker],
      hire,
      openOffers,
    } = await pool([{ hourly: 1000, atOnce: 2 }]);
    for (let count = 0; count < 3; count++) await hire(requester, ALONE);
    const [made, ...others] = await openOffers();
    expect(others).toHaveLength(1);
    const { id } = await worker.post(`${made.path}/accept`);
    await hire(requester, ALONE);
    expect(await openOffers()).toHaveLength(1);
    await worker.post(`/v1/hires/${id}/submit`, { result: 'Done' });
    await hire(requester, ALONE);
    expect(await openOffers()).toHaveLength(2);
  });
});

describe('filling up', () => {
  test('a follow-up opens once no offer is open, whoever is at work, and never asks the same worker again', async () => {
    const requester = await market.requester();
    const { workers, hire, openOffers, nextOffer } = await pool([1000, 1100, 1200, 1300]);
    const round = await hire(requester, { places: 2 });
    const [first, second] = await openOffers();
    await second.worker.post(`${second.path}/decline`);
    await until(
      'the chain has been looked at',
      async () =>
        (await market.sql('SELECT FROM chains WHERE id = $1 AND due_at IS NULL', round.id)).length > 0,
    );
    expect(await followUpsOf(round)).toEqual([]);
    expect(await requester.verdict('POST', `${round.path}/refill`, {})).toBe('409 wrong_state');
    await first.worker.post(`${first.path}/accept`);
    expect(await nextOffer()).toMatchObject({ workerId: workers[2].id, payment: 1300 });
    expect(await followUpsOf(round)).toMatchObject([
      { offers: { seconds: 600 }, openOffers: 1, refillsLeft: 9 },
    ]);
    expect(await typesOf(workers[3])).toEqual([]);
  });

  test('the requester is warned of a follow-up with no ceiling, and of an open offer at a late approval', async () => {
    const requester = await market.requester();
    const { hire, nextOffer } = await pool([1000, 1100]);
    const { taskId } = await hire(requester, { budget: 5000 });
    const draft = { offers: { seconds: 600 }, hiringCap: 1, budget: 5000 };
    expect((await requester.post(`/v1/tasks/${taskId}/rounds/preview`, draft)).warnings).toEqual([
      expect.stringContaining('could be offered the whole budget of 50.00 USD'),
    ]);
    const first = await nextOffer();
    const { id } = await first.worker.post(`${first.path}/accept`);
    await market.lapse({ id, path: `/v1/hires/${id}` });
    await nextOffer();
    expect((await requester.post(`/v1/hires/${id}/approve`, { late: true })).warning).toContain(
      'An offer is open',
    );
  });

  test('after a round that found nobody the next waits, unless it is opened by hand', async () => {
    const requester = await market.requester();
    const {
      workers: [worker],
      hire,
      nextOffer,
    } = await pool([{ hourly: 3000, paused: true }]);
    const round = await hire(requester, { maxPayment: 2000 });
    const waitOf = async () =>
      (
        await market.sql(
          'SELECT extract(epoch FROM due_at - now())::float8 AS wait FROM chains WHERE id = $1',
          round.id,
        )
      )[0].wait;
    await until('the chain waits', async () => (await waitOf()) > 500);
    await market.sql(`UPDATE rounds SET closes_at = closes_at - interval '600 s' WHERE id = $1`, round.id);
    await market.sql('UPDATE chains SET due_at = now() WHERE id = $1', round.id);
    await until(
      'it waits again',
      async () => (await followUpsOf(round)).length === 1 && (await waitOf()) > 500,
    );

    await worker.put('/v1/rates/USD', { hourly: 3000 });
    expect(await requester.verdict('POST', `${round.path}/refill`, { closesAt: inSeconds(60) })).toBe(
      '400 invalid_request',
    );
    await requester.post(`${round.path}/refill`, { maxPayment: 4000 });
    expect((await nextOffer()).payment).toBe(4000);
  });

  test('cancelling the first round ends a follow-up’s offers and all later ones, and leaves the hires', async () => {
    const requester = await market.requester(100_000);
    const { hire, openOffers, nextOffer } = await pool([1000, 1100, 1200, 1300]);
    const round = await hire(requester, { places: 2 });
    const [first, second] = await openOffers();
    const hired = await first.worker.post(`${first.path}/accept`);
    await second.worker.post(`${second.path}/decline`);
    const third = await nextOffer();
    expect(await requester.post(`${round.path}/cancel`)).toMatchObject({ status: 'cleared', refillsLeft: 0 });
    expect((await third.worker.get(third.path)).status).toBe('withdrawn');
    expect((await requester.get(`/v1/hires/${hired.id}`)).status).toBe('hired');
    expect(await market.balance(requester)).toEqual({ available: 98_680, held: 1320 });
    expect(await requester.verdict('POST', `${round.path}/cancel`)).toBe('409 wrong_state');
  });
});

test('another public round with a length invites the rates that it could pay', async () => {
  const requester = await market.requester();
  const { workers, skill } = await pool([600, 601]);
  const terms = { skillSlots: { [skill]: 1 }, hiringCap: undefined };
  const task = { estimatedMinutes: 30 };
  const invitedTo = [
    await firstCome(requester, { ...terms, price: 300 }, task),
    await market.round(requester, { ...terms, maxPayment: 300 }, task),
  ];
  await market.round(requester, terms);
  await market.round(requester, terms, { ...task, visibility: 'eligible' });
  expect(await eventsOf(workers[0])).toMatchObject([
    { type: 'round.invited', data: { roundId: invitedTo[0].id, firstCome: true } },
    { type: 'round.invited', data: { roundId: invitedTo[1].id } },
  ]);
  expect(await eventsOf(workers[1])).toEqual([]);
});

test.each<any>([
  ['estimatedMinutes', {}, { estimatedMinutes: null }],
  ['offers', { skillSlots: undefined }, {}],
  ['offers', {}, { requirements: { rosterOnly: true } }],
  ['offers', {}, { labels: ['yes', 'no'], testItems: 5 }],
  ['offers/seconds', { offers: { seconds: 599 } }, {}],
  ['price', { price: 5 }, {}],
  ['closesAt', { closesAt: inSeconds(600) }, {}],
  ['opensAt', { opensAt: inSeconds(600) }, {}],
  ['publicAudit', { publicAudit: true }, {}],
  ['itemsPerLot', { itemsPerLot: 1 }, {}],
  ['refill/biddingSeconds', { refill: { rounds: 1, biddingSeconds: 5 } }, {}],
  ['refill/biddingSeconds', { offers: undefined, closesAt: inSeconds(600), refill: { rounds: 1 } }, {}],
])('a refusal names %s', async (field, terms, task) => {
  const { hire } = await pool([]);
  await expect(hire(await market.requester(), terms, task)).rejects.toThrow(`400: ${field}:`);
});
