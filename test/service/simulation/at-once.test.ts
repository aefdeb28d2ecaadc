import { startTrade } from '../../support/at-once-trade';
import { useService } from '../../support/service';

const market = useService({ FEE_BASIS_POINTS: '333', RATE_LIMIT_PER_MINUTE: '0' });

test('places, offers and tokens pass no cap, quota, budget or atOnce, and every held cent gets out', async () => {
  const trade = await startTrade(market, 31);
  expect(await trade.finish()).toBeGreaterThan(200);
}, 300_000);
