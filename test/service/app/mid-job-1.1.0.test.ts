// Release 1.1.0 wrote this database in the middle of a made-up labelling job, with four hires of three items each:
// one has drafts, one is in a second revision, one expired with answers, and one is approved.
import { readFileSync } from 'node:fs';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';

const read = (file) => readFileSync(`test/fixtures/mid-job-1.1.0/${file}`, 'utf8');
const { requesterKey, taskId, roundId, hires, results, items } = JSON.parse(read('seen.json'));
const PUT_OFF = `UPDATE public.hires SET due_at = now() + interval '1 day' WHERE due_at IS NOT NULL`;
const market = useService({}, { dump: `${read('database.sql')}; ${PUT_OFF}` });
const requester = market.anyone.as({ apiKey: requesterKey });
const workerOf = ({ key }) => market.anyone.as({ apiKey: key });

test('every item, draft and id is as it was', async () => {
  expect(await requester.get(`/v1/tasks/${taskId}/results`)).toBe(results);
  expect(await requester.list(`/v1/tasks/${taskId}/items`)).toEqual(
    items.map((item) => ({ ...item, known: null, hireCount: item.hireId ? 1 : 0 })),
  );
  for (const hire of Object.values<any>(hires))
    expect(await workerOf(hire).list(`${hire.path}/items`)).toEqual(hire.items);
  expect(await requester.list(`/v1/rounds/${roundId}/hires`)).toMatchObject([
    { status: 'hired', answeredCount: 2, earned: 1000 },
    { status: 'hired', answeredCount: 3, revisionCount: 2 },
    { status: 'expired', earned: 0 },
    { status: 'approved', earned: 1000 },
  ]);
  expect((await requester.get(`/v1/rounds/${roundId}`)).requesterRecord).toEqual({
    approved: 1,
    rejected: 0,
    screenedOut: 0,
    released: 0,
  });
});

test('a worker goes on with the ids that they hold', async () => {
  const { path, items: held } = hires.drafting;
  const worker = workerOf(hires.drafting);
  expect(await worker.put(`${path}/items`, { results: [{ id: held[2].id, result: 'dog' }] })).toEqual({
    savedCount: 1,
    unansweredCount: 0,
  });
  expect(await worker.post(`${path}/submit`)).toMatchObject({ status: 'submitted' });
});

test('a revision that is dropped leaves the earlier answers standing', async () => {
  const { path } = hires.revising;
  await workerOf(hires.revising).post(`${path}/decline`);
  expect((await requester.list(`${path}/items`)).map(({ result }) => result)).toEqual([
    'second',
    'first',
    'first',
  ]);
});

test('the chain refills the lot that fell vacant, and the ledger balances', async () => {
  const next = await requester.post(`/v1/rounds/${roundId}/refill`, { closesAt: inSeconds(60), early: true });
  expect(next).toMatchObject({ lots: 1, budget: 1000 });
  expect(await market.operator.get('/admin')).toContain('The ledger balances');
});
