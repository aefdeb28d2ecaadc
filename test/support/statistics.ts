// What PostgreSQL has counted of a test's work.
import pg from 'pg';
import { until } from './wait.mjs';

/** A test that has a server to itself may have made more databases on it. Any other has only the one that it borrowed. */
const IS_OWN = `(datname = current_database() OR current_database() = 'postgres')`;

const DEADLOCKS = `SELECT sum(deadlocks)::int AS count FROM pg_stat_database WHERE ${IS_OWN}`;
const ROWS_READ = `
  SELECT sum(count)::int AS count
  FROM (SELECT relname, seq_tup_read FROM pg_stat_user_tables
        UNION ALL
        SELECT relname, idx_tup_read FROM pg_stat_user_indexes) AS reads (name, count)
  WHERE name IN ('items', 'answers')`;

/** How many rows and index entries of `items` and `answers` PostgreSQL reads while the work runs. */
export function rowsReadBy(market, work: () => Promise<unknown>): Promise<number> {
  return increaseOf(market.servers, ROWS_READ, work);
}

/** How many deadlocks PostgreSQL ends while the work runs. The service tries again, so its callers see none of them. */
export function deadlocksOf(market, work: () => Promise<unknown>): Promise<number> {
  return increaseOf(market.servers, DEADLOCKS, work);
}

/** Fails if there has been a deadlock, in a file whose project in jest.config.mjs sets `FORBIDS_DEADLOCKS`. */
export async function checkDeadlocks(servers): Promise<void> {
  if (globalThis.FORBIDS_DEADLOCKS)
    expect({ deadlocks: await countSoFar(servers, DEADLOCKS) }).toEqual({ deadlocks: 0 });
}

async function increaseOf(servers, query: string, work: () => Promise<unknown>): Promise<number> {
  const before = await countSoFar(servers, query);
  await work();
  return (await countSoFar(servers, query)) - before;
}

/** A connection can keep its counts to itself until it ends, so this ends all those to the test's databases. */
async function countSoFar({ database }, query: string): Promise<number> {
  const client = new pg.Client(database.url);
  await client.connect();
  try {
    const { rows: ended } = await client.query(`
      SELECT pid, pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE ${IS_OWN} AND backend_type = 'client backend' AND pid <> pg_backend_pid()`);
    await until('the connections have ended', async () => {
      const pids = ended.map(({ pid }) => pid);
      return (await client.query('SELECT FROM pg_stat_activity WHERE pid = ANY ($1)', [pids])).rowCount === 0;
    });
    return (await client.query(query)).rows[0].count;
  } finally {
    await client.end();
  }
}
