import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { stallInserts } from '../../support/stall.mjs';
import { range, until } from '../../support/wait.mjs';

const market = useService({}, { ownProcess: true });
const refill = { rounds: 2, biddingSeconds: 3600 };
const withPath = (round) => ({ ...round, path: `/v1/rounds/${round.id}` });
const followUps = (first) => market.operator.list(`/v1/rounds?refillOf=${first.id}`);
const nextOf = (first) =>
  until(
    'a follow-up is open',
    async () => (await followUps(first)).filter(({ status }) => status === 'open').map(withPath)[0],
  );
const isLookedAt = ({ id }) =>
  until(
    'the chain was looked at',
    async () => (await market.sql('SELECT FROM chains WHERE id = $1 AND due_at IS NULL', id)).length > 0,
  );
const hireOf = async (worker) => `/v1/hires/${(await worker.list('/v1/hires'))[0].id}`;
const submit = async (worker) => worker.post(`${await hireOf(worker)}/submit`, { result: 'Done' });
const decline = async (worker) => worker.post(`${await hireOf(worker)}/decline`);

test('a follow-up has what the live hires leave of the terms and of the budget, and the bids that asked to come', async () => {
  const requester = await market.requester();
  const profiles = ['a', 'b', 'b', 'b', 'b', 'a'].map((skill) => ({ skills: [skill] }));
  const [stayer, leaver, carried, withdrawn, plain, newcomer] = await Promise.all(
    profiles.map((profile) => market.worker(profile)),
  );
  const terms = {
    mechanism: 'frugal',
    budget: 9000,
    hiringCap: 2,
    skillSlots: { A: 1, b: 1 },
    maxPayment: 4000,
    refill,
  };
  const first = await market.round(requester, terms, { instructions: 'Made up' });
  for (const [n, worker] of [stayer, leaver, carried, withdrawn].entries())
    await worker.put(`${first.path}/bid`, { amount: 100 + n, carryOver: true });
  await market.bid(plain, first, 500);
  await withdrawn.delete(`${first.path}/bid`);
  await market.close(requester, first);
  await requester.patch(`/v1/tasks/${first.taskId}`, { instructions: 'Changed' });

  await decline(leaver);
  await isLookedAt(first);
  expect(await followUps(first)).toEqual([]);
  await submit(stayer);
  const next = await nextOf(first);
  expect(await requester.get(next.path)).toMatchObject({
    refillOf: first.id,
    budget: 4500,
    hiringCap: 1,
    skillSlots: { A: 0, b: 1 },
    maxPayment: 4000,
    instructions: 'Made up',
  });
  expect(await carried.get(`${next.path}/bid`)).toMatchObject({ amount: 102, carryOver: true });
  for (const worker of [plain, withdrawn, leaver])
    expect(await worker.verdict('GET', `${next.path}/bid`)).toBe('404 not_found');
  const isInvited = async (worker) =>
    (await worker.list('/v1/events')).some(({ type }) => type === 'round.invited');
  expect(await Promise.all([carried, plain, leaver].map(isInvited))).toEqual([true, true, false]);
  await expect(market.bid(leaver, next, 1)).rejects.toThrow('403: refill');
  expect((await market.bid(newcomer, next, 1)).warning).toContain('cannot win');

  await market.close(requester, next);
  expect(await requester.list(`${next.path}/hires`)).toMatchObject([{ workerId: carried.id }]);
  expect((await requester.get(`${next.path}/report`)).replace(/<[^>]*>|\s+/g, ' ')).toMatch(
    /The whole chain +3 +0.00 +0.00 +80.00 +55.00/,
  );
});

