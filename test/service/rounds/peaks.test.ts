import { useService } from '../../support/service.js';
import { range, until } from '../../support/wait.mjs';

const market = useService({}, { only: 'api' });

test('costly rounds that fall due first do not keep a stranger’s waiting, and a peak clears once', async () => {
  const [busy, stranger] = [await market.requester(), await market.requester()];
  const workers = await market.seedWorkers(100);
  const skillSlots = Object.fromEntries(range(20).map((n) => [`skill-${n}`, 3]));
  const open = async (requester, terms) => {
    const round = await market.round(requester, { budget: 5000, ...terms });
    await market.seedBids(round, workers);
    return round.id;
  };
  const costly = await Promise.all(
    range(30).map(() => open(busy, { skillSlots, quotas: { country: { FR: 1 } } })),
  );
  const light = await Promise.all(range(30).map(() => open(stranger, { hiringCap: 2 })));
  for (const [ids, seconds] of [
    [costly, 2],
    [light, 1],
  ])
    await market.sql(
      'UPDATE rounds SET closes_at = now() - make_interval(secs => $2), due_at = now() - make_interval(secs => $2) WHERE id = ANY ($1)',
      ids,
      seconds,
    );

  // The busy requester's rounds cannot be recorded while their books are held.
  const holder = await market.servers.database.pool.connect();
  await holder.query(`BEGIN; SELECT FROM ledger_balances WHERE owner_id = '${busy.id}' FOR UPDATE`);
  await market.serve({ DATABASE_TIMEOUT_SECONDS: '200' }, { only: 'jobs' });
  const cleared = async (ids) =>
    (await market.sql('SELECT FROM outcomes WHERE round_id = ANY ($1)', ids)).length;
  await until('the stranger’s rounds have cleared', async () => (await cleared(light)) === 30).finally(() =>
    holder.release(true),
  );
  await until('all have cleared', async () => (await cleared(costly)) === 30);
  const events = (await stranger.list('/v1/events')).filter(({ type }) => type === 'round.cleared');
  expect(events.map(({ data }) => data.roundId).sort()).toEqual(light.sort());
});
