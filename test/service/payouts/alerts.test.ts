import { usePayPal } from '../../support/paypal-hook';
import { refusal } from '../../support/paypal.mjs';
import { useService } from '../../support/service';
import { until } from '../../support/wait.mjs';
import { paypalBatches } from './paypal-batches';

const paypal = usePayPal();
// Each test starts the jobs process that it needs.
const market = useService(() => paypal.env, { only: 'api' });
const { operator } = market;
const { batchOf, send, reaches, settled } = paypalBatches(market, paypal);

let jobs;
async function runJobs(settings = {}) {
  await jobs?.stop();
  jobs = await market.serve(settings, { only: 'jobs' });
}
const alerted = (batch) => reaches(batch, ({ alert }) => alert);
const backdate = ({ id }, changes) =>
  market.sql(`UPDATE payout_batches SET ${changes}, due_at = now() WHERE id = $1`, id);

beforeAll(() => runJobs());

test('a refusal for lack of funds alerts, with PayPal’s debug id, until it is dismissed', async () => {
  const batch = await batchOf('USD', 100);
  paypal.suffer(refusal(422, 'INSUFFICIENT_FUNDS'));
  await send(batch);
  expect((await settled(batch)).alert).toContain('422 INSUFFICIENT_FUNDS (debug_id made-up)');
  expect(await operator.get('/admin')).toContain(batch.id);
  expect(await operator.post(`${batch.path}/dismiss-alert`)).toMatchObject({ alert: null });
  expect(await operator.get('/admin')).not.toContain(batch.id);
});

test('a denied batch alerts', async () => {
  const batch = await batchOf('EUR', 100);
  paypal.statusOf = () => 'PENDING';
  await send(batch);
  (await until('PayPal has it', () => paypal.batches.get(batch.id))).header.batch_status = 'DENIED';
  expect((await settled(batch)).alert).toContain('DENIED');
});

test.each([
  ['GBP', refusal(404, 'INVALID_RESOURCE_ID')],
  ['CAD', '500'],
])('in %s, the deadlines come though no report can be read', async (currency, mishap) => {
  const batch = await batchOf(currency, 100);
  paypal.mishap = (method) => (method === 'GET' ? mishap : undefined);
  await send(batch);
  await reaches(batch, ({ providerBatchId, lastError }) => providerBatchId && lastError);
  await backdate(batch, `sent_at = now() - interval '40 days'`);
  await reaches(batch, ({ alert }) => alert?.includes('35 days'));
  expect(await operator.verdict('POST', `${batch.path}/dismiss-alert`)).toBe('409 wrong_state');

  await operator.post(`${batch.path}/settle`, { othersPaid: true });
  await market.sql(
    `UPDATE batch_items SET settled_at = now() - interval '36 days' WHERE batch_id = $1`,
    batch.id,
  );
  await backdate(batch, 'last_error = NULL');
  await reaches(batch, ({ lastError }) => lastError);
  expect(await market.sql('SELECT due_at, alert FROM payout_batches WHERE id = $1', batch.id)).toEqual([
    { due_at: null, alert: null },
  ]);
});

test('calls that have failed for ten minutes alert, and the alert goes with the first good answer', async () => {
  const batch = await batchOf('CHF', 100);
  for (const failing of ['POST', 'GET']) {
    paypal.mishap = (method) => (method === failing ? '500' : undefined);
    if (failing === 'POST') await send(batch);
    await reaches(
      batch,
      (seen) => seen.lastError && !seen.alert && Boolean(seen.providerBatchId) === (failing === 'GET'),
    );
    await backdate(batch, `failing_since = now() - interval '11 minutes'`);
    expect((await alerted(batch)).alert).toContain('500 INTERNAL_ERROR');
  }
  paypal.mishap = () => undefined;
  expect(await settled(batch)).toMatchObject({ stage: 'followed', alert: null, lastError: null });
});

test('wrong credentials alert, and the batch goes once they are mended', async () => {
  const batch = await batchOf('SEK', 100);
  await runJobs({ PAYPAL_CLIENT_SECRET: 'made-up-wrong-secret' });
  await send(batch);
  expect((await alerted(batch)).alert).toContain('PAYPAL_CLIENT_SECRET');
  await runJobs();
  expect(await settled(batch)).toMatchObject({ paidCount: 1, alert: null });
});

test('if the settings are removed while a try is in doubt, the batch alerts and can be settled by hand', async () => {
  const batch = await batchOf('NOK', 100);
  await runJobs();
  paypal.mishap = () => 'lose';
  await send(batch);
  await reaches(batch, ({ lastError }) => lastError);
  expect(await operator.verdict('POST', `${batch.path}/settle`, { othersPaid: true })).toBe(
    '409 wrong_state',
  );
  await runJobs({ PAYPAL_URL: '', PAYPAL_CLIENT_ID: '', PAYPAL_CLIENT_SECRET: '' });
  expect((await alerted(batch)).alert).toContain('may have taken an earlier try');
  expect(await operator.post(`${batch.path}/settle`, { othersPaid: true })).toMatchObject({
    status: 'settled',
    alert: null,
  });
});
