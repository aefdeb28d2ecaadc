import { inSeconds } from '../../support/market.mjs';
import { operationsOf } from '../../support/openapi';
import { useService } from '../../support/service';
import { stallInserts, waitersReach } from '../../support/stall.mjs';
import { range } from '../../support/wait.mjs';

const market = useService();
const { operator } = market;
const workersOf = (count) => Promise.all(range(count).map(() => market.worker()));
const idsIn = async (client, query) => (await client.list(`/v1/rounds?${query}`, 2)).map(({ id }) => id);

test('no other key finds an instruction, a link, a code, an item or a message on any route', async () => {
  const [requester, [hired, loser, outsider]] = [await market.requester(), await workersOf(3)];
  const task = await market.task(requester, {
    instructions: 'SECRET-instruction',
    workUrl: 'https://survey.example/SECRET-link',
    completionCodes: ['SECRET-code'],
  });
  await requester.post(`/v1/tasks/${task.id}/items`, [{ input: 'SECRET-item' }]);
  const round = await market.round(
    requester,
    { mechanism: 'frugal', hiringCap: 1, itemsPerLot: 1, publicAudit: true },
    task,
  );
  await market.bid(hired, round, 1);
  await market.bid(loser, round, 2);
  await market.close(requester, round);
  const [{ id }] = await hired.list('/v1/hires');
  const [item] = await hired.list(`/v1/hires/${id}/items`);
  await hired.put(`/v1/hires/${id}/items`, { results: [{ id: item.id, result: 'SECRET-result' }] });
  await hired.post(`/v1/hires/${id}/messages`, { text: 'SECRET-message' });
  await hired.post(`/v1/hires/${id}/submit`, { code: 'SECRET-code' });
  await requester.post(`/v1/hires/${id}/approve`);
  const batch = await operator.post('/v1/payout-batches', { currency: 'USD' });

  const ids = [
    task.id,
    round.id,
    id,
    item.id,
    batch.id,
    requester.id,
    hired.id,
    (await hired.list('/v1/payouts'))[0].id,
  ];
  async function secretsSeenBy(reader) {
    const seen = {};
    for (const { path } of operationsOf(market.document).filter(({ method }) => method === 'GET')) {
      const bodies = await Promise.all(
        [...new Set(ids.map((each) => path.replace(/\{\w+\}/, each)))].map((url) => reader.send('GET', url)),
      );
      const secrets = [...new Set(JSON.stringify(bodies).match(/(?<=SECRET-)\w+/g))].sort().join(' ');
      if (secrets && !path.startsWith('/admin')) seen[path] = secrets;
    }
    return seen;
  }
  for (const reader of [loser, outsider, await market.requester(), market.anyone])
    expect(await secretsSeenBy(reader)).toEqual({});
  const ofHire = {
    '/v1/rounds/{id}': 'instruction link',
    '/v1/hires/{id}/items': 'item result',
    '/v1/hires/{id}/messages': 'message',
  };
  const ownCode = { '/v1/hires/{id}/submissions': 'code' };
  expect(await secretsSeenBy(hired)).toEqual({
    ...ofHire,
    ...ownCode,
    '/v1/hires/{id}': 'code instruction link',
  });
  const ofTask = Object.fromEntries(
    ['items', 'results', 'results/csv'].map((path) => [`/v1/tasks/{id}/${path}`, 'item result']),
  );
  expect(await secretsSeenBy(operator)).toEqual({
    ...ofHire,
    ...ofTask,
    '/v1/hires/{id}': 'instruction link',
    '/v1/tasks/{id}': 'instruction link',
  });
  const all = 'code instruction link';
  expect(await secretsSeenBy(requester)).toEqual({
    ...ofHire,
    ...ofTask,
    ...ownCode,
    '/v1/hires/{id}': all,
    '/v1/tasks/{id}': all,
    '/v1/rounds/{id}': all,
  });
});

