import { usePayPal } from '../../support/paypal-hook';
import { refusal } from '../../support/paypal.mjs';
import { useService } from '../../support/service';
import { textOf, Visitor } from '../../support/visitor.mjs';
import { until } from '../../support/wait.mjs';
import { paypalBatches } from './paypal-batches';

const paypal = usePayPal();
const market = useService(() => paypal.env);
const { operator } = market;
const { batchOf, send, reaches, settled, payoutOf, holdsOf } = paypalBatches(market, paypal);

const hold = ({ id }, payoutHold = true) => operator.patch(`/v1/workers/${id}`, { payoutHold });
const move = (worker, payoutEmail) => worker.patch(`/v1/workers/${worker.id}`, { payoutEmail });
const sentTo = ({ id }) =>
  paypal.batches
    .get(id)
    ?.items.map(({ payout_item }) => payout_item.receiver)
    .sort();

async function holdsAfter(worker, addresses) {
  const holds = [];
  for (const address of addresses) holds.push((await move(worker, address)).payoutHold);
  return holds;
}

describe('a hold', () => {
  test('of the operator’s is lifted by no address that the worker gives', async () => {
    const worker = await market.worker({ payoutEmail: 'held@mail.example' });
    expect(await hold(worker)).toMatchObject({ holdReason: 'operator' });
    const addresses = ['HELD@mail.example', null, 'held@mail.example', 'other@mail.example'];
    expect(await holdsAfter(worker, addresses)).toEqual([true, true, true, true]);
    const page = await (await Visitor.signedIn(market, worker)).read('/crew/pay');
    expect(page).toContain('Only they can lift the hold');
    expect(await hold(worker, false)).toMatchObject({ payoutHold: false, holdReason: null });
  });

  test('for a failed transfer lasts while the address is that one, however it is written', async () => {
    const worker = await market.worker({ payoutEmail: 'closed@mail.example' });
    const [id] = await market.owe(worker, 'NOK', 500);
    const batch = await market.gather('NOK');
    await move(worker, 'Closed@mail.example');
    await operator.post(`${batch.path}/settle`, { failed: [id], hold: true });
    expect(await worker.get(`/v1/workers/${worker.id}`)).toMatchObject({ holdReason: 'failed_transfer' });
    const addresses = [
      'CLOSED@mail.example',
      null,
      'closed@mail.example',
      'new@mail.example',
      'closed@mail.example',
    ];
    expect(await holdsAfter(worker, addresses)).toEqual([true, true, true, false, true]);
    await hold(worker);
    expect(await holdsAfter(worker, ['new@mail.example'])).toEqual([true]);
    await hold(worker, false);
    expect(await holdsAfter(worker, ['closed@mail.example'])).toEqual([false]);
  });

  test('follows every error of PayPal’s that the same address would meet again', async () => {
    const names = ['CLOSED_MARKET', 'INVALID_EMAIL_ID', 'REGULATORY_BLOCKED', 'INSUFFICIENT_FUNDS'];
    const batch = await batchOf('SEK', 100, 200, 300, 400);
    paypal.statusOf = () => 'FAILED';
    paypal.detailsOf = ({ receiver }) => ({ errors: { name: names[/\d/.exec(receiver)[0]] } });
    await send(batch);
    await settled(batch);
    expect(await holdsOf(batch)).toEqual([true, true, true, false]);
  });
});

