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
  /** Asks a connection that is held in silence, as one that listens is, whether it is still there. */
  pingsHeld?: boolean;
  /** More for each session, as in `jit = off`. */
  settings?: string[];
}

/** What pg's types leave out. */
type Client = pg.PoolClient & { readyForQuery: boolean; connection: pg.Connection & { stream: Socket } };

const READ_ONLY_TRANSACTION = '25006';

/** Each pool listens, since what one learns of its server holds for the others. */
const servers = new EventEmitter<{ demoted: [] }>().setMaxListeners(0);

/** A pool in which every wait ends, which outlives its server's restarts, and whose sessions ignore its defaults. */
export function createPool(
  target: DatabaseTarget,
  { size, statementMs = target.timeoutMs, pingsHeld, settings: own = [] }: PoolOptions,
): pg.Pool {
  const [all, idle] = [new Set<Client>(), new Set<Client>()];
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
      const client = connected as Client;
      whenSilent(client.connection.stream, statementMs, () => onSilence(client));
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

  function onSilence(client: Client): void {
    if (client.connection.stream.writableEnded) discard(client);
    else if (!client.readyForQuery) {
      // After a failover the idle connections are just as dead, and each would cost a request to find that out.
      for (const suspect of [client, ...idle]) discard(suspect, new TimeoutError(statementMs));
    } else if (pingsHeld && !idle.has(client)) client.query('SELECT').catch(ignore);
  }

  // A lost connection fails the query that uses it and leaves the pool. Unheard, it would also end the process.
  pool.on('error', ignore).on('connect', (client) => all.add(client.on('error', ignore) as Client));
  pool.on('remove', (client) => all.delete(client as Client));
  pool.on('release', (_error, client) => idle.add(client as Client));
  for (const event of ['acquire', 'remove'] as const)
    pool.on(event, (client) => idle.delete(client as Client));
  return pool;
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
