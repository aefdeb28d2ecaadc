// What a request costs in a large task, counted in the rows that PostgreSQL reads.
import { readFileSync } from 'node:fs';
import { LABELS, labellingOn } from '../../support/labelling';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { rowsReadBy } from '../../support/statistics';
import { Visitor } from '../../support/visitor.mjs';
import { until } from '../../support/wait.mjs';

const market = useService();
const { post, followUpOf } = labellingOn(market);
const STATES = ['free', 'reserved', 'dealt', 'short', 'answered', 'known'];

async function largeTask(count) {
  const job = await post({ items: 1 });
  await market.sql(
    `WITH counted AS (UPDATE tasks SET item_count = $2, last_item_number = $2 WHERE id = $1)
     INSERT INTO items (task_id, number, input) SELECT $1, n, '{}' FROM generate_series(2, $2::int) AS n`,
    job.path.split('/').at(-1),
    count,
  );
  return job;
}

const answerUpTo = ({ id }, position) =>
  market.sql(
    `WITH saved AS (UPDATE answers SET result = $3 WHERE hire_id = $1 AND position <= $2 RETURNING 1)
     UPDATE hires SET answered_count = (SELECT count(*) FROM saved) WHERE id = $1`,
    id,
    position,
    JSON.stringify(LABELS[0]),
  );

/** VACUUM leaves the dead rows that an older transaction, such as the sweep's, can still see, and reading them would count. */
async function vacuum() {
  const [{ now }] = await market.sql('SELECT pg_current_xact_id()::xid AS now');
  await until('older transactions have ended', async () => {
    const older = await market.sql(
      'SELECT FROM pg_stat_activity WHERE age(backend_xmin) > age($1::xid)',
      now,
    );
    return older.length === 0;
  });
  await market.sql('VACUUM ANALYZE items, answers');
}

test('listing a state that no item has reads next to nothing, at every stage of a job', async () => {
  const { requester, path, open, hire } = await largeTask(3000);
  async function expectAllToBe(state) {
    await vacuum();
    const counts = {};
    const read = await rowsReadBy(market, async () => {
      for (const name of STATES)
        counts[name] = (await requester.get(`${path}/items?state=${name}&limit=5`)).data.length;
    });
    expect(counts).toEqual({ ...Object.fromEntries(STATES.map((name) => [name, 0])), [state]: 5 });
    expect({ state, read: Math.max(read, 100) }).toEqual({ state, read: 100 });
  }
  await expectAllToBe('free');
  const round = await open({ overlap: 2, itemsPerLot: 3000 });
  await expectAllToBe('reserved');
  const hires = await hire(round, [1, 1]);
  await expectAllToBe('dealt');
  for (const hired of hires) await answerUpTo(hired, 3000);
  await expectAllToBe('answered');
});

test('the list of each state has just the items that are in it, as hires leave, return and are replaced', async () => {
  const { requester, path, open, hire } = await post({ items: 25, known: 2 });
  const seen = new Set();
  async function expectListsToAgree() {
    const all = await requester.list(`${path}/items`);
    for (const name of STATES)
      expect(await requester.list(`${path}/items?state=${name}`, 4)).toEqual(
        all.filter(({ state }) => state === name),
      );
    for (const { state } of all) seen.add(state);
  }
  const round = await open({ overlap: 2, lots: 4, checksPerLot: 0 });
  const refill = async () => {
    const { id } = await requester.post(`${round.path}/refill`, { closesAt: inSeconds(600), early: true });
    return { id, path: `/v1/rounds/${id}` };
  };
  const [stayer, leaver] = await hire(round, [2, 1]);
  await expectListsToAgree();
  await answerUpTo(stayer, 15);
  await answerUpTo(leaver, 6);
  await leaver.worker.post(`${leaver.path}/decline`);
  await expectListsToAgree();
  const cancelled = await refill();
  await expectListsToAgree();
  await requester.post(`${cancelled.path}/cancel`);
  await expectListsToAgree();
  await requester.post(`${leaver.path}/approve`, { late: true });
  await expectListsToAgree();
  await hire(await refill(), [1]);
  await expectListsToAgree();
  await stayer.worker.post(`${stayer.path}/decline`);
  await expectListsToAgree();
  expect(seen).toEqual(new Set(STATES));

  // The migration finds the short items of a database from before they were marked.
  const migration = readFileSync('prisma/migrations/20261225020000_item_states/migration.sql', 'utf8');
  expect(await market.sql('UPDATE items SET is_short = false WHERE is_short RETURNING 1')).not.toEqual([]);
  await market.sql(/UPDATE items[^;]+/.exec(migration)[0]);
  await expectListsToAgree();
});

test('resuming a long hire does not read the answers that it has given', async () => {
  const { open, hire } = await largeTask(3000);
  const [hired] = await hire(await open({ lots: 1, itemsPerLot: 3000 }), [1]);
  const visitor = await Visitor.signedIn(market, hired.worker);
  const page = `/crew/hires/${hired.id}`;
  for (const [answered, location] of [
    [2990, `${page}/items/2991`],
    [3000, page],
  ]) {
    await answerUpTo(hired, answered);
    await vacuum();
    const resume = async () => expect((await visitor.get(`${page}/items`)).location).toBe(location);
    expect(await rowsReadBy(market, resume)).toBeLessThan(20);
  }
});

test('submissions in a large chain do not each read its items, and the follow-up still opens', async () => {
  const { open, hire } = await largeTask(40_000);
  const refill = { rounds: 1, biddingSeconds: 600, waitSeconds: 0 };
  const round = await open({ overlap: 1, maxOverlap: 2, confidence: 0, itemsPerLot: 100, refill });
  const isLookedAt = () =>
    until('the chain was looked at', async () => {
      const [{ isDue }] = await market.sql(
        'SELECT due_at <= now() AS "isDue" FROM chains WHERE id = $1',
        round.id,
      );
      return !isDue;
    });
  const hires = await hire(round, [1, 1, 1, 1, 1, 1, 394]);
  const [submitters, leaver] = [hires.slice(0, 5), hires[5]];
  for (const hired of submitters) await answerUpTo(hired, 100);
  await isLookedAt();
  const read = await rowsReadBy(market, async () => {
    for (const { worker, path } of submitters) {
      await worker.post(`${path}/submit`);
      await isLookedAt();
    }
  });
  // This leaves room for one reading of the chain, which may fall due meanwhile on a slow machine.
  expect(read).toBeLessThan(300_000);

  await leaver.worker.post(`${leaver.path}/decline`);
  await isLookedAt();
  await market.sql(
    `UPDATE chains SET due_at = due_at - interval '1 hour', items_read_at = items_read_at - interval '1 hour'
     WHERE id = $1`,
    round.id,
  );
  expect((await followUpOf(round)).lots).toBe(1);
});
