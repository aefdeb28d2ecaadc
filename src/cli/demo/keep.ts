import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startService } from '../../app/service.js';
import { createClient } from '../../client/index.js';
import { startPostgres } from '../../infrastructure/embedded/postgres.js';
import { Settings } from '../../infrastructure/settings.js';
import { progress } from '../progress.js';
import { stopSignal } from '../signals.js';
import { Marketplace } from './marketplace.js';
import { Stagehand } from './stagehand.js';

/** Runs a made-up marketplace until it is interrupted, and then removes it. */
export async function keepMarketplace(): Promise<void> {
  const interrupted = stopSignal();
  const starting = progress('Starting PostgreSQL and the service, and making up a month of business');
  const key = randomUUID();
  const dataDir = mkdtempSync(join(tmpdir(), 'crewbid-demo-'));
  const closers: (() => unknown)[] = [() => rmSync(dataDir, { recursive: true, force: true })];
  try {
    const postgres = await startPostgres(dataDir);
    closers.push(() => postgres.stop());
    const service = await startService(
      new Settings({
        PORT: '0',
        DATA_DIR: dataDir,
        DATABASE_URL: postgres.url,
        OPERATOR_KEY: key,
        FEE_BASIS_POINTS: '500',
        RATE_LIMIT_PER_MINUTE: '0',
        LOG_LEVEL: 'error',
      }),
    );
    closers.push(() => service.stop());
    const { url } = service.api!;
    const stagehand = await Stagehand.enter(postgres.url);
    const filling = new Marketplace(createClient({ baseUrl: url, key }), stagehand).fill();
    const signal = await Promise.race([filling, interrupted]).finally(() => stagehand.leave());
    starting.done();
    if (signal) return;
    console.log(`A made-up marketplace is running.

  Console  ${url}/admin
  Key      ${key}

Give any user name, and the key as the password. Ctrl-C stops it, and removes its data.`);
    await interrupted;
  } finally {
    starting.done();
    while (closers.length > 0) await closers.pop()!();
  }
}
