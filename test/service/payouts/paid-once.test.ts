import { usePayPal } from '../../support/paypal-hook';
import { refusal } from '../../support/paypal.mjs';
import { useService } from '../../support/service';
import { until } from '../../support/wait.mjs';
import { paypalBatches } from './paypal-batches';

const paypal = usePayPal();
const market = useService(() => paypal.env);
const { operator } = market;
const { batchOf, send, reaches, settled, payoutOf, holdsOf } = paypalBatches(market, paypal);

const settle = ({ path }, settlement) => operator.post(`${path}/settle`, settlement);
const sentIn = (currency) =>
  paypal
    .items()
    .filter(({ payout_item: { amount } }) => amount.currency === currency)
    .map(({ payout_item: { receiver } }) => receiver)
    .sort();
const failing = (name) => ({ errors: { name, message: 'Made up.', debug_id: 'item-debug' } });

/** Waits until a report that was read after this moment has been recorded. */
async function nextReport({ id }) {
  let reads = 0;
  paypal.mishap = (_, batchId) => void (reads += Number(batchId === id));
  await until('PayPal was asked twice more', () => reads >= 2);
}

test('a transfer that was paid by hand, came back and went into another batch is not sent with the first', async () => {
  const first = await batchOf('USD', 100, 200);
  await settle(first, { paid: [first.payoutIds[0]] });
  await settle(first, { returned: [first.payoutIds[0]] });
  const second = await market.gather('USD', { provider: 'paypal' });
  for (const batch of [second, first]) {
    await send(batch);
    await reaches(batch, ({ paidCount, alert }) => paidCount > 0 || alert);
  }
  expect(sentIn('USD')).toEqual(['usd-0@mail.example', 'usd-1@mail.example']);
  expect(await operator.get(first.path)).toMatchObject({ status: 'settled', returnedCount: 1, alert: null });
});

test('a batch with nothing left to pay is not sent', async () => {
  const batch = await batchOf('AUD', 100);
  await settle(batch, { othersPaid: true });
  await settle(batch, { returned: batch.payoutIds });
  expect(await operator.verdict('POST', `${batch.path}/send`)).toBe('409 wrong_state');
});

test('a transfer that PayPal failed and the operator then paid is not owed again at the next report', async () => {
  const batch = await batchOf('EUR', 100);
  paypal.statusOf = () => 'FAILED';
  await send(batch);
  await settled(batch);
  await settle(batch, { paid: batch.payoutIds });
  await nextReport(batch);
  expect(await payoutOf(batch.workers[0])).toMatchObject({ status: 'paid' });
});

test('a transfer that PayPal may still pay cannot be settled by hand', async () => {
  const batch = await batchOf('GBP', 100);
  paypal.statusOf = () => 'UNCLAIMED';
  await send(batch);
  await reaches(batch, ({ providerBatchId }) => providerBatchId);
  for (const settlement of [{ failed: batch.payoutIds }, { othersPaid: true }])
    expect(await operator.verdict('POST', `${batch.path}/settle`, settlement)).toBe('409 wrong_state');
});

test('where PayPal never paid what the operator settled as paid, the operator is told and decides', async () => {
  const batch = await batchOf('NZD', 100);
  paypal.statusOf = () => 'SURPRISING';
  await send(batch);
  await reaches(batch, ({ alert }) => alert);
  await settle(batch, { othersPaid: true });
  paypal.batches.get(batch.id).items[0].transaction_status = 'FAILED';
  await nextReport(batch);
  await nextReport(batch);
  expect(await operator.get(batch.path)).toMatchObject({
    paidCount: 1,
    alert: expect.stringContaining('settle it as returned'),
  });
});

test('in a denied batch, an item’s own status and error decide', async () => {
  const batch = await batchOf('CAD', 100, 200, 300);
  paypal.statusOf = ({ amount }) =>
    ({ '1.00': 'FAILED', '2.00': 'PENDING', '3.00': 'UNCLAIMED' })[amount.value];
  paypal.detailsOf = ({ amount }) => (amount.value === '1.00' ? failing('RECEIVER_COUNTRY_NOT_ALLOWED') : {});
  paypal.mishap = (method, id) =>
    void (method === 'GET' && (paypal.batches.get(id).header.batch_status = 'DENIED'));
  await send(batch);
  await reaches(batch, ({ failedCount }) => failedCount > 0);
  expect(await Promise.all(batch.workers.map(payoutOf))).toMatchObject([
    { status: 'approved', failureReason: 'PayPal reports FAILED: RECEIVER_COUNTRY_NOT_ALLOWED.' },
    { status: 'approved', failureReason: expect.stringContaining('no fault of yours') },
    { status: 'batched' },
  ]);
  expect(await holdsOf(batch)).toEqual([true, false, false]);
});

