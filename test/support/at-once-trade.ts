// Requesters open first-come rounds and rounds with offers, and workers and tools answer them, all at once and with the
// service's own jobs among them. No order can be replayed, so it checks what must hold in every order.
import { seededRandom } from '../../bench/random.mjs';
import { tokenIn, TOOL } from './at-once';
import { inSeconds } from './market.mjs';
import { range, sleep, until } from './wait.mjs';

const FALLEN = `(h.status IN ('declined', 'expired', 'released', 'rejected') AND h.due_at IS NULL)`;
/** A late approval may come on top of the places, as the requester pays for it apart. */
const PLACED = `rounds f JOIN rounds r ON r.chain_id = f.id JOIN (
  SELECT round_id, worker_id, skill FROM hires h WHERE NOT ${FALLEN} AND NOT screened_out AND NOT approved_late
  UNION ALL SELECT round_id, worker_id, skill FROM offers WHERE status = 'open') AS h ON h.round_id = r.id`;
const SPENT = `(SELECT coalesce(sum(earned - late_amount), 0) FROM hires h JOIN rounds r ON r.id = round_id WHERE r.chain_id = f.id)`;

/** One statement, so that it sees one instant. */
const BREACHES = `
  SELECT 'a cap is passed' FROM ${PLACED} GROUP BY f.id HAVING count(*) > (f.terms ->> 'hiringCap')::int
  UNION ALL SELECT 'a slot is passed' FROM ${PLACED} GROUP BY f.id, h.skill HAVING count(*) > (f.terms -> 'skillSlots' ->> h.skill)::int
  UNION ALL SELECT 'a quota is passed' FROM ${PLACED} JOIN workers w ON w.id = h.worker_id, jsonb_each_text(w.attributes) AS a
    GROUP BY f.id, a.key, a.value HAVING count(*) > (f.terms -> 'quotas' -> a.key ->> a.value)::int
  UNION ALL SELECT 'a budget is passed' FROM chains f
    WHERE budget < ${SPENT} + (SELECT coalesce(sum(payment), 0) FROM offers WHERE chain_id = f.id AND due_at IS NOT NULL)
  UNION ALL SELECT 'a first-come round miscounts what is taken' FROM rounds f, LATERAL (
      SELECT count(*) FILTER (WHERE NOT approved_late) AS least, count(*) AS most
      FROM hires h WHERE round_id = f.id AND NOT ${FALLEN} AND NOT screened_out) AS placed
    WHERE first_come AND status = 'open' AND (
      coalesce((taken ->> 'money')::int, 0) <> ${SPENT} OR coalesce((taken ->> 'cap')::int, 0) NOT BETWEEN placed.least AND most)
  UNION ALL SELECT 'somebody holds more than atOnce' FROM workers w WHERE (attributes ->> 'most')::int < (
    SELECT count(*) FROM offers o LEFT JOIN hires h ON h.id = hire_id
    WHERE o.worker_id = w.id AND (o.status = 'open' OR (h.status = 'hired' AND h.revision_count = 0)))
  UNION ALL SELECT 'an offer pays less than its rate' FROM offers o JOIN bids b USING (round_id, worker_id) WHERE payment < amount
  UNION ALL SELECT 'an offer and its hire differ' FROM offers o LEFT JOIN hires h USING (round_id, worker_id)
    WHERE (o.status = 'accepted') <> (h.id IS NOT NULL) OR h.payment <> o.payment
  UNION ALL SELECT 'a round miscounts its offers' FROM outcomes c WHERE (offer_totals ->> 'openOffers')::int <>
    (SELECT count(due_at) FROM offers WHERE round_id = c.round_id)
  UNION ALL SELECT 'somebody was hired twice for a task that bars it' FROM hires h JOIN rounds r ON r.id = round_id JOIN briefs b ON b.id = brief_id
    WHERE b.requirements ? 'notHiredBefore' GROUP BY r.task_id, worker_id HAVING count(*) > 1
  UNION ALL SELECT 'a hire’s payouts differ from what it earned' FROM hires h
    WHERE earned <> (SELECT coalesce(sum(amount), 0) FROM payouts WHERE hire_id = h.id AND status <> 'voided')
  UNION ALL SELECT 'work that was read was neither paid in full nor open to appeal' FROM hires
    WHERE result <> 'null' AND earned < payment AND status <> 'rejected' AND NOT approved_late
  UNION ALL SELECT 'somebody was rated for a tool’s delay' FROM hires WHERE status = 'expired' AND token_used AND rating IS NOT NULL
  UNION ALL SELECT 'the held money differs from the rounds, offers and payouts' FROM ledger_balances b JOIN accounts a ON a.id = owner_id
    WHERE role = 'requester' AND book = 'held' AND balance <> (SELECT coalesce(sum(amount), 0) FROM (
      SELECT hold FROM rounds WHERE requester_id = a.id AND status IN ('open', 'closed')
      UNION ALL SELECT payment + fee FROM offers WHERE requester_id = a.id AND due_at IS NOT NULL
      UNION ALL SELECT amount + fee FROM payouts WHERE requester_id = a.id AND status = 'pending') AS held (amount))`;

