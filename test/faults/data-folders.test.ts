// scripts/check-releases.sh does the same with folders that the released code itself has written.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { startPostgres } from '../../dist/infrastructure/embedded/postgres.js';
import { serve } from '../support/crewbid.mjs';
import { Market } from '../support/market.mjs';

const RELEASES = 'test/fixtures/releases';

test.each(readdirSync(RELEASES))('a data folder with the database of release %s opens', async (version) => {
  const read = (file) => readFileSync(`${RELEASES}/${version}/${file}`, 'utf8');
  const folder = mkdtempSync(join(tmpdir(), 'crewbid-test-'));
  const postgres = await startPostgres(folder);
  const loader = new pg.Client(postgres.url);
  await loader.connect();
  await loader.query(read('database.sql')).finally(() => loader.end().then(postgres.stop));

  const service = await serve({ DATA_DIR: folder });
  try {
    const market = Object.assign(new Market(), { url: service.url });
    const answers = read('answers.jsonl')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const { key, path, body } = answers.find((answer) => answer.path.endsWith('/audit'));
    expect(await market.anyone.as({ apiKey: key }).get(path)).toEqual(body);
    const { worker } = await market.approvedHire();
    expect((await market.balance(worker)).available).toBe(1000);
    expect(await market.operator.get('/admin')).toContain('The ledger balances');
  } finally {
    await service.stop();
    rmSync(folder, { recursive: true });
  }
});