test('quotas shrink, those in conflict with a live hire stay out, and the ceiling is twice the even share', async () => {
  const requester = await market.requester();
  const [top, live, rival] = await Promise.all(
    range(3).map(() => market.worker({ attributes: { country: 'FR' } })),
  );
  const terms = {
    budget: 9000,
    hiringCap: 3,
    maxRate: 20,
    quotas: { Country: { fr: 2 } },
    conflicts: [[top.id, rival.id]],
  };
  const first = await market.round(requester, terms);
  await market.bid(top, first, 1);
  await market.close(requester, first);
  const refillByHand = (round) => requester.post(`${round.path}/refill`, { closesAt: inSeconds(60) });
  await expect(refillByHand(first)).rejects.toThrow('still at work');
  await submit(top);
  const next = withPath(await refillByHand(first));
  expect(next).toMatchObject({
    budget: 6000,
    hiringCap: 2,
    quotas: { Country: { fr: 1 } },
    maxPayment: 6000,
  });
  await expect(refillByHand(next)).rejects.toThrow('has not cleared yet');
  await expect(market.bid(rival, next, 1)).rejects.toThrow('403: refill');
  expect((await market.bid(live, next, 1)).warning).toBeNull();
});

test('a chain stops after its number of follow-ups, or when one is cancelled', async () => {
  const requester = await market.requester();
  const [spent, cancelled] = [
    await market.round(requester, { lots: 5, refill }),
    await market.round(requester, { lots: 5, refill }),
  ];
  for (const first of [spent, cancelled]) await market.close(requester, first);
  await market.close(requester, await nextOf(spent));
  await market.close(requester, await nextOf(spent));
  await requester.post(`${(await nextOf(cancelled)).path}/cancel`);
  await Promise.all([spent, cancelled].map(isLookedAt));
  expect([(await followUps(spent)).length, (await followUps(cancelled)).length]).toEqual([2, 1]);
  expect((await market.balance(requester)).held).toBe(0);
});

test('a late finisher is told the way out, is in the results, and the open follow-up is named', async () => {
  const hire = await market.hire({ terms: { hiringCap: 1, refill } });
  const { requester, worker, round, path } = hire;
  await market.lapse(hire);
  const followUp = await nextOf(round);
  await expect(worker.post(`${path}/submit`, { result: 'Done' })).rejects.toThrow('{"late": true}');
  await expect(requester.post(`${path}/approve`)).rejects.toThrow('{"late": true}');
  expect((await requester.post(`${path}/approve`, { late: true })).warning).toContain(followUp.id);
  const line = await requester.get(`/v1/tasks/${round.taskId}/results?status=approved`);
  expect(JSON.parse(line)).toMatchObject({ hireId: hire.id, result: null });
  await requester.post(`${followUp.path}/cancel`);
  await expect(requester.post(`${round.path}/refill`, { closesAt: inSeconds(60) })).rejects.toThrow(
    'No place is vacant',
  );
});

test('a requester who is short is told once, and can refill by hand', async () => {
  const requester = await market.requester(1000);
  const { worker, round, path } = await market.hire({
    requester,
    terms: { hiringCap: 2, maxPayment: 500, refill },
  });
  await requester.post(`${path}/bonuses`, { amount: 500, reason: 'Made up' });
  await submit(worker);
  await isLookedAt(round);
  await requester.post(`${path}/approve`);
  await isLookedAt(round);
  expect(
    (await requester.list('/v1/events')).filter(({ type }) => type === 'round.refill_failed'),
  ).toMatchObject([{ data: { roundId: round.id, code: 'insufficient_funds' } }]);
  await market.deposit(requester, 500);
  expect((await requester.post(`${round.path}/refill`, { closesAt: inSeconds(60) })).budget).toBe(500);
});

test('a chain whose first budget is spent opens no follow-up', async () => {
  const { requester, worker, round } = await market.hire({ terms: { hiringCap: 2 } });
  await submit(worker);
  await expect(requester.post(`${round.path}/refill`, { closesAt: inSeconds(60) })).rejects.toThrow(
    'too little',
  );
});

test('killing the service while a follow-up opens gives one follow-up', async () => {
  const { requester, worker, round } = await market.hire({ terms: { hiringCap: 1, refill } });
  const stall = await stallInserts(market.servers.database, 'ledger_transfers', `NEW.reason = 'budget_held'`);
  await decline(worker);
  await stall.reached();
  await market.process.stop('SIGKILL');
  await stall.release();
  market.url = (await market.serve()).url;
  await nextOf(round);
  await isLookedAt(round);
  expect([(await followUps(round)).length, (await market.balance(requester)).held]).toEqual([1, 1000]);
});

