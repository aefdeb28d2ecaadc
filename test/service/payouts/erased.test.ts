import { useService } from '../../support/service';
import { hiddenFieldsOf, textOf } from '../../support/visitor.mjs';

const market = useService({ FEE_BASIS_POINTS: '1000' });
const { operator } = market;
const LISTED = 'Pay that came back for erased workers';

const overview = async () => textOf(await operator.get('/admin'));
const closing = async (currency) =>
  Object.fromEntries(
    (await operator.get(`/v1/statement?currency=${currency}`)).books.map((row) => [
      row.book,
      row.closingBalance,
    ]),
  );

async function returnedAfterErasure(currency) {
  const hire = await market.approvedHire({ payment: 700, task: { currency } });
  const { worker, payoutId } = hire;
  const batch = await market.gather(currency);
  await operator.post(`${batch.path}/settle`, { othersPaid: true });
  await worker.post(`/v1/accounts/${worker.id}/erase`);
  expect(await overview()).not.toContain(LISTED);
  await operator.post(`${batch.path}/settle`, { returned: [payoutId] });
  expect(await overview()).toMatch(new RegExp(`${LISTED}.*7\\.00 ${currency}`));
  return { ...hire, resolve: `/v1/payouts/${payoutId}/resolve` };
}

test('pay that comes back for an erased worker is named by no batch, and can be paid by hand, once', async () => {
  const { worker, payoutId, resolve } = await returnedAfterErasure('EUR');
  await market.owe(await market.worker(), 'EUR', 100);
  expect(await market.gather('EUR')).toMatchObject({ totalAmount: 100, leftOut: [] });

  const verdicts = await Promise.all(
    [1, 2].map(() => operator.verdict('POST', resolve, { outcome: 'paid' })),
  );
  expect(verdicts.sort()).toEqual(['200', '409 wrong_state']);
  expect(await operator.get(`/v1/payouts/${payoutId}`)).toMatchObject({
    status: 'paid',
    paidAt: expect.any(String),
  });
  expect(await operator.get(`/v1/workers/${worker.id}`)).toMatchObject({ payoutEmail: null });
  expect(await overview()).not.toContain(LISTED);
  expect(await closing('EUR')).toMatchObject({ paid_out: 700 });
});

test('it can be written off, to a book of its own, and the requester’s report still adds up', async () => {
  const { requester, round, payoutId, resolve } = await returnedAfterErasure('GBP');
  const before = await market.balance(requester, 'GBP');
  expect(await operator.post(resolve, { outcome: 'written_off' })).toMatchObject({ status: 'written_off' });
  expect(await closing('GBP')).toMatchObject({ paid_out: 0, written_off: 700, fees: 70 });
  expect(await market.balance(requester, 'GBP')).toEqual(before);
  expect((await requester.list('/v1/events')).at(-1)).toMatchObject({
    type: 'payout.written_off',
    data: { payoutId },
  });
  expect(await operator.verdict('POST', resolve, { outcome: 'paid' })).toBe('409 wrong_state');
  expect(await overview()).not.toContain(LISTED);
  expect(textOf(await operator.get('/admin/books?currency=GBP'))).toMatch(/7\.00 GBP 9,992\.30 GBP/);
  expect(textOf(await requester.get(`${round.path}/report`))).toContain(
    'This round 1 7.00 0.00 0.00 0.00 0.70',
  );
});

test('the console reviews a resolution before it acts, and then says what became of the pay', async () => {
  const { payoutId } = await returnedAfterErasure('NOK');
  const path = `/admin/payouts/${payoutId}/resolve`;
  const post = (fields) => operator.send('POST', path, String(new URLSearchParams(fields)));
  const { body: review } = await post({ outcome: 'written_off' });
  expect([textOf(review), await overview()]).toEqual([
    expect.stringContaining('Write this pay off?'),
    expect.stringContaining(LISTED),
  ]);
  const location = (await post(hiddenFieldsOf(review))).headers.get('location');
  expect(textOf(await operator.get(location))).toContain('It is written off');
});

test('the pay of a worker who is still there cannot be written off', async () => {
  const { payoutId } = await market.approvedHire();
  await expect(operator.post(`/v1/payouts/${payoutId}/resolve`, { outcome: 'written_off' })).rejects.toThrow(
    '409: This is only for',
  );
});
