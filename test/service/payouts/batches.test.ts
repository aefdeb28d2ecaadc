import { parse } from 'csv-parse/sync';
import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService();
const { operator } = market;

// A batch takes every approved payout in its currency, so each test has a currency of its own.
const approved = (currency, options: any = {}) =>
  market.approvedHire({ ...options, task: { ...options.task, currency } });

async function gather(currency) {
  const batch = await operator.post('/v1/payout-batches', { currency });
  return { ...batch, path: `/v1/payout-batches/${batch.id}` };
}

const rowsOf = async (client, path): Promise<any[]> =>
  parse(await client.get(path), { bom: true, columns: true });
const statusesOf = (hires) =>
  Promise.all(hires.map(async ({ payoutId }) => (await operator.get(`/v1/payouts/${payoutId}`)).status));

test('a batch is settled payout by payout, and a failed transfer can be batched again', async () => {
  const hires = await Promise.all(range(3).map(() => approved('EUR')));
  const batch = await gather('EUR');
  expect(batch).toMatchObject({ payoutCount: 3, totalAmount: 3000, status: 'open', hasMore: false });
  expect(await market.balance(hires[0].worker, 'EUR')).toEqual({ available: 0, held: 1000 });

  const lines = await rowsOf(operator, `${batch.path}/csv`);
  const { reference } = lines.find((line) => line.payout_id === hires[1].payoutId);
  const settlement = { paid: [hires[0].payoutId], failed: [reference] };
  const settled = await operator.post(`${batch.path}/settle`, settlement);
  expect(await statusesOf(hires)).toEqual(['paid', 'approved', 'batched']);
  expect(await rowsOf(operator, `${batch.path}/csv`)).toMatchObject([{ payout_id: hires[2].payoutId }]);

  const [retry] = await rowsOf(operator, `${(await gather('EUR')).path}/csv`);
  expect(retry.payout_id).toBe(hires[1].payoutId);
  expect(retry.reference).not.toBe(reference);
  expect(await operator.post(`${batch.path}/settle`, settlement)).toEqual(settled);
  expect(await operator.verdict('POST', `${batch.path}/settle`, { paid: [reference] })).toBe(
    '409 wrong_state',
  );
  expect((await operator.post(`${batch.path}/settle`, { othersPaid: true })).status).toBe('settled');
  expect(await statusesOf(hires)).toEqual(['paid', 'batched', 'paid']);
  const items = await operator.list(`${batch.path}/items`, 2);
  expect(items.map(({ status }) => status).sort()).toEqual(['failed', 'paid', 'paid']);
  expect(items).toContainEqual(
    expect.objectContaining({ reference, status: 'failed', settledAt: expect.any(String) }),
  );
});

test('a settlement that names a stranger changes nothing', async () => {
  const hire = await approved('CHF');
  const { path } = await gather('CHF');
  const { body } = await operator.send('POST', `${path}/settle`, { paid: [hire.payoutId, 'CB-UNKNOWN'] });
  expect(body.errors).toEqual([{ pointer: '/paid/1', detail: 'is not a payout of this batch' }]);
  expect(await statusesOf([hire])).toEqual(['batched']);
});

test('batches gathered at once share no payout', async () => {
  await Promise.all(range(4).map(() => approved('SEK')));
  const answers = await Promise.all(
    range(5).map(() => operator.send('POST', '/v1/payout-batches', { currency: 'SEK' })),
  );
  expect(answers.reduce((sum, { body }) => sum + (body.payoutCount ?? 0), 0)).toBe(4);
  expect(answers.filter(({ status, body }) => status !== 201 && body.code !== 'nothing_to_pay')).toEqual([]);
});

test('a batch fixes each address, and leaves out by name those who have none', async () => {
  const worker = await market.worker({ payoutEmail: 'before@mail.example' });
  const unreachable = await market.worker({ name: 'No address', payoutEmail: null });
  await approved('NOK', { worker });
  await approved('NOK', { worker: unreachable });
  const batch = await gather('NOK');
  expect(batch.leftOut).toEqual([{ workerId: unreachable.id, name: 'No address', reason: 'no_address' }]);
  await worker.patch(`/v1/workers/${worker.id}`, { payoutEmail: 'after@mail.example' });
  expect(await rowsOf(operator, `${batch.path}/csv`)).toMatchObject([{ recipient: 'before@mail.example' }]);
  await expect(gather('NOK')).rejects.toThrow('No address');
});

