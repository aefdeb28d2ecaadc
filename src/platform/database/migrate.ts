import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import pg from 'pg';
import { describeError } from '../errors.js';

const FOLDER = new URL('../../../prisma/migrations/', import.meta.url);
const PRISMA_MIGRATE_LOCK = 72_707_369;

/**
 * Does what `prisma migrate deploy` does, with the same table, checksums and lock, but without the
 * native engine which that command downloads. Processes that start together take turns.
 */
export async function migrate(databaseUrl: string): Promise<void> {
  const client = await connect(databaseUrl);
  try {
    await client.query('SELECT pg_advisory_lock($1)', [PRISMA_MIGRATE_LOCK]);
    const applied = await appliedChecksums(client);
    const names = readdirSync(FOLDER)
      .filter((name) => /^\d/.test(name))
      .sort();
    const unknown = [...applied.keys()].find((name) => !names.includes(name));
    if (unknown) {
      throw new Error(`The database has the migration ${unknown}, from a newer Crewbid or another program.`);
    }
    for (const name of names) {
      const sql = readFileSync(new URL(`${name}/migration.sql`, FOLDER), 'utf8');
      const checksum = createHash('sha256').update(sql).digest('hex');
      if (!applied.has(name)) await apply(client, name, sql, checksum);
      else if (applied.get(name) !== checksum) {
        throw new Error(`The migration ${name} differs from the one that was applied to the database.`);
      }
    }
  } finally {
    await client.end();
  }
}

async function connect(databaseUrl: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: databaseUrl, connectionTimeoutMillis: 10_000 });
  // The query under way reports a lost connection.
  client.on('error', () => undefined);
  try {
    await client.connect();
    return client;
  } catch (cause) {
    const place = `${client.host}:${client.port}`;
    throw new Error(`Cannot connect to the database at ${place} (DATABASE_URL): ${describeError(cause)}`, {
      cause,
    });
  }
}

async function appliedChecksums(client: pg.Client): Promise<Map<string, string>> {
  await client.query(`
    CREATE TABLE IF NOT EXISTS _prisma_migrations (
      id varchar(36) PRIMARY KEY,
      checksum varchar(64) NOT NULL,
      finished_at timestamptz,
      migration_name varchar(255) NOT NULL,
      logs text,
      rolled_back_at timestamptz,
      started_at timestamptz NOT NULL DEFAULT now(),
      applied_steps_count integer NOT NULL DEFAULT 0
    )`);
  const { rows } = await client.query<{ name: string; checksum: string }>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL',
  );
  return new Map(rows.map(({ name, checksum }) => [name, checksum]));
}

async function apply(client: pg.Client, name: string, sql: string, checksum: string): Promise<void> {
  await client.query('BEGIN');
  await client.query(sql);
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES (gen_random_uuid(), $1, $2, clock_timestamp(), 1)`,
    [checksum, name],
  );
  await client.query('COMMIT');
}
