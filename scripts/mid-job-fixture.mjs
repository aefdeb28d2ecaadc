// Has the built release in the given folder play made-up jobs and stop in the middle of them. Its database, and what its
// API then returned, become that version's fixture. It needs `pg_dump`.
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { serve } from '../test/support/crewbid.mjs';
import { Market } from '../test/support/market.mjs';
import { startDatabase } from '../test/support/servers.mjs';
import { Visitor } from '../test/support/visitor.mjs';
import { until, untilNothingIsDue } from '../test/support/wait.mjs';
import { playChains } from './chain-stories.mjs';
import { dumpOf } from './dump.mjs';
import { playJobInLots, playJobWithLabels, playMarket } from './fixture-stories.mjs';

const [release] = process.argv.slice(2);
if (!release) throw new Error('Name the folder of a built release.');
const { version } = JSON.parse(readFileSync(join(release, 'package.json'), 'utf8'));
const folder = `test/fixtures/mid-job-${version}`;

/** Keeps every account that it makes. */
class RecordingMarket extends Market {
  requesters = [];
  workers = [];

  async requester(...given) {
    this.requesters.push(await super.requester(...given));
    return this.requesters.at(-1);
  }

  async worker(profile) {
    this.workers.push(await super.worker(profile));
    return this.workers.at(-1);
  }
}

// It takes no message, so the mail stays in the database.
const mailServer = createServer((socket) => socket.destroy());
await once(mailServer.listen(0, '127.0.0.1'), 'listening');
const database = await startDatabase();
const market = Object.assign(new RecordingMarket(), { sql: database.sql });
let service;

async function restart(only) {
  await service?.stop();
  const env = {
    DATABASE_URL: database.url,
    FEE_BASIS_POINTS: '250',
    RATE_LIMIT_PER_MINUTE: '0',
    SMTP_URL: `smtp://127.0.0.1:${mailServer.address().port}`,
    MAIL_FROM: 'work@site.example',
    PUBLIC_URL: 'https://work.example',
  };
  service = await serve(env, { only, main: join(release, 'dist/cli/main.js') });
  market.url = service.url;
}

/** Reads all that each account has. A key that is refused, as an erased account's is, adds nothing. */
async function readEverything() {
  const answers = [];
  async function read(client, path) {
    const { status, body } = await client.send('GET', path);
    if (status !== 200) return [];
    answers.push({ key: client.key, path, body });
    return body.data ?? [];
  }
  async function readEach(client, list, parts, [kind, field] = [list, 'id']) {
    for (const row of await read(client, `/v1/${list}?limit=1000`))
      for (const part of parts(row)) await read(client, `/v1/${kind}/${row[field]}${part}`);
  }
  const ofItems = ({ itemCount }, ...parts) => (itemCount ? parts : []);

  for (const requester of market.requesters) {
    for (const list of ['me', 'balances', 'ledger', 'payouts', 'events', 'blocks', 'webhooks'])
      await read(requester, `/v1/${list}`);
    await readEach(requester, 'tasks', (task) => [
      '',
      '/roster',
      ...ofItems(task, '/items', '/results', '/labels'),
    ]);
    await readEach(requester, 'hires', (hire) => [
      '',
      '/submissions',
      '/messages',
      '/files',
      ...ofItems(hire, '/items'),
    ]);
  }
  for (const worker of market.workers) {
    for (const list of ['me', 'balances']) await read(worker, `/v1/${list}`);
    await readEach(worker, 'hires', (hire) => ['', ...ofItems(hire, '/items')]);
    await readEach(worker, 'bids', () => ['', '/bid'], ['rounds', 'roundId']);
  }
  await readEach(market.operator, 'payout-batches', () => ['/items']);
  for (const round of await read(market.operator, '/v1/rounds?limit=1000')) {
    const requester = market.requesters.find(({ id }) => id === round.requesterId);
    await read(requester, `/v1/rounds/${round.id}`);
    await read(market.operator, `/v1/rounds/${round.id}/audit`);
    if (!round.refillOf) await read(requester, `/v1/rounds?refillOf=${round.id}`);
  }
  return answers;
}

try {
  await restart();
  await playJobWithLabels(market);
  await playJobInLots(market);
  await playMarket(market);
  const { crew, chains, hires, playWithoutJobs } = await playChains(market);
  const { cookie } = await Visitor.signedIn(market, crew[0]);
  await new Visitor(market).post('/crew/sign-in', { email: 'crew-1@mail.example' });
  await untilNothingIsDue(market);
  await until('mail has followed the events', async () => {
    const behind =
      'SELECT FROM events WHERE position IS NULL OR position > (SELECT position FROM mail_cursor)';
    return (await market.sql(behind)).length === 0;
  });
  // A process that is killed leaves its heartbeat behind.
  await service.stop('SIGKILL');

  await restart('api');
  await playWithoutJobs();
  // Some reads leave a mark, as a bidder's first look at their result does.
  await readEverything();
  const answers = await readEverything();
  await service.stop();

  const keys = Object.fromEntries([...market.requesters, ...market.workers].map(({ id, key }) => [id, key]));
  const seen = { madeAt: new Date(), cookie, crew: crew.map(({ id }) => id), chains, hires, keys };
  mkdirSync(folder);
  writeFileSync(`${folder}/database.sql`, dumpOf(database.url));
  writeFileSync(`${folder}/seen.json`, `${JSON.stringify(seen, null, 2)}\n`);
  writeFileSync(`${folder}/answers.jsonl`, answers.map((answer) => `${JSON.stringify(answer)}\n`).join(''));
} finally {
  await service?.stop();
  await database.stop();
  mailServer.close();
}
