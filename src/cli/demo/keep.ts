import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { startService } from '../../app/service.js';
import { createClient } from '../../client/index.js';
import { startPostgres } from '../../infrastructure/embedded/postgres.js';
import { Settings } from '../../infrastructure/settings.js';
import { progress } from '../progress.js';
import { stopSignal } from '../signals.js';
import { SKILLS } from './crowd.js';
import { GuestRequester } from './guest-requester.js';
import { Host } from './host.js';
import { Marketplace } from './marketplace.js';
import { picturesAsTable, SHAPES } from './pictures.js';
import { Stagehand } from './stagehand.js';
import { startSurveySite } from './survey-site.js';

/** Runs a made-up marketplace until it is interrupted, and then removes it. */
export async function keepMarketplace(): Promise<void> {
  const interrupted = stopSignal();
  const starting = progress('Starting PostgreSQL and the service, and making up a month of business');
  const key = randomUUID();
  const dataDir = mkdtempSync(join(tmpdir(), 'crewbid-demo-'));
  const closers: (() => unknown)[] = [() => rmSync(dataDir, { recursive: true, force: true })];
  try {
    const { embeddedPostgres } = new Settings({ EMBEDDED_POSTGRES: process.env.EMBEDDED_POSTGRES });
    const postgres = await startPostgres(dataDir, { choice: embeddedPostgres });
    closers.push(() => postgres.stop());
    const service = await startService(
      new Settings({
        PORT: '0',
        DATA_DIR: dataDir,
        DATABASE_URL: postgres.url,
        OPERATOR_KEY: key,
        FEE_BASIS_POINTS: '500',
        RATE_LIMIT_PER_MINUTE: '0',
        DEPOSIT_INSTRUCTIONS: 'Here the money is made up. Add a deposit in the console, under Accounts.',
        LOG_LEVEL: 'error',
      }),
    );
    closers.push(() => service.stop());
    const { url } = service.api!;
    const stagehand = await Stagehand.enter(postgres.url);
    const operator = createClient({ baseUrl: url, key });
    const [host, guestRequester] = [new Host(operator), new GuestRequester(operator)];
    const survey = await startSurveySite(url, () => guestRequester.surveyCode());
    closers.push(survey.stop);
    const filling = new Marketplace(operator, stagehand).fill().then(async () => ({
      guest: await host.setUp(survey.workUrl),
      requester: await guestRequester.setUp(),
    }));
    const guests = await Promise.race([filling, interrupted]).finally(() => stagehand.leave());
    starting.done();
    if (typeof guests === 'string') return;
    const { guest, requester } = guests;
    const itemsFile = join(dataDir, 'made-up-pictures.csv');
    writeFileSync(itemsFile, picturesAsTable());
    console.log(`A made-up marketplace is running.

As a requester: start a job, and made-up people take it. Bidding ends by itself after ten seconds.

  Sign in  ${requester.link}
  Later    ${url}/hire, with the key ${requester.key}
  Survey   ${survey.ownUrl}
  Items    ${itemsFile}, with the labels ${SHAPES.join(', ')}
  Skills   ${SKILLS.join(', ')}

As a worker: take a test, bid, be hired within a minute, work and see your pay.

  Sign in  ${guest.link}
  Later    ${url}/crew, with the key ${guest.key}

As its operator: give any user name, and the key as the password.

  Console  ${url}/admin
  Key      ${key}

Ctrl-C stops it, and removes its data.`);
    const leaving = new AbortController();
    for (const player of [host, guestRequester]) void attend(player, leaving.signal);
    await interrupted;
    leaving.abort();
  } finally {
    starting.done();
    while (closers.length > 0) await closers.pop()!();
  }
}

/** Whoever is at the pages may have got there first, so a refusal is no fault. */
async function attend(player: { step(): Promise<void> }, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    await player.step().catch(() => undefined);
    await setTimeout(1000, undefined, { signal }).catch(() => undefined);
  }
}
