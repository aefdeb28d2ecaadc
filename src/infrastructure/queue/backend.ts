import {
  type ConnectionOptions,
  createPostgresBackend,
  DEFAULT_SCHEMA,
  runMigrations,
  setDefaultBackendFactory,
} from 'bullmq';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { createPool, type DatabaseTarget } from '../database/pool.js';
import { describeError } from '../errors.js';
import type { Log } from '../log.js';
import { within } from '../time.js';

/** Each processor keeps one connection to listen on; the rest serve commands. */
const POSTGRES_CONNECTIONS = 10;
/** Longer than a processor blocks for its next job. */
const REDIS_SILENCE_MS = 6000;
const REDIS_START_MS = 1500;
const RECONNECT_AND_RESEND = 2;

/** Where BullMQ keeps its jobs: in Redis if there is one, and otherwise in a schema of the database. */
export class QueueBackend {
  private constructor(
    readonly connection: ConnectionOptions,
    readonly redis: Redis | undefined,
    readonly close: () => Promise<void> | void,
  ) {}

  /** A command sent now would only wait in memory until Redis is back. */
  get isAway(): boolean {
    return this.redis !== undefined && this.redis.status !== 'ready';
  }

  /** Waits only a moment for Redis, since bids are taken without it. */
  static async onRedis(redisUrl: string, log: Log): Promise<QueueBackend> {
    const redis = new Redis(redisUrl, {
      maxRetriesPerRequest: null,
      retryStrategy: (attempt) => Math.min(attempt * 100, 2000),
      connectTimeout: REDIS_SILENCE_MS,
      socketTimeout: REDIS_SILENCE_MS,
      // A primary that was demoted goes on answering. A new connection may find its successor.
      reconnectOnError: ({ message }) => message.includes('READONLY') && RECONNECT_AND_RESEND,
    });
    let reported = false;
    redis.on('ready', () => (reported = false));
    redis.on('error', (err) => {
      if (!reported) log.warn({ err }, 'Redis (REDIS_URL) is unreachable. Timers wait until it returns.');
      reported = true;
    });
    const info = once(redis, 'ready').then(() => redis.info('cluster'));
    if ((await within(REDIS_START_MS, info).catch(() => '')).includes('cluster_enabled:1')) {
      redis.disconnect();
      throw new Error(
        'REDIS_URL leads to a Redis Cluster. Point it at a single primary, or unset it to keep the queues in PostgreSQL.',
      );
    }
    return new QueueBackend(redis, redis, () => redis.disconnect());
  }

  static async onPostgres(target: DatabaseTarget): Promise<QueueBackend> {
    // This holds for the whole process, and is the only way to choose through @nestjs/bullmq.
    setDefaultBackendFactory(createPostgresBackend);
    const pool = createPool(
      { ...target, schema: DEFAULT_SCHEMA },
      { size: POSTGRES_CONNECTIONS, pingsHeld: true },
    );
    const client = await pool.connect();
    try {
      await runMigrations(client, DEFAULT_SCHEMA);
    } finally {
      client.release();
    }
    return new QueueBackend(pool, undefined, () => pool.end());
  }

  /** In PostgreSQL, BullMQ remembers a failed first connection for good, so that failure has to end the start. */
  async confirm(client: { waitUntilReady(): Promise<unknown> }): Promise<void> {
    if (this.redis) return;
    await client.waitUntilReady().catch((cause: unknown) => {
      throw new Error(`Cannot open the queues in PostgreSQL (DATABASE_URL): ${describeError(cause)}`, {
        cause,
      });
    });
  }

  /** Fails or waits unless the queue takes writes, which a read cannot tell of a Redis that was demoted. */
  async probe(): Promise<void> {
    await this.redis?.set('crewbid:probe', '1', 'EX', 10);
  }
}
