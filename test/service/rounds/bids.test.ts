import { useService } from '../../support/service';

const market = useService();
const { operator } = market;

const hiredIn = async (round) => (await operator.list(`${round.path}/hires`)).map(({ workerId }) => workerId);

test('amending, or withdrawing and bidding again, changes the amount alone', async () => {
  const requester = await market.requester();
  const [first, second] = [await market.worker({ skills: ['french'] }), await market.worker()];
  const round = await market.round(requester);
  const original = await market.bid(first, round, 300);
  await market.bid(second, round, 200);

  await first.delete(`${round.path}/bid`);
  expect(await first.verdict('GET', `${round.path}/bid`)).toBe('404 not_found');
  await first.patch(`/v1/workers/${first.id}`, { skills: ['german'], attributes: { country: 'DE' } });
  await requester.put(`/v1/tasks/${round.taskId}/roster/${first.id}`, { value: 999 });
  const amended = await market.bid(first, round, 250);
  expect(amended.receipt).not.toBe(original.receipt);

  await market.close(requester, round);
  expect((await operator.get(`${round.path}/audit`)).bids).toMatchObject([
    { worker: amended.receipt, amount: 250, value: 50, skills: ['french'], attributes: {} },
    { amount: 200 },
  ]);
});

test('a value comes from the roster, or else the valuation, and never from the worker', async () => {
  const requester = await market.requester();
  const [listed, other] = [await market.worker(), await market.worker()];
  const round = await market.round(requester, {}, { valuation: 'equal' });
  await requester.put(`/v1/tasks/${round.taskId}/roster/${listed.id}`, { value: 80 });
  expect((await market.bid(listed, round, 1)).value).toBe(80);
  expect((await market.bid(other, round, 1)).value).toBe(1);
  expect(await other.verdict('PUT', `${round.path}/bid`, { amount: 1, value: 9 })).toBe(
    '400 invalid_request',
  );
});

test('a bid that the terms alone rule out is taken with a warning, which its result bears out', async () => {
  const requester = await market.requester();
  const round = await market.round(requester, { skillSlots: { French: 3 }, maxRate: 10 });
  const workers = await Promise.all(
    ['french', 'french', 'german'].map((skill) => market.worker({ skills: [skill] })),
  );
  const bids = await Promise.all([500, 501, 1].map((amount, n) => market.bid(workers[n], round, amount)));
  expect(bids.map(({ warning }) => warning)).toEqual([
    null,
    expect.stringContaining('5.00 USD'),
    expect.stringContaining('slot'),
  ]);
  await market.close(requester, round);
  const results = await Promise.all(workers.map((worker) => worker.get(`${round.path}/bid`)));
  expect(results.map(({ result }) => result.reason)).toEqual(['hired', 'above_ceiling', 'no_slot']);
});

test('a worker lists the bids that stand', async () => {
  const { requester, worker, round } = await market.hire();
  const [open, withdrawn] = [await market.round(requester), await market.round(requester)];
  for (const other of [open, withdrawn]) await market.bid(worker, other, 7);
  await worker.delete(`${withdrawn.path}/bid`);
  expect(await worker.list('/v1/bids', 1)).toMatchObject([
    { roundId: open.id, amount: 7, roundStatus: 'open' },
    { roundId: round.id, amount: 0, roundStatus: 'cleared' },
  ]);
  expect((await worker.send('POST', `${open.path}/bid`, { amount: 1 })).body.detail).toContain(
    'takes GET, PUT, DELETE',
  );
});

