// Transfers come back, workers are erased, the service is killed, and the database goes back to a backup. The test
// counts the money that really left, at PayPal and at a bank, which no restore undoes. A payout whose transfer came
// back is rightly sent again, so what counts is how many of its transfers are with the worker, or on their way.
import { parse } from 'csv-parse/sync';
import { seededRandom } from '../../../bench/random.mjs';
import { usePayPal } from '../../support/paypal-hook';
import { databaseAt, urlOf } from '../../support/servers.mjs';
import { useStage } from '../../support/stage';
import { mapAtOnce, range, sleep, until } from '../../support/wait.mjs';

const paypal = usePayPal();
const stage = useStage();
const { market } = stage;
const { operator } = market;
const random = seededRandom(27);
const pick = (items) => items[random(0, items.length - 1)];

/** Each payout has an amount of its own, by which the test knows its transfers. The operator has only references. */
let lastAmount = 100;
const atBank = [];
const transfers = () => [
  ...atBank,
  ...paypal.items().map((item) => ({
    reference: item.payout_item.sender_item_id,
    amount: Math.round(100 * item.payout_item.amount.value),
    status: item.transaction_status,
  })),
];
const withWorkers = () => transfers().filter(({ status }) => status === 'SUCCESS' || status === 'PENDING');

const met = { paidAgain: 0, erased: 0, resolved: 0, kills: 0, restores: 0, matched: 0 };
let [hires, service, database, backup] = [[], undefined, undefined, undefined];

async function start(env = paypal.env) {
  await service?.stop('SIGKILL');
  market.url = undefined;
  service = await stage.start({ ...env, DATABASE_URL: database.url });
}

/** PostgreSQL copies a database only while nobody uses it. */
async function copyOf(source) {
  const [from, name] = [/\w+$/.exec(source)[0], `copy_${met.kills++}`];
  const { sql, url } = stage.servers.database;
  await service.stop('SIGKILL');
  await sql('SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1', from);
  await sql(`CREATE DATABASE ${name} TEMPLATE ${from}`);
  return urlOf(url, name);
}

async function use(url) {
  await database?.stop();
  database = databaseAt(url, () => undefined);
  market.sql = database.sql;
}

async function attempt(method, path, body?) {
  const { status, body: answer } = await operator.send(method, path, body);
  expect([path, status < 300 || status === 409]).toEqual([path, true]);
  return status < 300 && answer;
}

const settle = ({ id }, verdicts) => attempt('POST', `/v1/payout-batches/${id}/settle`, verdicts);
const itemsOf = ({ id }) => operator.list(`/v1/payout-batches/${id}/items`);
const batches = () => operator.list('/v1/payout-batches');
const askPayPal = () =>
  market.sql('UPDATE payout_batches SET due_at = now() WHERE due_at IS NOT NULL AND stage = $1', 'followed');

/** The transfers that were made after a backup, and that the restored database therefore does not know. */
let unknown = [];

/** As the manual says: what is on that list is settled as paid, and not sent again. */
async function gather() {
  const batch = await attempt('POST', '/v1/payout-batches', {
    currency: 'USD',
    provider: pick(['paypal', undefined]),
  });
  for (const { reference } of batch ? await itemsOf(batch) : []) {
    const earlier = unknown.find((transfer) => transfer.reference.slice(0, 18) === reference.slice(0, 18));
    if (!earlier) continue;
    expect(await settle(batch, { paid: [reference] })).toBeTruthy();
    met.matched++;
  }
}

async function pay(batch) {
  if (batch.provider) return attempt('POST', `/v1/payout-batches/${batch.id}/send`);
  const file = await attempt('GET', `/v1/payout-batches/${batch.id}/csv`);
  for (const { reference, amount } of parse(file, { bom: true, columns: true }) as any[])
    atBank.push({ reference, amount: Math.round(100 * amount), status: 'SUCCESS' });
  return settle(batch, { othersPaid: true });
}

/** The steps of "Backup and restore" in docs/operations.md. */
async function restore() {
  // A request of the killed service may still be on its way to PayPal.
  const url = await copyOf(backup);
  await sleep(200);
  await use(url);
  await stage.servers.redis?.empty();
  await start({});
  await market.sql('UPDATE payout_batches SET due_at = now() WHERE due_at IS NOT NULL');
  await until('the batches that PayPal was to pay wait for the operator', async () =>
    (await batches()).every(
      (batch) => batch.status === 'settled' || !['queued', 'in_doubt', 'followed'].includes(batch.stage),
    ),
  );
  const known = new Set();
  for (const batch of await batches()) {
    for (const { reference, status } of await itemsOf(batch)) {
      known.add(reference);
      const record = transfers().find((transfer) => transfer.reference === reference);
      const hasLeft = withWorkers().some((transfer) => transfer.reference === reference);
      const fate = { batched: hasLeft ? 'paid' : 'failed', paid: record && !hasLeft && 'returned' }[status];
      if (fate) expect(await settle(batch, { [fate]: [reference] })).toBeTruthy();
    }
  }
  unknown = withWorkers().filter(({ reference }) => !known.has(reference));
  await start();
  met.restores++;
}

