import { useService } from '../../support/service';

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

test('a change that is rolled back after its event was written leaves none', async () => {
  const requester = await market.requester();
  const round = await market.round(requester);
  // Cancelling writes its event first, and then returns the budget.
  await market.sql(
    `ALTER TABLE ledger_transfers ADD CONSTRAINT made_up_fault CHECK (subject_id <> '${round.id}') NOT VALID`,
  );
  const idsDrawn = async () => (await market.sql('SELECT last_value::int FROM events_id_seq'))[0].last_value;
  const before = await idsDrawn();
  expect(await requester.verdict('POST', `${round.path}/cancel`)).toBe('500 internal_error');
  expect(await idsDrawn()).toBe(before + 1);
  expect(await typesOf(requester)).toEqual(['deposit.recorded', 'round.opened']);
});

test('a cursor holds nothing but its own event’s id, and a position is no cursor', async () => {
  const [requester, other] = [await market.requester(), await market.requester()];
  const [{ id, cursor }] = await requester.list('/v1/events');
  expect(Buffer.from(cursor, 'base64url').toString()).toBe(id);
  expect(await other.verdict('GET', `/v1/events?cursor=${cursor}`)).toBe('400 invalid_request');
  const [{ position }] = await market.sql('SELECT position FROM events WHERE public_id = $1', id);
  expect(
    await requester.verdict('GET', `/v1/events?cursor=${Buffer.from(position).toString('base64url')}`),
  ).toBe('400 invalid_request');
});

test('a cursor saved after a backup was taken is refused once that is restored', async () => {
  const requester = await market.requester();
  await market.deposit(requester, 1);
  const [, lost] = await requester.list('/v1/events');
  await market.sql('DELETE FROM events WHERE public_id = $1', lost.id);
  await market.deposit(requester, 2);
  const { status, body } = await requester.send('GET', `/v1/events?cursor=${lost.cursor}`);
  expect([status, body.detail]).toEqual([400, expect.stringContaining('backup was restored')]);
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
