import { parse } from 'csv-parse/sync';
import { jobsOn } from '../../support/jobs';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService({ FEE_BASIS_POINTS: '1000' });
const { operator } = market;
const { labelling, answer, followUpOf } = jobsOn(market);
const reason = 'Made up';
const partialPay = { task: { partialPay: true } };

const payoutsOf = async ({ worker }) =>
  (await worker.list('/v1/payouts'))
    .reverse()
    .map(({ kind, status, amount, fee }) => `${kind} ${status} ${amount}+${fee}`);
const profileOf = ({ worker }) => worker.get(`/v1/workers/${worker.id}`);
const answersFor = async (reader, { path }) =>
  (await reader.list(`${path}/items`)).filter(({ result }) => result !== null).length;

describe('answers', () => {
  test('of a hire that expires are kept, hidden from the requester, and theirs after a late approval', async () => {
    const {
      requester,
      hires: [hire],
      states,
      results,
    } = await labelling();
    await answer(hire, 6);
    await market.lapse(hire);
    expect(
      await Promise.all([hire.worker, operator, requester].map((reader) => answersFor(reader, hire))),
    ).toEqual([6, 6, 0]);
    expect([await states(), await results()]).toEqual(['ffffffffff', []]);

    expect(await requester.post(`${hire.path}/approve`, { late: true, amount: 600 })).toMatchObject({
      payment: 1000,
      earned: 600,
      warning: expect.stringContaining('Only 6 of this hire’s 10 items'),
    });
    expect([await states(), (await results()).length, await payoutsOf(hire)]).toEqual([
      'aaaaaaffff',
      6,
      ['hire approved 600+60'],
    ]);
    expect(await market.balance(requester)).toEqual({ available: 100_000 - 660, held: 0 });
    await expect(market.sql('DELETE FROM answers WHERE hire_id = $1', hire.id)).rejects.toThrow(
      'never deleted',
    );
  });

  test('that are approved late take only the items that are still free and unchanged', async () => {
    const {
      requester,
      path,
      hires: [hire],
      states,
      results,
    } = await labelling();
    await answer(hire, 6);
    await hire.worker.post(`${hire.path}/decline`, { reason });
    const items = await requester.list(`${path}/items`);
    await requester.patch(`${path}/items/${items[4].id}`, { input: 'mended' });
    await requester.delete(`${path}/items/${items[5].id}`);
    await market.round(requester, { lots: 1, itemsPerLot: 2 }, { id: hire.taskId });
    expect(await requester.post(`${hire.path}/approve`, { late: true })).toMatchObject({
      earned: 1000,
      declineReason: reason,
      warning: expect.stringContaining('4 of the items that it answered are no longer free'),
    });
    expect(await states()).toBe('rraafffff');
    expect((await results()).map(({ externalId, input }) => [externalId, input])).toEqual(
      range(6).map((n) => [`i${n}`, n]),
    );
  });

  test('are submitted by a release, which says so and frees the other items', async () => {
    const {
      requester,
      hires: [hire],
      states,
    } = await labelling();
    await answer(hire, 3);
    expect(await requester.post(`${hire.path}/release`, { reason })).toMatchObject({
      status: 'submitted',
      warning: expect.stringMatching(/submitted for review.* 3\.00 USD/),
    });
    await market.lapse(hire);
    expect([await states(), await payoutsOf(hire)]).toEqual(['aaafffffff', ['hire approved 300+30']]);
  });

  test('stay with each submission through revisions', async () => {
    const {
      requester,
      hires: [hire],
    } = await labelling({ items: 2 });
    for (const [n, result] of ['first', 'second', 'third'].entries()) {
      if (n > 0) await requester.post(`${hire.path}/revise`, { reason });
      await answer(hire, n === 0 ? 2 : 1, result);
      await hire.worker.post(`${hire.path}/submit`, { result: `Note ${n}` });
    }
    expect(await requester.list(`${hire.path}/submissions`, 2)).toMatchObject(
      range(3).map((n) => ({ number: n + 1, revision: n, result: `Note ${n}` })),
    );
    const resultsIn = async (n) =>
      (await requester.list(`${hire.path}/items?submission=${n}`)).map(({ result }) => result).join();
    expect(await Promise.all([1, 2, 3].map(resultsIn))).toEqual([
      'first,first',
      'second,first',
      'third,first',
    ]);
    expect(await requester.verdict('GET', `${hire.path}/items?submission=4`)).toBe('404 not_found');
  });
});

