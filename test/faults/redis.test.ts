import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { freePort } from '../../dist/infrastructure/embedded/postgres.js';
import { groupsOn, PASSWORD } from '../support/groups.mjs';
import { startRedis } from '../support/servers.mjs';
import { useStage } from '../support/stage';
import { describeWith } from '../support/tools';
import { sleep, until } from '../support/wait.mjs';

const stage = useStage();
const { market } = stage;
const groups = groupsOn(stage.later);

describeWith('redis-server', 'a Redis user without the dangerous commands', () => {
  async function restricted() {
    const redis = await startRedis();
    stage.later(redis.stop);
    await redis.call('ACL', 'SETUSER', 'crewbid', 'on', '>made-up', '~*', '&*', '+@all', '-@dangerous');
    return { REDIS_URL: redis.url.replace('//', '//crewbid:made-up@') };
  }

  test('clears rounds, is healthy, shows its queues and stops when asked', async () => {
    const run = await stage.start(await restricted());
    expect(await market.anyone.verdict('GET', '/health/ready')).toBe('200');
    await market.approvedHire();
    expect((await market.operator.get('/admin/queues/api/queues')).queues).not.toHaveLength(0);
    expect(await run.stop()).toBe(0);
    expect(run.stdout + run.stderr).not.toContain('NOPERM');
  });
});

