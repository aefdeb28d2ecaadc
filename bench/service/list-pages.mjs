import { median } from '../median.mjs';
import { startTable } from '../engine/table.mjs';

const SIZES = [10_000, 100_000];
const REPEATS = 41;

export async function listPages({ market, start }) {
  await start('api');
  const { operator } = market;
  const [requester, worker] = [await market.requester(), await market.worker()];
  const round = await market.round(requester);
  const webhook = await requester.post('/v1/webhooks', { url: market.url });
  const lists = [
    ...['requesters', 'workers', 'hires', 'payouts?status=approved', 'payout-batches'].map((path) => [
      'operator',
      operator,
      path,
    ]),
    ...[
      ...[
        'tasks',
        `tasks/${round.taskId}/roster`,
        'hires',
        'hires?status=submitted',
        `rounds/${round.id}/hires`,
      ],
      ...['payouts', `payouts?roundId=${round.id}`, 'ledger', 'events', `webhooks/${webhook.id}/deliveries`],
    ].map((path) => ['requester', requester, path]),
    ...[
      'rounds',
      'rounds?status=open',
      'rounds?status=closed',
      'rounds?skill=skill-1',
      'hires',
      'payouts',
    ].map((path) => ['worker', worker, path]),
  ];

  const costs = lists.map(() => []);
  for (const [step, size] of SIZES.entries()) {
    await addRows(market, size - (SIZES[step - 1] ?? 0), { requester, worker, round, webhook });
    await market.sql('VACUUM ANALYZE');
    for (const [n, [, client, path]] of lists.entries())
      costs[n].push(await pageCost(client, `/v1/${path}`, size));
  }
  const headings = SIZES.map((size) => `${size.toLocaleString('en-US')} rows, ms`);
  const printRow = startTable('A page of 100, the dearer of the first and one halfway', [
    'List',
    'Key',
    ...headings,
    'Ratio',
  ]);
  for (const [n, [role, , path]] of lists.entries()) {
    const [small, large] = costs[n];
    printRow([
      path.replace(/[\da-f-]{36}/, '{id}'),
      role,
      small.toFixed(1),
      large.toFixed(1),
      `${(large / small).toFixed(2)}×`,
    ]);
  }
}

async function pageCost(client, list, size) {
  const page = (limit, cursor) =>
    client.get(`${list}${list.includes('?') ? '&' : '?'}limit=${limit}${cursor ? `&cursor=${cursor}` : ''}`);
  // Half of the shortest list, which has a tenth of the rows.
  let halfway;
  for (let passed = 0; passed < size / 20; passed += 500) halfway = (await page(500, halfway)).nextCursor;
  const costs = [];
  for (const cursor of [undefined, halfway]) {
    const times = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      const startedAt = performance.now();
      if ((await page(100, cursor)).data.length < 100) throw new Error(`${list} is too short to measure`);
      times.push(performance.now() - startedAt);
    }
    costs.push(median(times));
  }
  return Math.max(...costs);
}

/** Adds made-up rows to every list, straight in the database. Only their number matters, so they do not balance. */
async function addRows(market, count, { requester, worker, round, webhook }) {
  const ids = await market.seedWorkers(count);
  await market.sql(
    `WITH new AS (SELECT id, n FROM unnest($1::uuid[]) WITH ORDINALITY AS new (id, n)),
     requesters AS (INSERT INTO accounts (id, role, name, key_hash) SELECT gen_random_uuid(), 'requester', 'Made up', id FROM new),
     tasks AS (INSERT INTO tasks SELECT (jsonb_populate_record(t, jsonb_build_object('id', new.id))).* FROM tasks t, new WHERE t.id = $5),
     roster AS (INSERT INTO roster_entries SELECT $5, id, 1 FROM new),
     rounds AS (INSERT INTO rounds SELECT (jsonb_populate_record(r, jsonb_build_object('id', new.id, 'skills', ARRAY['skill-' || n % 10],
                  'status', CASE n % 10 WHEN 0 THEN 'open' WHEN 1 THEN 'closed' ELSE 'cleared' END))).* FROM rounds r, new WHERE r.id = $4),
     hires AS (INSERT INTO hires (id, round_id, requester_id, worker_id, value, payment, status)
               SELECT gen_random_uuid(), round_id, $2, worker_id, 1, 1, CASE n % 10 WHEN 0 THEN 'submitted' ELSE 'approved' END::hire_status
               FROM new, LATERAL (VALUES (id, $3::uuid), ($4, id)) AS pair (round_id, worker_id) RETURNING *),
     payouts AS (INSERT INTO payouts (id, hire_id, round_id, requester_id, worker_id, kind, amount, fee, currency, status)
                 SELECT id, id, round_id, $2, worker_id, 'hire', 1, 0, 'USD', CASE status WHEN 'submitted' THEN 'approved' ELSE 'paid' END::payout_status FROM hires),
     batches AS (INSERT INTO payout_batches (id, currency, payout_count, total_amount) SELECT id, 'USD', 1, 1 FROM new),
     transfers AS (INSERT INTO ledger_transfers (currency, amount, from_owner, from_book, to_owner, to_book, reason, subject_id)
                   SELECT 'USD', 1, $2, 'available', $2, 'held', 'budget_held', id FROM new),
     events AS (INSERT INTO events (position, account_id, type, data)
                SELECT n + (SELECT coalesce(max(position), 0) FROM events), $2, 'round.opened', '{}' FROM new RETURNING id)
     INSERT INTO deliveries (id, webhook_id, event_id, status) SELECT gen_random_uuid(), $6, id, 'delivered' FROM events`,
    ...[ids, requester.id, worker.id, round.id, round.taskId, webhook.id],
  );
}
