import { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import pg from 'pg';
import { TimeoutError } from '../time.js';
import { clientForPooler, openingOfSession, settingsOf } from './session.js';

/** Where the tables are, and how long to wait for them. */
export interface DatabaseTarget {
  url: string;
  schema?: string;
  /** The longest wait for a connection, and for any sign of life from a statement. */
  timeoutMs: number;
  /** The address may be a pooler's, whose sessions are shared. */
  isPooled?: boolean;
  /** The setting that gave the address, for messages. */
  setting?: string;
}

export interface PoolOptions {
  size: number;
  /** The longest wait for a statement, for work that reads whole tables. `timeoutMs` by default. */
  statementMs?: number;
  /** Pings a connection that is checked out and silent, such as one that listens for notifications. */
  pingsHeld?: boolean;
  /** Further settings for each session, written as in `jit = off`. */
  settings?: string[];
}

const READ_ONLY_TRANSACTION = '25006';

/** Tells every pool when one of them finds that the server was demoted. */
const servers = new EventEmitter<{ demoted: [] }>().setMaxListeners(0);

/** A pool in which every wait ends, which outlives its server's restarts, and whose sessions ignore its defaults. */
export function createPool(
  target: DatabaseTarget,
  { size, statementMs = target.timeoutMs, pingsHeld, settings: own = [] }: PoolOptions,
): pg.Pool {
  const [all, idle] = [new Set<pg.PoolClient>(), new Set<pg.PoolClient>()];
  const settings = [...settingsOf(target.schema, target.timeoutMs, statementMs), ...own];
  const pool = new pg.Pool({
    connectionString: target.url,
    max: size,
    keepAlive: true,
    pipeline: true,
    Client: target.isPooled ? clientForPooler(settings) : undefined,
    connectionTimeoutMillis: target.timeoutMs,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits this; its types do not say so
    onConnect: async (connected) => {
      const client = connected as pg.PoolClient;
      whenSilent(client, statementMs, (isWaiting) => onSilence(client, isWaiting));
      // A primary that was demoted goes on answering. A new connection may find its successor.
      client.connection.on('errorMessage', ({ code }: pg.DatabaseError) => {
        if (code !== READ_ONLY_TRANSACTION) return;
        discard(client);
        servers.emit('demoted');
      });
      if (!target.isPooled) await client.query(openingOfSession(settings));
    },
  });

  // A connection that only reads or listens would never find out for itself.
  servers.on('demoted', () => {
    for (const client of pingsHeld ? all : idle) discard(client);
  });

  function onSilence(client: pg.PoolClient, isWaiting: boolean): void {
    if (client.connection.stream.writableEnded) discard(client);
    else if (isWaiting) {
      // After a failover the idle connections are just as dead, and each would cost a request to find that out.
      for (const suspect of [client, ...idle]) discard(suspect, new TimeoutError(statementMs));
    } else if (pingsHeld && !idle.has(client)) client.query('SELECT').catch(ignore);
  }

  // A lost connection fails its query and leaves the pool. Without a listener, its error would also end the process.
  pool.on('error', ignore).on('connect', (client) => all.add(client.on('error', ignore)));
  pool.on('remove', (client) => all.delete(client));
  pool.on('release', (_error, client) => idle.add(client));
  for (const event of ['acquire', 'remove'] as const) pool.on(event, (client) => idle.delete(client));
  return pool;
}

/** `act` is told whether the client has sent a statement that is still unanswered. */
function whenSilent(client: pg.PoolClient, limitMs: number, act: (isWaiting: boolean) => void): void {
  const socket = client.connection.stream as Socket;
  let answeredBytes = socket.bytesWritten;
  client.on('drain', () => (answeredBytes = socket.bytesWritten));
  socket.setTimeout(limitMs).on('timeout', () => {
    // If it was this process that stood still, the answer is waiting to be read.
    const { bytesRead, bytesWritten } = socket;
    setImmediate(() => {
      if (socket.bytesRead === bytesRead && socket.bytesWritten === bytesWritten)
        act(bytesWritten > answeredBytes);
    });
  });
}

function discard(client: pg.PoolClient, cause?: Error): void {
  client.connection.stream.destroy(cause);
}

function ignore(): void {}
