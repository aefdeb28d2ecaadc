import pg from 'pg';
import { until } from './wait.mjs';

/** How many rows and index entries of `items` and `answers` PostgreSQL reads while the work runs. */
export async function rowsReadBy(market, work: () => Promise<unknown>): Promise<number> {
  const before = await rowsReadSoFar(market);
  await work();
  return (await rowsReadSoFar(market)) - before;
}

/** A connection can keep its counts to itself until it ends, so this ends all those to the test's database. */
async function rowsReadSoFar(market): Promise<number> {
  const client = new pg.Client(market.servers.database.url);
  await client.connect();
  try {
    const { rows: ended } = await client.query(`
      SELECT pid, pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()`);
    await until('the connections have ended', async () => {
      const pids = ended.map(({ pid }) => pid);
      return (await client.query('SELECT FROM pg_stat_activity WHERE pid = ANY ($1)', [pids])).rowCount === 0;
    });
    const { rows } = await client.query(`
      SELECT sum(count)::int AS count
      FROM (SELECT relname, seq_tup_read FROM pg_stat_user_tables
            UNION ALL
            SELECT relname, idx_tup_read FROM pg_stat_user_indexes) AS reads (name, count)
      WHERE name IN ('items', 'answers')`);
    return rows[0].count;
  } finally {
    await client.end();
  }
}
