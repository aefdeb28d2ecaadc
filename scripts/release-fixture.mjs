// Fills the empty database at DATABASE_URL with every kind of made-up record, and keeps its dump, its
// audit records and the API's answers as this version's fixture.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { CURRENCIES, minorDigits } from '../dist/formats/currency.js';
import { createPool } from '../dist/infrastructure/database/pool.js';
import { VERSION } from '../dist/infrastructure/version.js';
import { serve } from '../test/support/crewbid.mjs';
import { Market } from '../test/support/market.mjs';
import { dumpOf } from './dump.mjs';
import { playJobInLots, playJobWithLabels, playMarket } from './fixture-stories.mjs';
import { surfaceOf } from './surface.mjs';

const { DATABASE_URL } = process.env;
if (!DATABASE_URL) throw new Error('Set DATABASE_URL to an empty database.');
const folder = `test/fixtures/releases/${VERSION}`;

const pool = createPool({ url: DATABASE_URL, timeoutMs: 60_000 }, { size: 1 });
const service = await serve({ DATABASE_URL, FEE_BASIS_POINTS: '250' });
const sql = async (text, ...values) => (await pool.query(text, values)).rows;
const market = Object.assign(new Market(), { url: service.url, sql });
const { operator } = market;

try {
  const withLabels = await playJobWithLabels(market);
  const inLots = await playJobInLots(market);
  const { requester, workers, cleared, deliveries } = await playMarket(market);
  await service.stop();

  const reader = await serve({ DATABASE_URL }, { only: 'api' });
  market.url = reader.url;
  const surface = surfaceOf(
    await operator.get('/openapi.json'),
    readFileSync('dist/auction/index.d.ts', 'utf8'),
  );
  writeFileSync(`test/fixtures/surfaces/${VERSION}.txt`, `${surface.join('\n')}\n`);
  const [batch] = await operator.list('/v1/payout-batches');
  const own = ['/v1/hires', '/v1/payouts', '/v1/balances', '/v1/ledger', '/v1/events', '/v1/me'];
  const reads = [
    ...['requesters', 'workers', 'rounds', 'ledger', 'payout-batches', `payout-batches/${batch.id}/csv`].map(
      (path) => [operator, `/v1/${path}`],
    ),
    ...[...own, '/v1/tasks', `/v1/tasks/${cleared.taskId}/roster`, '/v1/webhooks', deliveries].map((path) => [
      requester,
      path,
    ]),
    ...['audit', 'hires/csv'].map((path) => [requester, `${cleared.path}/${path}`]),
    [operator, `/v1/payout-batches/${batch.id}/items`],
    ...[...own, '/v1/bids'].map((path) => [workers[0], path]),
    ...workers.map((worker) => [worker, `${cleared.path}/bid`]),
    ...inLots.reads,
    ...withLabels,
  ];
  // Some reads leave a mark, as a download does on its batch.
  for (const [client, path] of reads) await client.get(path);
  const answers = [];
  for (const [client, path] of reads) answers.push({ key: client.key, path, body: await client.get(path) });
  const audits = {
    audit: await operator.get(`${cleared.path}/audit`),
    'audit-lots': await operator.get(`${inLots.round.path}/audit`),
  };
  await reader.stop();

  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/database.sql`, dumpOf(DATABASE_URL), { flag: 'wx' });
  const digits = CURRENCIES.map((code) => [code, minorDigits(code)]);
  writeFileSync(`${folder}/currencies.json`, `${JSON.stringify(Object.fromEntries(digits))}\n`);
  for (const [name, record] of Object.entries(audits))
    writeFileSync(`${folder}/${name}.json`, `${JSON.stringify(record, null, 2)}\n`);
  writeFileSync(`${folder}/answers.jsonl`, answers.map((answer) => `${JSON.stringify(answer)}\n`).join(''));
} finally {
  await Promise.all([service.stop(), pool.end()]);
}
