import { until } from '../../support/wait.mjs';

/** Shorthand for the tests that send batches to the stand-in. */
export function paypalBatches(market, paypal) {
  const { operator } = market;
  beforeEach(() =>
    Object.assign(paypal, { mishap: () => undefined, statusOf: () => 'SUCCESS', detailsOf: () => ({}) }),
  );
  // Batches of earlier tests would go on asking, and take the mishaps that are meant for the next.
  afterEach(() => market.sql('UPDATE payout_batches SET due_at = NULL'));

  const reaches = ({ path }, check) =>
    until(`the batch has ${check}`, async () => {
      const batch = await operator.get(path);
      return check(batch) && batch;
    });
  return {
    /** A batch for PayPal, in a currency of the test's own, with one new worker for each amount. */
    async batchOf(currency, ...amounts) {
      const [workers, payoutIds] = [[], []];
      for (const [n, amount] of amounts.entries()) {
        workers.push(await market.worker({ payoutEmail: `${currency.toLowerCase()}-${n}@mail.example` }));
        payoutIds.push(...(await market.owe(workers[n], currency, amount)));
      }
      return { ...(await market.gather(currency, { provider: 'paypal' })), workers, payoutIds };
    },
    send: ({ path }) => operator.post(`${path}/send`),
    reaches,
    settled: (batch) => reaches(batch, ({ status }) => status === 'settled'),
    payoutOf: async (worker) => (await worker.list('/v1/payouts'))[0],
    holdsOf: ({ workers }) =>
      Promise.all(workers.map(async ({ id }) => (await operator.get(`/v1/workers/${id}`)).payoutHold)),
  };
}
