// Has the built release in the given folder fill a data folder. This checkout then serves it, and runs that release's examples.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { OPERATOR_KEY, PLATFORM_KEY, serve } from '../test/support/crewbid.mjs';
import { Market } from '../test/support/market.mjs';

const [release] = process.argv.slice(2);
const env = {
  DATA_DIR: join(release, 'data'),
  PLATFORM_KEY,
  PLATFORM_DEPOSITS: 'true',
  WEBHOOK_ALLOW_PRIVATE: 'true',
};
const market = new Market();

async function whileServing(main, work) {
  const service = await serve(env, { main });
  market.url = service.url;
  return work().finally(() => service.stop());
}

const before = await whileServing(join(release, 'dist/cli/main.js'), async () => {
  const hire = await market.submittedHire();
  const round = await market.round(hire.requester);
  const { receipt } = await market.bid(hire.worker, round, 700);
  return { hire, round, receipt, balance: await market.balance(hire.requester) };
});

await whileServing(undefined, async () => {
  const { hire, round, receipt, balance } = before;
  const { requester, worker } = hire;
  assert.deepEqual(await market.balance(requester), balance);
  assert.equal((await worker.get(`${round.path}/bid`)).receipt, receipt);
  assert.equal((await requester.post(`${hire.path}/approve`)).result, 'Done');
  assert.equal((await market.balance(worker)).available, 1000);
  assert.equal((await market.close(requester, round)).outcome.hiredCount, 1);

  // The examples must not trip over the rounds that their release does not know.
  const task = await market.task(requester, { estimatedMinutes: 10 });
  await worker.put('/v1/rates/USD', { hourly: 600, atOnce: 2 });
  const terms = { hiringCap: 5, budget: 5000 };
  const others = [
    await market.round(requester, { ...terms, firstCome: true, price: 1000 }, task),
    await market.round(requester, { ...terms, offers: { seconds: 3600 }, closesAt: undefined }, task),
  ];

  for (const example of readdirSync(join(release, 'examples'))) {
    execFileSync(process.execPath, [join('examples', example)], {
      cwd: release,
      env: { CREWBID_URL: market.url, OPERATOR_KEY, PLATFORM_KEY },
      timeout: 300_000,
    });
  }
  const [{ placesLeft }, { openOffers }] = await Promise.all(others.map(({ path }) => requester.get(path)));
  assert.deepEqual([placesLeft, openOffers], [5, 1]);
  assert.match(await market.operator.get('/admin'), /The ledger balances/);
});
