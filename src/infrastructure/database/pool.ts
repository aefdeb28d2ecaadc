import type { Socket } from 'node:net';
import pg from 'pg';
import { TimeoutError } from '../time.js';

/** Where the tables are, and how long to wait for them. */
export interface DatabaseTarget {
  url: string;
  schema?: string;
  /** The longest wait for a connection, and for any sign of life from a statement. */
  timeoutMs: number;
}

export interface PoolOptions {
  size: number;
  /** The longest wait for a statement, for work that reads whole tables. `timeoutMs` by default. */
  statementMs?: number;
  /** Asks a connection that is held in silence, as one that listens is, whether it is still there. */
  pingsHeld?: boolean;
}

/** What pg's types leave out. */
type Client = pg.PoolClient & { readyForQuery: boolean; connection: pg.Connection & { stream: Socket } };

const READ_ONLY_TRANSACTION = '25006';

/** A pool in which every wait ends, which outlives its server's restarts, and whose sessions ignore its defaults. */
export function createPool(
  target: DatabaseTarget,
  { size, statementMs = target.timeoutMs, pingsHeld }: PoolOptions,
): pg.Pool {
  const idle = new Set<Client>();
  const pool = new pg.Pool({
    connectionString: target.url,
    max: size,
    keepAlive: true,
    connectionTimeoutMillis: target.timeoutMs,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits this; its types do not say so
    onConnect: (connected) => {
      const client = connected as Client;
      whenSilent(client.connection.stream, statementMs, () => onSilence(client));
      // A primary that was demoted goes on answering. A new connection may find its successor.
      client.connection.on('errorMessage', ({ code }: pg.DatabaseError) => {
        if (code === READ_ONLY_TRANSACTION) discard(client);
      });
      return client.query(sessionSettings(target, statementMs));
    },
  });

  function onSilence(client: Client): void {
    if (client.connection.stream.writableEnded) discard(client);
    else if (!client.readyForQuery) {
      // After a failover the idle connections are just as dead, and each would cost a request to find that out.
      for (const suspect of [client, ...idle]) discard(suspect, new TimeoutError(statementMs));
    } else if (pingsHeld && !idle.has(client)) client.query('SELECT').catch(ignore);
  }

  // A lost connection fails the query that uses it and leaves the pool. Unheard, it would also end the process.
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  pool.on('release', (_error, client) => idle.add(client as Client));
  for (const event of ['acquire', 'remove'] as const)
    pool.on(event, (client) => idle.delete(client as Client));
  return pool;
}

/** The server gives up a little before the client does, so that it is left with no work and no lock. */
function sessionSettings({ schema, timeoutMs }: DatabaseTarget, statementMs: number): string {
  return [
    // Prisma's adapter shifts timestamps in any other zone.
    `SET TIME ZONE 'UTC'`,
    'SET datestyle = ISO',
    // The locks assume that each statement sees whatever committed before it.
    `SET default_transaction_isolation = 'read committed'`,
    // Compiling a query costs more than any of ours takes to run.
    'SET jit = off',
    `SET statement_timeout = ${Math.round(0.95 * statementMs)}`,
    `SET lock_timeout = ${Math.round(0.75 * timeoutMs)}`,
    `SET idle_in_transaction_session_timeout = ${timeoutMs}`,
    ...(schema ? [`SET search_path = ${pg.escapeIdentifier(schema)}`] : []),
  ].join(';');
}

function whenSilent(socket: Socket, limitMs: number, act: () => void): void {
  socket.setTimeout(limitMs).on('timeout', () => {
    // If it was this process that stood still, the answer is waiting to be read.
    const { bytesRead, bytesWritten } = socket;
    setImmediate(() => socket.bytesRead === bytesRead && socket.bytesWritten === bytesWritten && act());
  });
}

function discard(client: Client, cause?: Error): void {
  client.connection.stream.destroy(cause);
}

function ignore(): void {}
