import { seededRandom } from '../../../bench/random.mjs';
import { useService } from '../../support/service';
import { formsOf, textOf, Visitor } from '../../support/visitor.mjs';
import { mapAtOnce, range } from '../../support/wait.mjs';
import { CURRENCY, FALLEN, FEE_BASIS_POINTS, hasWork, HIRE_STEPS, Model, SCREEN_OUT_PAY, sum } from './model';
import { operationsOn } from './operations';

const [STEPS, AT_ONCE] = [100, 36];

const market = useService({ FEE_BASIS_POINTS: String(FEE_BASIS_POINTS) });
const random = seededRandom(7);
const model = new Model();
const seen = new Set();
let workers;

test('thousands of random operations, many at once, leave the books as the model has them', async () => {
  const requesters = await Promise.all(range(3).map(() => market.requester(0)));
  for (const requester of requesters) {
    const kinds = [{}, { hasItems: true }, { hasItems: true, partialPay: true }];
    requester.tasks = await mapAtOnce(kinds, 1, (kind) => newTask(requester, kind));
  }
  workers = await Promise.all(
    range(10).map(async (n) => {
      const payoutEmail = `worker-${n}@mail.example`;
      return Object.assign(await market.worker({ payoutEmail }), {
        role: 'worker',
        payoutEmail,
        payoutHold: false,
      });
    }),
  );
  const kinds = operationsOn({ market, model, requesters, workers, random });
  const lots = Object.entries<any>(kinds).flatMap(([kind, [weight]]) => Array(weight).fill(kind));

  let sent = 0;
  // Races decide what there is to act on, so a rare case may take some more steps to come up.
  const unmet = () => casesUnmet(Object.keys(kinds));
  for (let step = 0; step < STEPS || (step < 3 * STEPS && (await unmet()).length > 0); step++) {
    const drawn = range(AT_ONCE).map(() => lots[random(0, lots.length - 1)]);
    const made = drawn.map((kind) => ({ kind, ...kinds[kind][1]() })).filter(({ send }) => send);
    // A revision leads back to an earlier state, so no fixed order replays its races. The simulation of chains has those.
    const isAlone = (hire) =>
      hire &&
      (hire.state === 'revising' ||
        hasWork(hire) ||
        made.some((other) => other.hire === hire && (other.kind === 'revise' || other.isExclusive)));
    const keys = made.map(({ alone, hire }) => (isAlone(hire) ? hire : alone));
    const apart = made.filter((_, n) => !keys[n] || keys.indexOf(keys[n]) === n);
    const chosen = apart.find(({ changesWhoIsPaid }) => changesWhoIsPaid);
    const operations = apart.filter((operation) => !operation.changesWhoIsPaid || operation === chosen);
    await Promise.all(operations.map(async (operation) => (operation.answer = await operation.send())));
    await replay(
      Object.keys(kinds).flatMap((kind) => operations.filter((operation) => operation.kind === kind)),
    );
    if (step % 20 === 19) await lapseSome();
    await compareBooks([...requesters, ...workers]);
    await compareWork();
    sent += operations.length;
  }
  expect(sent).toBeGreaterThan(2000);
  expect(await unmet()).toEqual([]);
  await checkNoWorkIsFree();
}, 300_000);

test('each bid that is left reads on the pages as it does in the API', async () => {
  const states = new Set();
  const offerOf = (amount) => `You bid ${CURRENCY} ${(amount / 100).toFixed(2)}.`;
  const STATES = { open: 'Still open', cancelled: 'Cancelled', cleared: 'Not hired' };
  for (const worker of workers) {
    const visitor = await Visitor.signedIn(market, worker);
    const rows = [];
    for (let next = '/crew/work/bids'; next;) {
      const { markup } = await visitor.get(next);
      rows.push(...markup.split('<li>').slice(1));
      next = /href="([^"]*)">Next page/.exec(markup)?.[1];
    }
    for (const [place, { roundId, roundStatus, won, amount }] of (await worker.list('/v1/bids')).entries()) {
      const { result } = await worker.get(`/v1/rounds/${roundId}/bid`);
      const state = `${roundStatus} ${result?.reason}`;
      expect(textOf(rows[place])).toContain(`${won ? '' : STATES[roundStatus]} ${offerOf(amount)}`);
      if (states.has(state)) continue;
      states.add(state);
      const page = await visitor.get(`/crew/rounds/${roundId}`);
      expect(page.text).toContain(offerOf(amount));
      if (result && !won) expect(page.text).toContain(`You were not hired ${result.detail}`);
      const buttons = formsOf(page.markup).flatMap((form) => Object.keys(form.buttons));
      expect([state, buttons]).toEqual([state, roundStatus === 'open' ? ['Change my bid', 'Withdraw'] : []]);
      for (const button of buttons) expect((await visitor.press(page, button)).status).toBe(200);
    }
  }
  expect(states.size).toBeGreaterThan(4);
});

/** What a run must have met for its checks to mean much, and has not. */
async function casesUnmet(kinds) {
  const has = async (rows, ...values) => (await market.sql(`SELECT FROM ${rows}`, ...values)).length > 0;
  const moved = (...books) =>
    has(`ledger_transfers WHERE reason <> 'rounding' AND from_book = $1 AND to_book = $2`, ...books);
  const cases = {
    'pay that was rounded up': model.platformBooks().rounding < 0,
    'pay that came back': await moved('paid_out', 'available'),
    'a failed transfer that arrived after all': await moved('available', 'paid_out'),
    'a hire cut short by each side': await has('hires HAVING count(DISTINCT cut_short_by) = 2'),
    'a top-up': await has(`payouts WHERE kind = 'topUp'`),
    'three hires with unpaid work': unpaidWork().length > 2,
  };
  return [
    ...[...kinds, 'insufficient_funds', 'wrong_state', 'invalid_request'].filter((kind) => !seen.has(kind)),
    ...Object.keys(cases).filter((name) => !cases[name]),
  ];
}

