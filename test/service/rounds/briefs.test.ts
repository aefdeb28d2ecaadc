import { jobsOn } from '../../support/jobs';
import { useService } from '../../support/service';
import { waitersReach } from '../../support/stall.mjs';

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
            (SELECT count(*)::int FROM hires WHERE brief_id = b.id) AS hires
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
