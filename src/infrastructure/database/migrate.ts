import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import pg from 'pg';
import { connect } from './connect.js';
import type { DatabaseTarget } from './pool.js';

const FOLDER = new URL('../../../prisma/migrations/', import.meta.url);
const PRISMA_MIGRATE_LOCK = 72_707_369;
/** The longest wait for one migration, or for another process to finish them all. */
const MIGRATION_LIMIT_MS = 3_600_000;

/**
 * Does what `prisma migrate deploy` does, with the same table, checksums and lock, but without the
 * native engine which that command downloads. Processes that start together take turns.
 */
export async function migrate(target: DatabaseTarget): Promise<void> {
  const client = await connect(target, MIGRATION_LIMIT_MS);
  try {
    // A role's own limits are meant for requests.
    await client.query(`SET statement_timeout = ${MIGRATION_LIMIT_MS}; SET lock_timeout = 0`);
    await client.query('SELECT pg_advisory_lock($1)', [PRISMA_MIGRATE_LOCK]);
    if (target.schema) await enterSchema(client, target.schema);
    const applied = await appliedChecksums(client);
    const names = migrationNames();
    const unknown = [...applied.keys()].find((name) => !names.includes(name));
    if (unknown) {
      throw new Error(
        `The database has the migration ${unknown}, from a newer Crewbid or another program. Upgrade Crewbid, or give it a schema of its own with ?schema=NAME.`,
      );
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

export function migrationNames(): string[] {
  return readdirSync(FOLDER)
    .filter((name) => /^\d/.test(name))
    .sort();
}

async function enterSchema(client: pg.Client, schema: string): Promise<void> {
  const name = pg.escapeIdentifier(schema);
  // IF NOT EXISTS would take the right to create schemas even where this one is there.
  const { rowCount } = await client.query('SELECT FROM pg_namespace WHERE nspname = $1', [schema]);
  if (!rowCount) await client.query(`CREATE SCHEMA ${name}`);
  await client.query(`SET search_path = ${name}`);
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
