import { groupsOn, PASSWORD } from '../support/groups.mjs';
import { startRedis } from '../support/servers.mjs';
import { useStage } from '../support/stage';
import { describeWith } from '../support/tools';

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
