import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { commandInScratchFolder } from '../../cli/offline-command';
import { Client } from '../../support/client.mjs';
import { serve, spawnCrewbid } from '../../support/crewbid.mjs';
import { until } from '../../support/wait.mjs';

// The folder above it is closed to all but its owner, as root's home is.
const DATA_DIR = join(commandInScratchFolder().folder, 'my data');
const serverIsRunning = () => existsSync(join(DATA_DIR, 'postgres/postmaster.pid'));

async function failureOf(env, ...args) {
  const run = spawnCrewbid(['serve', ...args], { DATA_DIR, PORT: '0', ...env });
  expect([await run.ended, run.stdout]).toEqual([1, '']);
  expect(run.stderr).toMatch(/^crewbid: .*\n$/);
  return run.stderr;
}

test('with no settings it keeps its data and its key across a kill, and leaves no server behind', async () => {
  const first = await serve({ DATA_DIR, OPERATOR_KEY: '' });
  const keyFile = join(DATA_DIR, 'operator-key');
  const key = readFileSync(keyFile, 'utf8').trim();
  try {
    expect(first.stderr).toContain(keyFile);
    expect(statSync(keyFile).mode & 0o777).toBe(0o600);
    await new Client(first, key).post('/v1/requesters', { name: 'Made up' });
    expect(await failureOf({})).toContain('is in use by another Crewbid');
  } finally {
    await first.stop('SIGKILL');
  }
  await until('its PostgreSQL has stopped', () => !serverIsRunning());

  const second = await serve({ DATA_DIR, OPERATOR_KEY: '' });
  const requesters = await new Client(second, key).list('/v1/requesters').finally(() => second.stop());
  expect(requesters).toMatchObject([{ name: 'Made up' }]);
  expect([await second.ended, serverIsRunning()]).toEqual([0, false]);
});

test('a taken port and an unreachable database each get one plain line', async () => {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as any;
  try {
    expect(await failureOf({ PORT: String(port) })).toContain(`Port ${port} is already in use`);
    expect(serverIsRunning()).toBe(false);
    const line = await failureOf({ DATABASE_URL: `postgresql://crewbid:hunter2@127.0.0.1:${port}/crewbid` });
    expect(line).toContain(`Cannot connect to the database at 127.0.0.1:${port}`);
    expect(line).not.toContain('hunter2');
  } finally {
    server.close();
  }
});

test.each([
  ['PORT', 'http'],
  ['FEE_BASIS_POINTS', '2.5'],
  ['SIGNUP', 'yes'],
  ['DEFAULT_MECHANISM', 'cheap'],
  ['DATABASE_URL', 'localhost:5432'],
  ['REDIS_URL', 'localhost'],
  ['EMBEDDED_POSTGRES', 'debian'],
  ['OPERATOR_KEY', 'short'],
  ['TRUSTED_PROXIES', 'true'],
  ['CORS_ORIGINS', 'app.example'],
])('a bad %s stops the start, by name', async (name, value) => {
  expect(await failureOf({ [name]: value })).toContain(`${name} must be`);
});

test('--only needs a database of its own', async () => {
  expect(await failureOf({}, '--only', 'jobs')).toContain('--only needs DATABASE_URL');
});
