// Many takers at once, many rounds that want the same workers, and a pool that is larger than a draw.
import pg from 'pg';
import { atOnceOn } from '../../support/at-once';
import { useService } from '../../support/service';
import { mapAtOnce, range, until } from '../../support/wait.mjs';

const market = useService({ RATE_LIMIT_PER_MINUTE: '0' });
const { firstCome, take, pool } = atOnceOn(market);

const seed = async (count) =>
  (await market.seedWorkers(count)).map((id) => market.anyone.as({ id, apiKey: id }));
const tally = (values) =>
  Object.fromEntries(
    [...new Set(values)].map((value) => [value, values.filter((each) => each === value).length]),
  );

test('of 600 who rush two processes for 100 places, each asking twice, exactly 100 are hired', async () => {
  const [round, other] = [
    await firstCome(await market.requester(), { hiringCap: 100 }),
    await market.serve({}, { only: 'api' }),
  ];
  const verdicts = await mapAtOnce(await seed(600), 40, async (worker) => {
    const both = await Promise.all(
      [worker, worker.at(other.url)].map((client) => client.verdict('POST', `${round.path}/take`)),
    );
    return both.sort()[0];
  });
  expect(tally(verdicts)).toEqual({ 200: 100, '409 round_full': 500 });
  expect(await market.operator.list(`${round.path}/hires`)).toHaveLength(100);
  await other.stop();
});

test('somebody who is too late is told so while the round is locked', async () => {
  const round = await firstCome(await market.requester(), { hiringCap: 1 });
  const [first, late] = await seed(2);
  await take(first, round);
  const holder = new pg.Client(market.servers.database.url);
  await holder.connect();
  try {
    await holder.query('BEGIN');
    await holder.query('SELECT FROM rounds WHERE id = $1 FOR NO KEY UPDATE', [round.id]);
    expect(await late.verdict('POST', `${round.path}/take`)).toBe('409 round_full');
  } finally {
    await holder.end();
  }
});

test('nobody takes a place in each of two rounds that bar each other’s hires', async () => {
  const requester = await market.requester();
  const task = await market.task(requester, { requirements: { notHiredBefore: true } });
  const rounds = [
    await firstCome(requester, { hiringCap: 50 }, task),
    await firstCome(requester, { hiringCap: 50 }, task),
  ];
  await mapAtOnce(await seed(40), 2, async (worker) => {
    const verdicts = await Promise.all(rounds.map(({ path }) => worker.verdict('POST', `${path}/take`)));
    expect(verdicts.sort()).toEqual(['200', '403 requirement_not_met']);
  });
});

test('rounds that clear together and want the same workers all finish, and nobody gets more than atOnce', async () => {
  const { workers, hire, openOffers } = await pool(range(30).map((n) => ({ hourly: 1000 + n, atOnce: 2 })));
  const requesters = await Promise.all(range(10).map(() => market.requester()));
  await Promise.all(range(20).map((n) => hire(requesters[n % 10], { places: 2, refill: { rounds: 0 } })));
  const counts = tally((await openOffers()).map(({ workerId }) => workerId));
  expect(counts).toEqual(Object.fromEntries(workers.slice(0, 20).map(({ id }) => [id, 2])));
});

test('a draw gives each slot’s skill its share, looks past those who do not qualify, and differs each time', async () => {
  const ids = await market.seedWorkers(4000);
  await market.sql(
    `WITH profiles AS (
       UPDATE workers SET skills = ARRAY[CASE WHEN n % 10 = 0 THEN 'rare' ELSE 'common' END],
         attributes = jsonb_build_object('side', (n / 10 % 3)::text)
       FROM unnest($1::uuid[]) WITH ORDINALITY AS given (worker, n) WHERE id = worker RETURNING id, skills
     ), rated AS (INSERT INTO rates SELECT id, 'CHF', 1000, 480, 1, false FROM profiles)
     INSERT INTO rate_tickets SELECT id, 'CHF', skills[1], random() FROM profiles`,
    ids,
  );
  const requester = await market.requester(10 ** 6, 'CHF');
  const task = { currency: 'CHF', estimatedMinutes: 60, requirements: { attributes: { side: ['0'] } } };
  const draws = [];
  while (draws.length < 5) {
    const terms = { offers: { seconds: 600 }, skillSlots: { rare: 1, common: 3 }, closesAt: undefined };
    const { id } = await market.round(requester, terms, task);
    draws.push(
      await market.sql(
        'SELECT worker_id, skills ->> 0 AS skill FROM bids WHERE round_id = $1 ORDER BY place',
        id,
      ),
    );
  }
  for (const draw of draws) {
    expect(tally(draw.map(({ skill }) => skill))).toEqual({ rare: 50, common: 150 });
    expect(new Set(draw.slice(0, 50).map(({ skill }) => skill)).size).toBe(2);
  }
  expect(new Set(draws.flat().map((bid) => bid.worker_id)).size).toBeGreaterThan(250);
  await until(
    'all have cleared',
    async () => (await market.sql(`SELECT FROM rounds WHERE status = 'closed'`)).length === 0,
  );
});
