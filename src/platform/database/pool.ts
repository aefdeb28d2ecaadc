import pg from 'pg';

/** A connection pool that outlives its server's restarts, and whose sessions ignore the server's time zone. */
export function createPool(databaseUrl: string, size: number, schema?: string): pg.Pool {
  const session = [
    // Prisma's adapter shifts timestamps in any other zone.
    `SET TIME ZONE 'UTC'`,
    'SET datestyle = ISO',
    // The locks assume that each statement sees whatever committed before it.
    `SET default_transaction_isolation = 'read committed'`,
    // Compiling a query costs more than any of ours takes to run.
    'SET jit = off',
    ...(schema ? [`SET search_path = ${pg.escapeIdentifier(schema)}`] : []),
  ].join(';');
  const pool = new pg.Pool({
    connectionString: databaseUrl,
    max: size,
    keepAlive: true,
    connectionTimeoutMillis: 60_000,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits this; its types do not say so
    onConnect: (client) => client.query(session),
  });
  // A lost connection fails the query that uses it and leaves the pool. Unheard, it would also end the process.
  const ignore = (): void => undefined;
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  return pool;
}
