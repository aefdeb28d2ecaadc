// Real servers on loopback, each in a temporary folder of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import pg from 'pg';
import { createPool } from '../../dist/infrastructure/database/pool.js';
import { freePort, startPostgres } from '../../dist/infrastructure/embedded/postgres.js';
import { until } from './wait.mjs';

export const ON_REDIS = process.env.TEST_QUEUE === 'redis';

/** PostgreSQL, and Redis too if TEST_QUEUE=redis. `env` holds the settings that lead Crewbid to them. */
export async function startServers(openDatabase = startDatabase) {
  const redis = ON_REDIS ? await startRedis() : undefined;
  const database = await openDatabase();
  return {
    database,
    redis,
    env: { DATABASE_URL: database.url, REDIS_URL: redis?.url },
    emptyQueue: () => redis?.empty() ?? database.sql('DELETE FROM bullmq.job; DELETE FROM bullmq.dedup'),
    stop: () => Promise.all([database.stop(), redis?.stop()]),
  };
}

/** An empty database on a server of its own, with the settings that users get. */
export async function startDatabase() {
  const folder = mkdtempSync(join(tmpdir(), 'crewbid-test-'));
  const { url, stop } = await startPostgres(folder, { choice: process.env.EMBEDDED_POSTGRES });
  return {
    ...databaseAt(url, async () => {
      await stop();
      rmSync(folder, { recursive: true });
    }),
    /** Its guardian starts it again, and it recovers from its log. */
    kill() {
      const pid = readFileSync(join(folder, 'postgres/postmaster.pid'), 'utf8').split('\n')[0];
      process.kill(Number(pid), 'SIGKILL');
    },
  };
}

export const urlOf = (url, name) => url.replace(/\w+$/, name);

export function databaseAt(url, remove) {
  const pool = createPool({ url, timeoutMs: 600_000 }, { size: 4 });
  return {
    url,
    pool,
    sql: async (text, ...values) => (await pool.query(text, values)).rows,
    async connectTo(name) {
      const client = new pg.Client(urlOf(url, name));
      await client.connect();
      return client;
    },
    async stop() {
      // Not awaited, as a failed test may have kept a connection.
      pool.end();
      await remove();
    },
  };
}

export async function startRedis(...flags) {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'crewbid-redis-'));
  const url = `redis://127.0.0.1:${port}`;
  let server;
  let exited;
  const redis = {
    url,
    /** It keeps nothing on disk, so every start is an empty one. */
    async start() {
      mkdirSync(folder, { recursive: true });
      server = spawn('redis-server', ['--port', port, '--bind', '127.0.0.1', '--save', '', ...flags], {
        cwd: folder,
      });
      exited = once(server, 'exit');
      let output = '';
      server.stdout.on('data', (text) => (output += text));
      await Promise.race([exited, until('Redis is up', () => output.includes('Ready to accept'), 10_000)]);
    },
    async stop() {
      server.kill('SIGKILL');
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
    async call(...command) {
      const client = new Redis(url);
      await client.call(...command).finally(() => client.disconnect());
    },
    empty: () => redis.call('flushall'),
  };
  await redis.start();
  return redis;
}
