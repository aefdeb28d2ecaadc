// `npm run bench:load [-- PART…]`. Each part gets fresh servers on loopback; TEST_QUEUE=redis puts the queues in Redis.
import { cpus } from 'node:os';
import { serve } from '../test/support/crewbid.mjs';
import { Market } from '../test/support/market.mjs';
import { ON_REDIS, startServers } from '../test/support/servers.mjs';
import { age } from './service/age.mjs';
import { offers, rush } from './service/at-once.mjs';
import { bidRate } from './service/bid-rate.mjs';
import { bigRound } from './service/big-round.mjs';
import { items } from './service/items.mjs';
import { consensusSpeed, labels } from './service/labels.mjs';
import { listPages } from './service/list-pages.mjs';
import { manyRounds } from './service/many-rounds.mjs';
import { neighbours } from './service/neighbours.mjs';
import { requesterPages } from './service/requester-pages.mjs';
import { slowUploads } from './service/slow-uploads.mjs';
import { submissions } from './service/submissions.mjs';
import { upgrade } from './service/upgrade.mjs';
import { uploads } from './service/uploads.mjs';
import { webhookDelay } from './service/webhook-delay.mjs';

const PARTS = {
  bids: bidRate,
  rush,
  offers,
  'big-round': bigRound,
  'many-rounds': manyRounds,
  webhooks: webhookDelay,
  lists: listPages,
  'requester-pages': requesterPages,
  age,
  neighbours,
  items,
  consensus: consensusSpeed,
  labels,
  submissions,
  uploads,
  'slow-uploads': slowUploads,
  upgrade,
};

const closers = [];
const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!asked.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(1);
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, queues in ${ON_REDIS ? 'Redis' : 'PostgreSQL'}`,
);
for (const name of asked) {
  try {
    await PARTS[name](openStage);
  } finally {
    while (closers.length > 0) await closers.pop()();
  }
}

/** Fresh servers, and a way to start Crewbid on them. The first process started is the one that `market` calls. */
async function openStage() {
  const servers = await startServers();
  closers.push(servers.stop);
  const market = Object.assign(new Market(), { sql: servers.database.sql });
  async function start(only, settings = {}) {
    const run = await serve({ ...servers.env, ...settings }, { only, stdout: 'ignore' });
    closers.push(() => run.stop('SIGKILL'));
    market.url ??= run.url;
    return run;
  }
  return {
    market,
    database: servers.database,
    env: servers.env,
    start,
    later: (closer) => closers.push(closer),
  };
}
