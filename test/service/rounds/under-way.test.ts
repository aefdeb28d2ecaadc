import { jobsOn } from '../../support/jobs';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { range, until } from '../../support/wait.mjs';

const market = useService();
const { hiresOf, followUpOf } = jobsOn(market);

async function crewOf(count, terms = {}, task = {}) {
  const [requester, workers] = [
    await market.requester(),
    await Promise.all(range(count).map(() => market.worker())),
  ];
  const round = await market.round(requester, { price: 100, hiringCap: count, ...terms }, task);
  for (const worker of workers) await market.bid(worker, round);
  await market.close(requester, round);
  return { requester, round, hires: await hiresOf(requester, round, workers) };
}
const updatesOf = async ({ worker }) =>
  (await worker.list('/v1/events')).filter(({ type }) => type === 'hire.updated');

test('a wrong link is mended for the whole chain, and only unfinished hires are told', async () => {
  const {
    requester,
    round,
    hires: [stayer, leaver],
  } = await crewOf(2, {}, { workUrl: 'https://wrong.example/' });
  await leaver.worker.post(`${leaver.path}/decline`);
  const next = await requester.post(`${round.path}/refill`, { closesAt: inSeconds(60), early: true });
  await requester.patch(`/v1/rounds/${next.id}`, { workUrl: 'https://right.example/{hireId}' });
  expect((await stayer.worker.get(stayer.path)).workUrl).toBe(`https://right.example/${stayer.id}`);
  expect([await updatesOf(stayer), await updatesOf(leaver)]).toMatchObject([
    [{ data: { hireId: stayer.id, changed: 'workUrl' } }],
    [],
  ]);
  expect(await stayer.worker.post(`${stayer.path}/decline`)).toMatchObject({ rating: 1 });
});

test('after a change of instructions a hire may decline with no rating, and an appeal shows both texts', async () => {
  const {
    requester,
    round,
    hires: [leaver, appellant],
  } = await crewOf(2, {}, { instructions: 'Count the cats.' });
  await appellant.worker.post(`${appellant.path}/submit`, { result: 3 });
  await requester.patch(round.path, { instructions: 'Count the dogs.' });
  expect(await leaver.worker.post(`${leaver.path}/decline`)).toMatchObject({
    status: 'declined',
    rating: null,
  });
  await requester.post(`${appellant.path}/reject`, { reason: 'Those are cats.' });
  await appellant.worker.post(`${appellant.path}/appeal`);
  expect(await market.operator.get(appellant.path)).toMatchObject({
    instructions: 'Count the dogs.',
    earlierInstructions: [{ text: 'Count the cats.' }],
  });
  expect(await market.operator.get(`/admin/hires/${appellant.id}`)).toMatch(
    /Count the dogs[^]*Count the cats/,
  );

  const next = await requester.post(`${round.path}/refill`, { closesAt: inSeconds(60) });
  const newcomer = await market.worker();
  await market.bid(newcomer, { path: `/v1/rounds/${next.id}` });
  await market.close(requester, { path: `/v1/rounds/${next.id}` });
  const [{ path }] = await hiresOf(requester, next, [newcomer]);
  expect(await newcomer.post(`${path}/decline`)).toMatchObject({
    instructions: 'Count the dogs.',
    earlierInstructions: [],
    rating: 1,
  });

  for (const n of range(9)) await requester.patch(round.path, { instructions: `Version ${n}` });
  expect(await requester.verdict('PATCH', round.path, { instructions: 'One more' })).toBe(
    '409 limit_reached',
  );
});

test('a code that is added counts for those who have submitted it already', async () => {
  const task = { completionCodes: ['OLD'], approveOnCode: true, screenOut: { codes: ['OUT'], payment: 1 } };
  const { requester, round, hires } = await crewOf(2, {}, task);
  for (const [n, code] of ['new', 'other'].entries())
    await hires[n].worker.post(`${hires[n].path}/submit`, { code });
  expect(await requester.verdict('PATCH', round.path, { completionCodes: ['out'] })).toBe(
    '400 invalid_request',
  );
  expect((await requester.patch(round.path, { completionCodes: ['NEW', 'old'] })).completionCodes).toEqual([
    'OLD',
    'NEW',
  ]);
  expect(await requester.list(`${round.path}/hires`)).toMatchObject([
    { status: 'approved', codeMatches: true },
    { status: 'submitted', codeMatches: false },
  ]);
  expect(JSON.stringify(await updatesOf(hires[1]))).not.toContain('NEW');
});

test('with waitSeconds a follow-up opens that long after a place falls vacant, though others are at work', async () => {
  const { round, hires } = await crewOf(3, { refill: { rounds: 1, biddingSeconds: 60, waitSeconds: 600 } });
  const waitOf = async () =>
    (
      await market.sql(
        `SELECT vacant_since, due_at FROM chains WHERE id = $1 AND due_at > now() + interval '1 minute'`,
        round.id,
      )
    )[0];
  await hires[0].worker.post(`${hires[0].path}/decline`);
  const wait = await until('the chain waits', waitOf);
  expect(wait.due_at - wait.vacant_since).toBe(600_000);
  await hires[1].worker.post(`${hires[1].path}/decline`);
  expect(await until('it waits again', waitOf)).toEqual(wait);
  expect(await market.operator.list(`/v1/rounds?refillOf=${round.id}`)).toEqual([]);

  await market.sql(
    `UPDATE chains SET vacant_since = vacant_since - interval '600 seconds', due_at = now() WHERE id = $1`,
    round.id,
  );
  expect(await followUpOf(round)).toMatchObject({ hiringCap: 2 });
});