/** A cleared round of one place, whose hire is yet to leave, and a loser whose bid is to be carried over. */
async function withCarriedLoser(profile = {}, terms = {}, task = {}) {
  const requester = await market.requester();
  const [winner, loser] = [await market.worker(profile), await market.worker(profile)];
  for (const { id } of [winner, loser])
    await market.operator.patch(`/v1/workers/${id}`, { verifiedSkills: ['a'] });
  const first = await market.round(requester, { mechanism: 'frugal', hiringCap: 1, refill, ...terms }, task);
  await market.bid(winner, first, 1);
  await loser.put(`${first.path}/bid`, { amount: 500, carryOver: true });
  await market.close(requester, first);
  return { requester, first, winner, loser };
}

test.each([
  ['is required', { verifiedSkills: ['a'] }],
  ['alone fills a slot', { verifiedSkillsOnly: true }],
])(
  'a carried bid is not hired for a skill that %s when verified, and no longer is',
  async (_, requirements) => {
    const { requester, first, winner, loser } = await withCarriedLoser(
      { skills: ['a'] },
      { skillSlots: { a: 1 } },
      { requirements },
    );
    await market.operator.patch(`/v1/workers/${loser.id}`, { verifiedSkills: [] });
    await decline(winner);
    expect((await market.close(requester, await nextOf(first))).outcome.hiredCount).toBe(0);
  },
);

test('a carried bid gets the value that a fresh one would', async () => {
  const { requester, first, winner, loser } = await withCarriedLoser();
  await requester.put(`/v1/tasks/${first.taskId}/roster/${loser.id}`, { value: 7 });
  await decline(winner);
  expect(await loser.get(`${(await nextOf(first)).path}/bid`)).toMatchObject({ amount: 500, value: 7 });
});

test.each([{}, { amount: 500 }])(
  'carryOver is taken back after the round has cleared, with %j',
  async (rest) => {
    const { first, winner, loser } = await withCarriedLoser();
    const path = `${first.path}/bid`;
    expect(await loser.verdict('PUT', path, { amount: 499, carryOver: false })).toBe('409 round_not_open');
    expect(await loser.put(path, { ...rest, carryOver: false })).toMatchObject({
      amount: 500,
      carryOver: false,
    });
    await decline(winner);
    expect(await loser.verdict('GET', `${(await nextOf(first)).path}/bid`)).toBe('404 not_found');
  },
);

test('taking carryOver back holds for the whole chain, and names a follow-up that has the bid already', async () => {
  const { first, winner, loser } = await withCarriedLoser();
  await decline(winner);
  const next = await nextOf(first);
  expect((await loser.put(`${first.path}/bid`, { carryOver: false })).warning).toContain(next.id);
  expect(await loser.get(`${next.path}/bid`)).toMatchObject({ amount: 500, carryOver: false });
});

test('a refill by hand does not bring back the automatic follow-ups that a cancellation ended', async () => {
  const requester = await market.requester();
  const first = await market.round(requester, { lots: 5, refill: { ...refill, rounds: 5 } });
  await market.close(requester, first);
  await requester.post(`${(await nextOf(first)).path}/cancel`);
  await market.close(
    requester,
    withPath(await requester.post(`${first.path}/refill`, { closesAt: inSeconds(60) })),
  );
  await isLookedAt(first);
  expect([(await followUps(first)).length, (await market.balance(requester)).held]).toEqual([2, 0]);
});

test('a late approval also warns of a follow-up that has closed and not yet cleared', async () => {
  const hire = await market.hire({ terms: { hiringCap: 1, refill } });
  await market.lapse(hire);
  const { id } = await nextOf(hire.round);
  await market.sql(`UPDATE rounds SET status = 'closed', closed_at = now() WHERE id = $1`, id);
  expect((await hire.requester.post(`${hire.path}/approve`, { late: true })).warning).toContain(id);
});
