// Jest's global setup: a PostgreSQL server for each of its workers, on which the test files take turns.
import pg from 'pg';
import { migrate } from '../../dist/infrastructure/database/migrate.js';
import { databaseAt, startDatabase, urlOf } from './servers.mjs';
import { range } from './wait.mjs';

export default async function startSharedServers({ maxWorkers }) {
  globalThis.sharedServers = await Promise.all(
    range(maxWorkers).map(async (n) => {
      const server = await startDatabase();
      // No test on these servers crashes them.
      await server.sql('ALTER SYSTEM SET fsync = off');
      await server.sql('ALTER SYSTEM SET full_page_writes = off');
      await server.sql('SELECT pg_reload_conf()');
      await server.sql('CREATE DATABASE migrated');
      await migrate({ url: urlOf(server.url, 'migrated'), timeoutMs: 60_000 });
      process.env[`SHARED_SERVER_${n + 1}`] = server.url;
      return server;
    }),
  );
}

let borrowed = 0;

/** A new, migrated database on this worker's shared server, or on a server of its own where there is none. */
export async function borrowDatabase() {
  const server = process.env[`SHARED_SERVER_${process.env.JEST_WORKER_ID}`];
  if (!server) return startDatabase();
  const name = `test_${Date.now()}_${borrowed++}`;
  const admin = new pg.Client(server);
  await admin.connect();
  await admin.query(`CREATE DATABASE ${name} TEMPLATE migrated`);
  return databaseAt(urlOf(server, name), () =>
    admin.query(`DROP DATABASE ${name} WITH (FORCE)`).finally(() => admin.end()),
  );
}
