import { serve, spawnCrewbid } from './crewbid.mjs';
import { Market } from './market.mjs';
import { startProxy } from './proxy.mjs';
import { startServers } from './servers.mjs';
import { checkDeadlocks } from './statistics';

/** Servers for one test file, on which each test starts processes and proxies of its own. They end with the test. */
export function useStage() {
  const market: any = new Market();
  const closers = [];
  const stage: any = {
    market,
    later: (closer) => closers.push(closer),
    async start(env = {}, only?) {
      const run = await serve({ ...stage.servers.env, RATE_LIMIT_PER_MINUTE: '0', ...env }, { only });
      closers.push(() => run.stop('SIGKILL'));
      market.url ??= run.url;
      return run;
    },
    async proxy(url = stage.servers.database.url) {
      const proxy = await startProxy(url);
      closers.push(proxy.stop);
      return proxy;
    },
    /** The one line with which a start is refused. */
    async refusal(env) {
      const run = spawnCrewbid(['serve'], { PORT: '0', OPERATOR_KEY: 'made-up-key', ...env });
      closers.push(() => run.stop('SIGKILL'));
      expect(await run.ended).toBe(1);
      expect(run.stderr).toMatch(/^crewbid: .*\n$/);
      return run.stderr;
    },
  };
  beforeAll(async () => {
    stage.servers = await startServers();
    market.sql = stage.servers.database.sql;
  });
  afterEach(async () => {
    while (closers.length > 0) await closers.pop()();
    market.url = undefined;
  });
  afterAll(() => checkDeadlocks(stage.servers).finally(stage.servers.stop));
  return stage;
}
