// Release 1.2.0 kept no reason for a hold, no time of an appeal and no mark on a struck rating. A migration works them out.
import { readFileSync } from 'node:fs';
import { useStage } from '../../support/stage';

const stage = useStage();
const { operator } = stage.market;

test('the holds, appeals, struck ratings and releases of release 1.2.0 mean after an upgrade what they meant', async () => {
  const { sql, connectTo } = stage.servers.database;
  const loader = await connectTo('postgres');
  await loader
    .query(readFileSync('test/fixtures/releases/1.2.0/database.sql', 'utf8'))
    .finally(() => loader.end());
  const log = (action, id, details) =>
    sql(
      'INSERT INTO operator_log (action, subject_id, account_id, details) VALUES ($1, $2, $2, $3)',
      action,
      id,
      details,
    );

  await sql(`UPDATE batch_items SET status = 'failed' WHERE status = 'batched'`);
  const held = await sql(`
    UPDATE workers w SET payout_hold = true FROM batch_items i WHERE i.recipient = w.payout_email RETURNING id`);
  const [failed, alsoHeld, lifted] = held.map(({ id }) => id);
  await log('PATCH /v1/workers/{id}', alsoHeld, { payoutHold: true });
  for (const payoutHold of [true, false]) await log('PATCH /v1/workers/{id}', lifted, { payoutHold });
  const [{ id: neverPaid }] = await sql(`
    UPDATE workers SET payout_hold = true
    WHERE id = (SELECT id FROM workers WHERE NOT payout_hold ORDER BY id LIMIT 1) RETURNING id`);
  const [struck] = await sql(`SELECT id FROM hires WHERE status = 'approved' AND rating IS NULL LIMIT 1`);
  await log('DELETE /v1/hires/{id}/rating', struck.id, {});
  await sql(`UPDATE events SET created_at = now() - interval '8 days' WHERE type = 'hire.appealed'`);

  await stage.start({}, 'api');
  const reasonOf = async (id) => (await operator.get(`/v1/workers/${id}`)).holdReason;
  expect(await Promise.all([failed, alsoHeld, lifted, neverPaid].map(reasonOf))).toEqual([
    'failed_transfer',
    'operator',
    'failed_transfer',
    'operator',
  ]);
  expect(await sql('SELECT id FROM hires WHERE is_rating_struck')).toEqual([struck]);
  expect(await operator.get('/metrics')).toMatch(/^crewbid_appeals_overdue 1$/m);
  const [{ roundId }] = await operator.list('/v1/hires?status=released');
  expect((await operator.get(`/v1/rounds/${roundId}`)).requesterRecord.released).toBe(1);
});
