import { NIL } from 'uuid';
import { Visitor } from '../../test/support/visitor.mjs';
import { range, until } from '../../test/support/wait.mjs';
import { startTable } from '../table.mjs';
import { median } from '../median.mjs';

const SIZES = [10_000, 100_000];
const REPEATS = 41;

const LISTS = {
  operator: 'requesters workers hires payouts?status=approved payout-batches',
  requester: `tasks tasks/{task}/roster hires hires?status=submitted rounds/{round}/hires
    payouts payouts?roundId={round} ledger events webhooks/{webhook}/deliveries`,
  worker: 'rounds rounds?status=open rounds?status=closed rounds?skill=skill-1 hires payouts',
};

const CONSOLE = `/ /accounts /accounts?q=worker /accounts?q=worker-4242 /accounts?q=worker-4242@mail.example
  /accounts?q=nobody /accounts/{requester} /accounts/{worker} /accounts/{worker}?tab=hires /accounts/{requester}?tab=ledger /rounds/{round} /accounts/{requester}/deposits /rounds /rounds?status=open
  /rounds?status=closed /appeals /hires/{hire} /batches /batches/{batch} /gather /books /log
  /stuck-rounds /unsettled-batches /failing-webhooks`;

const CREW = `/ /?sort=deadline /?q=made /?q=nowhere /?show=others /rounds/{round} /work /work/bids /work/all /hires/{own}
  /hires/{own}/brief /hires/{own}/messages /hires/{own}/files /hires/{own}/stop /hires/{own}/items/5 /pay /profile`;

export async function listPages(openStage) {
  const services = [];
  for (const size of SIZES) services.push(await filledService(await openStage(), size));

  const headings = SIZES.map((size) => `${size.toLocaleString('en-US')} rows, ms`);
  const printRow = startTable('A page of 100: the dearer of the first and a deep one', [
    'List',
    'Key',
    ...headings,
    'Ratio',
  ]);
  for (const [role, lists] of Object.entries(LISTS)) {
    for (const list of lists.split(/\s+/)) {
      const pages = await Promise.all(services.map((service) => pagesOf(service, role, list)));
      const isFull = ({ data }) => data.length === 100;
      printRow([list, role, ...(await compare(list, pages, isFull))]);
    }
  }

  for (const [title, root, names] of [
    ['The console', '/admin', CONSOLE],
    ['The workers’ pages', '/crew', CREW],
  ]) {
    const printPage = startTable(`${title}: the dearer of a page and its next one`, [
      'Page',
      ...headings,
      'Ratio',
      'KB',
    ]);
    for (const name of names.split(/\s+/)) {
      const pages = await Promise.all(services.map((service) => htmlPagesOf(service, root, name)));
      const kilobytes = Buffer.byteLength(await pages[1][0]()) / 1000;
      printPage([name, ...(await compare(name, pages, Boolean)), kilobytes.toFixed(0)]);
    }
  }
}

async function compare(name, sides, isSound) {
  const [small, large] = await timeInTurns(name, sides, isSound, REPEATS);
  return [small.toFixed(1), large.toFixed(1), `${(large / small).toFixed(2)}×`];
}

/** A side is a list of functions that each read a page of one service. Returns the median time of each side's slowest page. */
export async function timeInTurns(name, sides, isSound, repeats) {
  const times = new Map(sides.flat().map((readPage) => [readPage, []]));
  // The two services take turns, so that a busy machine slows both alike.
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (const [readPage, taken] of times) {
      const startedAt = performance.now();
      const page = await readPage();
      taken.push(performance.now() - startedAt);
      if (!isSound(page)) throw new Error(`${name} gave no full page to measure`);
    }
  }
  return sides.map((pages) => Math.max(...pages.map((readPage) => median(times.get(readPage)))));
}

export function nextPagesIn(markup) {
  return [...markup.matchAll(/href="([^"]*)">Next page/g)].map(([, path]) => path.replaceAll('&amp;', '&'));
}

/** Each function answers with the page's markup, or with false. */
async function htmlPagesOf({ clients, visitor, ids }, root, name) {
  const first = root + name.replace(/^\/($|\?)/, '$1').replace(/\{(\w+)\}/, (_, key) => ids[key]);
  const browse = async (path) => {
    const { status, body, markup } = await (root === '/crew'
      ? visitor.get(path)
      : clients.operator.send('GET', path, undefined, { accept: 'text/html' }));
    return status === 200 && (body ?? markup);
  };
  const [next] = nextPagesIn((await browse(first)) || '');
  return [() => browse(first), () => browse(next ?? first)];
}

async function pagesOf({ size, clients, ids }, role, list) {
  const path = `/v1/${list.replace(/\{(\w+)\}/, (_, name) => ids[name])}${list.includes('?') ? '&' : '?'}`;
  const page = (limit, cursor) =>
    clients[role].get(`${path}limit=${limit}${cursor ? `&cursor=${cursor}` : ''}`);
  // Halfway down the shortest list, which has a tenth of the rows.
  let deep;
  for (let passed = 0; passed < size / 20; passed += 500) deep = (await page(500, deep)).nextCursor;
  return [() => page(100), () => page(100, deep)];
}