describeWith('redis-server', 'Sentinels and a Cluster, with passwords and TLS', () => {
  test.each(['sentinels', 'cluster'])(
    '%s: rounds clear, and rate limits, health and Bull Board work',
    async (kind) => {
      const tls = groups.certificate();
      const { url } = await groups[kind](tls);
      const env = { REDIS_URL: url, NODE_EXTRA_CA_CERTS: tls.file, RATE_LIMIT_PER_MINUTE: '400' };
      const [run, other] = [await stage.start(env), await stage.start(env, 'api')];
      await market.approvedHire();
      expect(await market.anyone.verdict('GET', '/health/ready')).toBe('200');
      const { queues } = await market.operator.get('/admin/queues/api/queues');
      expect(queues.find(({ name }) => name === 'rounds').counts.completed).toBeGreaterThan(0);

      const worker = await market.worker();
      for (let n = 0; n < 400; n++) await worker.get('/v1/me');
      expect(await worker.at(other.url).verdict('GET', '/v1/me')).toBe('429 rate_limited');
      expect(await run.stop()).toBe(0);
      expect(run.stdout + run.stderr).not.toMatch(/made-up(\/|%2F)secret/);
    },
  );

  test('rounds clear again after a Cluster has been slow to replace a silent primary', async () => {
    const { url, nodes, primary } = await groups.cluster();
    const others = nodes.filter((node) => node !== primary);
    const forbidFailover = (answer) =>
      Promise.all(others.map((node) => node.call('CONFIG', 'SET', 'cluster-replica-no-failover', answer)));
    await stage.start({ REDIS_URL: url });
    await market.approvedHire();

    await forbidFailover('yes');
    primary.signal('SIGSTOP');
    await until('the Cluster is down', async () =>
      (await others[0].call('CLUSTER', 'INFO')).includes('state:fail'),
    );
    // In this time each processor gives up its wait for a job, and connects anew.
    await sleep(8000);
    await primary.kill();
    await forbidFailover('no');

    const isReady = async () => (await market.anyone.send('GET', '/health/ready')).status === 200;
    await until('the queue answers', isReady);
    await market.approvedHire();
  }, 120_000);

  test('an address of the wrong kind, or with the wrong name, is refused with the right form', async () => {
    const { url, watchers, replica } = await groups.sentinels();
    const refusal = (REDIS_URL) => stage.refusal({ ...stage.servers.env, REDIS_URL });
    const at = ({ port }) => `//:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
    expect(await refusal(`redis:${at(watchers[0])}`)).toContain('Write it as redis+sentinel://');
    expect(await refusal(`redis+cluster:${at(replica)}`)).toContain('Write it as redis://');
    expect(await refusal(url.replace('/jobs', '/other'))).toContain('watches no primary named other');
    expect(await refusal(url.split('/jobs')[0])).toContain('REDIS_URL must be redis+sentinel://');
  });
});

describeWith('redis-server', 'a Redis behind a provider’s endpoint', () => {
  /** Has the server pass its connections on to a port, and returns its own. `edit` may change what comes back. */
  async function relay(server, event, port, edit = (bytes) => bytes) {
    server.on(event, (client) => {
      const upstream = connect(port, '127.0.0.1').on('data', (bytes) => client.write(edit(bytes)));
      client.pipe(upstream);
      for (const socket of [client, upstream])
        socket.on('error', () => {}).on('close', () => (client.destroy(), upstream.destroy()));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    stage.later(() => server.close());
    return server.address().port;
  }

  /** It has a certificate only for a client that asks for localhost by name. */
  function routeByName({ key, file }, port) {
    const server = createTlsServer();
    server.addContext('localhost', { key: readFileSync(key), cert: readFileSync(file) });
    return relay(server, 'secureConnection', port);
  }

  async function oneShard() {
    const node = await groups.redis(['save ""', 'cluster-enabled yes', `cluster-port ${await freePort()}`]);
    await node.call('CLUSTER', 'ADDSLOTSRANGE', 0, 16_383);
    await until('it serves', async () => (await node.call('CLUSTER', 'INFO')).includes('state:ok'));
    return node;
  }

  const login = `:${encodeURIComponent(PASSWORD)}`;
  const BY_NAME = {
    async 'one Redis'(tls) {
      const { port } = await groups.redis(['save ""']);
      return `rediss://${login}@localhost:${await routeByName(tls, port)}`;
    },
    async 'a Cluster'(tls) {
      const node = await oneShard();
      const port = await routeByName(tls, node.port);
      const announced = { hostname: 'localhost', port };
      for (const [name, value] of Object.entries(announced))
        await node.call('CONFIG', 'SET', `cluster-announce-${name}`, value);
      await node.call('CONFIG', 'SET', 'cluster-preferred-endpoint-type', 'hostname');
      return `rediss+cluster://${login}@localhost:${port}`;
    },
    async 'a Sentinel'(tls) {
      const primary = await routeByName(tls, (await groups.redis(['save ""'])).port);
      const watch = [
        'resolve-hostnames yes',
        'announce-hostnames yes',
        `monitor jobs localhost ${primary} 2`,
      ].map((line) => `sentinel ${line}`);
      const port = await routeByName(tls, (await groups.redis(watch, undefined, ['--sentinel'])).port);
      return `rediss+sentinel://${login}@localhost:${port}/jobs?sentinelPassword=${login.slice(1)}`;
    },
  };

  test.each(Object.keys(BY_NAME))('%s whose host routes by name is sent that name', async (kind) => {
    const tls = groups.certificate();
    await stage.start({ REDIS_URL: await BY_NAME[kind](tls), NODE_EXTRA_CA_CERTS: tls.file });
    const isReady = async () => (await market.anyone.send('GET', '/health/ready')).status === 200;
    await until('the queue answers', isReady, 20_000);
    await market.approvedHire();
  });

  test('shards that pass for one Redis are refused with a setting, which makes them work', async () => {
    const hideMode = (bytes) =>
      Buffer.from(bytes.toString('latin1').replace('redis_mode:', 'proxy_mode:'), 'latin1');
    const port = await relay(createServer(), 'connection', (await oneShard()).port, hideMode);
    const env = { ...stage.servers.env, REDIS_URL: `redis://${login}@127.0.0.1:${port}` };

    const proxy = await stage.proxy(env.REDIS_URL);
    proxy.refuses = () => true;
    const early = await stage.start({ REDIS_URL: proxy.url }, 'api');
    proxy.refuses = () => false;
    await until('the log names the setting', () => early.stdout.includes('REDIS_SHARDED=true'), 20_000);

    expect(await stage.refusal(env)).toContain('REDIS_SHARDED=true');
    market.url = (await stage.start({ ...env, REDIS_SHARDED: 'true' })).url;
    await market.approvedHire();
  });

  test('the queues of one Redis keep their keys', async () => {
    const { port, call } = await groups.redis(['save ""']);
    await stage.start({ REDIS_URL: `redis://${login}@127.0.0.1:${port}` });
    await market.approvedHire();
    expect(await call('KEYS', '*:rounds:meta')).toEqual(['bull:rounds:meta']);
  });
});
