import { operationsOf } from '../../support/openapi';
import { useService } from '../../support/service';

const market = useService({ LOG_LEVEL: 'debug' }, { ownProcess: true });
const { operator } = market;

const [WINNING, LOSING] = [918_273_645, 1_546_372_819];
const AMOUNTS = /918,?273,?645|9,?182,?736\.45|1,?546,?372,?819|15,?463,?728\.19/;
const BOARD = ['delayed', 'completed', 'failed'].map(
  (s) => `/admin/queues/api/queues?activeQueue=rounds&status=${s}`,
);

async function openRound(terms = {}) {
  const requester = await market.requester(10 ** 10);
  const [winner, loser, rival] = await Promise.all([1, 2, 3].map(() => market.worker()));
  const round = await market.round(requester, { budget: 10 ** 10, hiringCap: 1, ...terms });
  const bid = await market.bid(winner, round, WINNING);
  await market.bid(loser, round, LOSING);
  await market.bid(rival, round, 2 * 10 ** 9);
  return { requester, winner, loser, rival, round, receipt: bid.receipt };
}

/** Calls every GET route with every id around, and answers with the routes whose response matches. */
async function routesShowing(pattern, reader, { round, winner, loser }) {
  const records = [...(await operator.list(`${round.path}/hires`)), ...(await operator.list('/v1/payouts'))];
  const ids = [round.id, round.taskId, winner.id, loser.id, ...records.map(({ id }) => id)];
  const routes = operationsOf(market.document).filter(({ method }) => method === 'GET');
  const showing = new Set();
  for (const route of [...routes.map(({ path }) => path), ...BOARD]) {
    for (const path of new Set(ids.map((id) => route.replace('{id}', id)))) {
      if (pattern.test(JSON.stringify((await reader.send('GET', path)).body))) showing.add(route);
    }
  }
  return [...showing].sort();
}

test('before clearing, an amount is shown to its bidder alone', async () => {
  const scene = await openRound({ publicAudit: true });
  expect(await routesShowing(AMOUNTS, scene.winner, scene)).toEqual(['/v1/bids', '/v1/rounds/{id}/bid']);
  for (const reader of [scene.requester, scene.rival, operator, market.anyone]) {
    expect(await routesShowing(AMOUNTS, reader, scene)).toEqual([]);
  }
  await scene.requester.post(`${scene.round.path}/cancel`);
  expect(await routesShowing(AMOUNTS, operator, scene)).toEqual([]);
});

test('after clearing, the requester sees no bid and no loser, and the operator has the audit record', async () => {
  const scene = await openRound();
  await market.close(scene.requester, scene.round);
  expect(await routesShowing(AMOUNTS, scene.requester, scene)).toEqual([]);
  expect(await routesShowing(AMOUNTS, scene.rival, scene)).toEqual([]);
  expect(await routesShowing(new RegExp(scene.loser.id), scene.requester, scene)).toEqual([]);
  expect(await routesShowing(AMOUNTS, operator, scene)).toContain('/v1/rounds/{id}/audit');
});

test('with publicAudit, the requester and the bidders get the amounts under receipts, and nobody else', async () => {
  const scene = await openRound({ publicAudit: true });
  await market.close(scene.requester, scene.round);
  for (const reader of [scene.requester, scene.rival]) {
    expect((await reader.get(`${scene.round.path}/audit`)).bids[0]).toMatchObject({
      worker: scene.receipt,
      amount: WINNING,
    });
    expect(await routesShowing(new RegExp(scene.loser.id), reader, scene)).toEqual([]);
  }
  expect(await routesShowing(new RegExp(scene.winner.id), scene.rival, scene)).toEqual([]);
  expect(await routesShowing(AMOUNTS, await market.worker(), scene)).toEqual([]);
});

test('the conflicts and the number of bids, which could tell whose a bid is, are not shown to all', async () => {
  const [requester, ...workers] = [await market.requester(), await market.worker(), await market.worker()];
  const conflicts = [workers.map(({ id }) => id)];
  const round = await market.round(requester, { conflicts });
  await market.bid(workers[0], round, 1);
  expect(await market.close(requester, round)).toMatchObject({ conflicts, outcome: { bidCount: 1 } });
  const [own, workersView] = [await requester.get(round.path), await workers[0].get(round.path)];
  expect([own.conflicts, own.outcome.bidCount]).toEqual([conflicts, undefined]);
  expect([workersView.conflicts, workersView.conflictCount]).toEqual([undefined, 1]);
  expect((await requester.list(`/v1/rounds?taskId=${round.taskId}`))[0].conflicts).toBeUndefined();
});

test('no error or log line repeats an amount or a key', async () => {
  const { winner, requester, round } = await openRound();
  const path = `${round.path}/bid`;
  const bodies = [{ amount: WINNING + 0.5 }, { amount: `${WINNING}` }, `{"amount": ${WINNING},}`];
  for (const [query, body] of [...bodies.map((body) => ['', body]), [`?amount=${WINNING}`, {}]]) {
    const answer = await winner.send('PUT', path + query, body);
    expect([answer.status, AMOUNTS.test(JSON.stringify(answer.body))]).toEqual([400, false]);
  }
  // PostgreSQL's account of a failed check quotes the whole row.
  await market.sql('ALTER TABLE bids ADD CONSTRAINT broken CHECK (false) NOT VALID');
  const failure = await winner.send('PUT', path, { amount: WINNING });
  await market.sql('ALTER TABLE bids DROP CONSTRAINT broken');
  expect([failure.status, AMOUNTS.test(JSON.stringify(failure.body))]).toEqual([500, false]);
  await market.close(requester, round);

  const { stdout, stderr } = market.process;
  expect(stdout).toContain('violates check constraint');
  expect(stdout + stderr).not.toMatch(new RegExp(`(?<!\\d)(${AMOUNTS.source})`));
  for (const { key } of [winner, requester, operator]) expect(stdout + stderr).not.toContain(key);
});
