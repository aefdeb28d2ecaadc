import { clear } from '../../src/auction/index.js';
import { inSeconds } from '../support/market.mjs';
import { mapAtOnce, range, until } from '../support/wait.mjs';
import { Bidders } from './bidders.js';
import { insisting, startPayer } from './troupe.js';

const ROUNDS_A_WAVE = 30;

/** Keeps workers bidding and being paid while faults are injected, and then checks that none was wronged. */
export async function startTrade(market, apis, random) {
  const requester = insisting(await market.requester(10 ** 8));
  const task = await market.task(requester);
  const [slowWorker, ...workers] = await Promise.all(range(13).map(() => market.worker()));
  await requester.put(
    `/v1/tasks/${task.id}/roster`,
    workers.map(({ id }) => ({ workerId: id, value: random(1, 100) })),
  );
  const bidders = new Bidders(workers, apis, random);
  const all = [];
  bidders.start();
  const payer = startPayer(market, requester, workers);

  /** Rounds that close in the next seconds. It answers with one more, which a fault can count on to be open. */
  async function openWave() {
    await until('the service is ready', async () => {
      const verdicts = await Promise.all(
        apis.map(({ url }) => market.anyone.at(url).verdict('GET', '/health/ready')),
      );
      return verdicts.every((verdict) => verdict === '200');
    });
    const rounds = await mapAtOnce(range(ROUNDS_A_WAVE), 4, async (n) => {
      const terms = {
        budget: random(3000, 9000),
        hiringCap: 4,
        mechanism: ['classic', 'competitive', 'frugal', 'market'][n % 4],
      };
      return { ...(await market.round(requester, terms, task)), terms };
    });
    await market.sql(
      `UPDATE rounds SET closes_at = at, due_at = at FROM unnest($1::uuid[], $2::timestamptz[]) AS soon (round, at) WHERE id = round`,
      rounds.slice(0, -1).map(({ id }) => id),
      rounds.slice(0, -1).map(() => inSeconds(random(2000, 5000) / 1000)),
    );
    all.push(...rounds);
    bidders.rounds = rounds.slice(0, -1);
    return rounds.at(-1);
  }

  const close = (round) =>
    until(
      'the last round is closed',
      async () => (await requester.send('POST', `${round.path}/close`)).status < 500,
    );

  const allCleared = (limitMs?) =>
    until(
      'every round has cleared',
      async () => (await market.sql(`SELECT FROM rounds WHERE status <> 'cleared'`)).length === 0,
      limitMs,
    );

  async function check() {
    await allCleared();
    await payer.check();
    for (const round of all) await checkRound(round);
    const cleared = (await requester.list('/v1/events')).filter(({ type }) => type === 'round.cleared');
    expect(cleared.map(({ data }) => data.roundId).sort()).toEqual(all.map(({ id }) => id).sort());
    expect(await insisting(market.operator).get('/admin')).toContain('The ledger balances');
  }

  async function checkRound(round) {
    const bids = await market.sql(
      `SELECT worker_id AS worker, amount::int, value FROM bids WHERE round_id = $1 AND amount IS NOT NULL ORDER BY place`,
      round.id,
    );
    for (const worker of workers)
      expect(bidders.amountsOf(round, worker)).toContain(
        bids.find((bid) => bid.worker === worker.id)?.amount ?? null,
      );
    const operator = insisting(market.operator);
    const counted = (await operator.get(`${round.path}/audit`)).bids;
    expect(counted.map(({ amount }) => amount)).toEqual(bids.map(({ amount }) => amount));
    if (round.slowReceipt) expect(counted).toMatchObject([{ worker: round.slowReceipt }]);
    expect((await operator.list(`/v1/payouts?roundId=${round.id}`)).reverse()).toMatchObject(
      clear({ ...round.terms, bids }).hires.map(({ worker, payment }) => ({
        workerId: worker,
        amount: payment,
      })),
    );
  }

  const stop = () => Promise.all([bidders.stop(), payer.stop()]);
  return { requester, slowWorker, bidders, rounds: all, openWave, close, allCleared, stop, check };
}
