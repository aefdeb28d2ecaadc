import { useService } from '../../support/service.js';
import { until } from '../../support/wait.mjs';

const market = useService({}, { only: 'api' });

const count = async (from) => (await market.sql(`SELECT count(*)::int FROM ${from}`))[0].count;
const KEPT = ['ledger_entries', 'bids', 'operator_log', 'fundings'];

/** A jobs process prunes as it starts. */
async function pruneUntil(left, env = {}) {
  const jobs = await market.serve({ RETENTION_DAYS: '30', ...env }, { only: 'jobs' });
  await until(`${left} events are left`, async () => (await count('events')) <= left);
  await jobs.stop();
  expect(await count('events')).toBe(left);
}

test('old events go with their finished deliveries, up to the first that must stay, and nothing else does', async () => {
  const requester = await market.requester();
  await market.bid(await market.worker(), await market.round(requester), 1);
  const webhook = await requester.post('/v1/webhooks', { url: 'https://receiver.example/' });
  const { nextCursor: early } = await requester.get('/v1/events?limit=1');
  await market.sql(
    `INSERT INTO events (position, account_id, type, data) SELECT n, $1, 'round.opened', '{}' FROM generate_series(3, 5000) AS n`,
    requester.id,
  );
  await market.sql(
    `UPDATE events SET created_at = now() - make_interval(days => CASE WHEN position > 4990 THEN 29 ELSE 31 END)`,
  );
  await market.sql(
    `INSERT INTO deliveries (id, webhook_id, event_id, status, due_at)
     SELECT gen_random_uuid(), $1, id, CASE position WHEN 4501 THEN 'pending' ELSE 'delivered' END::delivery_status,
            CASE position WHEN 4501 THEN now() + interval '1 day' END
     FROM events`,
    webhook.id,
  );
  const before = await Promise.all(KEPT.map(count));

  await market.sql('INSERT INTO mail_cursor (position) VALUES (100)');
  const follower = await market.servers.database.pool.connect();
  await follower.query('BEGIN; SELECT FROM mail_cursor FOR UPDATE');
  await pruneUntil(4900, {
    SMTP_URL: market.url.replace('http', 'smtp'),
    MAIL_FROM: 'work@site.example',
    PUBLIC_URL: market.url,
  });
  follower.release(true);

  await pruneUntil(500);
  expect(await count('deliveries')).toBe(500);
  await market.sql(`UPDATE deliveries SET status = 'failed', due_at = NULL`);
  await pruneUntil(10);
  expect(await Promise.all(KEPT.map(count))).toEqual(before);

  const refused = await requester.send('GET', `/v1/events?cursor=${early}`);
  expect([refused.status, refused.body.detail]).toEqual([
    400,
    expect.stringContaining('older than events are kept'),
  ]);
  expect(await requester.list('/v1/events', 3)).toHaveLength(10);

  await market.sql(`UPDATE events SET created_at = now() - interval '31 days'`);
  await pruneUntil(1);
  await market.deposit(requester, 1);
  await requester.list('/v1/events');
  expect(await market.sql('SELECT position::int FROM events ORDER BY 1')).toEqual([
    { position: 5000 },
    { position: 5001 },
  ]);
});
