// An operator settles by hand, returns, holds, downloads and sends in any order, while PayPal is slow and loses answers.
// The test counts the money that really left: PayPal's transfers, and those made by hand.
// On the way, the console is read in each state that a batch reaches.
import { seededRandom } from '../../../bench/random.mjs';
import { usePayPal } from '../../support/paypal-hook';
import { refusal } from '../../support/paypal.mjs';
import { useService } from '../../support/service';
import { range, sleep, until } from '../../support/wait.mjs';
import { batchPagesOn } from './batch-pages';

const paypal = usePayPal();
const market = useService(() => paypal.env);
const { operator } = market;
const pages = batchPagesOn(market);
const random = seededRandom(19);
const pick = (items) => items[random(0, items.length - 1)];

const LEAVING = ['SUCCESS', 'PENDING', 'UNCLAIMED'];
const batches = [];
/** The references of the transfers that the operator made, and that have not come back. */
const paidByHand = new Set();
const taken = new Set();

const atPayPal = (reference) => paypal.items().find((item) => item.payout_item.sender_item_id === reference);
const hasLeftPayPal = (reference) => LEAVING.includes(atPayPal(reference)?.transaction_status);

/** Whether the service took the step. It may only ever refuse for the batch's state. */
async function attempt(name, method, path, body?) {
  const answer = await operator.send(method, path, body);
  if (answer.status < 300) taken.add(name);
  else expect([name, answer.status]).toEqual([name, 409]);
  return answer.status < 300 && answer.body;
}

async function gather() {
  const wanted = {
    currency: 'USD',
    provider: pick(['paypal', 'paypal', 'paypal', undefined]),
    merge: pick([true, false]),
  };
  const { id } = await attempt('gather', 'POST', '/v1/payout-batches', wanted);
  // Only a troubled batch meets the mishaps that end in an alert.
  if (id) batches.push({ id, path: `/v1/payout-batches/${id}`, isTroubled: batches.length % 3 === 2 });
}

const settle = (name, { path }, fate, reference) =>
  attempt(name, 'POST', `${path}/settle`, { [fate]: [reference] });

/** The operator is reckless, and relies on being refused. Only where an alert says to look at PayPal first do they look. */
function byHand(name, from, fate) {
  return async (batch) => {
    const items = (await operator.list(`${batch.path}/items`)).filter(({ status }) => status === from);
    if (items.length === 0) return;
    const { reference } = pick(items);
    if (fate === 'returned') {
      if (paidByHand.has(reference) && (await settle(name, batch, fate, reference)))
        paidByHand.delete(reference);
      return;
    }
    if (batch.isTroubled) {
      const { stage } = await operator.get(batch.path);
      if (stage === 'queued' || stage === 'in_doubt') return;
      if (atPayPal(reference)?.transaction_status === 'SUCCESS')
        return void (await settle('record', batch, 'paid', reference));
      if (hasLeftPayPal(reference)) return;
    }
    const answer = await settle(name, batch, fate, reference);
    // PayPal may have paid it since the list was read, and then this only repeated what they said.
    const isRepeat = answer.stage === 'followed' && atPayPal(reference)?.transaction_status === 'SUCCESS';
    if (answer && fate === 'paid' && !isRepeat) paidByHand.add(reference);
  };
}

async function payFile(batch) {
  const file = await attempt('download', 'GET', `${batch.path}/csv`);
  for (const [reference] of (file || '').matchAll(/CB[\dA-F]{24}/g)) {
    expect(paidByHand).not.toContain(reference);
    paidByHand.add(reference);
    expect(await settle('download', batch, 'paid', reference)).toBeTruthy();
  }
}

const send = (batch) => attempt('send', 'POST', `${batch.path}/send`);
const MOVES = [
  ...Array(5).fill(send),
  payFile,
  ...Array(2).fill(byHand('pay', 'batched', 'paid')),
  ...Array(2).fill(byHand('fail', 'batched', 'failed')),
  ...Array(3).fill(byHand('return', 'paid', 'returned')),
  byHand('correct', 'failed', 'paid'),
];

