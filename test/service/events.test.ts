import { useService } from '../support/service';

const market = useService();

const typesOf = async (account) => (await account.list('/v1/events', 3)).map(({ type }) => type);

test('each side follows a round from its opening to its payment', async () => {
  const { requester, worker } = await market.approvedHire();
  const { id } = await market.operator.post('/v1/payout-batches', { currency: 'USD' });
  await market.operator.post(`/v1/payout-batches/${id}/settle`, { othersPaid: true });
  const shared = [
    'round.cleared',
    'hire.submitted',
    'hire.approved',
    'payout.approved',
    'payout.batched',
    'payout.paid',
  ];
  expect(await typesOf(requester)).toEqual(['deposit.recorded', 'round.opened', 'round.closed', ...shared]);
  expect(await typesOf(worker)).toEqual(['hire.created', ...shared]);
});

test('a change that is rolled back leaves no event', async () => {
  const requester = await market.requester(0);
  await expect(market.round(requester)).rejects.toThrow('402');
  expect(await typesOf(requester)).toEqual([]);
});

test('the feed does not skip an event that was written early and committed late', async () => {
  const requester = await market.requester(0);
  const slow = await market.servers.database.pool.connect();
  await slow.query('BEGIN');
  await slow.query(`INSERT INTO events (account_id, type, data) VALUES ($1, 'round.opened', '{}')`, [
    requester.id,
  ]);
  await market.deposit(requester, 1);
  const seen = await requester.list('/v1/events');
  await slow.query('COMMIT');
  slow.release();

  expect(seen).toMatchObject([{ type: 'deposit.recorded' }]);
  expect(await requester.get(`/v1/events?cursor=${seen[0].cursor}`)).toMatchObject({
    data: [{ type: 'round.opened' }],
  });
});
