// `npm run migration` fails if the schema is not formatted, or differs from the migrations.
// `npm run migration -- NAME` formats it, and writes any difference as a new migration.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { migrate } from '../dist/infrastructure/database/migrate.js';
import { startPostgres } from '../dist/infrastructure/embedded/postgres.js';
import { run } from './run.mjs';
import { diff } from './schema-engine.mjs';

const [name] = process.argv.slice(2);
// Formatting needs no native engine, yet Prisma downloads one unless this names an existing file.
const offline = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };
run(
  process.execPath,
  ['node_modules/prisma/build/index.js', 'format', ...(name ? [] : ['--check'])],
  offline,
);

const folder = mkdtempSync(join(tmpdir(), 'crewbid-shadow-'));
const postgres = await startPostgres(folder);
try {
  await migrate({ url: postgres.url, timeoutMs: 10_000 });
  const sql = await diff(postgres.url, readFileSync('prisma/schema.prisma', 'utf8'));
  if (sql === null) {
    console.log('The migrations match the schema.');
  } else if (name) {
    const target = `prisma/migrations/${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}_${name}`;
    mkdirSync(target);
    writeFileSync(join(target, 'migration.sql'), sql);
    console.log(`Wrote ${target}`);
  } else {
    console.error(`The schema has changes that no migration makes:\n\n${sql}`);
    process.exitCode = 1;
  }
} finally {
  await postgres.stop();
  rmSync(folder, { recursive: true });
}