/** For each payout, how often its money is with the worker or on its way. */
async function timesPaid() {
  const times = {};
  for (const { payout_id: id, reference } of await market.sql('SELECT payout_id, reference FROM batch_items'))
    times[id] = (times[id] ?? 0) + Number(paidByHand.has(reference)) + Number(hasLeftPayPal(reference));
  return times;
}

function movePayPalOn(statusAfter) {
  for (const item of paypal.items())
    item.transaction_status = statusAfter(item.transaction_status) ?? item.transaction_status;
}

test('nobody is paid twice, by PayPal or by hand, and in the end the books agree', async () => {
  const hires = await Promise.all(range(4).map(() => market.approvedHire()));
  paypal.pageSize = 2;
  paypal.statusOf = () => pick(['SUCCESS', 'SUCCESS', 'PENDING', 'UNCLAIMED', 'FAILED']);
  paypal.mishap = async (method, id) => {
    await sleep(random(0, 150));
    const trouble =
      method === 'POST' ? refusal(422, 'INSUFFICIENT_FUNDS') : refusal(404, 'INVALID_RESOURCE_ID');
    const troubles = batches.find((batch) => batch.id === id)?.isTroubled ? [trouble, trouble] : [];
    return pick([undefined, undefined, undefined, undefined, 'lose', '500', '500 after', ...troubles]);
  };

  const ALL = ['gather', 'send', 'download', 'pay', 'fail', 'return', 'correct'];
  let turn = 0;
  async function takeTurn() {
    if (turn++ % 4 === 0) {
      for (const { requester, path } of hires)
        await requester.post(`${path}/bonuses`, { amount: random(1, 900), reason: 'Made up' });
      await gather();
    }
    await operator.patch(`/v1/workers/${pick(hires).worker.id}`, { payoutHold: random(0, 3) === 0 });
    // One person works on a batch at a time, but PayPal's job works beside them.
    const chosen = new Set([...range(4).map(() => pick(batches.slice(-5))), pick(batches)]);
    await Promise.all([...chosen].map((batch) => pick(MOVES)(batch)));
    for (const batch of chosen) await pages.checkIfNew(batch);
    movePayPalOn((status) =>
      random(0, 11)
        ? undefined
        : { PENDING: pick(['SUCCESS', 'FAILED']), UNCLAIMED: pick(['SUCCESS', 'RETURNED']) }[status],
    );
    expect(Object.entries<number>(await timesPaid()).filter(([, times]) => times > 1)).toEqual([]);
    return turn >= 100 && ALL.every((name) => taken.has(name));
  }
  // With the pages to read, a hundred turns take a minute or more on a busy machine.
  await until('enough has happened', takeTurn, 400_000);
  expect(pages.states.size).toBeGreaterThan(15);
  expect(paypal.items().length).toBeGreaterThan(10);
  expect(await market.sql('SELECT FROM payout_batches WHERE left_out_count > 0')).not.toEqual([]);

  // From here on PayPal works, and the operator pays whatever is left.
  Object.assign(paypal, { mishap: () => undefined, statusOf: () => 'SUCCESS' });
  await until('everybody is paid', async () => {
    movePayPalOn((status) => (LEAVING.includes(status) ? 'SUCCESS' : undefined));
    for (const { worker } of hires) await operator.patch(`/v1/workers/${worker.id}`, { payoutHold: false });
    await gather();
    for (const { id, status, sentAt } of await operator.list('/v1/payout-batches')) {
      const batch = batches.find((known) => known.id === id);
      if (status === 'open') await (sentAt ? send(batch) : payFile(batch));
    }
    await sleep(300);
    return (await market.sql(`SELECT FROM payouts WHERE status <> 'paid'`)).length === 0;
  });
  const payouts = await market.sql('SELECT id, amount::int FROM payouts');
  expect(await timesPaid()).toEqual(Object.fromEntries(payouts.map(({ id }) => [id, 1])));
  const { books } = await operator.get('/v1/statement?currency=USD');
  expect(books.find(({ book }) => book === 'paid_out').closingBalance).toBe(
    payouts.reduce((sum, { amount }) => sum + amount, 0),
  );
}, 600_000);
