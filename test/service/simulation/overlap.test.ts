// Chains with overlap and checks, in which every step of a hire races the follow-ups. As no order can be replayed,
// the test checks what must hold in every order.
import { seededRandom } from '../../../bench/random.mjs';
import { labellingOn, truthOf, wrongly } from '../../support/labelling';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { range, until } from '../../support/wait.mjs';

const market = useService({ FEE_BASIS_POINTS: '333' });
const { post, takeTest } = labellingOn(market);
const random = seededRandom(21);
const pick = (items) => items[random(0, items.length - 1)];

const ANSWERS = 'answers a JOIN hires h ON h.id = a.hire_id JOIN rounds r ON r.id = h.round_id';
const BREACHES = `
  SELECT 'a worker got an item twice in a chain' FROM ${ANSWERS} GROUP BY r.chain_id, worker_id, item_number HAVING count(*) > 1
  UNION ALL SELECT 'a worker met a known item twice' FROM met_checks, unnest(item_numbers) AS n GROUP BY worker_id, n HAVING count(*) > 1
  UNION ALL SELECT 'a check is work, or is in the test' FROM answers a JOIN items i ON (i.task_id, number) = (a.task_id, item_number)
    JOIN tasks t ON t.id = i.task_id WHERE is_check <> (known IS NOT NULL) OR (is_check AND is_held) OR number = ANY (test_numbers)
  UNION ALL SELECT 'an item is with two chains' FROM ${ANSWERS} WHERE is_held GROUP BY item_number HAVING count(DISTINCT r.chain_id) > 1
  UNION ALL SELECT 'an item has too many hires' FROM ${ANSWERS} WHERE is_held AND NOT approved_late
    GROUP BY item_number HAVING count(*) > max(coalesce(max_overlap, overlap))
  UNION ALL SELECT 'an item is free and with a hire, or with nobody and not free' FROM items i LEFT JOIN rounds r ON r.id = i.round_id
    WHERE coalesce(r.status IN ('cleared', 'cancelled'), true)
      AND (r.id IS NOT NULL) <> EXISTS (SELECT FROM answers WHERE task_id = i.task_id AND item_number = number AND is_held)
  UNION ALL SELECT 'a hire’s counts are wrong' FROM hires h
    WHERE (held_count, answered_count) <> (SELECT count(*) FILTER (WHERE is_held), count(result) FROM answers WHERE hire_id = h.id)
  UNION ALL SELECT 'checks were scored at the wrong time' FROM hires WHERE (checks_asked IS NULL) <> (status = 'hired' AND revision_count = 0)
  UNION ALL SELECT 'a chain is over its budget' FROM chains f WHERE budget <
    (SELECT coalesce(sum(earned - late_amount), 0) FROM hires h JOIN rounds r ON r.id = round_id WHERE f.id = r.chain_id)
    + (SELECT coalesce(sum((terms ->> 'budget')::int), 0) FROM rounds WHERE chain_id = f.id AND status IN ('open', 'closed'))`;

test('nobody gets an item twice, no item is lost, no chain passes its budget, and every held cent gets out', async () => {
  const job = await post({
    items: 60,
    known: 30,
    testItems: 6,
    valuation: 'accuracy',
    partialPay: true,
    approveAtAccuracy: 80,
  });
  const { requester, path } = job;
  const workers = await Promise.all(range(24).map(() => market.worker()));
  const sometimesRight = (input) => (random(0, 3) ? truthOf : wrongly)(input);
  for (const n of range(5)) {
    const overlap = 1 + (n % 3);
    const round = await job.open({
      itemsPerLot: 3,
      checksPerLot: 3,
      lots: 3 * overlap,
      overlap,
      maxOverlap: n < 4 ? overlap + 2 : undefined,
      refill: { rounds: 4, biddingSeconds: 1, waitSeconds: n % 2 ? 1 : undefined },
    });
    if (n === 0) await Promise.all(workers.map((worker) => takeTest(worker, path, sometimesRight)));
    await Promise.all(
      workers.map((worker) =>
        worker.put(`${round.path}/bid`, { amount: random(1, 400), lots: random(1, 3), carryOver: true }),
      ),
    );
    await market.close(requester, round);
  }

  const step = (role, name, body?) => (hire) =>
    (role ?? hire.worker).send('POST', `${hire.path}/${name}`, body);
  const reason = { reason: 'Made up' };
  const afterSaving = (count, next) => async (hire) => {
    const items = (await hire.worker.list(`${hire.path}/items`)).slice(0, count);
    const results = items.map(({ id, input }) => ({ id, result: sometimesRight(input) }));
    if (results.length > 0) await hire.worker.send('PUT', `${hire.path}/items`, { results });
    return next(hire);
  };
  const moves = {
    submit: afterSaving(Infinity, step(null, 'submit')),
    leave: afterSaving(2, step(null, 'submit', { partial: true })),
    decline: afterSaving(2, step(null, 'decline')),
    release: step(requester, 'release', reason),
    revise: step(requester, 'revise', reason),
    reject: step(requester, 'reject', reason),
    late: step(market.operator, 'approve', { late: true }),
    refill: ({ roundId }) =>
      requester.send('POST', `/v1/rounds/${roundId}/refill`, {
        closesAt: inSeconds(1.5),
        early: true,
        addBudget: 300,
      }),
    labels: () => requester.send('GET', `${path}/labels`),
    lapse: ({ id }) =>
      market
        .sql('UPDATE hires SET due_at = now() WHERE id = $1 AND due_at IS NOT NULL', id)
        .then(() => ({ status: 200 })),
  };
  const SUITED = {
    hired: 'submit submit leave decline release lapse',
    submitted: 'revise reject labels',
    rejected: 'lapse late',
    approved: 'refill labels',
  };
  const taken = new Set();
  await until('enough has happened', async () => {
    const hires = (await requester.list('/v1/hires')).map((hire) => ({
      ...hire,
      path: `/v1/hires/${hire.id}`,
      worker: workers.find(({ id }) => id === hire.workerId),
    }));
    const running = hires.filter(({ final }) => !final);
    await Promise.all(
      range(8).map(async (n) => {
        const hire = pick(n < 6 && running.length > 0 ? running : hires);
        const move = pick((SUITED[hire.status] ?? 'late refill').split(' '));
        const { status, body } = await moves[move](hire);
        if (status < 300) taken.add(move);
        else expect([move, status, body.code]).toEqual([move, 409, 'wrong_state']);
      }),
    );
    expect(await market.sql(BREACHES)).toEqual([]);
    const followUps = await market.sql(`SELECT FROM rounds WHERE chain_id <> id AND status = 'cleared'`);
    return taken.size === Object.keys(moves).length && followUps.length >= 15;
  });

  await until('nothing is held', async () => {
    await market.sql('UPDATE hires SET due_at = now() WHERE due_at > now()');
    expect(await market.sql(BREACHES)).toEqual([]);
    return (
      (await market.balance(requester)).held === 0 &&
      (
        await market.sql(
          'SELECT FROM rounds WHERE due_at IS NOT NULL UNION ALL SELECT FROM chains WHERE due_at IS NOT NULL',
        )
      ).length === 0
    );
  });
  expect(await market.sql('SELECT FROM wanted_answers')).toEqual([]);
}, 240_000);
