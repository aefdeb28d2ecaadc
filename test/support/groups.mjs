// Debian's servers on loopback, in the groups that a large deployment has: Sentinels, a Cluster, a standby and a pooler.
import { Redis } from 'ioredis';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SERVER_USER } from '../../dist/infrastructure/embedded/installation.js';
import { freePort } from '../../dist/infrastructure/embedded/postgres.js';
import { databaseAt } from './servers.mjs';
import { range, until } from './wait.mjs';

export const PASSWORD = 'made-up/secret';
const DEBIAN_POSTGRES = '/usr/lib/postgresql';

/** The newest of Debian's, which are not on the path. */
export const POSTGRES_FOLDER =
  existsSync(DEBIAN_POSTGRES) &&
  join(DEBIAN_POSTGRES, String(Math.max(...readdirSync(DEBIAN_POSTGRES).map(Number))), 'bin');

/** Each function hands what must end to `later`, and answers once its servers are ready. */
export function groupsOn(later) {
  function newFolder() {
    const folder = mkdtempSync(join(tmpdir(), 'crewbid-group-'));
    if (SERVER_USER) chownSync(folder, SERVER_USER.uid, SERVER_USER.gid);
    later(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
    return folder;
  }

  async function launch(program, args, folder, readiness, signal = 'SIGKILL') {
    const server = spawn(program, args.map(String), { cwd: folder, ...SERVER_USER });
    const exited = once(server, 'exit');
    let output = '';
    for (const stream of [server.stdout, server.stderr])
      stream.on('data', (text) => (output = (output + text).slice(-20_000)));
    const kill = () => (server.kill(signal), exited);
    later(kill);
    await until(`${program} is up`, () => readiness.test(output) || server.exitCode !== null, 20_000);
    if (server.exitCode !== null) throw new Error(`${program} did not start: ${output}`);
    return { kill, signal: (name) => server.kill(name) };
  }

  /** A self-signed one for 127.0.0.1 and localhost, which a process trusts through NODE_EXTRA_CA_CERTS. */
  function certificate() {
    const folder = newFolder();
    const [key, file] = [join(folder, 'key.pem'), join(folder, 'certificate.pem')];
    const request =
      'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1,DNS:localhost';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', file], { stdio: 'ignore' });
    chmodSync(key, 0o644);
    return { key, file };
  }

  async function redis(lines, tls, flags = []) {
    const [port, folder] = [await freePort(), newFolder()];
    const listening = tls
      ? [
          'port 0',
          `tls-port ${port}`,
          `tls-key-file ${tls.key}`,
          `tls-cert-file ${tls.file}`,
          `tls-ca-cert-file ${tls.file}`,
          'tls-auth-clients no',
          'tls-replication yes',
          'tls-cluster yes',
        ]
      : [`port ${port}`];
    const file = join(folder, 'redis.conf');
    writeFileSync(file, ['bind 127.0.0.1', `requirepass ${PASSWORD}`, ...listening, ...lines].join('\n'));
    chmodSync(file, 0o666);
    const server = await launch('redis-server', [file, ...flags], folder, /Ready to accept|\+monitor/);
    async function call(...command) {
      const client = new Redis({
        port,
        password: PASSWORD,
        retryStrategy: null,
        tls: tls && { rejectUnauthorized: false },
      });
      return client.call(...command).finally(() => client.disconnect());
    }
    return { ...server, port, call };
  }

  const STORE = [
    'save ""',
    `masterauth ${PASSWORD}`,
    'repl-diskless-sync-delay 0',
    `user crewbid on >${PASSWORD} ~* &* +@all -@dangerous`,
  ];
  const isInSync = async (node) =>
    /role:master|master_link_status:up/.test(await node.call('INFO', 'replication'));
  const addressOf = (kind, nodes, tls) =>
    `redis${tls ? 's' : ''}+${kind}://crewbid:${encodeURIComponent(PASSWORD)}@${nodes.map(({ port }) => `127.0.0.1:${port}`)}`;

  /** A primary, its replica, and three Sentinels. */
  async function sentinels(tls) {
    const primary = await redis(STORE, tls);
    const replica = await redis([...STORE, `replicaof 127.0.0.1 ${primary.port}`], tls);
    await until('the replica is in sync', () => isInSync(replica));
    const watch = [
      `monitor jobs 127.0.0.1 ${primary.port} 2`,
      `auth-pass jobs ${PASSWORD}`,
      'down-after-milliseconds jobs 2000',
      'failover-timeout jobs 4000',
    ];
    const watchers = await Promise.all(
      range(3).map(() =>
        redis(
          watch.map((line) => `sentinel ${line}`),
          tls,
          ['--sentinel'],
        ),
      ),
    );
    for (const watcher of watchers)
      await until(
        'the Sentinels know each other',
        async () => (await watcher.call('SENTINEL', 'sentinels', 'jobs')).length === 2,
      );
    return {
      url: `${addressOf('sentinel', watchers, tls)}/jobs?sentinelPassword=${encodeURIComponent(PASSWORD)}`,
      watchers,
      replica,
      losePrimary: primary.kill,
    };
  }

  /** Three primaries, each with a replica. */
  async function cluster(tls) {
    const nodes = [];
    while (nodes.length < 6)
      nodes.push(
        await redis(
          [...STORE, 'cluster-enabled yes', `cluster-port ${await freePort()}`, 'cluster-node-timeout 2000'],
          tls,
        ),
      );
    const addresses = nodes.map(({ port }) => `127.0.0.1:${port}`);
    const creation = ['--cluster', 'create', ...addresses, '--cluster-replicas', '1', '--cluster-yes'];
    execFileSync('redis-cli', [...(tls ? ['--tls', '--insecure'] : []), ...creation], {
      env: { ...process.env, REDISCLI_AUTH: PASSWORD },
    });
    for (const node of nodes)
      await until(
        'the Cluster has formed',
        async () => (await node.call('CLUSTER', 'INFO')).includes('state:ok') && isInSync(node),
      );
    const slot = await nodes[0].call('CLUSTER', 'KEYSLOT', '{crewbid}');
    const [, , [, port]] = (await nodes[0].call('CLUSTER', 'SLOTS')).find(
      ([from, to]) => from <= slot && slot <= to,
    );
    /** The one that holds the queues at first. */
    const primary = nodes.find((node) => node.port === port);
    return { url: addressOf('cluster', nodes.slice(0, 3), tls), nodes, primary, losePrimary: primary.kill };
  }

  const postgresTool = (name, args, folder) =>
    execFileSync(join(POSTGRES_FOLDER, name), args.map(String), {
      cwd: folder,
      ...SERVER_USER,
      stdio: 'pipe',
    });

  async function postgres(folder) {
    const port = await freePort();
    const flags = ['-D', 'data', '-p', port, '-k', '', '-h', '127.0.0.1'];
    // SIGQUIT ends it at once, as a crash does, and its backends with it.
    const server = await launch(
      join(POSTGRES_FOLDER, 'postgres'),
      flags,
      folder,
      /ready to accept/,
      'SIGQUIT',
    );
    const database = databaseAt(`postgresql://postgres@127.0.0.1:${port}/postgres`, server.kill);
    later(database.stop);
    return { ...database, port, kill: server.kill };
  }

  /** A primary whose every commit waits for its standby. */
  async function replicated() {
    const [first, second] = [newFolder(), newFolder()];
    postgresTool(
      'initdb',
      ['-D', 'data', '-U', 'postgres', '--auth=trust', '--encoding=UTF8', '--locale=C', '--no-sync'],
      first,
    );
    const primary = await postgres(first);
    postgresTool(
      'pg_basebackup',
      ['-D', 'data', '-R', '-d', primary.url, '--checkpoint=fast', '--no-sync'],
      second,
    );
    const standby = await postgres(second);
    await primary.sql(`ALTER SYSTEM SET synchronous_standby_names = '*'`);
    await primary.sql('SELECT pg_reload_conf()');
    await until(
      'the standby is synchronous',
      async () => (await primary.sql(`SELECT FROM pg_stat_replication WHERE sync_state = 'sync'`)).length > 0,
    );
    return { primary, standby };
  }

  /** PgBouncer before the server at `url`, which may ask for a password. */
  async function pooler(url, mode, lines = []) {
    const [port, folder, behind] = [await freePort(), newFolder(), new URL(url)];
    const settings = [
      'listen_addr = 127.0.0.1',
      `listen_port = ${port}`,
      'unix_socket_dir =',
      'auth_type = trust',
      'auth_file = users.txt',
      `pool_mode = ${mode}`,
      'server_login_retry = 1',
      'max_client_conn = 300',
      ...lines,
    ];
    const write = (serverPort) =>
      writeFileSync(
        join(folder, 'pgbouncer.ini'),
        ['[databases]', `* = host=127.0.0.1 port=${serverPort}`, '[pgbouncer]', ...settings].join('\n'),
      );
    writeFileSync(join(folder, 'users.txt'), `"${behind.username}" "${behind.password || 'unused'}"\n`);
    write(behind.port);
    const server = await launch('/usr/sbin/pgbouncer', ['pgbouncer.ini'], folder, /process up/);
    return {
      url: url.replace(`:${behind.port}`, `:${port}`),
      /** What a failover's manager does. */
      pointAt(serverPort) {
        write(serverPort);
        server.signal('SIGHUP');
      },
    };
  }

  return { newFolder, launch, certificate, redis, sentinels, cluster, replicated, pooler };
}
