import { startTrade } from '../support/at-once-trade';
import { useStage } from '../support/stage';
import { sleep, until } from '../support/wait.mjs';
import { insisting } from './troupe';

const stage = useStage();
const { market } = stage;

const SETTINGS = { OUTAGE_SECONDS: '2', FEE_BASIS_POINTS: '333' };

test('places, offers and tokens keep every rule through kills and outages', async () => {
  const runs = { api: await stage.start(SETTINGS, 'api'), jobs: await stage.start(SETTINGS, 'jobs') };
  async function kill(part, downMs = 0) {
    await runs[part].stop('SIGKILL');
    await sleep(downMs);
    runs[part] = await stage.start(SETTINGS, part);
    market.url = runs.api.url;
  }
  async function killDatabase() {
    const startedAt = () => market.sql('SELECT pg_postmaster_start_time()::text').then(JSON.stringify);
    const before = await startedAt();
    stage.servers.database.kill();
    await until('it has recovered', async () => (await startedAt().catch(() => before)) !== before);
  }
  const faults = [
    () => kill('jobs'),
    () => kill('api'),
    killDatabase,
    () => kill('api', 3000),
    () => stage.servers.emptyQueue(),
  ];

  const trade = await startTrade(market, 131, insisting);
  try {
    for (const fault of [...faults, ...faults]) await sleep(2000).then(fault);
    expect(await trade.finish()).toBeGreaterThan(200);
  } finally {
    await trade.stop();
  }
}, 500_000);
