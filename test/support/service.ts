import { serve } from './crewbid.mjs';
import { loadDump } from './fixtures.mjs';
import { Market } from './market.mjs';
import { responseChecker } from './openapi';
import { startServers } from './servers.mjs';
import { borrowDatabase, serveInHost } from './shared-servers.mjs';
import { checkDeadlocks } from './statistics';
import { miscountedTotals } from './totals';

/**
 * Gives a test file a service and a database of its own. Every response is checked against the
 * OpenAPI document, and the ledger and the running totals are checked once the tests are done. Settings that an earlier hook decides are given as a function.
 * A file that reads the service's output, or kills it, needs `ownProcess`. With a `dump`, the service starts on that
 * database, and so upgrades it.
 */
export function useService(
  env: object | (() => object) = {},
  { only, ownProcess, dump }: { only?: 'api'; ownProcess?: true; dump?: string } = {},
) {
  const market: any = new Market();
  const processes = [];

  /** Another service on the same servers, which ends with the test file at the latest. */
  market.serve = async (settings = {}, options: { only?: 'api' | 'jobs' } = {}) => {
    const all = { ...market.servers.env, ...(typeof env === 'function' ? env() : env), ...settings };
    const hosted = ownProcess || options.only === 'jobs' ? undefined : await serveInHost(all, options.only);
    const run = hosted ?? (await serve(all, options));
    processes.push(run);
    return run;
  };

  beforeAll(async () => {
    market.servers = await startServers(() => borrowDatabase({ isEmpty: dump !== undefined }));
    if (dump) await loadDump(market.servers.database.url, dump);
    market.sql = market.servers.database.sql;
    const run = await market.serve({}, { only });
    market.url = run.url;
    if (ownProcess) market.process = run;
    market.document = await market.anyone.get('/openapi.json');
    market.check = responseChecker(market.document);
  });

  afterAll(async () => {
    try {
      expect(await market.operator.get('/admin')).toContain('The ledger balances');
      expect(await miscountedTotals(market)).toEqual([]);
      await checkDeadlocks(market.servers);
    } finally {
      await Promise.all(processes.map((run) => run.stop('SIGKILL')));
      await market.servers?.stop();
    }
  });
  return market;
}
