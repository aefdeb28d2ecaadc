// Refills, revisions, releases and late approvals race each other here, with the service's own jobs among them.
// No order can be replayed, so the test checks what must hold in every order.
import { seededRandom } from '../../../bench/random.mjs';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { range, until } from '../../support/wait.mjs';

const market = useService({ FEE_BASIS_POINTS: '333' });
const random = seededRandom(11);
const pick = (items) => items[random(0, items.length - 1)];

const RUNNING = `h.status NOT IN ('declined', 'expired', 'released') AND NOT (h.status = 'rejected' AND h.due_at IS NULL)`;
/** It fills its place. */
const LIVE = `${RUNNING} AND NOT h.approved_late AND NOT h.screened_out AND h.cut_short_by IS NULL`;
const IN_CHAIN = `rounds f JOIN rounds r ON f.id = r.chain_id JOIN hires h ON h.round_id = r.id AND ${LIVE}`;

/** One statement, so that it sees one instant. */
const BREACHES = `
  SELECT 'a live hire lacks items that it was dealt, or a dead one has some' FROM hires h WHERE item_count IS NOT NULL
    AND (SELECT count(*) FROM answers WHERE hire_id = h.id AND is_held) <> CASE WHEN ${LIVE} THEN item_count
      WHEN h.approved_late THEN held_count WHEN ${RUNNING} AND NOT h.screened_out THEN answered_count ELSE 0 END
  UNION ALL SELECT 'an item is with two hires' FROM answers WHERE is_held GROUP BY task_id, item_number HAVING count(*) > 1
  UNION ALL SELECT 'an item is set aside for a round that has ended, or is both free and with a hire'
    FROM items i LEFT JOIN rounds r ON r.id = i.round_id
    WHERE coalesce(r.status IN ('cleared', 'cancelled'), false)
      <> EXISTS (SELECT FROM answers WHERE task_id = i.task_id AND item_number = number AND is_held)
  UNION ALL SELECT 'an answer is lost' FROM hires h WHERE answered_count <> (SELECT count(result) FROM answers WHERE hire_id = h.id)
  UNION ALL SELECT 'a hire’s payouts differ from what it earned' FROM hires h
    WHERE earned <> (SELECT coalesce(sum(amount), 0) FROM payouts WHERE hire_id = h.id AND status <> 'voided')
  UNION ALL SELECT 'a released hire had saved work' FROM hires WHERE status = 'released' AND answered_count > 0
  UNION ALL SELECT 'a chain is over its budget' FROM chains f WHERE budget <
    (SELECT coalesce(sum(earned - late_amount), 0) FROM hires h JOIN rounds r ON r.id = round_id WHERE f.id = r.chain_id)
    + (SELECT coalesce(sum((terms ->> 'budget')::int), 0) FROM rounds WHERE chain_id = f.id AND status IN ('open', 'closed'))
  UNION ALL SELECT 'a chain is over its cap or its lots' FROM ${IN_CHAIN}
    GROUP BY f.id HAVING count(*) > (f.terms ->> 'hiringCap')::int OR sum(h.lots) > (f.terms ->> 'lots')::int
  UNION ALL SELECT 'a chain is over a slot' FROM ${IN_CHAIN} GROUP BY f.id, h.skill HAVING count(*) > (f.terms -> 'skillSlots' ->> h.skill)::int
  UNION ALL SELECT 'a chain hired someone twice' FROM hires h JOIN rounds r ON r.id = round_id GROUP BY chain_id, worker_id HAVING count(*) > 1
  UNION ALL SELECT 'a hire names a brief that is not its chain’s, or is older than its round’s'
    FROM hires h JOIN rounds r ON r.id = h.round_id JOIN briefs b ON b.id = r.brief_id
    WHERE brief_version NOT BETWEEN b.version AND (SELECT max(version) FROM briefs WHERE chain_id = r.chain_id)
  UNION ALL SELECT 'a worker’s unrated hires are miscounted' FROM workers w WHERE unrated_hires <> (
    SELECT count(*) FROM hires h WHERE worker_id = w.id AND status = 'approved' AND payment > 0 AND NOT screened_out
      AND cut_short_by IS NULL AND rating IS NULL AND NOT is_rating_removed)
  UNION ALL SELECT 'held money has no way out' FROM payouts p JOIN hires h ON h.id = hire_id
    WHERE p.status = 'pending' AND h.due_at IS NULL AND h.status <> 'appealed'`;