const WAYS = [
  { firstCome: true, price: 333, hiringCap: 3, budget: 1500, quotas: { side: { 0: 1 }, most: { 2: 2 } } },
  { firstCome: true, price: 700, skillSlots: { a: 2, b: 1 } },
  { offers: { seconds: 600 }, budget: 3000, hiringCap: 2, quotas: { side: { 0: 1 } } },
  { offers: { seconds: 600 }, budget: 4000, skillSlots: { a: 2, b: 1 }, refill: { rounds: 3 } },
];
const LANES = 6;
/** What a request may fairly be told, when others have got there first. */
const REFUSALS = /^(wrong_state|round_full|round_not_open|requirement_not_met|not_found|unauthenticated)$/;

/** `insist` wraps a client, so that it gets a verdict through faults. */
export async function startTrade(market, seed, insist = (client) => client) {
  const random = seededRandom(seed);
  const pick = (items) => items[random(0, items.length - 1)];
  const sql = (text, ...values) =>
    until('the database answers', () => market.sql(text, ...values).catch(() => undefined));
  const operator = insist(market.operator);
  const accounts = new Map();
  const add = (client) => accounts.set(client.id, insist(client)).get(client.id);
  const [requesters, workers, tasks] = [[], [], []];
  for (const n of range(3)) {
    requesters.push(add(await market.requester(10 ** 7)));
    for (const requirements of [{}, {}, { notHiredBefore: true }]) {
      const fields = {
        estimatedMinutes: 30,
        workUrl: `${TOOL}/{token}`,
        screenOut: { codes: ['OUT'], payment: 47 },
      };
      tasks.push(await market.task(requesters[n], { ...fields, requirements }));
    }
  }
  for (const n of range(16)) {
    const attributes = { side: String(n % 3), most: String(1 + (n % 2)) };
    const worker = add(await market.worker({ skills: [['a'], ['b'], ['a', 'b']][n % 3], attributes }));
    workers.push(Object.assign(worker, { atOnce: Number(attributes.most) }));
  }

  const setRate = (worker) =>
    worker.send('PUT', '/v1/rates/USD', { hourly: random(200, 2000), atOnce: worker.atOnce });
  await Promise.all(workers.map(setRate));
  /** A move on a random row of these, which has its `path`, and its `worker` and `requester` if it has any. */
  const on = (table, condition, move) => async () => {
    const row = pick(await sql(`SELECT * FROM ${table} WHERE ${condition} ORDER BY 1 DESC LIMIT 12`));
    const [worker, requester] = [accounts.get(row?.worker_id), accounts.get(row?.requester_id)];
    return row && move({ ...row, worker, requester, path: `/v1/${table}/${row.id}` });
  };
  const post = (who, step, body?) => (row) =>
    (row[who] ?? operator).send('POST', `${row.path}/${step}`, body);
  const byToken =
    (method, step, body?) =>
    async ({ worker, path }) =>
      insist(market.anyone.as({ apiKey: tokenIn(await worker.get(path)) })).send(method, path + step, body);
  const expire =
    (table, columns) =>
    ({ id }) =>
      sql(
        `UPDATE ${table} SET ${columns.map((name) => `${name} = now()`)} WHERE id = $1 AND due_at > now()`,
        id,
      ).then(() => ({ status: 200 }));
  const [open, atWork, inReview] = [`status = 'open'`, `status = 'hired'`, `status = 'submitted'`];
  const reason = { reason: 'Made up' };

  // With how often each is chosen.
  const moves = {
    open: [
      3,
      () => {
        const [{ id, requesterId }, terms] = [pick(tasks), pick(WAYS)];
        const closesAt = terms.firstCome && inSeconds(random(5, 30));
        return accounts.get(requesterId).send('POST', `/v1/tasks/${id}/rounds`, { ...terms, closesAt });
      },
    ],
    take: [10, on('rounds', open, ({ path }) => pick(workers).send('POST', `${path}/take`))],
    raise: [
      1,
      on('rounds', `${open} AND terms ? 'hiringCap'`, ({ requester, path }) =>
        requester.send('PATCH', path, { hiringCap: 4 }),
      ),
    ],
    close: [1, on('rounds', open, post('requester', 'close'))],
    cancel: [1, on('rounds', 'id = chain_id', post('requester', 'cancel'))],
    mend: [
      1,
      on('rounds', 'true', ({ requester, path }) =>
        requester.send('PATCH', path, { completionCodes: ['NEW'] }),
      ),
    ],
    setRate: [3, () => setRate(pick(workers))],
    removeRate: [1, () => pick(workers).send('DELETE', '/v1/rates/USD')],
    accept: [7, on('offers', open, post('worker', 'accept'))],
    decline: [2, on('offers', open, post('worker', 'decline'))],
    mute: [1, on('offers', open, post('worker', 'decline', { mute: true }))],
    miss: [3, on('offers', 'due_at > now()', expire('offers', ['due_at', 'expires_at']))],
    muteAfterwards: [
      1,
      on('offers', `status = 'withdrawn'`, ({ worker, requester }) =>
        worker.send('PUT', `/v1/mutes/${requester.id}`),
      ),
    ],
    unmute: [
      3,
      on('mutes', 'cause IS NOT NULL', ({ worker, requester }) =>
        worker.send('DELETE', `/v1/mutes/${requester.id}`),
      ),
    ],
    block: [
      1,
      on('offers', open, async ({ worker, requester }) => {
        await requester.put(`/v1/blocks/${worker.id}`);
        return requester.send('DELETE', `/v1/blocks/${worker.id}`);
      }),
    ],
    readByToken: [2, on('hires', atWork, byToken('GET', ''))],
    submitByToken: [4, on('hires', atWork, byToken('POST', '/submit', { result: 'Done' }))],
    submit: [3, on('hires', atWork, post('worker', 'submit', { result: 'Done' }))],
    screenOut: [2, on('hires', atWork, post('worker', 'submit', { code: 'OUT' }))],
    leave: [1, on('hires', atWork, post('worker', 'decline'))],
    release: [1, on('hires', atWork, post('requester', 'release', { ...reason, amount: 1 }))],
    lapse: [4, on('hires', 'due_at > now()', expire('hires', ['due_at']))],
    approve: [2, on('hires', inReview, post('requester', 'approve'))],
    revise: [1, on('hires', inReview, post('requester', 'revise', reason))],
    reject: [3, on('hires', inReview, post('requester', 'reject', { ...reason, amount: 1 }))],
    appeal: [1, on('hires', `status = 'rejected'`, post('worker', 'appeal'))],
    uphold: [1, on('hires', `status = 'appealed'`, post('operator', 'ruling', { decision: 'reject' }))],
    late: [2, on('hires', `status IN ('expired', 'released')`, post('requester', 'approve', { late: true }))],
  };
  const lots = Object.entries<any>(moves).flatMap(([name, [weight]]) => Array(weight).fill(name));
  const counts = Object.fromEntries(Object.keys(moves).map((name) => [name, 0]));
  let isStopping = false;
  const lanes = Promise.all(
    range(LANES).map(async () => {
      while (!isStopping) {
        const name = pick(lots);
        const answer = await moves[name][1]();
        if (answer?.status < 300) counts[name]++;
        else if (answer)
          expect([name, answer.body]).toMatchObject([name, { code: expect.stringMatching(REFUSALS) }]);
        if (random(0, 9) === 0) expect(await sql(BREACHES)).toEqual([]);
      }
    }),
  );
  lanes.catch(() => (isStopping = true));

  async function hasDoneAll() {
    const [{ statuses, followUps }] = await sql(
      `SELECT count(DISTINCT status)::int AS statuses, (count(*) FILTER (WHERE round_id <> chain_id))::int AS "followUps" FROM offers`,
    );
    return Object.values(counts).every((count) => count >= 3) && statuses === 5 && followUps >= 10;
  }

  /** Goes on until each move has been made, and then lets only time pass, with the operator ruling, until nothing is held. */
  async function finish() {
    await until(
      'enough has happened',
      async () => (await sleep(500), isStopping || hasDoneAll()),
      200_000,
    ).finally(() => (isStopping = true));
    await lanes;
    await until('nothing is held', async () => {
      await sql(
        `UPDATE rounds SET closes_at = now(), due_at = now() WHERE id IN (SELECT id FROM rounds WHERE ${open} FOR UPDATE SKIP LOCKED)`,
      );
      for (const [table, columns] of Object.entries({ offers: ['due_at', 'expires_at'], hires: ['due_at'] }))
        for (const row of await sql(`SELECT id FROM ${table} WHERE due_at > now()`))
          await expire(table, columns)(row);
      await moves.uphold[1]();
      expect(await sql(BREACHES)).toEqual([]);
      return (await sql(`SELECT FROM ledger_balances WHERE book = 'held' AND balance > 0`)).length === 0;
    });
    expect(await operator.get('/admin')).toContain('The ledger balances');
    return Object.values(counts).reduce((sum, count) => sum + count);
  }

  return { finish, stop: () => ((isStopping = true), lanes) };
}
