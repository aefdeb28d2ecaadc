import { usePayPal } from '../../support/paypal-hook';
import { refusal } from '../../support/paypal.mjs';
import { useService } from '../../support/service';
import { formsOf, Visitor } from '../../support/visitor.mjs';
import { range, until } from '../../support/wait.mjs';
import { paypalBatches } from '../payouts/paypal-batches';

const paypal = usePayPal();
const market = useService(() => paypal.env);
const { operator } = market;
const { batchOf, send, reaches } = paypalBatches(market, paypal);
const visitor = Visitor.operator(market);

const pageOf = ({ id }) => visitor.get(`/admin/batches/${id}`);
const marksOn = ({ markup }) => formsOf(markup).flatMap(({ choices }) => Object.keys(choices));
const REVIEW = 'Review the settlement';

test('a batch that stalled in doubt says that PayPal may have it, and failing a transfer says so too', async () => {
  const batch = await batchOf('USD', 100);
  const early = await pageOf(batch);
  const failed = { [marksOn(early)[0]]: 'failed' };
  const outdated = await visitor.press(early, REVIEW, failed);
  expect(outdated.text).not.toContain('paid twice');

  paypal.suffer('lose', refusal(422, 'INSUFFICIENT_FUNDS'));
  await send(batch);
  await reaches(batch, ({ stage }) => stage === 'stalled');
  const { text } = await pageOf(batch);
  expect(text).toMatch(/PayPal may have it.*Look for it there first/);
  expect(text).not.toMatch(/has not reached|Dismiss/);

  const review = await visitor.press(outdated, 'Record the settlement');
  expect([review.status, review.text]).toEqual([
    409,
    expect.stringMatching(/PayPal may have this batch.*paid twice/),
  ]);
  expect((await operator.get(batch.path)).failedCount).toBe(0);
  await visitor.press(review, 'PayPal is not paying these: record them');
  expect((await operator.get(batch.path)).failedCount).toBe(1);
});

test('a batch that PayPal has put off is not yet sent', async () => {
  const batch = await batchOf('EUR', 100);
  paypal.mishap = () => refusal(429, 'RATE_LIMIT_REACHED');
  await send(batch);
  await until('it says so', async () => /429.*It has not been sent yet/.test((await pageOf(batch)).text));
  expect(await visitor.read('/admin/batches')).not.toMatch(/ UTC sent|with PayPal/);
});

test('a transfer that waits at PayPal has their report, what it means, and no buttons', async () => {
  const batch = await batchOf('GBP', 100, 200, 300);
  const statuses = ['UNCLAIMED', 'ONHOLD', 'PENDING'];
  paypal.statusOf = () => statuses.pop();
  await send(batch);
  await until('PayPal has reported', async () =>
    (await operator.list(`${batch.path}/items`)).every(({ reported }) => reported),
  );
  const page = await pageOf(batch);
  for (const words of [
    'UNCLAIMED. The recipient has not accepted it',
    'ONHOLD. They are reviewing it',
    'PENDING. They have not',
  ])
    expect(page.text).toContain(`PayPal reports ${words}`);
  expect(formsOf(page.markup).flatMap(({ buttons }) => Object.keys(buttons))).toEqual(['Ask PayPal again']);
});

test('a mark or a reason from before a batch went to PayPal does not block a later correction', async () => {
  const batch = await batchOf('CHF', 100, 200, 300);
  const early = await pageOf(batch);
  const [failing, marked, explained] = marksOn(early);
  await visitor.press(early, REVIEW, { [marked]: 'paid', [explained.replace('fate', 'reason')]: 'Closed' });
  paypal.statusOf = () => 'PENDING';
  await send(batch);
  await reaches(batch, ({ stage }) => stage === 'followed');
  expect((await visitor.press(early, REVIEW, { [marked]: 'paid' })).text).toMatch(
    /Nothing was changed.*PayPal is paying this batch/,
  );
  await visitor.press(early, REVIEW, { [marked]: 'paid', [explained.replace('fate', 'reason')]: 'Closed' });
  paypal.items().find(({ payout_item }) => failing.endsWith(payout_item.sender_item_id)).transaction_status =
    'FAILED';
  await reaches(batch, ({ failedCount }) => failedCount === 1);

  const review = await visitor.press(await pageOf(batch), REVIEW, { [failing]: 'corrected' });
  expect(review.text).toMatch(/the mark is left out.*Paid after all/);
  await visitor.press(review, 'Record the settlement');
  expect(await operator.get(batch.path)).toMatchObject({ paidCount: 1, failedCount: 0, status: 'open' });
});

