import {
  type ConnectionOptions,
  createPostgresBackend,
  DEFAULT_SCHEMA,
  runMigrations,
  setDefaultBackendFactory,
} from 'bullmq';
import { Redis } from 'ioredis';
import { createPool } from '../database/pool.js';
import type { Log } from '../log.js';

/** Each of the three processors keeps one connection to listen on; the rest serve commands. */
const POSTGRES_CONNECTIONS = 8;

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

  /** Does not wait for Redis, since bids are taken without it. */
  static onRedis(redisUrl: string, log: Log): QueueBackend {
    const redis = new Redis(redisUrl, {
      maxRetriesPerRequest: null,
      retryStrategy: (attempt) => Math.min(attempt * 100, 2000),
    });
    let reported = false;
    redis.on('ready', () => (reported = false));
    redis.on('error', (err) => {
      if (!reported) log.warn({ err }, 'Redis (REDIS_URL) is unreachable. Timers wait until it returns.');
      reported = true;
    });
    return new QueueBackend(redis, redis, () => redis.disconnect());
  }

  static async onPostgres(databaseUrl: string): Promise<QueueBackend> {
    // This holds for the whole process, and is the only way to choose through @nestjs/bullmq.
    setDefaultBackendFactory(createPostgresBackend);
    const pool = createPool(databaseUrl, POSTGRES_CONNECTIONS, DEFAULT_SCHEMA);
    const client = await pool.connect();
    try {
      await runMigrations(client, DEFAULT_SCHEMA);
    } finally {
      client.release();
    }
    return new QueueBackend(pool, undefined, () => pool.end());
  }
}