test('no item is with two live hires, no chain passes its budget or its terms, and every held cent gets out', async () => {
  const requester = await market.requester(10 ** 7);
  const workers = await Promise.all(
    range(24).map((n) => market.worker({ skills: [['a'], ['b'], ['a', 'b']][n % 3] })),
  );
  const task = await market.task(requester, {
    valuation: 'reliability',
    partialPay: true,
    screenOut: { codes: ['OUT'], payment: 90 },
  });
  await requester.post(
    `/v1/tasks/${task.id}/items`,
    range(140).map((input) => ({ input })),
  );
  const shapes = [
    { lots: 8, itemsPerLot: 3 },
    { hiringCap: 4, itemsPerLot: 2, mechanism: 'frugal' },
    { hiringCap: 3, skillSlots: { a: 2, b: 2 }, mechanism: 'competitive' },
    { skillSlots: { a: 2, b: 2 }, mechanism: 'market' },
  ];
  for (const n of range(12)) {
    const round = await market.round(
      requester,
      {
        budget: 6000,
        ...shapes[n % 4],
        refill: { rounds: 4, biddingSeconds: 1, waitSeconds: n % 8 < 4 ? 1 : undefined },
      },
      task,
    );
    await Promise.all(
      workers.map((worker) =>
        worker.put(`${round.path}/bid`, {
          amount: random(1, 700),
          lots: round.lots && random(1, 3),
          carryOver: true,
        }),
      ),
    );
    await market.close(requester, round);
  }

  const post = (role, step, body?) => (hire) =>
    (role ?? hire.worker).send('POST', `${hire.path}/${step}`, body);
  const reason = { reason: 'Made up' };
  async function save(hire, count = Infinity) {
    const items = (await hire.worker.list(`${hire.path}/items`)).slice(0, count);
    const results = items.map(({ id }) => ({ id, result: hire.id }));
    // A release or a deadline may take the items away meanwhile.
    if (results.length > 0) await hire.worker.send('PUT', `${hire.path}/items`, { results });
  }
  const afterSaving = (count, step) => (hire) => save(hire, count).then(() => step(hire));
  const refill =
    (extra) =>
    ({ roundId }) =>
      requester.send('POST', `/v1/rounds/${roundId}/refill`, { closesAt: inSeconds(1.5), ...extra });
  const moves = {
    submit: afterSaving(Infinity, post(null, 'submit', { result: 'Done' })),
    leave: afterSaving(1, (hire) =>
      post(null, 'submit', { result: 'Done', partial: hire.itemCount !== null })(hire),
    ),
    cutShort: afterSaving(1, post(requester, 'release', reason)),
    screenOut: post(null, 'submit', { code: 'OUT' }),
    offer: post(requester, 'reject', { ...reason, amount: 1 }),
    refillEarly: refill({ early: true, addBudget: 100 }),
    refillOnOwnTerms: refill({ early: true, addBudget: 900, budget: 900, maxPayment: 800 }),
    rate: post(requester, 'rate', { rating: 4 }),
    strike: ({ path }) => requester.send('DELETE', `${path}/rating`),
    decline: post(null, 'decline'),
    release: post(requester, 'release', reason),
    revise: post(requester, 'revise', reason),
    reject: post(requester, 'reject', reason),
    appeal: post(null, 'appeal'),
    uphold: post(market.operator, 'ruling', { decision: 'reject' }),
    late: post(market.operator, 'approve', { late: true }),
    refill: refill({}),
    lapse: ({ id }) =>
      market
        .sql('UPDATE hires SET due_at = now() WHERE id = $1 AND due_at IS NOT NULL', id)
        .then(() => ({ status: 200 })),
  };
  const SUITED = {
    hired: 'submit submit decline release lapse leave cutShort screenOut',
    submitted: 'revise reject offer refill refillEarly refillOnOwnTerms lapse',
    rejected: 'appeal lapse late',
    appealed: 'uphold',
    expired: 'late refill refill',
    released: 'late refill refill',
    declined: 'refill',
    approved: 'refill rate strike',
  };
  const taken = new Set();
  const followUps = async () =>
    (await market.sql(`SELECT FROM rounds WHERE chain_id <> id AND status = 'cleared'`)).length;
  await until('enough has happened', async () => {
    const hires = (await requester.list('/v1/hires')).map((hire) => ({
      ...hire,
      path: `/v1/hires/${hire.id}`,
      worker: workers.find(({ id }) => id === hire.workerId),
    }));
    const running = hires.filter(({ final }) => !final);
    await Promise.all(
      range(8).flatMap((n) => {
        const hire = pick(n < 6 && running.length > 0 ? running : hires);
        return range(2).map(async () => {
          const move = pick(SUITED[hire.status].split(' '));
          const { status, body } = await moves[move](hire);
          if (status < 300) taken.add(move);
          else if (move === 'strike') expect(body.code).toBe('not_found');
          else expect([move, status, body.code]).toEqual([move, 409, 'wrong_state']);
        });
      }),
    );
    expect(await market.sql(BREACHES)).toEqual([]);
    return taken.size === Object.keys(moves).length && (await followUps()) >= 25;
  });
  expect(await market.sql('SELECT FROM answers WHERE result <> to_json(hire_id)::text')).toEqual([]);

  // From here on only time passes, and the operator rules.
  await until('nothing is held', async () => {
    await market.sql('UPDATE hires SET due_at = now() WHERE due_at > now()');
    for (const { id } of await requester.list('/v1/hires?status=appealed'))
      await moves.uphold({ path: `/v1/hires/${id}` });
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
}, 240_000);