describe('a partial submission', () => {
  test('earns its share, frees the rest at once, and is revised only where it was answered', async () => {
    const {
      requester,
      round,
      hires: [hire],
      states,
    } = await labelling({ ...partialPay, items: 9 });
    const { worker, path } = hire;
    expect(await worker.verdict('POST', `${path}/submit`, { partial: true })).toBe('409 wrong_state');
    await answer(hire, 7);
    await expect(worker.post(`${path}/submit`)).rejects.toThrow('{"partial": true}');
    expect(await worker.post(`${path}/submit`, { partial: true })).toMatchObject({
      earned: 777,
      answeredCount: 7,
      cutShortBy: 'worker',
    });
    expect([await states(), await market.balance(requester)]).toEqual([
      'aaaaaaaff',
      { available: 100_000 - 854, held: 854 },
    ]);
    expect((await worker.list('/v1/events')).slice(-2)).toMatchObject([
      { type: 'hire.submitted', data: { earned: 777 } },
      { type: 'payout.reduced', data: { amount: 777 } },
    ]);

    await requester.post(`${path}/revise`, { reason });
    expect(await answer(hire, Infinity, 'dog')).toEqual({ savedCount: 7, unansweredCount: 0 });
    await worker.post(`${path}/submit`);
    expect(await requester.post(`${path}/approve`)).toMatchObject({ earned: 777, rating: 1 });
    expect(await profileOf(hire)).toMatchObject({ approvedHires: 0, reputation: 45 });
    for (const file of [`${round.path}/hires/csv`, '/v1/hires/csv'])
      expect(parse(await requester.get(file), { bom: true, columns: true })).toMatchObject([
        { payment: '10.00', earned: '7.77' },
      ]);

    await operator.delete(`${path}/rating`);
    expect([await profileOf(hire), await requester.verdict('DELETE', `${path}/rating`)]).toMatchObject([
      { reputation: 50 },
      '404 not_found',
    ]);
  });

  test('leaves lots for a follow-up, as many as the items need, each time', async () => {
    const { requester, round, hires } = await labelling({ ...partialPay, items: 40, offers: [2, 1, 1] });
    const refill = async (extra) => {
      const next = await requester.post(`${round.path}/refill`, {
        closesAt: inSeconds(60),
        early: true,
        ...extra,
      });
      const worker = await market.worker();
      await market.bid(worker, { path: `/v1/rounds/${next.id}` }, 1, 5);
      await market.close(requester, { path: `/v1/rounds/${next.id}` });
      return [next.lots, next.budget, (await worker.list('/v1/hires'))[0].itemCount];
    };
    const leave = async (hire, count) => {
      await answer(hire, count);
      await hire.worker.post(`${hire.path}/submit`, { partial: true });
    };
    await leave(hires[0], 12);
    await leave(hires[1], 6);
    expect(await refill({})).toEqual([2, 1200, 12]);
    await leave(hires[2], 9);
    expect(await refill({ addBudget: 5000 })).toEqual([1, 1000, 1]);
    await expect(refill({})).rejects.toThrow('No place is vacant');
  });
});

describe('a screen-out', () => {
  const task = { completionCodes: ['DONE'], screenOut: { codes: ['NOT ME'], payment: 100 } };

  test('earns its own payment, frees the place, and counts only against the requester', async () => {
    const terms = { hiringCap: 1, refill: { rounds: 1, biddingSeconds: 60 } };
    const hire = await market.hire({ task, terms });
    const { requester, worker, round, path } = hire;
    await worker.post(`${path}/submit`, { code: 'mistyped' });
    expect(await worker.post(`${path}/submit`, { code: 'notme' })).toMatchObject({
      status: 'submitted',
      screenedOut: true,
      earned: 100,
    });
    expect(await followUpOf(round)).toMatchObject({ hiringCap: 1, budget: 900 });
    expect(await requester.post(`${path}/approve`, { rating: 2 })).toMatchObject({ rating: null });
    expect([await payoutsOf(hire), await profileOf(hire)]).toMatchObject([
      ['hire approved 100+10'],
      { approvedHires: 0, reputation: 50 },
    ]);

    const seen = await worker.get(round.path);
    expect([seen.screenOut, seen.requesterRecord]).toEqual([
      { payment: 100 },
      { approved: 0, rejected: 0, screenedOut: 1, released: 0 },
    ]);
    expect((await requester.get(round.path)).screenOut).toEqual(task.screenOut);
    const next = await market.round(requester, {}, { requirements: { approvedFor: [round.taskId] } });
    await expect(market.bid(worker, next, 1)).rejects.toThrow('403: approvedFor');
  });

  test('shares no code with a completion, and can be taken off a task', async () => {
    const requester = await market.requester();
    const path = `/v1/tasks/${(await market.task(requester, task)).id}`;
    expect(await requester.verdict('PATCH', path, { completionCodes: ['not me'] })).toBe(
      '400 invalid_request',
    );
    expect(await requester.patch(path, { screenOut: null })).toMatchObject({
      screenOut: null,
      completionCodes: ['DONE'],
    });
  });
});

describe('a part of the pay', () => {
  test('goes with a release, and a late approval adds the rest as a second payout', async () => {
    const hire = await market.hire();
    const { requester, path } = hire;
    expect(await requester.verdict('POST', `${path}/release`, { reason, amount: 1001 })).toBe(
      '400 invalid_request',
    );
    expect(await requester.post(`${path}/release`, { reason, amount: 150 })).toMatchObject({
      status: 'released',
      earned: 150,
      rating: null,
    });
    expect(await requester.post(`${path}/approve`, { late: true })).toMatchObject({ earned: 1000 });
    expect(await payoutsOf(hire)).toEqual(['hire approved 150+15', 'topUp approved 850+85']);
  });

  test('goes with a rejection, and the rest is given back once that is final', async () => {
    const hire = await market.submittedHire();
    const { requester, worker, round, path } = hire;
    await requester.post(`${path}/reject`, { reason, amount: 400 });
    expect((await market.balance(requester)).held).toBe(1100);
    await worker.post(`${path}/appeal`);
    await operator.post(`${path}/ruling`, { decision: 'reject', amount: 700 });
    expect(await payoutsOf(hire)).toEqual(['hire approved 700+70']);
    expect(await market.balance(requester)).toEqual({ available: 1_000_000 - 770, held: 0 });
    expect((await worker.get(round.path)).requesterRecord).toMatchObject({ approved: 0, rejected: 1 });
  });

  test('is offered in a bulk review, which one bad amount stops', async () => {
    const { requester, id: hireId } = await market.submittedHire();
    const review = (amount) =>
      requester.send('POST', '/v1/hire-reviews', {
        reviews: [{ hireId, decision: 'reject', reason, amount }],
      });
    expect((await review(1001)).body.errors).toMatchObject([{ pointer: '/reviews/0/amount' }]);
    expect((await review(5)).body.hires).toMatchObject([{ status: 'rejected', offeredAmount: 5 }]);
  });
});
