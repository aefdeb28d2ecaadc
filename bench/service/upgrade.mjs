import { readFileSync } from 'node:fs';
import { migrate } from '../../dist/infrastructure/database/migrate.js';
import { median } from '../median.mjs';
import { startTable } from '../table.mjs';
import { elapsedMs } from '../timing.mjs';

const [HIRES, ROUNDS, CHAINS, REPEATS] = [1_000_000, 10_000, 25_000, 3];

/** Foreign keys and triggers are left aside. The ids of copies rise, as real ones do. */
const PREPARE = `
  SET search_path = public; SET session_replication_role = replica;
  CREATE FUNCTION pg_temp.id(n bigint) RETURNS uuid LANGUAGE sql RETURN lpad(to_hex(n), 32, '0')::uuid`;

/** A million hires, each with a bid, a payout, a transfer and an event. */
const GROW = `
  INSERT INTO rounds SELECT copy.* FROM rounds AS r, generate_series(0, ${ROUNDS}) AS n,
    jsonb_populate_record(r, jsonb_build_object('id', pg_temp.id(n))) AS copy
    WHERE r.id = (SELECT id FROM rounds WHERE status = 'cleared' LIMIT 1);
  CREATE TEMPORARY VIEW made AS SELECT n, pg_temp.id(n) AS id, pg_temp.id(n / ${HIRES / ROUNDS}) AS round,
    pg_temp.id(n % 5000) AS worker, (SELECT requester_id FROM rounds LIMIT 1) AS requester FROM generate_series(1, ${HIRES}) AS n;
  INSERT INTO bids (round_id, worker_id, place, amount, value, skills, attributes, salt)
    SELECT round, worker, n % ${HIRES / ROUNDS}, 500, 50, '[]', '{}', md5(n::text) FROM made;
  INSERT INTO hires (id, round_id, requester_id, worker_id, value, payment, status, result)
    SELECT id, round, requester, worker, 50, 1000, 'approved', '"Made up"' FROM made;
  INSERT INTO payouts (id, hire_id, round_id, requester_id, worker_id, kind, amount, fee, currency, status)
    SELECT id, id, round, requester, worker, 'hire', 1000, 0, 'USD', 'paid' FROM made;
  INSERT INTO batch_items (batch_id, payout_id, reference, recipient, status)
    SELECT round, id, id, 'worker@mail.example', 'paid' FROM made;
  INSERT INTO ledger_transfers (currency, amount, from_owner, from_book, to_owner, to_book, reason, subject_id)
    SELECT 'USD', 1000, worker, 'held', requester, 'paid_out', 'payout_paid', id FROM made;
  INSERT INTO events (position, account_id, type, data)
    SELECT 1000 + n, worker, 'payout.paid', jsonb_build_object('payoutId', id) FROM made`;

/** The fixture's first hire, copied a hundred times, each with an equal part of a million answered items. */
const ANSWER = `
  INSERT INTO workers (id, skills, attributes) SELECT pg_temp.id(n), '{}', '{}' FROM generate_series(0, 99) AS n;
  INSERT INTO hires SELECT copy.* FROM (SELECT * FROM hires ORDER BY id LIMIT 1) AS h, generate_series(0, 99) AS n,
    jsonb_populate_record(NULL::hires, to_jsonb(h) || jsonb_build_object('id', pg_temp.id(n), 'worker_id', pg_temp.id(n))) AS copy;
  INSERT INTO items (task_id, number, external_id, input, round_id, hire_id, result)
    SELECT r.task_id, 100 + n, 'image-' || n, '{"url":"https://images.example/' || n || '.jpg"}', r.id, pg_temp.id(n / 10000), '"cat"'
    FROM rounds r, generate_series(0, ${HIRES - 1}) AS n`;

/**
 * Copies of the fixture's chain that was mended twice, each with a task, three follow-ups and the earlier instructions.
 * Its hires are copied with their times, so they began before, between and after the changes.
 */
