import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '../../dist/infrastructure/embedded/postgres.js';
import { useStage } from '../support/stage';
import { describeWith } from '../support/tools';
import { until } from '../support/wait.mjs';

const stage = useStage();
const { market } = stage;
const folder = mkdtempSync(join(tmpdir(), 'crewbid-databases-'));
chmodSync(folder, 0o755);
afterAll(() => rmSync(folder, { recursive: true }));

let count = 0;

/** An empty database and a role of the same name, which owns it unless told otherwise. */
async function newDatabase({ password = 'made-up', isOwner = true, options = '' } = {}) {
  const name = `shop${count++}`;
  await market.sql(`CREATE ROLE ${name} LOGIN PASSWORD '${password}'`);
  await market.sql(`CREATE DATABASE ${name} ${isOwner ? `OWNER ${name}` : ''} ${options}`);
  const { port } = new URL(stage.servers.database.url);
  async function sql(text) {
    const client = await stage.servers.database.connectTo(name);
    return (await client.query(text).finally(() => client.end())).rows;
  }
  const schemas = async () =>
    (
      await sql(`SELECT DISTINCT schemaname FROM pg_tables WHERE schemaname !~ '^pg_|information' ORDER BY 1`)
    ).map(({ schemaname }) => schemaname);
  return { name, port, sql, schemas, url: `postgresql://${name}:${password}@127.0.0.1:${port}/${name}` };
}

async function works(DATABASE_URL, env = {}) {
  const run = await stage.start({ DATABASE_URL, REDIS_URL: '', ...env });
  market.url = run.url;
  const { requester } = await market.approvedHire();
  expect(await requester.list('/v1/events')).not.toEqual([]);
  expect(await run.stop()).toBe(0);
  return run;
}

test('a role with a schema of its own name', async () => {
  const { name, url, sql, schemas } = await newDatabase();
  await sql(`CREATE SCHEMA AUTHORIZATION ${name}`);
  await works(url);
  expect(await schemas()).toEqual(['bullmq', name]);
});

test('a search path in the options', async () => {
  const { name, url, sql, schemas } = await newDatabase();
  await sql(`CREATE SCHEMA "Hiring" AUTHORIZATION ${name}`);
  await works(`${url}?options=${encodeURIComponent('-c search_path="Hiring"')}`);
  expect(await schemas()).toEqual(['Hiring', 'bullmq']);
});

test('?schema= is honoured, but tables that went to public stay in use', async () => {
  const [fresh, old] = [await newDatabase(), await newDatabase()];
  await works(`${fresh.url}?schema=crewbid`);
  expect(await fresh.schemas()).toEqual(['bullmq', 'crewbid']);
  await works(old.url);
  expect((await works(`${old.url}?schema=crewbid`)).stdout).toContain('the tables are in public');
  expect([await old.schemas(), await old.sql('SELECT count(*)::int FROM hires')]).toEqual([
    ['bullmq', 'public'],
    [{ count: 2 }],
  ]);
});

test('a socket named by ?host=', async () => {
  const { name, port } = await newDatabase();
  const relay = createServer((client) => {
    const server = connect(Number(port), '127.0.0.1');
    for (const [from, to] of [
      [client, server],
      [server, client],
    ])
      from.on('error', () => to.destroy()).pipe(to);
  });
  await once(relay.listen(join(folder, '.s.PGSQL.5432')), 'listening');
  stage.later(() => relay.close());
  await works(`postgresql://${name}:made-up@/${name}?host=${folder}`);
});

test.each(['ab/cd', '12/cd', 'ab#cd'])(
  'the password %s is refused in a URL for the right reason',
  async (password) => {
    const line = await stage.refusal({ DATABASE_URL: `postgresql://crewbid:${password}@127.0.0.1/crewbid` });
    expect(line).toContain('password has / written as %2F');
    expect(line).not.toContain(password);
  },
);

