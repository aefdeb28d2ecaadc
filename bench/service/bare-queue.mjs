// The baseline for jobs: BullMQ where the service keeps it, with no sweep, lock or event.
import {
  createPostgresBackend,
  DEFAULT_SCHEMA,
  Queue,
  runMigrations,
  setDefaultBackendFactory,
  Worker,
} from 'bullmq';
import { Redis } from 'ioredis';
import pg from 'pg';

/** `env` holds the settings that lead Crewbid to its servers. */
export async function openBareQueue(env, concurrency, work) {
  const connection = env.REDIS_URL
    ? new Redis(env.REDIS_URL, { maxRetriesPerRequest: null })
    : await onPostgres(env);
  const [queue, worker] = [
    new Queue('bare', { connection }),
    new Worker('bare', work, { connection, concurrency }),
  ];
  await worker.waitUntilReady();
  return {
    add: (count, delay) =>
      queue.addBulk(
        Array.from({ length: count }, () => ({ name: 'due', opts: { delay, removeOnComplete: 100 } })),
      ),
    async close() {
      await Promise.all([worker.close(), queue.close()]);
      await (env.REDIS_URL ? connection.quit() : connection.end());
    },
  };
}

async function onPostgres({ DATABASE_URL }) {
  setDefaultBackendFactory(createPostgresBackend);
  const pool = new pg.Pool({
    connectionString: DATABASE_URL,
    options: `-c search_path=${DEFAULT_SCHEMA} -c jit=off`,
  });
  const client = await pool.connect();
  await runMigrations(client, DEFAULT_SCHEMA).finally(() => client.release());
  return pool;
}