test('marks on one page of a batch are there on the next, so no failed transfer is recorded as paid', async () => {
  await market.owe(await market.worker(), 'CAD', 100, ...range(26).map((n) => n + 1));
  const batch = await market.gather('CAD');
  const first = await pageOf(batch);
  const [mark] = marksOn(first);
  const second = await visitor.press(first, 'Next page', {
    [mark]: 'failed',
    [mark.replace('fate', 'reason')]: 'Closed',
  });
  expect(second.text).toContain('You have marked 1 transfer on other pages');
  const review = await visitor.press(second, REVIEW, { othersPaid: 'on' });
  expect(review.text).toMatch(
    /You left 26 transfers unmarked.*Failed 1.00 CAD in 1 transfer Made-up worker: Closed/,
  );
  expect((await visitor.press(review, 'Record the settlement')).text).not.toContain('your draft');
  expect(await operator.get(batch.path)).toMatchObject({ paidCount: 26, failedCount: 1 });

  await market.gather('CAD');
  expect(marksOn(await pageOf(batch))).not.toContain(mark);
});

describe('in a batch of two pages', () => {
  async function twoPages(currency) {
    await market.owe(await market.worker(), currency, 100, ...range(26).map((n) => n + 1));
    const batch = await market.gather(currency);
    const first = await pageOf(batch);
    return { batch, first, mark: marksOn(first)[0] };
  }

  test('a mark from another tab counts, even after the review, and one that was taken back does not', async () => {
    const { batch, first, mark } = await twoPages('NZD');
    const second = await visitor.press(first, 'Next page');
    const review = await visitor.press(second, REVIEW, { othersPaid: 'on' });
    await visitor.press(first, 'Next page', { [mark]: 'failed' });
    expect((await visitor.press(second, REVIEW, { othersPaid: 'on' })).text).toContain('Failed 1.00 NZD');

    await visitor.press(await pageOf(batch), REVIEW, { [mark]: 'paid' });
    expect(formsOf((await pageOf(batch)).markup).at(-1).fields).toMatchObject({ [mark]: 'paid' });
    await visitor.press(first, 'Next page', { [mark]: 'failed' });
    expect((await visitor.press(review, 'Record the settlement')).text).toMatch(
      /have changed.*Failed 1.00 NZD/,
    );
    await visitor.press(await pageOf(batch), 'Next page', { [mark]: 'none' });
    expect((await visitor.press(second, REVIEW, { othersPaid: 'on' })).text).not.toContain('Failed');
  });

  test('a mark of Paid from before its transfer failed is left out, and is no correction', async () => {
    const { batch, first, mark } = await twoPages('SGD');
    const second = await visitor.press(first, 'Next page', { [mark]: 'paid' });
    await operator.post(`${batch.path}/settle`, { failed: [mark.slice('fate-'.length)] });
    const review = await visitor.press(second, REVIEW, { othersPaid: 'on' });
    expect(review.text).toContain('the mark is left out');
    await visitor.press(review, 'Record the settlement');
    expect(await operator.get(batch.path)).toMatchObject({ paidCount: 26, failedCount: 1 });
    expect((await visitor.press(await pageOf(batch), REVIEW, { [mark]: 'corrected' })).text).toContain(
      'Paid after all 1.00 SGD',
    );
  });
});

test('pay that is on hold is not counted as ready, and a merged transfer names all of its workers', async () => {
  const workers = await Promise.all(
    ['One', 'Two'].map((name) => market.worker({ name, payoutEmail: 'both@mail.example' })),
  );
  for (const worker of workers) await market.owe(worker, 'AUD', 500);
  const hold = ({ id }, payoutHold) => operator.patch(`/v1/workers/${id}`, { payoutHold });
  await hold(workers[0], true);
  expect(await visitor.read('/admin')).toMatch(
    /Ready to pay approved 1 5.00 AUD Gather AUD On hold[^.]* 1 5.00 AUD/,
  );
  await hold(workers[1], true);
  expect(await visitor.read('/admin/batches')).not.toContain('Gather AUD');
  for (const worker of workers) await hold(worker, false);
  expect((await pageOf(await market.gather('AUD', { merge: true }))).text).toMatch(
    /(One, Two|Two, One) both@/,
  );
});

test('PayPal’s file is offered only where they would take it', async () => {
  await market.owe(await market.worker(), 'HUF', 150);
  expect((await pageOf(await market.gather('HUF'))).text).toMatch(/Download CSV(?! Download for PayPal)/);
});