test('only the recipient’s errors put pay on hold, and the operator hears of the others', async () => {
  const items = {
    '1.00': ['FAILED', 'INSUFFICIENT_FUNDS'],
    '2.00': ['FAILED', 'UNDEFINED'],
    '3.00': ['DENIED', 'RECEIVER_ACCOUNT_LOCKED'],
    '4.00': ['ON_HOLD', 'REGULATORY_PENDING'],
  };
  const batch = await batchOf('CHF', 100, 200, 300, 400);
  paypal.statusOf = ({ amount }) => items[amount.value][0];
  paypal.detailsOf = ({ amount }) => failing(items[amount.value][1]);
  await send(batch);
  await reaches(batch, ({ failedCount }) => failedCount > 0);
  expect(await holdsOf(batch)).toEqual([false, false, true, false]);
  await nextReport(batch);
  const { failedCount, alert } = await operator.get(batch.path);
  expect(failedCount).toBe(3);
  expect(alert).toMatch(/INSUFFICIENT_FUNDS \(debug_id item-debug\).*UNDEFINED/);
  expect(alert).not.toContain('unknown');
});

test('a batch shows the fees that PayPal reports', async () => {
  const batch = await batchOf('SEK', 10_000, 20_000);
  paypal.detailsOf = () => ({ payout_item_fee: { value: '2.5', currency: 'SEK' } });
  await send(batch);
  expect(await settled(batch)).toMatchObject({
    totalAmount: 30_000,
    providerFees: [{ amount: 500, currency: 'SEK' }],
  });
  expect(await operator.get(`/admin/batches/${batch.id}`)).toMatch(/fees, on top[^]*?>5\.00</);
});

/** A batch that PayPal has, and whose reports cannot be read until the test lets them. */
async function stuckBatch(currency, ...amounts) {
  const batch = await batchOf(currency, ...amounts);
  paypal.mishap = (method) => (method === 'GET' ? refusal(403, 'NOT_AUTHORIZED') : undefined);
  await send(batch);
  await reaches(batch, ({ stage }) => stage === 'stuck');
  return batch;
}

test('each transfer that was settled as paid in a denied batch stays in the alert until it is answered', async () => {
  paypal.statusOf = () => 'PENDING';
  const batch = await stuckBatch('NOK', 100, 200);
  await settle(batch, { othersPaid: true });
  paypal.batches.get(batch.id).header.batch_status = 'DENIED';
  await nextReport(batch);
  await settle(batch, { returned: [batch.payoutIds[0]] });
  await nextReport(batch);
  const [, second] = await operator.list(`${batch.path}/items`);
  expect(second.reported).toBe('disputed');
  expect((await operator.get(batch.path)).alert).toMatch(
    new RegExp(`^${second.reference} was settled as paid`),
  );
  await operator.post(`${batch.path}/dismiss-alert`);
  await nextReport(batch);
  expect(await operator.get(batch.path)).toMatchObject({ alert: null, paidCount: 1 });
});

test('a transfer that was failed by hand is not gathered again while PayPal may still pay it', async () => {
  paypal.statusOf = () => 'UNCLAIMED';
  const batch = await stuckBatch('DKK', 100);
  await settle(batch, { failed: batch.payoutIds });
  await nextReport(batch);
  expect((await operator.get(batch.path)).alert).toContain('Cancel it there');
  await expect(market.gather('DKK')).rejects.toThrow('may still pay an earlier transfer');
  paypal.batches.get(batch.id).items[0].transaction_status = 'RETURNED';
  await nextReport(batch);
  expect((await market.gather('DKK')).payoutCount).toBe(1);
});

test('the doubt about an earlier try outlasts a part settlement and another sending', async () => {
  const batch = await batchOf('PLN', 100, 200);
  paypal.suffer('lose', refusal(403, 'NOT_AUTHORIZED'));
  await send(batch);
  await reaches(batch, ({ stage }) => stage === 'stalled');
  expect((await settle(batch, { paid: [batch.payoutIds[0]] })).alert).toContain(
    'may have taken an earlier try',
  );
  expect(await send(batch)).toMatchObject({ stage: 'in_doubt' });
  expect(await settled(batch)).toMatchObject({ paidCount: 2, alert: null });
});

test('money that came back outside PayPal is recorded by hand, and leaves the rest to PayPal', async () => {
  const batch = await batchOf('CZK', 100, 200);
  paypal.statusOf = ({ amount }) => (amount.value === '1.00' ? 'SUCCESS' : 'UNCLAIMED');
  await send(batch);
  await reaches(batch, ({ paidCount }) => paidCount === 1);
  await settle(batch, { returned: [batch.payoutIds[0]] });
  await nextReport(batch);
  expect(await operator.get(batch.path)).toMatchObject({ stage: 'followed', alert: null, returnedCount: 1 });
});