const CHAIN = `
  CREATE TEMPORARY TABLE links AS
    SELECT r AS round, id, row_number() OVER (ORDER BY id) - 1 AS place FROM rounds r WHERE title = 'mended';
  CREATE TEMPORARY TABLE crew AS
    SELECT h AS hire, place, row_number() OVER (ORDER BY h.id) - 1 AS turn FROM hires h JOIN links ON links.id = round_id;
  CREATE TEMPORARY VIEW copies AS SELECT n, 4 * n AS first FROM generate_series(0, ${CHAINS - 1}) AS n;
  INSERT INTO tasks SELECT copy.* FROM copies, links JOIN tasks t ON t.id = (round).task_id AND place = 0,
    jsonb_populate_record(t, jsonb_build_object('id', pg_temp.id(n))) AS copy;
  INSERT INTO rounds SELECT copy.* FROM copies, links, jsonb_populate_record(round, jsonb_build_object(
      'id', pg_temp.id(first + place), 'task_id', pg_temp.id(n), 'refill_of', CASE WHEN place > 0 THEN pg_temp.id(first) END)) AS copy
    ORDER BY copy.id;
  INSERT INTO earlier_instructions (chain_id, text, replaced_at)
    SELECT pg_temp.id(first), text, replaced_at FROM copies, earlier_instructions JOIN links ON links.id = chain_id
    ORDER BY n, replaced_at;
  INSERT INTO hires SELECT copy.* FROM generate_series(0, ${HIRES - 1}) AS n JOIN crew ON turn = n % (SELECT count(*) FROM crew),
    jsonb_populate_record(hire, jsonb_build_object(
      'id', pg_temp.id(n), 'round_id', pg_temp.id(n / ${HIRES / CHAINS} * 4 + place), 'worker_id', pg_temp.id(n % 5000))) AS copy
    ORDER BY n`;

const UPGRADES = [
  { from: '1.0.0', fixture: 'releases/1.0.0', grow: GROW, table: 'hires' },
  { from: '1.1.0', fixture: 'mid-job-1.1.0', grow: ANSWER, table: 'items' },
  { from: '1.2.0', fixture: 'mid-job-1.2.0', grow: CHAIN, table: 'hires' },
];

/** Migrates copies of released databases, each beside the plainest rewrite of its largest table. */
export async function upgrade(openStage) {
  const printRow = startTable(`Upgrading: medians of ${REPEATS}`, [
    'From',
    'A million',
    'Migrations, ms',
    'Copying that table, ms',
    'Ratio',
  ]);
  for (const { from, fixture, grow, table } of UPGRADES) {
    const { database } = await openStage();
    async function inDatabase(name, work) {
      const client = await database.connectTo(name);
      return work(client).finally(() => client.end());
    }
    await database.sql('CREATE DATABASE released');
    await inDatabase('released', async (client) => {
      await client.query(readFileSync(`test/fixtures/${fixture}/database.sql`, 'utf8'));
      await client.query(PREPARE);
      await client.query(grow);
      await client.query('VACUUM ANALYZE');
    });

    const runs = [];
    while (runs.length < REPEATS) {
      await database.sql('CREATE DATABASE upgraded TEMPLATE released STRATEGY file_copy');
      const url = database.url.replace(/postgres$/, 'upgraded');
      runs.push({
        bare: await inDatabase('upgraded', (client) =>
          elapsedMs(() => client.query(`CREATE TABLE copy AS TABLE ${table}`)),
        ),
        ours: await elapsedMs(() => migrate({ url, timeoutMs: 8000 })),
      });
      await database.sql('DROP DATABASE upgraded WITH (FORCE)');
    }
    const [ours, baseline] = ['ours', 'bare'].map((side) => median(runs.map((run) => run[side])));
    printRow([from, table, ours, baseline, (ours / baseline).toFixed(1)]);
  }
}
