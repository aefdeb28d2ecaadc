// Requests that want the same rows are sent together. The service tries again after a deadlock, which hides it from the
// callers, so these tests ask PostgreSQL how many it counted.
import { atOnceOn } from '../../support/at-once';
import { jobsOn } from '../../support/jobs';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { waitersReach } from '../../support/stall.mjs';
import { deadlocksOf } from '../../support/statistics';
import { mapAtOnce, range, untilNothingIsDue } from '../../support/wait.mjs';

const RUNS = 10;

const market = useService({ FEE_BASIS_POINTS: '1000' });
const { labelling, hiresOf, followUpOf } = jobsOn(market);
const { firstCome, take, pool } = atOnceOn(market);
const refill = { rounds: 2, biddingSeconds: 3600 };

// Each update takes a while, as on a busy server, so that requests overlap on a fast machine too.
beforeAll(async () => {
  await market.sql(
    `CREATE FUNCTION linger() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_sleep(0.02); RETURN NULL; END $$`,
  );
  for (const { name } of await market.sql(
    `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'`,
  ))
    await market.sql(`CREATE TRIGGER linger AFTER UPDATE ON ${name} EXECUTE FUNCTION linger()`);
});

test('a deadlock is counted, though its connections stay open', async () => {
  const { connectTo, url } = market.servers.database;
  const count = await deadlocksOf(market, async () => {
    const clients = await Promise.all(range(2).map(() => connectTo(/\w+$/.exec(url)[0])));
    for (const [n, client] of clients.entries()) {
      client.on('error', () => undefined);
      await client.query(`BEGIN; SET LOCAL deadlock_timeout = '20ms'; SELECT pg_advisory_xact_lock(${n})`);
    }
    const ends = await Promise.allSettled(
      clients.map((client, n) => client.query(`SELECT pg_advisory_xact_lock(${1 - n})`)),
    );
    expect(ends).toContainEqual({ status: 'rejected', reason: expect.objectContaining({ code: '40P01' }) });
  });
  expect(count).toBe(1);
});

/** A chain with items, labels and codes, whose one hire has not begun. */
async function chain(terms = {}) {
  const task = { labels: ['cat', 'dog'], completionCodes: ['OLD'] };
  const { requester, round, path, hires } = await labelling({ task, terms });
  return {
    requester,
    round,
    vacate: () => hires[0].worker.post(`${hires[0].path}/decline`),
    refillByHand: () => requester.post(`${round.path}/refill`, { closesAt: inSeconds(3600) }),
    codes: () => requester.patch(round.path, { completionCodes: ['NEW'] }),
    labels: (label = 'fox') => requester.patch(path, { labels: ['cat', label] }),
  };
}

/** A cleared round of two hires, for a requester who has had no other. */
async function pair(task, terms = {}, workers?) {
  const requester = await market.requester();
  workers ??= [await market.worker(), await market.worker()];
  const round = await market.round(requester, { price: 1000, hiringCap: 2, ...terms }, task);
  for (const worker of workers) await market.bid(worker, round);
  await market.close(requester, round);
  return { requester, round, hires: await hiresOf(requester, round, workers) };
}

/** Runs `work` while a transaction holds what this statement locks. */
async function holding(statement: string, work: () => Promise<unknown>) {
  const holder = await market.servers.database.pool.connect();
  try {
    await holder.query(`BEGIN; ${statement}`);
    await work();
  } finally {
    await holder.query('COMMIT').finally(() => holder.release());
  }
}

/**
 * For a race that timing alone seldom brings about. The requests queue in this order behind the statement's locks,
 * each with the locks that it has taken by then.
 */
async function queueBehind(statement: string, requests) {
  const sent = [];
  await holding(statement, async () => {
    for (const send of requests) await waitersReach(market, sent.push(send()));
  });
  await Promise.all(sent);
}

/** The requests queue behind a change to a row, while a foreign key holds that row, as a new bid holds its worker. */
const queuedForARow = (table: string, id: string, requests) => [
  () =>
    holding(`SELECT FROM ${table} WHERE id = '${id}' FOR KEY SHARE`, () =>
      queueBehind(`UPDATE ${table} SET id = id WHERE id = '${id}'`, requests),
    ),
];

const againstCancelling = (change) => async () => {
  const job = await chain();
  await job.vacate();
  const { id } = await job.refillByHand();
  return [job[change], () => job.requester.post(`/v1/rounds/${id}/cancel`)];
};

const againstOpening = (change) => async () => {
  const job = await chain();
  await job.vacate();
  return [job[change], job.refillByHand];
};