test('a batch holds the 5,000 rows that PayPal takes, and says when more wait', async () => {
  const { payoutId, requester } = await approved('DKK', { payment: 1 });
  await market.sql(
    `WITH bonuses AS (
       INSERT INTO payouts (id, hire_id, round_id, requester_id, worker_id, kind, amount, fee, currency, status)
       SELECT gen_random_uuid(), hire_id, round_id, requester_id, worker_id, 'bonus', 1, 0, currency, status
       FROM payouts, generate_series(1, 5000) WHERE id = $1 RETURNING *)
     INSERT INTO ledger_transfers (currency, amount, from_owner, from_book, to_owner, to_book, reason, subject_id)
     SELECT currency, amount, requester_id, 'available', worker_id, 'available', 'payout_approved', id FROM bonuses`,
    payoutId,
  );
  const full = await gather('DKK');
  expect([full, await gather('DKK')]).toMatchObject([
    { payoutCount: 5000, hasMore: true },
    { payoutCount: 1, hasMore: false },
  ]);
  expect(parse(await operator.get(`${full.path}/csv?layout=paypal`))).toHaveLength(5000);
  await operator.post(`${full.path}/settle`, { othersPaid: true });
  expect(await requester.list('/v1/payouts?status=paid')).toHaveLength(5000);
});

test.each([
  [250, 'USD', '2.50'],
  [5, 'GBP', '0.05'],
  [500, 'JPY', '500'],
  [1250, 'KWD', '1.250'],
])('%i minor units of %s read %s in every page and export', async (payment, currency, text) => {
  const { requester, worker, round } = await approved(currency, { payment });
  const shown = new RegExp(`>\\s*${text.replace('.', '\\.')}\\s*<`);
  expect(await operator.get('/admin')).toMatch(shown);
  expect(await requester.get(`${round.path}/report`)).toMatch(shown);
  expect(await rowsOf(requester, `${round.path}/hires/csv`)).toMatchObject([
    { payment: text, currency, result: 'Done' },
  ]);

  const { path } = await gather(currency);
  const { payoutEmail } = await worker.get(`/v1/workers/${worker.id}`);
  expect(await rowsOf(operator, `${path}/csv`)).toMatchObject([{ amount: text, currency }]);
  const forPayPal = operator.get(`${path}/csv?layout=paypal`);
  if (currency === 'KWD') return expect(forPayPal).rejects.toThrow('PayPal does not pay in KWD');
  expect(parse(await forPayPal)).toEqual([
    [payoutEmail, text, currency, expect.stringMatching(/^\w{1,30}$/), 'Made-up task', 'PayPal'],
  ]);
});

test('a spreadsheet gets accents and emoji intact, and no formula', async () => {
  const names = ['Zoë "Ñ" 🙂, 翻訳', '=1+1', '@SUM(A1)'];
  const task = { title: '+cmd|x' };
  const hires = [];
  for (const name of names)
    hires.push(await approved('PLN', { task, worker: await market.worker({ name }) }));
  const { path } = await gather('PLN');
  const safe = [names[0], "'=1+1", "'@SUM(A1)"];

  expect(await operator.get(`${path}/csv`)).toMatch(/^\uFEFFpayout_id,/);
  expect(await rowsOf(operator, `${path}/csv`)).toMatchObject(
    safe.map((name) => ({ name, note: 'Task: +cmd|x' })),
  );
  expect(parse(await operator.get(`${path}/csv?layout=paypal`))[0][4]).toBe('Task: +cmd|x');
  for (const [n, { requester, round }] of hires.entries()) {
    expect(await requester.get(`${round.path}/hires/csv`)).toMatch(/^\uFEFF/);
    expect(await rowsOf(requester, `${round.path}/hires/csv`)).toMatchObject([{ name: safe[n] }]);
  }
});
