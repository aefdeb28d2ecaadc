import { randomUUID } from 'node:crypto';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService({ FEE_BASIS_POINTS: '250' });
const { operator } = market;

test('a reference is credited once, however many times it arrives at once', async () => {
  const requester = await market.requester(0);
  const path = `/v1/requesters/${requester.id}/deposits`;
  const deposit = { amount: 700, currency: 'USD', reference: randomUUID() };
  const answers = await Promise.all(range(8).map(() => operator.post(path, deposit)));
  expect(new Set(answers.map(({ id }) => id)).size).toBe(1);
  expect(await operator.verdict('POST', path, { ...deposit, amount: 701 })).toBe('409 reference_reused');
  expect(await market.balance(requester)).toEqual({ available: 700, held: 0 });
});

test('withdrawals and rounds that race for the same money cannot overdraw it', async () => {
  const requester = await market.requester(3 * 1025);
  const tasks = await Promise.all(range(6).map(() => market.task(requester)));
  const verdicts = await Promise.all(
    tasks.flatMap(({ id }) => [
      requester.verdict('POST', `/v1/tasks/${id}/rounds`, { budget: 1000, closesAt: inSeconds(3600) }),
      operator.verdict('POST', `/v1/requesters/${requester.id}/withdrawals`, {
        amount: 1025,
        currency: 'USD',
        reference: id,
      }),
    ]),
  );
  expect(verdicts.sort()).toEqual([...Array(3).fill('201'), ...Array(9).fill('402 insufficient_funds')]);
  expect((await market.balance(requester)).available).toBe(0);
});

test('the fee is held on top of the budget, rounded down, and returned with what is not spent', async () => {
  const requester = await market.requester(20_000);
  const terms = { maxPayment: 999 };
  const { worker } = await market.approvedHire({ requester, payment: 10_000, terms });
  const entries = (await requester.list('/v1/ledger', 2)).reverse();
  expect(
    entries.map(({ reason, book, amount, balanceAfter }) => [reason, book, amount, balanceAfter]),
  ).toEqual([
    ['deposit', 'available', 20_000, 20_000],
    ['budget_held', 'available', -10_250, 9750],
    ['budget_held', 'held', 10_250, 10_250],
    ['budget_returned', 'held', -9227, 1023],
    ['budget_returned', 'available', 9227, 18_977],
    ['payout_approved', 'held', -999, 24],
    ['fee', 'held', -24, 0],
  ]);
  expect(await market.balance(worker)).toEqual({ available: 999, held: 0 });
});

test('the operator sees an account’s money as its owner does, and is told of an unknown one', async () => {
  const requester = await market.requester(5);
  for (const list of ['balances', 'ledger']) {
    expect(await operator.list(`/v1/accounts/${requester.id}/${list}`)).toEqual(
      await requester.list(`/v1/${list}`),
    );
    expect(await operator.verdict('GET', `/v1/accounts/${randomUUID()}/${list}`)).toBe('404 not_found');
  }
});

test('money in one currency pays for nothing in another', async () => {
  const requester = await market.requester(1_000_000, 'JPY');
  await expect(market.round(requester)).rejects.toThrow('402: This takes 102.50 USD');
  expect(await requester.list(`/v1/rounds?requesterId=${requester.id}`)).toEqual([]);
});

describe('the database itself', () => {
  beforeAll(() => market.requester(100));

  test.each([
    'UPDATE ledger_transfers SET amount = 1',
    'DELETE FROM ledger_transfers',
    'UPDATE ledger_entries SET amount = 1',
    'DELETE FROM ledger_entries',
    'TRUNCATE ledger_entries',
    'UPDATE ledger_balances SET balance = 1',
    `INSERT INTO ledger_entries (transfer_id, owner_id, book, currency, amount, balance_after)
     SELECT id, to_owner, 'available', 'USD', 1, 1 FROM ledger_transfers`,
  ])('refuses %s', (statement) => expect(market.sql(statement)).rejects.toThrow('append-only'));

  test('refuses an overdraft', async () => {
    const { id } = await market.requester(100);
    const overdraft = `
      INSERT INTO ledger_transfers (currency, amount, from_owner, from_book, to_owner, to_book, reason, subject_id)
      VALUES ('USD', 101, $1, 'available', $1, 'held', 'budget_held', $1)`;
    await expect(market.sql(overdraft, id)).rejects.toThrow('ledger_no_overdraft');
  });
});

test('the ledger check finds a payout that differs from the books', async () => {
  const { payoutId, requester } = await market.hire();
  await market.sql('UPDATE payouts SET amount = amount + 1 WHERE id = $1', payoutId);
  const page = await operator.get('/admin');
  await market.sql('UPDATE payouts SET amount = amount - 1 WHERE id = $1', payoutId);
  expect(page).toContain(`The USD held book of ${requester.id} differs`);
  expect(page).not.toContain('The ledger balances');
});

test('a refusal for want of money gives the balance and the shortfall', async () => {
  const requester = await market.requester(1500);
  const { path, round } = await market.hire({ requester, payment: 1000 });
  const withdrawal = { amount: 500, currency: 'USD', reference: randomUUID() };
  const terms = { budget: 2000, closesAt: inSeconds(60) };
  for (const [client, route, body, shortfall, written] of [
    [requester, `/v1/tasks/${round.taskId}/rounds`, terms, 1575, '15.75'],
    [requester, `${path}/bonuses`, { amount: 1000, reason: 'Made up' }, 550, '5.50'],
    [operator, `/v1/requesters/${requester.id}/withdrawals`, withdrawal, 25, '0.25'],
  ])
    expect((await client.send('POST', route, body)).body).toMatchObject({
      code: 'insufficient_funds',
      currency: 'USD',
      balance: 475,
      shortfall,
      detail: expect.stringMatching(`4.75 USD.*${written} USD`),
    });
  const inEuros = await market.task(requester, { currency: 'EUR' });
  expect((await requester.send('POST', `/v1/tasks/${inEuros.id}/rounds`, terms)).body).toMatchObject({
    currency: 'EUR',
    balance: 0,
    shortfall: 2050,
  });
});