async function filledService({ market, start }, size) {
  await start('api');
  const jobs = await start('jobs');
  const [requester, worker] = [await market.requester(), await market.worker()];
  const round = await market.round(requester);
  const task = await market.task(requester, { labels: ['cat', 'dog'] });
  await requester.post(
    `/v1/tasks/${task.id}/items`,
    range(size / 100).map((input) => ({ input })),
  );
  const own = await market.hire({
    requester,
    worker,
    task,
    terms: { hiringCap: 1, itemsPerLot: size / 100 },
  });
  await jobs.stop();
  const webhook = await requester.post('/v1/webhooks', { url: market.url });
  await addRows(market, size, { requester, worker, round, webhook });
  const { hire, batch } = await addOperatorsWork(market, size, requester);
  await market.sql('VACUUM ANALYZE');
  return {
    size,
    clients: { operator: market.operator, requester, worker },
    visitor: await Visitor.signedIn(market, worker),
    ids: {
      task: round.taskId,
      round: round.id,
      webhook: webhook.id,
      requester: requester.id,
      worker: worker.id,
      hire,
      own: own.id,
      batch,
    },
  };
}

/** Adds made-up rows to every list, straight in the database. Only their number matters, so they do not balance. */
export async function addRows(market, count, { requester, worker, round, webhook }) {
  const ids = await market.seedWorkers(count);
  await market.sql(
    `WITH new AS (SELECT id, n FROM unnest($1::uuid[]) WITH ORDINALITY AS new (id, n)),
     requesters AS (INSERT INTO accounts (id, role, name, key_hash) SELECT gen_random_uuid(), 'requester', 'Made up', id FROM new),
     tasks AS (INSERT INTO tasks SELECT (jsonb_populate_record(t, jsonb_build_object('id', new.id))).* FROM tasks t, new WHERE t.id = $5),
     roster AS (INSERT INTO roster_entries SELECT $5, id, 1 FROM new),
     chains AS (INSERT INTO chains (id, budget) SELECT id, 1 FROM new),
     briefs AS (INSERT INTO briefs SELECT copy.* FROM briefs b, new, jsonb_populate_record(b, jsonb_build_object('id', new.id, 'chain_id', new.id)) AS copy
                WHERE b.chain_id = $4),
     rounds AS (INSERT INTO rounds SELECT (jsonb_populate_record(r, jsonb_build_object('id', new.id, 'chain_id', new.id, 'brief_id', new.id, 'skills', ARRAY['skill-' || n % 10],
                  'status', CASE n % 10 WHEN 0 THEN 'open' WHEN 1 THEN 'closed' ELSE 'cleared' END))).* FROM rounds r, new WHERE r.id = $4),
     hires AS (INSERT INTO hires (id, round_id, brief_version, requester_id, worker_id, value, payment, status)
               SELECT gen_random_uuid(), round_id, 1, $2, worker_id, 1, 1, CASE n % 10 WHEN 0 THEN 'submitted' ELSE 'approved' END::hire_status
               FROM new, LATERAL (VALUES (id, $3::uuid), ($4, id)) AS pair (round_id, worker_id) RETURNING *),
     bids AS (INSERT INTO bids (round_id, worker_id, place, amount, value, skills, attributes, salt) SELECT id, $3, 0, 1, 1, '[]', '{}', md5(id::text) FROM new),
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
  return ids;
}

/** Appeals, deposits, log entries and failed deliveries grow with the rest. The batch has 100 payouts at either size. */
async function addOperatorsWork(market, count, requester) {
  await market.sql(
    `WITH appealed AS (UPDATE hires SET status = 'appealed', rejection_reason = 'Made up', appeal_reason = 'Made up'
                       WHERE id IN (SELECT id FROM hires WHERE status = 'approved' LIMIT $1::int / 100)),
     failed AS (UPDATE deliveries SET status = 'failed', failure_count = 1 WHERE event_id % 10 = 0),
     logged AS (INSERT INTO operator_log (action, details) SELECT 'POST /v1/workers', '{}' FROM generate_series(1, $1))
     INSERT INTO ledger_transfers (currency, amount, from_owner, from_book, to_owner, to_book, reason, subject_id, created_at)
     SELECT 'USD', 1, $3, 'deposits', $2, 'available', 'deposit', $2, now() - make_interval(days => n % 30) FROM generate_series(1, $1) AS n`,
    ...[count, requester.id, NIL],
  );
  const [{ batch }] = await market.sql(
    `INSERT INTO batch_items (batch_id, payout_id, reference, recipient)
     SELECT (SELECT id FROM payout_batches ORDER BY id LIMIT 1), id, left(id::text, 30), 'made-up@mail.example' FROM payouts LIMIT 100
     RETURNING batch_id AS batch`,
  );
  const [{ hire }] = await market.sql(`SELECT id AS hire FROM hires WHERE status = 'appealed' LIMIT 1`);
  await until(
    'the tallies are folded',
    async () => (await market.sql('SELECT FROM tallies OFFSET 100 LIMIT 1')).length === 0,
  );
  return { hire, batch };
}