/** Only a transfer that the database knows can come back to it. */
async function sendBack() {
  const paid = await market.sql(
    `SELECT reference, recipient, batch_id AS id FROM batch_items WHERE status = 'paid' AND reference = ANY ($1) ORDER BY payout_id`,
    withWorkers().map(({ reference }) => reference),
  );
  const ofErased = paid.filter(({ recipient }) => recipient === 'erased');
  const { reference, id } = pick(ofErased.length > 0 && random(0, 1) ? ofErased : paid) ?? {};
  const byHand = atBank.find((transfer) => transfer.reference === reference);
  if (byHand && (await settle({ id }, { returned: [reference] }))) byHand.status = 'RETURNED';
  const item = paypal.items().find(({ payout_item }) => payout_item.sender_item_id === reference);
  if (
    item &&
    (await market.sql(`SELECT FROM batch_items WHERE reference = $1 AND reported = 'paid'`, reference)).length
  )
    Object.assign(item, { transaction_status: 'RETURNED', errors: { name: 'TRANSACTION_DECLINED' } });
}

async function erase() {
  if (await attempt('POST', `/v1/accounts/${pick(hires.slice(4)).worker.id}/erase`)) met.erased++;
}

async function resolve() {
  const [payout] = await market.sql(`
    SELECT p.id, amount::int FROM payouts p JOIN accounts a ON a.id = p.worker_id
    WHERE status = 'approved' AND erased_at IS NOT NULL ORDER BY amount`);
  if (!payout) return;
  // The operator keeps a record of what they paid by hand, as of any other transfer.
  const isPaid = withWorkers().some(({ amount }) => amount === payout.amount);
  const outcome = isPaid ? 'paid' : pick(['paid', 'written_off']);
  const resolved = await attempt('POST', `/v1/payouts/${payout.id}/resolve`, { outcome });
  if (resolved) met.resolved++;
  if (!resolved || outcome !== 'paid' || isPaid) return;
  const [{ reference }] = await market.sql(
    `SELECT reference FROM batch_items WHERE payout_id = $1 AND status = 'paid'`,
    payout.id,
  );
  atBank.push({ reference, amount: payout.amount, status: 'SUCCESS' });
}

async function payOpenBatch() {
  const batch = pick((await batches()).filter(({ status }) => status === 'open'));
  if (batch) await pay(batch);
}

const addBonus = () => {
  const { requester, path } = pick(hires.slice(0, 4));
  return requester.post(`${path}/bonuses`, { amount: ++lastAmount, reason: 'Made up' });
};

const MOVES = [
  addBonus,
  addBonus,
  gather,
  gather,
  payOpenBatch,
  payOpenBatch,
  sendBack,
  sendBack,
  erase,
  resolve,
  resolve,
];

function expectPaidOnce() {
  const amounts = withWorkers().map(({ amount }) => amount);
  expect(amounts.filter((amount, n) => amounts.indexOf(amount) !== n)).toEqual([]);
}

test('no payout is paid twice, over returned transfers, erasures, kills and restored backups', async () => {
  await stage.servers.database.sql('CREATE DATABASE market');
  await use(urlOf(stage.servers.database.url, 'market'));
  stage.later(() => database.stop());
  await start();
  hires = await mapAtOnce(range(12), 4, () => market.approvedHire({ payment: ++lastAmount }));
  await pay(await market.gather('USD'));
  for (let count = 0; count < 4; count++) await erase();
  paypal.statusOf = () => pick(['SUCCESS', 'SUCCESS', 'SUCCESS', 'FAILED']);
  paypal.mishap = () => pick([undefined, undefined, undefined, 'lose', '500', '500 after']);

  const CRASHES = {
    15: async () => {
      // Every backup has pay that is still to be gathered.
      await addBonus();
      await addBonus();
      backup = await copyOf(database.url);
      await start();
    },
    30: start,
    55: restore,
  };
  const hasMetAll = () => Object.values(met).every((count) => count > 1);
  for (let turn = 0; turn < 120 || (turn < 360 && !hasMetAll()); turn++) {
    await (CRASHES[turn % 60] ?? pick(MOVES))();
    await askPayPal();
    await sleep(30);
    expectPaidOnce();
    const returned = new Set(
      transfers().flatMap(({ status, amount }) => (status === 'RETURNED' ? [amount] : [])),
    );
    met.paidAgain = withWorkers().filter(({ amount }) => returned.has(amount)).length;
  }
  expect(Object.entries(met).filter(([, count]) => count < 2)).toEqual([]);

  // From here on PayPal works, and the operator pays whatever is left.
  Object.assign(paypal, { mishap: () => undefined, statusOf: () => 'SUCCESS' });
  await until('the books agree with the money that has left', async () => {
    for (const move of [gather, payOpenBatch, resolve, askPayPal]) await move();
    expectPaidOnce();
    const left = new Set(withWorkers().map(({ amount }) => amount));
    const payouts = await market.sql('SELECT status, amount::int FROM payouts');
    return payouts.every(({ status, amount }) => status === (left.has(amount) ? 'paid' : 'written_off'));
  });
  expect(await operator.get('/admin')).toContain('The ledger balances');
}, 600_000);
