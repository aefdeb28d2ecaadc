import { usePayPal } from '../../support/paypal-hook';
import { refusal } from '../../support/paypal.mjs';
import { useService } from '../../support/service';
import { until } from '../../support/wait.mjs';
import { paypalBatches } from './paypal-batches';

const paypal = usePayPal();
const market = useService(() => ({ ...paypal.env, LOG_LEVEL: 'debug' }), { ownProcess: true });
const { operator } = market;

const { batchOf, send, reaches, settled, payoutOf, holdsOf } = paypalBatches(market, paypal);

test('each status is followed across pages, and money that comes back is owed again', async () => {
  const batch = await batchOf('USD', 101, 202, 303);
  paypal.pageSize = 2;
  paypal.statusOf = ({ amount }) => ({ 1.01: 'SUCCESS', 2.02: 'UNCLAIMED', 3.03: 'BLOCKED' })[amount.value];
  await send(batch);
  await reaches(batch, ({ paidCount }) => paidCount === 1);
  expect(await Promise.all(batch.workers.map(payoutOf))).toMatchObject([
    { status: 'paid' },
    { status: 'batched' },
    { status: 'approved', failureReason: 'PayPal reports BLOCKED.' },
  ]);
  expect(await holdsOf(batch)).toEqual([false, false, true]);
  expect(await operator.verdict('GET', `${batch.path}/csv`)).toBe('409 wrong_state');

  for (const item of paypal.batches.get(batch.id).items) item.transaction_status = 'RETURNED';
  expect(await settled(batch)).toMatchObject({ paidCount: 0, failedCount: 2, returnedCount: 1, alert: null });
  expect(await market.balance(batch.workers[0])).toEqual({ available: 101, held: 0 });
});

test('a lost answer, a 500 and an expired token end in one payment, rounded up', async () => {
  const batch = await batchOf('HUF', 12_301);
  paypal.suffer('expire', 'lose', '500', undefined, 'expire');
  await send(batch);
  expect(await settled(batch)).toMatchObject({ paidCount: 1, rounding: 99 });
  const paid = paypal.items().filter(({ payout_item: { amount } }) => amount.currency === 'HUF');
  expect(paid).toMatchObject([{ payout_item: { amount: { value: '124' } } }]);
  const { books } = await operator.get('/v1/statement?currency=HUF');
  expect(Object.fromEntries(books.map(({ book, closingBalance }) => [book, closingBalance]))).toMatchObject({
    paid_out: 12_400,
    rounding: -99,
  });
});

test('a first refusal fails everything, and holds only the address that it names', async () => {
  const batch = await batchOf('EUR', 100, 200);
  paypal.suffer(refusal(400, 'VALIDATION_ERROR', [{ field: 'items[1].receiver', issue: 'Made up.' }]));
  await send(batch);
  expect(await settled(batch)).toMatchObject({
    failedCount: 2,
    lastError: expect.stringContaining('VALIDATION_ERROR'),
  });
  expect(await holdsOf(batch)).toEqual([false, true]);
});

test('a refusal after a try whose fate is unknown changes nothing, and alerts', async () => {
  const batch = await batchOf('GBP', 100);
  paypal.suffer('lose', refusal(422, 'INSUFFICIENT_FUNDS'));
  await send(batch);
  expect(await reaches(batch, ({ alert }) => alert)).toMatchObject({ status: 'open', failedCount: 0 });
  await until('the metric shows it', async () =>
    /^crewbid_batches_alerting [1-9]/m.test(await operator.get('/metrics')),
  );
  await send(batch);
  expect(await settled(batch)).toMatchObject({ paidCount: 1, alert: null });
});

test('a batch that is denied fails whole, with no hold', async () => {
  const batch = await batchOf('CAD', 100);
  paypal.statusOf = () => 'PENDING';
  await send(batch);
  (await until('PayPal has it', () => paypal.batches.get(batch.id))).header.batch_status = 'DENIED';
  expect(await settled(batch)).toMatchObject({
    failedCount: 1,
    lastError: expect.stringContaining('DENIED'),
  });
  expect(await holdsOf(batch)).toEqual([false]);
});

test.each([
  ['CHF', 'unknown status', () => 'SURPRISING'],
  ['SEK', 'another amount', (item) => ((item.amount.value = '10.00'), 'SUCCESS')],
])('in %s, an item with %s is left alone, and alerts', async (currency, words, statusOf) => {
  const batch = await batchOf(currency, 100);
  paypal.statusOf = statusOf;
  await send(batch);
  expect(await reaches(batch, ({ alert }) => alert)).toMatchObject({
    status: 'open',
    alert: expect.stringContaining(words),
  });
});

test('nothing is sent after 25 days, or once its file is fetched', async () => {
  const [old, fetched] = [await batchOf('NOK', 100), await batchOf('DKK', 100)];
  await market.sql(`UPDATE payout_batches SET sent_at = now() - interval '26 days' WHERE id = $1`, old.id);
  await send(old);
  expect((await reaches(old, ({ alert }) => alert)).alert).toContain('25 days');
  await operator.get(`${fetched.path}/csv`);
  expect(await operator.verdict('POST', `${fetched.path}/send`)).toBe('409 wrong_state');
  expect([old, fetched].filter(({ id }) => paypal.batches.has(id))).toEqual([]);
});

test('no secret reaches a log, a job or an error, even if PayPal quotes it', async () => {
  const batch = await batchOf('PLN', 100);
  const secret = paypal.env.PAYPAL_CLIENT_SECRET;
  paypal.mishap = () => ({ status: 500, body: { name: secret, message: secret } });
  await send(batch);
  const shown = await reaches(batch, ({ lastError }) => lastError);
  const board = await operator.get('/admin/queues/api/queues?activeQueue=payout_batches&status=latest');
  expect(JSON.stringify(board)).toContain(batch.id);
  const everything = JSON.stringify([shown, board, market.process.stdout, market.process.stderr]);
  expect(everything).toContain('PayPal answered 500');
  expect(everything).not.toMatch(new RegExp(`${secret}|made-up-token|${btoa(`made-up-client:${secret}`)}`));
});
