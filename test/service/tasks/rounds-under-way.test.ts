// What a task's rounds require of it, and of those who come to it.
import { labellingOn } from '../../support/labelling';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { Visitor } from '../../support/visitor.mjs';
import { until } from '../../support/wait.mjs';

const market = useService();
const { post, save, takeTest, followUpOf } = labellingOn(market);
const refill = { rounds: 1, biddingSeconds: 600 };

test('the labels cannot be removed while a chain with maxOverlap is under way', async () => {
  const { requester, path, open, hire } = await post();
  const remove = () => requester.patch(path, { labels: null });
  const round = await open({ overlap: 1, maxOverlap: 2, refill });
  await expect(remove()).rejects.toThrow(/409: .*maxOverlap/);
  await requester.patch(path, { labels: ['cat', 'fox'] });
  const [hired] = await hire(round, [1]);
  await expect(remove()).rejects.toThrow('409');
  await hired.worker.post(`${hired.path}/decline`);
  await requester.post(`${(await followUpOf(round)).path}/cancel`);
  expect((await remove()).labels).toBeNull();
});

test.each([
  ['scheduled', { opensAt: inSeconds(3000) }, {}],
  ['open to others', {}, { requirements: { minReputation: 99 } }],
])(
  'an open round gives its test and shows its task, behind 50 later rounds that are %s',
  async (...given) => {
    const [, schedule, changes] = given;
    const { requester, path, open } = await post({ known: 6, testItems: 5, visibility: 'eligible' });
    const round = await open({ lots: 1 });
    await requester.patch(path, changes);
    for (let count = 0; count < 50; count++) await open({ itemsPerLot: undefined, budget: 10, ...schedule });
    const worker = await market.worker();
    expect(await takeTest(worker, path)).toEqual({ asked: 5, right: 5 });
    expect((await worker.get(path)).testItems).toBe(5);
    expect((await market.bid(worker, round, 1, 1)).amount).toBe(1);
  },
);

test('a follow-up that fails to open backs off, tells the requester once, and opens when it can', async () => {
  const { requester, worker, round, path } = await market.hire({ terms: { hiringCap: 1, refill } });
  await market.sql(
    `ALTER TABLE rounds ADD CONSTRAINT made_up CHECK (id = chain_id OR chain_id <> '${round.id}')`,
  );
  await worker.post(`${path}/decline`);
  await until(
    'the chain waits eight seconds for its next try',
    async () => {
      const waiting = `SELECT FROM chains WHERE id = $1 AND failure_count >= 3 AND due_at > now() + interval '4 s'`;
      return (await market.sql(waiting, round.id)).length > 0;
    },
    45_000,
  );
  const told = (await requester.list('/v1/events')).filter(({ type }) => type === 'round.refill_failed');
  expect(told).toMatchObject([{ data: { roundId: round.id, code: 'internal_error' } }]);
  expect(told[0].data.detail).not.toContain('made_up');
  await market.sql('ALTER TABLE rounds DROP CONSTRAINT made_up');
  await market.sql('UPDATE chains SET due_at = now() WHERE id = $1', round.id);
  await followUpOf(round);
  expect(await market.sql('SELECT failure_count FROM chains WHERE id = $1', round.id)).toEqual([
    { failure_count: 0 },
  ]);
});

test('a worker who brings a code before their items are done is told what is missing', async () => {
  const { open, hire } = await post({ completionCodes: ['DONE'], partialPay: true });
  const [hired] = await hire(await open({ lots: 1 }), [1]);
  await save(hired, undefined, 7);
  const [visitor, page] = [await Visitor.signedIn(market, hired.worker), `/crew/hires/${hired.id}`];
  const refusal = await visitor.submit(`${page}/submit`, { code: 'DONE' });
  for (const text of [refusal, await visitor.read(`${page}?code=DONE`)]) {
    expect(text).toContain('You have not answered 3 of your 10 items');
    expect(text).not.toMatch(/no longer be done|"partial"/);
  }
  await hired.worker.post(`${hired.path}/decline`);
  expect(await visitor.submit(`${page}/submit`, { code: 'DONE' })).toContain('no longer be done');
});
