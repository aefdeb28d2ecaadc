import { jobsOn } from '../../support/jobs';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { stallInserts, waitersReach } from '../../support/stall.mjs';

const market = useService();
const { followUpOf } = jobsOn(market);

test('a brief never changes: mending adds a version, which a follow-up and its hire name', async () => {
  const terms = { hiringCap: 1, refill: { rounds: 1, biddingSeconds: 60 } };
  const { requester, worker, round, path } = await market.hire({ terms, task: { instructions: 'First' } });
  for (const changes of [
    { instructions: 'Second' },
    { instructions: 'Second' },
    { workUrl: 'https://work.example/' },
  ])
    await requester.patch(round.path, changes);
  await worker.post(`${path}/decline`);
  const followUp = await followUpOf(round);
  await market.bid(await market.worker(), followUp, 0);
  await market.close(requester, followUp);

  const versions = await market.sql(
    `SELECT instructions, (SELECT count(*)::int FROM rounds WHERE brief_id = b.id) AS rounds,
            (SELECT count(*)::int FROM hires h JOIN rounds r ON r.id = round_id
             WHERE r.chain_id = b.chain_id AND brief_version = b.version) AS hires
     FROM briefs b WHERE chain_id = $1 ORDER BY version`,
    round.id,
  );
  expect(versions.map(Object.values)).toEqual([
    ['First', 1, 1],
    ['Second', 0, 0],
    ['Second', 1, 1],
  ]);
  for (const statement of [`UPDATE briefs SET title = ''`, 'DELETE FROM briefs'])
    await expect(market.sql(statement)).rejects.toThrow('A brief never changes');
});

test('a code that is added while it is being submitted still approves the hire', async () => {
  const { requester, worker, round, path } = await market.hire({
    task: { completionCodes: ['DONE'], approveOnCode: true },
  });
  const other = await market.servers.database.pool.connect();
  try {
    // The submission has read the old codes by the time that it waits here.
    await other.query('BEGIN; LOCK earlier_submissions');
    const submitted = worker.post(`${path}/submit`, { code: 'NEW' });
    await waitersReach(market, 1);
    const mended = requester.patch(round.path, { completionCodes: ['NEW'] });
    await Promise.race([mended, waitersReach(market, 2)]);
    await other.query('ROLLBACK');
    await Promise.all([submitted, mended]);
  } finally {
    other.release();
  }
  expect(await worker.get(path)).toMatchObject({ status: 'approved', codeMatches: true });
});

test('hires that are being made as the instructions change are told of the change', async () => {
  const [requester, worker] = [await market.requester(), await market.worker()];
  const round = await market.round(requester);
  await market.bid(worker, round, 1);
  const stall = await stallInserts(market.servers.database, 'outcomes');
  await requester.post(`${round.path}/close`);
  await stall.reached();
  const mended = requester.patch(round.path, { instructions: 'Mended' });
  await Promise.race([mended, waitersReach(market, 2)]);
  await Promise.all([stall.release(), mended]);
  expect((await worker.list('/v1/events')).map(({ type }) => type)).toContain('hire.updated');
});

test('a change of labels that waits for a mending keeps nobody from the task', async () => {
  const { requester, worker, round, path } = await market.hire({
    task: { completionCodes: ['DONE'], approveOnCode: true },
  });
  await worker.post(`${path}/submit`, { code: 'NEW' });
  const other = await market.servers.database.pool.connect();
  const requests = [];
  try {
    // It locks a worker and then a task, as a step does. It gives up before PostgreSQL would find a deadlock.
    await other.query(`BEGIN; SET LOCAL lock_timeout = '700ms'`);
    await other.query('SELECT FROM workers WHERE id = $1 FOR NO KEY UPDATE', [worker.id]);
    await waitersReach(market, requests.push(requester.patch(round.path, { completionCodes: ['NEW'] })));
    await waitersReach(
      market,
      requests.push(requester.patch(`/v1/tasks/${round.taskId}`, { labels: ['a', 'b'] })),
    );
    await other.query('SELECT FROM tasks WHERE id = $1 FOR NO KEY UPDATE', [round.taskId]);
  } finally {
    await other.query('ROLLBACK').finally(() => other.release());
  }
  expect(await Promise.all(requests)).toMatchObject([
    { completionCodes: ['DONE', 'NEW'] },
    { labels: ['a', 'b'] },
  ]);
});

test('a follow-up that lacks the money is refused before anyone is invited', async () => {
  const requester = await market.requester(1000);
  const round = await market.round(requester, { budget: 1000, hiringCap: 1 });
  await market.bid(await market.worker(), round, 5000);
  await market.close(requester, round);
  await market.round(requester, { budget: 1000 });
  await market.sql(`ALTER TABLE events ADD CONSTRAINT made_up CHECK (type <> 'round.invited') NOT VALID`);
  const verdict = await requester.verdict('POST', `${round.path}/refill`, { closesAt: inSeconds(60) });
  await market.sql('ALTER TABLE events DROP CONSTRAINT made_up');
  expect(verdict).toBe('402 insufficient_funds');
});