test('a code may be tried five times, and a match is approved at once only if the task says so', async () => {
  const task = { completionCodes: ['Ab 12'], workUrl: 'https://survey.example/{roundId}?w={workerId}' };
  const { worker, path, round } = await market.hire({ task });
  expect((await worker.get(path)).workUrl).toBe(`https://survey.example/${round.id}?w=${worker.id}`);
  for (const code of range(5))
    expect(await worker.post(`${path}/submit`, { code: `${code}` })).toMatchObject({
      status: 'submitted',
      codeMatches: false,
    });
  expect(await worker.verdict('POST', `${path}/submit`, { code: 'AB12' })).toBe('409 wrong_state');

  for (const [approveOnCode, status] of [
    [false, 'submitted'],
    [true, 'approved'],
  ]) {
    const hire = await market.hire({ task: { ...task, approveOnCode } });
    await hire.worker.post(`${hire.path}/submit`, { code: 'x', result: 'Kept' });
    expect(await hire.worker.post(`${hire.path}/submit`, { code: ' aB1 2' })).toMatchObject({
      status,
      codeMatches: true,
      result: 'Kept',
    });
    expect(await hire.worker.verdict('POST', `${hire.path}/submit`, { code: 'AB12' })).toBe(
      '409 wrong_state',
    );
  }
});

test('a round for the eligible is a 404 to all others, and its roster is invited', async () => {
  const [requester, [member, leaver, outsider]] = [await market.requester(), await workersOf(3)];
  const task = await market.task(requester, { visibility: 'eligible', requirements: { rosterOnly: true } });
  await requester.put(
    `/v1/tasks/${task.id}/roster`,
    [member, leaver].map(({ id }) => ({ workerId: id })),
  );
  const round = await market.round(requester, {}, task);
  await market.bid(leaver, round, 1);
  await requester.delete(`/v1/tasks/${task.id}/roster/${leaver.id}`);

  for (const reader of [member, leaver, requester, operator])
    expect(await idsIn(reader, `taskId=${task.id}`)).toEqual([round.id]);
  for (const reader of [outsider, await market.requester()]) {
    expect(await idsIn(reader, `taskId=${task.id}`)).toEqual([]);
    for (const path of [round.path, `${round.path}/hires`, `/v1/tasks/${task.id}`])
      expect(await reader.verdict('GET', path)).toBe('404 not_found');
  }
  expect(await outsider.verdict('PUT', `${round.path}/bid`, { amount: 1 })).toBe('404 not_found');
  expect(await member.list('/v1/events')).toMatchObject([
    { type: 'round.invited', data: { roundId: round.id } },
  ]);
  await market.close(requester, round);
  expect((await leaver.get(`${round.path}/bid`)).result.reason).toBe('excluded');
});

test('a requester can bar or ask for the people of their own earlier tasks, and of nobody else’s', async () => {
  const { requester, worker, round } = await market.approvedHire();
  const newcomer = await market.worker();
  const verdicts = async (requirements) => {
    const { path } = await market.round(requester, {}, { requirements });
    return Promise.all(
      [worker, newcomer].map(async (each) => (await each.send('PUT', `${path}/bid`, { amount: 1 })).status),
    );
  };
  expect(await verdicts({ notHiredFor: [round.taskId] })).toEqual([403, 200]);
  expect(await verdicts({ approvedFor: [round.taskId] })).toEqual([200, 403]);
  await expect(
    market.task(await market.requester(), { requirements: { approvedFor: [round.taskId] } }),
  ).rejects.toThrow('approvedFor/0: is not a task of yours');
});

test('with notHiredBefore, two rounds that clear at the same moment do not hire one worker twice', async () => {
  const [requester, worker] = [await market.requester(), await market.worker()];
  const task = await market.task(requester, { requirements: { notHiredBefore: true } });
  const rounds = [await market.round(requester, {}, task), await market.round(requester, {}, task)];
  for (const round of rounds) await market.bid(worker, round, 1);
  const stall = await stallInserts(market.servers.database, 'hires');
  for (const { path } of rounds) await requester.post(`${path}/close`);
  await waitersReach(market.servers.database, 2);
  await stall.release();
  await Promise.all(rounds.map((round) => market.cleared(round)));
  expect((await worker.list('/v1/bids')).map(({ won }) => won).sort()).toEqual([false, true]);
});