test('any password works in the way that Compose passes it', async () => {
  const compose = readFileSync('docker-compose.yml', 'utf8');
  expect(compose).toMatch(
    /DATABASE_URL: postgresql:\/\/crewbid@postgres\/crewbid\n.*\n +PGPASSWORD: \$\{POSTGRES_PASSWORD/,
  );
  const { name, port } = await newDatabase({ password: 'a/b#c@d%' });
  await works(`postgresql://${name}@127.0.0.1:${port}/${name}`, { PGPASSWORD: 'a/b#c@d%' });
});

test('a role that may not create schemas is told the grants, which then suffice', async () => {
  const { name, url, sql, schemas } = await newDatabase({ isOwner: false });
  const line = await stage.refusal({ DATABASE_URL: url });
  expect(line).toContain(`GRANT CREATE ON DATABASE "${name}" TO "${name}"`);
  expect(await schemas()).toEqual([]);
  await sql(line.slice(line.indexOf('GRANT')));
  await works(url);
});

test.each([
  ['in LATIN1', `ENCODING 'LATIN1' TEMPLATE template0`, '', `ENCODING 'UTF8'`],
  ['that is read-only', '', '?options=-c%20default_transaction_read_only=on', 'Point it at the primary'],
])('a database %s is refused before anything is written', async (_, options, query, remedy) => {
  const { url, schemas } = await newDatabase({ options });
  expect(await stage.refusal({ DATABASE_URL: url + query })).toContain(remedy);
  expect(await schemas()).toEqual([]);
});

describeWith('pgbouncer', 'behind PgBouncer', (program) => {
  async function behindPooler(mode, settings = '') {
    const database = await newDatabase();
    const port = await freePort();
    writeFileSync(join(folder, 'users.txt'), `"${database.name}" "made-up"\n`);
    writeFileSync(
      join(folder, 'pgbouncer.ini'),
      `[databases]\n* = host=127.0.0.1 port=${database.port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =
auth_type = scram-sha-256\nauth_file = ${folder}/users.txt\ndefault_pool_size = 40\npool_mode = ${mode}\n${settings}`,
    );
    const pooler = spawn(
      program,
      [join(folder, 'pgbouncer.ini')],
      process.getuid() === 0 ? { uid: 65_534, gid: 65_534 } : {},
    );
    let log = '';
    pooler.stderr.on('data', (text) => (log += text));
    stage.later(() => (pooler.kill('SIGKILL'), once(pooler, 'exit')));
    await until('PgBouncer is up', () => log.includes('process up'), 10_000);
    return { ...database, url: database.url.replace(`:${database.port}`, `:${port}`) };
  }

  test('transaction mode is refused before anything is written', async () => {
    const { url, schemas } = await behindPooler('transaction');
    expect(await stage.refusal({ DATABASE_URL: url })).toContain('pool_mode = session');
    expect(await schemas()).toEqual([]);
  });

  test('session mode works', async () => void (await works((await behindPooler('session')).url)));

  describeWith('openssl', 'with a self-signed certificate', (openssl) => {
    async function behindTls() {
      const [key, certificate] = [join(folder, 'key.pem'), join(folder, 'certificate.pem')];
      const request =
        'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1,DNS:localhost';
      execFileSync(openssl, [...request.split(' '), '-keyout', key, '-out', certificate], {
        stdio: 'ignore',
      });
      chmodSync(key, 0o644);
      const { url } = await behindPooler(
        'session',
        `client_tls_sslmode = require\nclient_tls_key_file = ${key}\nclient_tls_cert_file = ${certificate}`,
      );
      return { url, certificate };
    }

    test('sslrootcert=system checks the certificate against the authorities that Node trusts', async () => {
      const { url, certificate } = await behindTls();
      for (const query of ['', '&sslmode=verify-full', '&sslmode=require&uselibpqcompat=true'])
        expect(await stage.refusal({ DATABASE_URL: `${url}?sslrootcert=system${query}` })).toContain(
          'self-signed certificate',
        );
      await works(`${url}?sslrootcert=system`, { NODE_EXTRA_CA_CERTS: certificate });
      expect(await stage.refusal({ DATABASE_URL: `${url}?sslrootcert=${folder}/none.pem` })).toMatch(
        /DATABASE_URL.*none\.pem/,
      );
    });

    describeWith('pg_dump', 'the manual’s backup', () => {
      test('works with a URL that has Crewbid’s own parameters, and can be restored', async () => {
        const query = '?schema=crewbid&uselibpqcompat=false&sslmode=no-verify';
        const [{ url }, empty] = [await behindTls(), await newDatabase()];
        await works(url + query);
        const [, script] = /## Backup and restore.*?```sh\n(.*?)```/s.exec(
          readFileSync('docs/operations.md', 'utf8'),
        );
        const restored = `${empty.url}?schema=crewbid`;
        await promisify(execFile)('sh', ['-ec', script], {
          cwd: folder,
          env: { PATH: process.env.PATH, DATABASE_URL: url + query, EMPTY_DATABASE_URL: restored },
        });
        await works(restored);
        expect(await empty.sql('SELECT count(*)::int FROM crewbid.hires')).toEqual([{ count: 2 }]);
      });
    });

    test('sslmode=require names two remedies, and each works', async () => {
      const { url, certificate } = await behindTls();
      expect(await stage.refusal({ DATABASE_URL: `${url}?sslmode=require` })).toMatch(
        /sslrootcert=FILE.*sslmode=no-verify/,
      );
      await works(`${url}?sslmode=require&sslrootcert=${certificate}`);
      await works(`${url}?sslmode=no-verify`);
    });

    test('sslmode=verify-ca takes a certificate that does not name the address, and still checks who signed it', async () => {
      const [key, certificate, other] = ['far-key', 'far', 'other'].map((name) =>
        join(folder, `${name}.pem`),
      );
      const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=db.example'.split(' ');
      for (const out of [other, certificate])
        execFileSync(openssl, [...request, '-keyout', key, '-out', out], { stdio: 'ignore' });
      chmodSync(key, 0o644);
      const { url } = await behindPooler(
        'session',
        `client_tls_sslmode = require\nclient_tls_key_file = ${key}\nclient_tls_cert_file = ${certificate}`,
      );
      await works(`${url}?sslmode=verify-ca&sslrootcert=${certificate}`);
      expect(
        await stage.refusal({ DATABASE_URL: `${url}?sslmode=verify-ca&sslrootcert=${other}` }),
      ).toContain('certificate');
      expect(
        await stage.refusal({ DATABASE_URL: `${url}?sslmode=verify-full&sslrootcert=${certificate}` }),
      ).toContain('sslmode=verify-ca');
    });
  });
});