/** Each sets a scene, and returns the requests that race in it. All of them must succeed. */
const RACES: Record<string, () => Promise<(() => Promise<unknown>)[]>> = {
  'a change of codes against cancelling a follow-up': againstCancelling('codes'),
  'a change of labels against cancelling a follow-up': againstCancelling('labels'),
  'a change of codes against opening a follow-up': againstOpening('codes'),
  'a change of labels against opening a follow-up': againstOpening('labels'),

  async 'changes of labels against a follow-up that opens by itself'() {
    const job = await chain({ refill });
    let isOpen = false;
    return [
      () =>
        job
          .vacate()
          .then(() => followUpOf(job.round))
          .finally(() => (isOpen = true)),
      async () => {
        for (let n = 0; !isOpen; n++) await job.labels(`fox ${n}`);
      },
    ];
  },

  async 'a code that is added against an approval'() {
    const {
      requester,
      round,
      hires: [{ worker, path }],
    } = await pair({ completionCodes: ['OLD'] }, { refill });
    await worker.post(`${path}/submit`, { code: 'NEW' });
    return [
      () => requester.patch(round.path, { completionCodes: ['NEW'] }),
      () => requester.post(`${path}/approve`),
    ];
  },

  async 'a requester’s first screen-out against their first approval'() {
    const task = {
      completionCodes: ['DONE'],
      approveOnCode: true,
      screenOut: { codes: ['OUT'], payment: 100 },
    };
    const {
      requester,
      hires: [unsuited, finished],
    } = await pair(task);
    await finished.worker.post(`${finished.path}/submit`, { code: 'WRONG' });
    const requests = [
      () => unsuited.worker.post(`${unsuited.path}/submit`, { code: 'OUT' }),
      () => requester.post(`${finished.path}/approve`),
    ];
    return [() => queueBehind('SELECT FROM ledger_balances FOR UPDATE', requests)];
  },

  async 'two approvals that wait for their worker'() {
    const workers = [await market.worker(), await market.worker()];
    const approvals = [];
    for (const { requester, hires } of [await pair({}, {}, workers), await pair({}, {}, workers)]) {
      await hires[0].worker.post(`${hires[0].path}/submit`, { result: 'Done' });
      approvals.push(() => requester.post(`${hires[0].path}/approve`));
    }
    return queuedForARow('workers', workers[0].id, approvals);
  },

  async 'two hires that are declined and wait for their chain'() {
    const { round, hires } = await pair({}, { refill });
    await untilNothingIsDue(market);
    const declines = hires.map((hire) => () => hire.worker.post(`${hire.path}/decline`));
    return queuedForARow('chains', round.id, declines);
  },

  async 'taking a place against a decline, a raise and a code that approves'() {
    const [requester, worker] = [await market.requester(), await market.worker()];
    const round = await firstCome(
      requester,
      { hiringCap: 3 },
      { completionCodes: ['OLD'], approveOnCode: true },
    );
    const [done, leaving] = [
      await take(await market.worker(), round),
      await take(await market.worker(), round),
    ];
    await done.worker.post(`${done.path}/submit`, { code: 'NEW' });
    return [
      () => take(worker, round),
      () => leaving.worker.post(`${leaving.path}/decline`),
      () => requester.patch(round.path, { hiringCap: 4 }),
      () => requester.patch(round.path, { completionCodes: ['NEW'] }),
    ];
  },

  async 'cancelling offers just behind a follow-up that opens'() {
    const requester = await market.requester();
    const { id, path } = await (await pool([])).hire(requester);
    await untilNothingIsDue(market);
    const requests = [() => requester.post(`${path}/refill`, {}), () => requester.post(`${path}/cancel`)];
    return [() => queueBehind(`SELECT FROM chains WHERE id = '${id}' FOR NO KEY UPDATE`, requests)];
  },

  async 'answers to offers against a block, a change of rate and another round of the same workers'() {
    const requester = await market.requester();
    const { hire, openOffers } = await pool(range(3).map((n) => ({ hourly: 1000 + n, atOnce: 2 })));
    await hire(requester, { places: 3 });
    const [first, second, third] = await openOffers();
    return [
      () => first.worker.post(`${first.path}/accept`),
      () => first.worker.put('/v1/rates/USD', { hourly: 900, atOnce: 2 }),
      () => second.worker.post(`${second.path}/decline`, { mute: true }),
      () => requester.put(`/v1/blocks/${third.workerId}`),
      () => hire(requester, { places: 3 }),
    ];
  },
};

test.each(Object.keys(RACES))('%s', async (name) => {
  // Two imports run at once. On a busy machine a third could wait so long that it is refused.
  const scenes = await mapAtOnce(range(RUNS), 2, RACES[name]);
  const deadlocks = await deadlocksOf(market, async () => {
    for (const requests of scenes) await Promise.all(requests.map((send) => send()));
  });
  expect(deadlocks).toBe(0);
});