describe('a batch that has not gone', () => {
  async function changeThree({ workers }) {
    await hold(workers[0]);
    await operator.post(`/v1/accounts/${workers[1].id}/suspend`);
    await move(workers[2], 'moved@mail.example');
  }

  test('leaves out of its file who was held or suspended since, and flags a changed address', async () => {
    const batch = await batchOf('EUR', 100, 200, 300, 400);
    await changeThree(batch);
    await move(batch.workers[3], 'EUR-3@mail.example');
    expect((await operator.get(batch.path)).warnings).toEqual([
      expect.stringMatching(/on hold.*will be left out/),
      expect.stringMatching(/suspended.*will be left out/),
      expect.stringMatching(/changed their address/),
    ]);
    expect(textOf(await operator.get(`/admin/batches/${batch.id}`))).toContain('changed their address');

    const recipients = async () => (await operator.get(`${batch.path}/csv`)).match(/eur-\d/g);
    expect(await recipients()).toEqual(['eur-2', 'eur-3']);
    expect(await operator.get(batch.path)).toMatchObject({ failedCount: 2, leftOutCount: 2 });
    // No transfer was made, so none has failed for the worker, and none can have arrived after all.
    expect(await payoutOf(batch.workers[0])).toMatchObject({
      status: 'approved',
      recipient: null,
      failureReason: null,
    });
    expect((await batch.workers[0].list('/v1/events')).at(-1)).toMatchObject({
      type: 'payout.failed',
      data: { leftOut: true },
    });
    await expect(operator.post(`${batch.path}/settle`, { paid: batch.payoutIds })).rejects.toThrow(
      /409: .* was left out/,
    );

    // The first file may have been paid, so a later hold takes nothing back.
    await hold(batch.workers[3]);
    expect(await recipients()).toEqual(['eur-2', 'eur-3']);
    expect((await operator.get(batch.path)).warnings[0]).toMatch(/on hold.*may have been paid/);
  });

  test('leaves them out of what PayPal gets', async () => {
    const batch = await batchOf('GBP', 100, 200, 300, 400);
    await changeThree(batch);
    const review = await operator.send('POST', `/admin/batches/${batch.id}/send`, '');
    expect(textOf(review.body)).toMatch(/7\.00 GBP in 2 transfers/);
    expect(textOf(review.body)).toMatch(/will be left out.*changed their address/);
    expect(await send(batch)).toMatchObject({
      leftOutCount: 2,
      warnings: [expect.stringContaining('changed their address')],
    });
    expect(await settled(batch)).toMatchObject({ paidCount: 2, failedCount: 2, alert: null });
    expect(sentTo(batch)).toEqual(['gbp-2@mail.example', 'gbp-3@mail.example']);
  });

  test('whose workers are all held can be confirmed on the console, and sends nothing', async () => {
    const batch = await batchOf('CZK', 100);
    await hold(batch.workers[0]);
    const [visitor, path] = [Visitor.operator(market), `/admin/batches/${batch.id}/send`];
    const { text } = await visitor.press(await visitor.post(path), 'Send the money');
    expect(text).toContain('Nothing was sent');
    expect(await operator.get(batch.path)).toMatchObject({
      status: 'settled',
      leftOutCount: 1,
      sentAt: null,
    });
  });

  test('leaves out who is held while it waits to be sent again, and sends no empty batch', async () => {
    const batch = await batchOf('CAD', 100);
    paypal.mishap = async () => (await hold(batch.workers[0]), refusal(429, 'RATE_LIMIT_REACHED'));
    await send(batch);
    await reaches(batch, ({ lastError }) => lastError);
    paypal.mishap = () => undefined;
    await market.sql(
      'UPDATE payout_batches SET due_at = now() WHERE id = $1 AND stage = $2',
      batch.id,
      'queued',
    );
    expect(await settled(batch)).toMatchObject({ leftOutCount: 1, paidCount: 0, alert: null });
    expect(sentTo(batch)).toBeUndefined();
  });

  test('is one that PayPal cannot have, so a hold takes nothing out of one that is in doubt', async () => {
    const batch = await batchOf('AUD', 100);
    paypal.mishap = async () => (await hold(batch.workers[0]), '500 after');
    await send(batch);
    await until('PayPal has it', () => sentTo(batch));
    await reaches(batch, ({ lastError }) => lastError);
    paypal.mishap = () => undefined;
    await send(batch);
    expect(await settled(batch)).toMatchObject({ paidCount: 1, failedCount: 0 });
  });
});
