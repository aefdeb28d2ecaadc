import {
  type ConnectionOptions,
  createPostgresBackend,
  DEFAULT_SCHEMA,
  runMigrations,
  setDefaultBackendFactory,
} from 'bullmq';
import { type Cluster, Redis } from 'ioredis';
import { once } from 'node:events';
import { createPool, type DatabaseTarget } from '../database/pool.js';
import { describeError } from '../errors.js';
import type { Log } from '../log.js';
import { within } from '../time.js';
import type { RedisAddress } from './redis-address.js';
import { openRedis, REDIS_START_MS, refuseHiddenShards, refuseMistakenAddress } from './redis-client.js';

/** These connections are in addition to the one on which each processor listens. */
const COMMAND_CONNECTIONS = 2;
/** A Cluster runs a script only on keys of one slot, which the braces choose. */
const CLUSTER_PREFIX = '{crewbid}';

/** Where BullMQ keeps its jobs: in Redis if there is one, and otherwise in a schema of the database. */
export class QueueBackend {
  private constructor(
    readonly connection: ConnectionOptions,
    readonly redis: Redis | Cluster | undefined,
    readonly close: () => Promise<void> | void,
    /** It is undefined where BullMQ's default applies. */
    readonly prefix?: string,
  ) {}

  /** A command sent now would only wait in memory until Redis is back. */
  get isAway(): boolean {
    return this.redis !== undefined && this.redis.status !== 'ready';
  }

  /** Waits only a moment for Redis, since bids are taken without it. */
  static async onRedis(address: RedisAddress, isSharded: boolean, log: Log): Promise<QueueBackend> {
    const redis = openRedis(address);
    let reported = false;
    redis.on('ready', () => (reported = false));
    redis.on('error', (err) => {
      if (!reported) log.warn({ err }, 'Redis (REDIS_URL) is unreachable. Timers wait until it returns.');
      reported = true;
    });
    const prefix = isSharded || redis.isCluster ? CLUSTER_PREFIX : undefined;
    const ready = within(REDIS_START_MS, once(redis, 'ready')).catch(() => undefined);
    try {
      await Promise.all([ready, refuseMistakenAddress(address)]);
      if (!prefix && redis.status === 'ready') await refuseHiddenShards(redis);
    } catch (error) {
      redis.disconnect();
      throw error;
    }
    // A Redis that was away at the start can only be reported.
    if (!prefix)
      redis.on(
        'ready',
        () => void refuseHiddenShards(redis).catch((error: Error) => log.error(error.message)),
      );
    return new QueueBackend(redis, redis, () => redis.disconnect(), prefix);
  }

  static async onPostgres(target: DatabaseTarget, processors: number): Promise<QueueBackend> {
    // This holds for the whole process, and is the only way to choose through @nestjs/bullmq.
    setDefaultBackendFactory(createPostgresBackend);
    const pool = createPool(
      { ...target, schema: DEFAULT_SCHEMA },
      // A timer that a crash loses is set again by the sweep, so none waits for the disk or for a standby.
      { size: processors + COMMAND_CONNECTIONS, pingsHeld: true, settings: ['synchronous_commit = off'] },
    );
    // Each queue and each processor listens for its errors, and Node takes more than ten listeners for a leak.
    pool.setMaxListeners(0);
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
    await this.redis?.set(`${this.prefix ?? 'crewbid'}:probe`, '1', 'EX', 10);
  }
}
