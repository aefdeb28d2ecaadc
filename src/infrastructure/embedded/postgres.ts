import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { keepSecret } from '../secret-file.js';
import { candidatesForNew, installationFor, noteMaker, type Search } from './choice.js';
import type { GuardianOrders } from './guardian.js';
import { inCluster, type Installation, SERVER_USER } from './installation.js';

export interface EmbeddedPostgres {
  url: string;
  /** Its version, and where its programs are from. */
  source: string;
  stop(): Promise<void>;
}

/** About three seconds of tries: enough for the server of a service that was just killed to finish stopping. */
const START_ATTEMPTS = 15;

/** Runs a real PostgreSQL on a free loopback port, with its files in `dataDir`. */
export async function startPostgres(dataDir: string, search: Search = {}): Promise<EmbeddedPostgres> {
  const cluster = resolve(dataDir, 'postgres');
  const logFile = join(dataDir, 'postgres.log');
  const port = await freePort();
  // The server's user can read this folder. The guardian removes it.
  const scratch = fs.mkdtempSync(join(tmpdir(), 'crewbid-postgres-'));
  fs.chmodSync(scratch, 0o755);
  let installation: Installation, password: string;
  try {
    installation = openCluster(cluster, search, scratch);
    password = passwordOf(cluster);
  } catch (error) {
    fs.rmSync(scratch, { recursive: true });
    throw error;
  }

  const orders: GuardianOrders = {
    program: join(installation.bin, 'postgres'),
    flags: [
      `--port=${port}`,
      '--listen_addresses=127.0.0.1',
      '--unix_socket_directories=',
      // The detail of an error can quote a row, and so a sealed amount.
      '--log_error_verbosity=terse',
    ],
    cluster,
    scratch,
  };
  const log = fs.openSync(logFile, 'a', 0o600);
  const script = fileURLToPath(new URL('guardian.js', import.meta.url));
  const guardian = spawn(process.execPath, [script, JSON.stringify(orders)], {
    detached: true,
    stdio: ['pipe', 'pipe', log],
  });
  fs.closeSync(log);
  const exited = once(guardian, 'exit');
  const stop = async (): Promise<void> => {
    guardian.stdin?.end();
    await exited;
  };
  let failedStarts = 0;
  guardian.stdout?.on('data', (marks: Buffer) => (failedStarts += marks.length));

  const url = `postgresql://postgres:${password}@127.0.0.1:${port}/postgres`;
  while (!(await answers(url))) {
    if (failedStarts >= START_ATTEMPTS || guardian.exitCode !== null) {
      await stop();
      throw startFailure(dataDir, logFile);
    }
    await setTimeout(25);
  }
  const { version, bin, isFromNpm } = installation;
  return { url, source: `${version}, from ${isFromNpm ? 'npm' : bin}`, stop };
}

function passwordOf(cluster: string): string {
  return keepSecret(`${cluster}-password`, () => randomBytes(24).toString('hex'));
}

/** Returns the installation that runs the cluster. A missing cluster is made by the first that is able to. */
function openCluster(cluster: string, search: Search, scratch: string): Installation {
  if (fs.existsSync(cluster)) return installationFor(cluster, search, scratch);
  let fault: string | undefined =
    'no PostgreSQL runs on this machine. Install one (on Debian: apt install postgresql), or set DATABASE_URL.';
  for (const installation of candidatesForNew(search, scratch)) {
    fault = createCluster(installation, cluster, scratch);
    if (fault === undefined) return installation;
    // Another process has made it meanwhile.
    if (fs.existsSync(cluster)) return installationFor(cluster, search, scratch);
  }
  throw new Error(`Cannot create a database in ${cluster}: ${fault}`);
}

/**
 * Builds the cluster aside and renames it into place, so that an interrupted first start leaves no half of one.
 * Returns what went wrong, if anything did.
 */
function createCluster(installation: Installation, cluster: string, scratch: string): string | undefined {
  const passwordFile = join(scratch, 'password');
  fs.writeFileSync(passwordFile, passwordOf(cluster), { mode: 0o600 });
  const draft = fs.mkdtempSync(`${cluster}-draft-`);
  if (SERVER_USER) {
    for (const path of [draft, passwordFile]) fs.chownSync(path, SERVER_USER.uid, SERVER_USER.gid);
  }
  const descriptor = fs.openSync(draft, 'r');
  const { args, options } = inCluster(draft, descriptor, 'pipe');
  const flags = ['--username=postgres', '--auth=scram-sha-256', '--encoding=UTF8', '--locale=C'];
  const result = spawnSync(
    join(installation.bin, 'initdb'),
    [...args, ...flags, `--pwfile=${passwordFile}`],
    options,
  );
  fs.closeSync(descriptor);
  fs.rmSync(passwordFile);
  if (result.status === 0 && !fs.existsSync(cluster)) {
    noteMaker(draft, installation);
    fs.renameSync(draft, cluster);
    return undefined;
  }
  fs.rmSync(draft, { recursive: true, force: true });
  return result.error?.message ?? result.stderr.toString().split('\n')[0];
}

async function answers(url: string): Promise<boolean> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  try {
    await client.connect();
    await client.end();
    return true;
  } catch (error) {
    const wrongPassword = error instanceof pg.DatabaseError && error.code === '28P01';
    // The server is up. The caller's own first connection will say what is wrong.
    return wrongPassword;
  }
}

function startFailure(dataDir: string, logFile: string): Error {
  const cause = fs
    .readFileSync(logFile, 'utf8')
    .match(/(?<=FATAL: +)\S.*/g)
    ?.at(-1);
  return new Error(
    cause?.includes('postmaster.pid" already exists')
      ? `The data folder ${dataDir} is in use by another Crewbid. Stop that one, or set DATA_DIR.`
      : `The embedded PostgreSQL did not start: ${cause ?? 'no cause given'} (see ${logFile}).`,
  );
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