test('a block holds for all of a requester’s tasks, and at the close', async () => {
  const [requester, worker] = [await market.requester(), await market.worker()];
  const [first, second] = [await market.round(requester), await market.round(requester)];
  await market.bid(worker, first, 1);
  await requester.put(`/v1/blocks/${worker.id}`);
  expect(await requester.list('/v1/blocks')).toMatchObject([{ workerId: worker.id }]);
  await expect(market.bid(worker, second, 1)).rejects.toThrow('403: blocked');
  await market.bid(worker, await market.round(await market.requester()), 1);
  expect((await market.close(requester, first)).outcome.hiredCount).toBe(0);
  await requester.delete(`/v1/blocks/${worker.id}`);
  expect((await market.bid(worker, second, 1)).amount).toBe(1);
});

test('ownRatings counts this requester’s ratings alone', async () => {
  const { requester, worker, path } = await market.submittedHire();
  await requester.post(`${path}/approve`, { rating: 5 });
  const valueFor = async (owner) =>
    (await market.bid(worker, await market.round(owner, {}, { valuation: 'ownRatings' }), 1)).value;
  expect([await valueFor(requester), await valueFor(await market.requester())]).toEqual([58, 50]);
});

test('rounds are found by words and by eligibility, and sorted by deadline', async () => {
  const [requester, worker] = [await market.requester(), await market.worker()];
  const open = (seconds, task) => market.round(requester, { budget: 1, closesAt: inSeconds(seconds) }, task);
  const a = await open(300, { title: 'ÉTÉ leaflet', description: '100% French' });
  const b = await open(100, { title: 'Leaflet', requirements: { minReputation: 90 } });
  const c = await open(200, { title: 'Poster' });
  const own = `requesterId=${requester.id}`;
  expect(await idsIn(worker, `${own}&q=french+${encodeURIComponent('été')}`)).toEqual([a.id]);
  expect(await idsIn(worker, `${own}&q=%25`)).toEqual([a.id]);
  expect(await idsIn(worker, `${own}&sort=closesAt`)).toEqual([b.id, c.id, a.id]);
  expect(await idsIn(worker, `${own}&sort=closesAt&eligible=true`)).toEqual([c.id, a.id]);
  expect((await requester.post(`${b.path}/extend`, { closesAt: inSeconds(400) })).status).toBe('open');
  expect(await idsIn(worker, `${own}&sort=closesAt`)).toEqual([c.id, a.id, b.id]);
  expect(await requester.verdict('POST', `${b.path}/extend`, { closesAt: inSeconds(50) })).toBe(
    '400 invalid_request',
  );
});

test.each([
  ['ceiling', { hiringCap: 4 }],
  ['clock', { maxPayment: 9000 }],
  ['rival', { hiringCap: 1 }],
])('a hire is told that the %s set the pay', async (paySetBy, terms) => {
  const [requester, workers] = [await market.requester(), await workersOf(2)];
  const round = await market.round(requester, { mechanism: 'frugal', ...terms });
  for (const [n, worker] of workers.entries()) await market.bid(worker, round, 100 + n);
  await market.close(requester, round);
  expect((await workers[0].get(`${round.path}/bid`)).result).toMatchObject({
    paySetBy,
    payDetail: expect.stringMatching(/^The pay is/),
  });
});

test('the operator sets the least periods, and a bid on a short one is warned', async () => {
  const requester = await market.requester();
  const task = await market.task(requester, { appealSeconds: 599 });
  expect(
    (await market.bid(await market.worker(), await market.round(requester, {}, task), 1)).warning,
  ).toContain('599 seconds to appeal');
  const strict = requester.at(
    (await market.serve({ MIN_WORK_SECONDS: '3600', MIN_APPEAL_SECONDS: '600' }, { only: 'api' })).url,
  );
  await expect(market.task(strict, { workSeconds: 3599 })).rejects.toThrow(
    'workSeconds: of the task must be at least 3600',
  );
  await expect(market.round(strict, {}, task)).rejects.toThrow(
    'appealSeconds: of the task must be at least 600',
  );
});
