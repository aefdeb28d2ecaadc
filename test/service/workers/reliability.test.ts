import { readFileSync } from 'node:fs';
import { jobsOn } from '../../support/jobs';
import { useService } from '../../support/service';
import { Visitor } from '../../support/visitor.mjs';

const market = useService();
const reliabilityOf = async ({ id }) => (await market.operator.get(`/v1/workers/${id}`)).reliability;

test('it follows a hire that is approved, rated and struck, and the worker sees it', async () => {
  const { requester, worker, path } = await market.submittedHire();
  const seen = [await reliabilityOf(worker)];
  for (const [method, step, body] of [
    ['post', 'approve'],
    ['post', 'rate', { rating: 4 }],
    ['delete', 'rating'],
    ['post', 'rate', { rating: 1 }],
  ] as any) {
    await requester[method](`${path}/${step}`, body);
    seen.push(await reliabilityOf(worker));
  }
  expect(seen).toEqual([81, 86, 74, 81, 46]);
  expect(await (await Visitor.signedIn(market, worker)).read('/crew/profile')).toContain(
    'Reliability: 46 of 100',
  );
  expect(await market.operator.get(`/admin/accounts/${worker.id}`)).toMatch(/Reliability<\/dt>\s*<dd>46/);
});

test('a decline that is approved late counts as a 5 only after changed instructions, and the migration agrees', async () => {
  const { labelling, answer } = jobsOn(market);
  const { requester, round, hires } = await labelling({
    items: 20,
    offers: [1, 1],
    task: { instructions: 'Made up' },
  });
  for (const hire of hires) {
    await answer(hire);
    await hire.worker.post(`${hire.path}/decline`);
    await requester.post(`${hire.path}/approve`, { late: true });
    await requester.patch(round.path, { instructions: 'Changed' });
  }
  const both = () => Promise.all(hires.map(({ worker }) => reliabilityOf(worker)));
  expect(await both()).toEqual([81, 86]);

  const migration = readFileSync(
    'prisma/migrations/20270102071500_market_and_reliability/migration.sql',
    'utf8',
  );
  await market.sql(`
    UPDATE hires SET is_rating_removed = false; UPDATE workers SET unrated_hires = 0;
    ${migration.slice(migration.indexOf('WITH removed'))}`);
  expect(await both()).toEqual([81, 86]);
});

test('it can be a bid’s value, and minReliability bars those below it', async () => {
  const [good, poor] = [await market.approvedHire(), await market.hire()];
  await poor.worker.post(`${poor.path}/decline`);
  const task = { valuation: 'reliability', requirements: { minReliability: 81 } };
  const round = await market.round(good.requester, {}, task);
  expect((await market.bid(good.worker, round, 5)).value).toBe(86);
  expect((await market.bid(await market.worker(), round, 5)).value).toBe(81);
  await expect(market.bid(poor.worker, round, 5)).rejects.toThrow(
    'minReliability: the round needs a reliability of 81, and yours is 46',
  );
  expect(await poor.worker.list(`/v1/rounds?eligible=true&taskId=${round.taskId}`)).toEqual([]);
});
