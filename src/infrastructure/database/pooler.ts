import { randomInt } from 'node:crypto';
import type pg from 'pg';
import { connect } from './connect.js';
import type { DatabaseTarget } from './pool.js';

/** Migrations, and queues in PostgreSQL, need sessions of their own, for their locks and notifications. */
export async function refuseSharedSessions(client: pg.Client, target: DatabaseTarget): Promise<void> {
  const sessionOf = async (asker: pg.Client): Promise<number> =>
    (await asker.query<{ pid: number }>('SELECT pg_backend_pid() AS pid')).rows[0].pid;
  const other = await connect(target);
  try {
    const own = await sessionOf(client);
    if ((await sessionOf(other)) !== own) {
      // While the other client holds a session, a pooler that shares them has to move this one.
      await other.query('BEGIN');
      if ((await sessionOf(other)) !== own && (await sessionOf(client)) === own) return;
    }
  } finally {
    await other.end();
  }
  const remedy =
    target.setting === 'DATABASE_URL'
      ? 'Also set DATABASE_DIRECT_URL, straight to PostgreSQL, or set pool_mode = session.'
      : 'Point it straight at PostgreSQL.';
  throw new Error(
    `${target.setting} leads to a pooler that shares sessions, such as PgBouncer in transaction mode. ${remedy}`,
  );
}

/** A lock that is held through one address must be seen through the other. */
export async function refuseAnotherDatabase(direct: pg.Client, pooled: DatabaseTarget): Promise<void> {
  const lock = randomInt(2 ** 47);
  const other = await connect(pooled);
  try {
    await direct.query(`SELECT pg_advisory_lock(${lock})`);
    const { rows } = await other.query<{ isFree: boolean }>(
      `SELECT pg_try_advisory_xact_lock(${lock}) AS "isFree"`,
    );
    if (rows[0].isFree)
      throw new Error(
        'DATABASE_URL and DATABASE_DIRECT_URL lead to different databases. Point both at the same one.',
      );
  } finally {
    await other.end();
  }
}
