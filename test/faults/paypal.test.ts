import { seededRandom } from '../../bench/random.mjs';
import { usePayPal } from '../support/paypal-hook';
import { useStage } from '../support/stage';
import { range, sleep, until } from '../support/wait.mjs';

const paypal = usePayPal();
const stage = useStage();
const { market } = stage;

test('whatever PayPal loses and whenever a process dies, what it paid is what the ledger has, for each recipient', async () => {
  const random = seededRandom(12);
  const pick = (items) => items[random(0, items.length - 1)];
  await stage.start(paypal.env, 'api');
  let jobs = await stage.start(paypal.env, 'jobs');
  const hires = await Promise.all(range(6).map(() => market.approvedHire()));

  // Every kind comes first once, and then they are drawn by lot.
  const mishaps = ['lose', '500', '500 after', 'expire'];
  const toCome = { POST: ['kill', ...mishaps, 'kill'], GET: [...mishaps, 'kill'] };
  let restarted: Promise<unknown> = Promise.resolve();
  paypal.mishap = async (method) => {
    const mishap = toCome[method].shift() ?? (random(0, 2) ? undefined : pick(mishaps));
    if (mishap !== 'kill') return mishap;
    // The process dies with its request in PayPal's hands.
    restarted = restarted
      .then(() => jobs.stop('SIGKILL'))
      .then(async () => (jobs = await stage.start(paypal.env, 'jobs')));
    await restarted;
  };
  paypal.statusOf = () => pick(['SUCCESS', 'SUCCESS', 'SUCCESS', 'UNCLAIMED', 'FAILED']);

  async function payWhatIsOwed(merge) {
    for (const { worker } of hires)
      await market.operator.patch(`/v1/workers/${worker.id}`, { payoutHold: false });
    const { status, body } = await market.operator.send('POST', '/v1/payout-batches', {
      currency: 'USD',
      provider: 'paypal',
      merge,
    });
    if (status === 201) await market.operator.post(`/v1/payout-batches/${body.id}/send`);
  }
  async function untilKnown(what, statuses) {
    await until(what, async () => {
      const items = await market.sql('SELECT reference, status FROM batch_items');
      const theirs = new Map(
        paypal.items().map((item) => [item.payout_item.sender_item_id, item.transaction_status]),
      );
      return items.every(({ reference, status }) => statuses[status]?.includes(theirs.get(reference)));
    });
  }
  const AGREED = {
    paid: ['SUCCESS'],
    failed: ['FAILED', 'RETURNED'],
    returned: ['RETURNED'],
    batched: ['UNCLAIMED'],
  };

  for (const turn of range(8)) {
    for (const { requester, path } of hires)
      await requester.post(`${path}/bonuses`, { amount: random(1, 900), reason: 'Made up' });
    await payWhatIsOwed(turn % 2 === 0);
    await sleep(400);
  }
  await untilKnown('every batch has reached PayPal', AGREED);
  for (const [n, item] of paypal.items().entries()) {
    if (item.transaction_status === 'UNCLAIMED') item.transaction_status = pick(['SUCCESS', 'RETURNED']);
    else if (item.transaction_status === 'SUCCESS' && n % 3 === 0) item.transaction_status = 'RETURNED';
  }
  await untilKnown('the returns are booked', AGREED);
  paypal.statusOf = () => 'SUCCESS';
  await payWhatIsOwed(true);
  await untilKnown('the rest is paid', AGREED);
  await restarted;

  const theirs = {};
  for (const {
    transaction_status: status,
    payout_item: { receiver, amount },
  } of paypal.items()) {
    if (status === 'SUCCESS')
      theirs[receiver] = (theirs[receiver] ?? 0) + Number(amount.value.replace('.', ''));
  }
  const byRecipient = async (source) =>
    Object.fromEntries(
      (
        await market.sql(
          `SELECT payout_email, sum(amount)::int FROM (${source}) AS s (id, amount) JOIN workers USING (id) GROUP BY 1`,
        )
      ).map((row) => [row.payout_email, row.sum]),
    );
  expect(theirs).toEqual(
    await byRecipient(`SELECT from_owner, amount FROM ledger_transfers WHERE to_book = 'paid_out'
                       UNION ALL SELECT to_owner, -amount FROM ledger_transfers WHERE from_book = 'paid_out'`),
  );
  expect(theirs).toEqual(await byRecipient('SELECT worker_id, amount FROM payouts'));
  expect(toCome).toEqual({ POST: [], GET: [] });
  expect(await market.sql(`SELECT FROM batch_items WHERE status = 'returned'`)).not.toHaveLength(0);
  expect(await market.operator.get('/admin')).toContain('The ledger balances');
}, 300_000);

test('a report whose pages together outlast the lease is read once, and settles the batch', async () => {
  await stage.start(paypal.env);
  await market.sql('UPDATE payout_batches SET due_at = NULL');
  await market.owe(await market.worker(), 'EUR', 1, 2, 3, 4, 5);
  const batch = await market.gather('EUR', { provider: 'paypal' });
  let pagesAsked = 0;
  Object.assign(paypal, { pageSize: 1, statusOf: () => 'SUCCESS' });
  paypal.mishap = async (method) => {
    if (method === 'GET' && ++pagesAsked) await sleep(3500);
  };
  await market.operator.post(`${batch.path}/send`);
  await until('it is settled, or begun again', async () => {
    return pagesAsked > 6 || (await market.operator.get(batch.path)).status === 'settled';
  });
  expect(await market.operator.get(batch.path)).toMatchObject({ paidCount: 5, lastError: null });
});
