import { parse } from 'csv-parse/sync';
import { useService } from '../../support/service';

const market = useService({ PAYPAL_LIMITS: 'CAD=10' });
const { operator } = market;
const settle = ({ path }, body) => operator.post(`${path}/settle`, body);

test('a transfer that comes back is owed again, with its reason, and held until the address changes', async () => {
  const worker = await market.worker({ name: 'Moved away', payoutEmail: 'old@mail.example' });
  const [id] = await market.owe(worker, 'USD', 700);
  const batch = await market.gather('USD');
  expect(await operator.verdict('POST', `${batch.path}/settle`, { returned: [id] })).toBe('409 wrong_state');
  await settle(batch, { paid: [id] });
  expect(await worker.get(`/v1/payouts/${id}`)).toMatchObject({
    paidAt: expect.any(String),
    recipient: 'old@mail.example',
  });

  const comesBack = { returned: [id], reasons: { [id]: 'The account is closed.' }, hold: true };
  await Promise.all([settle(batch, comesBack), settle(batch, comesBack)]);
  expect(await worker.get(`/v1/payouts/${id}`)).toMatchObject({
    status: 'approved',
    paidAt: null,
    failureReason: 'The account is closed.',
  });
  expect(await market.balance(worker)).toEqual({ available: 700, held: 0 });
  await expect(market.gather('USD')).rejects.toThrow(/on hold: Moved away/);
  expect(await worker.verdict('PATCH', `/v1/workers/${worker.id}`, { payoutHold: false })).toBe(
    '403 forbidden',
  );

  await worker.patch(`/v1/workers/${worker.id}`, { payoutEmail: 'new@mail.example' });
  expect(await operator.list(`${(await market.gather('USD')).path}/items`)).toMatchObject([
    { recipient: 'new@mail.example' },
  ]);
});

test('one that was wrongly marked failed can be marked paid, until it is in another batch', async () => {
  const worker = await market.worker();
  const [first, second] = await market.owe(worker, 'EUR', 700, 50);
  const batch = await market.gather('EUR');
  await settle(batch, { failed: [first, second] });
  expect(await settle(batch, { paid: [first] })).toMatchObject({ paidCount: 1, failedCount: 1 });
  expect(await market.gather('EUR')).toMatchObject({ totalAmount: 50 });
  await expect(settle(batch, { paid: [second] })).rejects.toThrow('another batch');
  expect(await market.balance(worker, 'EUR')).toEqual({ available: 0, held: 50 });
});

test('a merged batch has one transfer for each recipient, rounded up once for PayPal', async () => {
  const [first] = await market.owe(await market.worker(), 'TWD', 1030, 1030, 1030);
  const batch = await market.gather('TWD', { merge: true, provider: 'paypal' });
  expect(batch).toMatchObject({ payoutCount: 3, totalAmount: 3090, rounding: 10, fetchedAt: null });
  expect(parse(await operator.get(`${batch.path}/csv?layout=paypal`)).map((row) => row[1])).toEqual(['31']);
  expect(await settle(batch, { paid: [first] })).toMatchObject({
    paidCount: 3,
    fetchedAt: expect.any(String),
  });
  await settle(batch, { returned: [first] });
  expect((await operator.get('/v1/statement?currency=TWD')).books).toContainEqual(
    expect.objectContaining({ book: 'paid_out', closingBalance: 0 }),
  );
});

test('nothing that PayPal would reject is gathered or written for it', async () => {
  const worker = await market.worker();
  await market.owe(worker, 'CAD', 1001, 1000);
  expect(await market.gather('CAD', { provider: 'paypal' })).toMatchObject({
    totalAmount: 1000,
    leftOut: [{ reason: 'provider_limit' }],
  });
  await expect(market.gather('INR', { provider: 'paypal' })).rejects.toThrow('does not pay in INR');
  await market.owe(worker, 'HUF', 1050);
  for (const [currency, cause] of [
    ['CAD', 'limit'],
    ['HUF', 'decimals'],
  ]) {
    await expect(operator.get(`${(await market.gather(currency)).path}/csv?layout=paypal`)).rejects.toThrow(
      cause,
    );
  }
});

test('a statement adds up for any period, and the ledger names what is behind each entry', async () => {
  const requester = await market.requester(0);
  const deposit = (amount, reference) =>
    operator.post(`/v1/requesters/${requester.id}/deposits`, { amount, currency: 'GBP', reference });
  const first = await deposit(5000, 'INV 7');
  const from = new Date(Date.now() + 1).toISOString();
  await market.approvedHire({ requester, payment: 1200, task: { currency: 'GBP', title: '=Leaflet' } });
  const to = new Date(Date.now() + 1).toISOString();
  await market.worker();
  expect((await deposit(300, 'inv7')).warning).toContain(first.id);

  expect(await requester.get(`/v1/statement?currency=GBP&from=${from}&to=${to}`)).toMatchObject({
    openingBalance: 5000,
    totals: { payout_approved: -1200 },
    closingBalance: 3800,
  });
  expect(await requester.get('/v1/statement?currency=GBP')).toMatchObject({
    openingBalance: 0,
    totals: { deposit: 5300 },
    closingBalance: 4100,
  });
  expect(await requester.list(`/v1/ledger?from=${to}`)).toMatchObject([{ amount: 300, description: 'inv7' }]);
  const rows = parse<any>(await requester.get(`/v1/ledger/csv?to=${to}`), { bom: true, columns: true });
  expect([...new Set(rows.map(({ description }) => description))]).toEqual(['INV 7', "'=Leaflet"]);
  expect(await requester.list(`/v1/requesters/${requester.id}/deposits`, 1)).toMatchObject([
    { amount: 300 },
    { amount: 5000 },
  ]);
});