describe('requirements', () => {
  test.each([
    { minReputation: 51 },
    { minApprovedHires: 1 },
    { verifiedSkills: ['French'] },
    { attributes: { Country: ['fr', 'BE'] } },
    { rosterOnly: true },
  ])('%j refuses a newcomer by name, and admits a worker who meets it', async (requirements) => {
    const veteran = await market.submittedHire({
      worker: await market.worker({ attributes: { country: 'FR' } }),
    });
    const { requester, worker } = veteran;
    await requester.post(`${veteran.path}/approve`, { rating: 5 });
    await operator.patch(`/v1/workers/${worker.id}`, { verifiedSkills: ['french'] });
    const round = await market.round(requester, {}, { requirements });
    await requester.put(`/v1/tasks/${round.taskId}/roster/${worker.id}`, {});

    const newcomer = await market.worker({ skills: ['french'] });
    await expect(market.bid(newcomer, round, 1)).rejects.toThrow(`403: ${Object.keys(requirements)[0]}`);
    expect((await market.bid(worker, round, 1)).value).toBe(58);
  });

  test('notHiredBefore refuses an earlier hire, though the next round may be opened while one runs', async () => {
    const requester = await market.requester();
    const task = await market.task(requester, { requirements: { notHiredBefore: true } });
    const { worker } = await market.hire({ requester, task });
    const round = await market.round(requester, {}, task);
    await expect(market.bid(worker, round, 1)).rejects.toThrow('403: notHiredBefore');
    expect((await market.round(requester, {}, task)).status).toBe('open');
  });

  test('verifiedSkillsOnly gives no slot for a skill that is only claimed', async () => {
    const [requester, worker] = [await market.requester(), await market.worker({ skills: ['french'] })];
    const task = { requirements: { verifiedSkillsOnly: true } };
    const round = await market.round(requester, { skillSlots: { french: 1 } }, task);
    await market.bid(worker, round, 1);
    await market.close(requester, round);
    expect((await worker.get(`${round.path}/bid`)).result).toMatchObject({ hired: false, reason: 'no_slot' });
  });
});

test('a bid is left out if it was withdrawn, or its worker blocked or suspended at the close', async () => {
  const requester = await market.requester();
  const round = await market.round(requester, { mechanism: 'competitive' });
  const workers = await Promise.all([1, 2, 3, 4].map(() => market.worker()));
  for (const worker of workers) await market.bid(worker, round, 100);
  const [withdrawn, blocked, suspended, reinstated] = workers;
  await withdrawn.delete(`${round.path}/bid`);
  await requester.put(`/v1/tasks/${round.taskId}/roster/${blocked.id}`, { blocked: true });
  await expect(market.bid(blocked, round, 1)).rejects.toThrow('403: blocked');
  for (const { id } of [suspended, reinstated]) await operator.post(`/v1/accounts/${id}/suspend`);
  await operator.post(`/v1/accounts/${reinstated.id}/reinstate`);

  expect((await market.close(requester, round)).outcome.bidCount).toBe(1);
  expect(await hiredIn(round)).toEqual([reinstated.id]);
  expect((await blocked.get(`${round.path}/bid`)).result.reason).toBe('excluded');
});

test('a skill or an attribute with a line break or quotes in it is matched like any other', async () => {
  const odd = 'a\n"b",\\{c}';
  const requester = await market.requester();
  const workers = [{ skills: [odd], attributes: { [odd]: odd } }, { skills: [odd] }, { skills: ['a'] }];
  const round = await market.round(requester, { skillSlots: { [odd]: 3 }, quotas: { [odd]: { [odd]: 0 } } });
  const ids = [];
  for (const profile of workers) {
    const worker = await market.worker(profile);
    await market.bid(worker, round, 1);
    ids.push(worker.id);
  }
  await market.close(requester, round);
  expect(await hiredIn(round)).toEqual([ids[1]]);
});

test('a full round refuses a new bidder, and still takes an amendment', async () => {
  const [requester, first, second] = [await market.requester(), await market.worker(), await market.worker()];
  const round = await market.round(requester, { conflicts: [[first.id, second.id]] });
  expect(round.maxBids).toBe(20_000);
  await market.seedBids(round, await market.seedWorkers(19_999));
  await market.bid(first, round, 2);
  expect(await second.verdict('PUT', `${round.path}/bid`, { amount: 1 })).toBe('409 limit_reached');
  expect((await market.bid(first, round, 1)).amount).toBe(1);
});
