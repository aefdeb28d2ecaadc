import { clear } from '../../../src/auction';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { mapAtOnce, range, until } from '../../support/wait.mjs';

// A lock that is held here would otherwise time out, and end the scene that it sets up.
const market = useService({ FEE_BASIS_POINTS: '500', DATABASE_TIMEOUT_SECONDS: '120' });
const idsOf = (rounds) => rounds.map(({ id }) => id);
const fallDue = (rounds, seconds = 0) =>
  market.sql(
    'UPDATE rounds SET closes_at = $2, due_at = $2 WHERE id = ANY ($1)',
    idsOf(rounds),
    inSeconds(seconds),
  );

async function roundsOf(requester, count) {
  const [task, bidders] = [await market.task(requester), await market.seedWorkers(3)];
  return mapAtOnce(range(count), 3, async () => {
    const round = await market.round(requester, { hiringCap: 2 }, task);
    await market.seedBids(round, bidders);
    return round;
  });
}

test('rounds that fall due together share transactions, and each clears by its own terms and bids', async () => {
  const workers = await mapAtOnce(range(6), 3, (n) =>
    market.worker({ skills: [n % 2 ? 'french' : 'german'], attributes: { country: n % 3 ? 'FR' : 'DE' } }),
  );
  const kinds = [
    { terms: { hiringCap: 2 } },
    { terms: { skillSlots: { french: 1, german: 2 }, mechanism: 'frugal' }, currency: 'JPY' },
    { terms: { quotas: { country: { FR: 1 } }, mechanism: 'competitive' }, blocked: 1 },
    { terms: { lots: 5 }, dropped: 2 },
    { terms: { conflicts: [idsOf(workers.slice(0, 2))] }, withdrawn: 3 },
    { terms: {}, bidders: [] },
  ];
  const rounds = await mapAtOnce(range(24), 6, async (n) => {
    const { terms, currency = 'USD', blocked, dropped, withdrawn, bidders = workers } = kinds[n % 6] as any;
    const requester = await market.requester(20_000, currency);
    const requirements = { rosterOnly: dropped !== undefined };
    const task = await market.task(requester, { currency, requirements, valuation: 'equal' });
    const roster = `/v1/tasks/${task.id}/roster`;
    if (dropped) for (const { id } of workers) await requester.put(`${roster}/${id}`, {});
    const round = await market.round(requester, { budget: 9000 + n, ...terms }, task);
    const bids = [];
    for (const [place, worker] of bidders.entries()) {
      const bid = { amount: 100 * ((n + 5 * place) % 7), lots: terms.lots && 1 + (place % 3) };
      await market.bid(worker, round, bid.amount, bid.lots);
      const { skills, attributes } = await market.operator.get(`/v1/workers/${worker.id}`);
      if (![blocked, dropped, withdrawn].includes(place))
        bids.push({ ...bid, worker: worker.id, value: 1, skills, attributes });
    }
    if (blocked) await requester.put(`${roster}/${workers[blocked].id}`, { blocked: true });
    if (dropped) await requester.delete(`${roster}/${workers[dropped].id}`);
    if (withdrawn) await workers[withdrawn].delete(`${round.path}/bid`);
    return { ...round, requester, bids, expected: clear({ budget: 9000 + n, ...terms, bids }) };
  });
  await fallDue(rounds);

  for (const { requester, bids, expected, ...round } of rounds) {
    expect((await market.cleared(round)).outcome.bidCount).toBe(bids.length);
    const payouts = (await requester.list('/v1/payouts')).reverse();
    expect(payouts).toMatchObject(
      expected.hires.map(({ worker, payment }) => ({
        workerId: worker,
        amount: payment,
        currency: round.currency,
      })),
    );
    const held = payouts.reduce((sum, { amount, fee }) => sum + amount + fee, 0);
    expect(await market.balance(requester, round.currency)).toEqual({ available: 20_000 - held, held });
    expect((await requester.list('/v1/events')).slice(-2)).toMatchObject([
      { type: 'round.closed', data: { roundId: round.id } },
      { type: 'round.cleared', data: { roundId: round.id, totalPayment: expected.totalPayment } },
    ]);
  }
  expect((await market.sql('SELECT DISTINCT xmin::text FROM outcomes')).length).toBeLessThan(12);
});

test('a round that cannot be recorded fails alone', async () => {
  const rounds = await roundsOf(await market.requester(), 12);
  const [broken] = rounds.splice(6, 1);
  await market.sql(`ALTER TABLE outcomes ADD CONSTRAINT made_up CHECK (round_id <> '${broken.id}')`);
  await fallDue([...rounds, broken]);
  for (const round of rounds) await market.cleared(round);
  const failed = () => market.sql('SELECT id FROM rounds WHERE failure_count > 0');
  await until('it has failed', async () => (await failed()).length > 0);
  expect(await failed()).toEqual([{ id: broken.id }]);
  await market.sql('ALTER TABLE outcomes DROP CONSTRAINT made_up');
  await market.cleared(broken);
});

test('a round that waits for a lock holds up no other of its group', async () => {
  const [stuck, other] = [await market.requester(), await market.requester()];
  const [[first], [second], others] = [
    await roundsOf(stuck, 1),
    await roundsOf(other, 1),
    await roundsOf(other, 10),
  ];
  await market.sql(`UPDATE rounds SET terms = terms || '{"maxPayment": 1}' WHERE id = $1`, first.id);
  const holder = await market.servers.database.pool.connect();
  try {
    // The first cannot be refunded, and the second cannot be closed.
    await fallDue([...others.slice(0, 5), first, second, ...others.slice(5)], 2);
    await holder.query(`BEGIN; SELECT FROM ledger_balances WHERE owner_id = '${stuck.id}' FOR UPDATE;
                        SELECT FROM rounds WHERE id = '${second.id}' FOR UPDATE`);
    for (const round of others) await market.cleared(round);
    expect(await market.sql('SELECT FROM outcomes WHERE round_id = ANY ($1)', [first.id, second.id])).toEqual(
      [],
    );
  } finally {
    await holder.query('ROLLBACK').finally(() => holder.release());
  }
  await Promise.all([market.cleared(first), market.cleared(second)]);
});
