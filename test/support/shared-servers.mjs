// Jest's global setup: a PostgreSQL server and a host for each of its workers, on which the test files take turns.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import pg from 'pg';
import { migrate } from '../../dist/infrastructure/database/migrate.js';
import { OPERATOR_KEY } from './crewbid.mjs';
import { databaseAt, startDatabase, urlOf } from './servers.mjs';
import { range } from './wait.mjs';

export default async function startSharedServers({ maxWorkers }) {
  globalThis.sharedServers = await Promise.all(
    range(maxWorkers).map(async (n) => {
      const host = fork('test/support/host.mjs', {
        env: {},
        execArgv: ['--liftoff-only', '--min-semi-space-size=64', '--max-semi-space-size=64'],
        stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      });
      const [server, [hostUrl]] = await Promise.all([startDatabase(), once(host, 'message')]);
      // No test on these servers crashes them.
      await server.sql('ALTER SYSTEM SET fsync = off');
      await server.sql('ALTER SYSTEM SET full_page_writes = off');
      await server.sql('SELECT pg_reload_conf()');
      await server.sql('CREATE DATABASE migrated');
      await migrate({ url: urlOf(server.url, 'migrated'), timeoutMs: 60_000 });
      process.env[`SHARED_SERVER_${n + 1}`] = server.url;
      process.env[`SHARED_HOST_${n + 1}`] = hostUrl;
      return { stop: () => (host.kill(), server.stop()) };
    }),
  );
}

let borrowed = 0;

/** A new database on this worker's shared server, or on a server of its own where there is none. */
export async function borrowDatabase({ isEmpty = false } = {}) {
  const server = process.env[`SHARED_SERVER_${process.env.JEST_WORKER_ID}`];
  if (!server) return startDatabase();
  const name = `test_${Date.now()}_${borrowed++}`;
  const admin = new pg.Client(server);
  await admin.connect();
  await admin.query(`CREATE DATABASE ${name} TEMPLATE ${isEmpty ? 'template1' : 'migrated'}`);
  return databaseAt(urlOf(server, name), () =>
    admin.query(`DROP DATABASE ${name} WITH (FORCE)`).finally(() => admin.end()),
  );
}

/** As `serve`, in this worker's host, so with no output and no signals. Undefined where there is no host. */
export async function serveInHost(env, only) {
  const host = process.env[`SHARED_HOST_${process.env.JEST_WORKER_ID}`];
  if (!host) return undefined;
  async function order(path, body) {
    const answer = await (await fetch(host + path, { method: 'POST', body: JSON.stringify(body) })).json();
    if (answer.error) throw new Error(`The host failed: ${answer.error}`);
    return answer;
  }
  const { url } = await order('/start', { env: { PORT: '0', OPERATOR_KEY, ...env }, only });
  return { url, stop: () => order('/stop', { url }) };
}