async function newTask(requester, { hasItems = false, partialPay = false }) {
  const screenOut = { codes: ['OUT'], payment: SCREEN_OUT_PAY };
  const { id } = await market.task(requester, { currency: CURRENCY, partialPay, screenOut });
  if (hasItems)
    await requester.post(
      `/v1/tasks/${id}/items`,
      range(1000).map((input) => ({ input })),
    );
  return { id, hasItems, partialPay };
}

/** No answer is lost, and each hire has earned what the model says. */
async function compareWork() {
  const rows = await market.sql(
    'SELECT id, earned::int, (SELECT count(result)::int FROM answers WHERE hire_id = h.id) AS answered FROM hires h',
  );
  const byId = (hires) =>
    Object.fromEntries(hires.map(({ id, earned, answered }) => [id, [earned, answered]]));
  expect(byId(rows)).toEqual(byId(model.hires));
}

const unpaidWork = () =>
  model.hires.filter((hire) => hasWork(hire) && FALLEN.includes(hire.state) && hire.earned === 0);

/** Saved work goes unpaid only if the worker walked away or could have appealed, and the requester then loses it. */
async function checkNoWorkIsFree() {
  for (const { id, requester, state, answered, hasFile } of unpaidWork()) {
    // A file can also come after the end.
    if (answered > 0) expect(['expired', 'declined', 'final']).toContain(state);
    expect(await requester.list(`/v1/hires/${id}/${hasFile ? 'files' : 'items'}`)).toEqual([]);
  }
}

/** What the service accepted must be allowed in the model, and what it refused must have had a reason. */
async function replay(operations) {
  const accepted = operations.filter(({ answer }) => answer.status < 300);
  const refused = operations.filter(({ answer }) => answer.status >= 300);
  const leastAvailable = (requester) =>
    model.balanceOf(requester).available -
    sum(accepted, (other) => (other.requester === requester ? other.cost : 0));
  const hasReason = ({ answer, allowed, isInvalid, requester, cost }) =>
    ({
      400: () => isInvalid,
      402: () => cost > leastAvailable(requester),
      409: () => !allowed(),
    })[answer.status]?.();

  const forFunds = ({ answer }) => answer.status === 402;
  let unexplained = refused.filter((operation) => !hasReason(operation));
  for (const { kind, allowed, isInvalid, apply, answer } of accepted) {
    expect([kind, !isInvalid && (allowed?.() ?? true)]).toEqual([kind, true]);
    await apply(answer.body);
    unexplained = unexplained.filter((operation) => forFunds(operation) || !hasReason(operation));
  }
  expect(unexplained.map(({ kind, answer }) => [kind, answer.body])).toEqual([]);
  for (const { kind, answer } of operations) seen.add(answer.status < 300 ? kind : answer.body.code);
}

async function lapseSome() {
  const hires = model.hires.filter(({ state }) => HIRE_STEPS[state]?.lapse && random(0, 1));
  await Promise.all(hires.map((hire) => market.lapse(hire)));
  for (const hire of hires) model.advance(hire, 'lapse');
}

async function compareBooks(accounts) {
  const books = await market.sql('SELECT owner_id, book, sum(amount)::int FROM ledger_entries GROUP BY 1, 2');
  const total = (book, owner?) =>
    sum(books, (row) => (row.book === book && (!owner || row.owner_id === owner) ? row.sum : 0));
  expect(sum(books, (row) => row.sum)).toBe(0);
  expect({
    rounding: total('rounding'),
    deposits: total('deposits'),
    fees: total('fees'),
    paid_out: total('paid_out'),
  }).toEqual(model.platformBooks());
  for (const account of accounts) {
    const booked = { available: total('available', account.id), held: total('held', account.id) };
    expect(booked).toEqual(model.balanceOf(account));
  }
  const account = accounts[random(0, accounts.length - 1)];
  expect(await market.balance(account, CURRENCY)).toEqual(model.balanceOf(account));

  const held = await market.sql('SELECT id FROM workers WHERE payout_hold ORDER BY id');
  expect(held.map(({ id }) => id)).toEqual(
    accounts
      .filter(({ payoutHold }) => payoutHold)
      .map(({ id }) => id)
      .sort(),
  );

  const statuses = (payouts) => Object.fromEntries(payouts.map(({ id, status }) => [id, status]));
  expect(statuses(await market.sql('SELECT id, status FROM payouts'))).toEqual(statuses(model.payouts));
  expect(
    await market.sql(`
      SELECT subject_id, 'paid twice' FROM ledger_transfers WHERE reason <> 'rounding'
      GROUP BY 1 HAVING count(*) FILTER (WHERE to_book = 'paid_out') - count(*) FILTER (WHERE from_book = 'paid_out') > 1
      UNION ALL
      SELECT r.id, 'over budget' FROM rounds r JOIN payouts p ON p.round_id = r.id AND p.kind = 'hire'
      GROUP BY r.id HAVING sum(p.amount) > (r.terms ->> 'budget')::int`),
  ).toEqual([]);
}
