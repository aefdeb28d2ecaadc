import { verifyAuditRecord } from '../../../src/records/audit/verify';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService({ DEFAULT_MECHANISM: 'frugal', FEE_BASIS_POINTS: '500' });
const workersOf = (count) => Promise.all(range(count).map(() => market.worker()));

test('a round shows its default ceiling to workers, and its record keeps it', async () => {
  const [requester, workers] = [await market.requester(), await workersOf(3)];
  const round = await market.round(requester, { budget: 4500, hiringCap: 15, publicAudit: true });
  expect(await workers[0].get(round.path)).toMatchObject({
    mechanism: 'frugal',
    thrift: 25,
    maxPayment: 600,
  });
  await market.bid(workers[0], round, 100);
  await market.bid(workers[1], round, 220);
  expect((await market.bid(workers[2], round, 601)).warning).toContain('6.00 USD at most');
  expect((await market.close(requester, round)).outcome).toMatchObject({ totalPayment: 1200, guarantee: 5 });

  const record = await requester.get(`${round.path}/audit`);
  expect(record).toMatchObject({
    formatVersion: 2,
    terms: { maxPayment: 600 },
    outcome: { maxPayment: 600 },
  });
  expect(verifyAuditRecord(record).record.bidCount).toBe(3);
  expect(await requester.get(`${round.path}/report`)).toContain('Nobody is passed over');
});

test('terms that frugal cannot take get classic, and the record of release 1.0.0', async () => {
  const [requester, workers] = [await market.requester(), await workersOf(2)];
  const conflicts = [workers.map(({ id }) => id)];
  const round = await market.round(requester, { conflicts, hiringCap: 5 });
  expect([round.mechanism, round.thrift, round.maxPayment]).toEqual(['classic', undefined, undefined]);
  await market.bid(workers[0], round, 1);
  await market.close(requester, round);
  const record = await market.operator.get(`${round.path}/audit`);
  expect(record.formatVersion).toBe(1);
  expect(JSON.stringify(record)).not.toMatch(/lots|thrift|maxPayment/);
  await expect(market.round(requester, { conflicts, thrift: 30 })).rejects.toThrow(
    'frugal takes no conflicts',
  );
});

test('lots are offered, amended, sealed in the receipt, hired and exported', async () => {
  const [requester, [a, b, c]] = [await market.requester(), await workersOf(3)];
  const round = await market.round(requester, { budget: 400, lots: 4, maxLotsEach: 3 });
  expect(round.maxPayment).toBe(100);
  const first = await market.bid(a, round, 10, 1);
  const amended = await market.bid(a, round, 10, 300);
  expect([amended.lots, amended.salt]).toEqual([300, first.salt]);
  expect(amended.receipt).not.toBe(first.receipt);
  await market.bid(b, round, 20, 2);
  expect((await market.bid(c, round, 30)).lots).toBe(1);
  expect((await market.close(requester, round)).outcome).toMatchObject({
    totalValue: 200,
    totalPayment: 180,
  });

  expect(await requester.list(`${round.path}/hires`)).toMatchObject([
    { workerId: a.id, lots: 3, payment: 150 },
    { workerId: b.id, lots: 1, payment: 30 },
  ]);
  expect(await requester.get(`${round.path}/hires/csv`)).toMatch(/,lots\r\n.*,3\r\n.*,1\r\n$/);
  expect((await a.get(`${round.path}/bid`)).result).toMatchObject({
    lots: 3,
    payment: 150,
    highestWinningAmount: 100,
  });
  expect((await c.get(`${round.path}/bid`)).result).toMatchObject({
    reason: 'outranked',
    highestWinningAmount: 19,
  });

  const record = await market.operator.get(`${round.path}/audit`);
  expect(verifyAuditRecord(record, amended.receipt).bid.lots).toBe(300);
  record.bids[0].lots = 3;
  expect(() => verifyAuditRecord(record)).toThrow('does not match its receipt');
});

test('lots on a bid are refused in a round without them, and the bid stays as it was', async () => {
  const worker = await market.worker();
  const round = await market.round(await market.requester());
  const bid = await market.bid(worker, round, 5);
  const { body } = await worker.send('PUT', `${round.path}/bid`, { amount: 6, lots: 1 });
  expect(body.errors).toEqual([{ pointer: '/lots', detail: expect.stringContaining('has no lots') }]);
  expect(await worker.get(`${round.path}/bid`)).toEqual({ ...bid, lots: null });
});

test('a preview gives the warnings of the round itself, and creates nothing', async () => {
  const requester = await market.requester(10_000);
  const path = `/v1/tasks/${(await market.task(requester)).id}/rounds`;
  const terms = { budget: 4500, hiringCap: 15, mechanism: 'classic' };
  const preview = await requester.post(`${path}/preview`, terms);
  expect(preview).toMatchObject({
    hold: 4725,
    fee: 225,
    guarantee: 4,
    highestPayment: 4500,
    currency: 'USD',
  });
  expect(preview.warnings).toEqual([
    expect.stringContaining('45.00 USD, more than twice the even share of 3.00 USD'),
    expect.stringContaining('order of arrival'),
    expect.stringContaining('aside'),
  ]);
  expect(await requester.post(`${path}/preview`, { budget: 4500, hiringCap: 15 })).toMatchObject({
    highestPayment: 600,
    warnings: [],
  });
  expect(await requester.verdict('POST', `${path}/preview`, { ...terms, closesAt: inSeconds(-1) })).toBe(
    '400 invalid_request',
  );
  expect(await requester.list(`/v1/rounds?requesterId=${requester.id}`)).toEqual([]);
  expect(await market.balance(requester)).toEqual({ available: 10_000, held: 0 });

  expect((await requester.post(path, { ...terms, closesAt: inSeconds(60) })).warnings).toEqual(
    preview.warnings,
  );
  expect((await market.balance(requester)).held).toBe(preview.hold);
});

test('a preview goes by the values on the roster', async () => {
  const [requester, workers] = [await market.requester(), await workersOf(2)];
  const path = `/v1/tasks/${(await market.task(requester, { requirements: { rosterOnly: true } })).id}`;
  await requester.put(
    `${path}/roster`,
    workers.map(({ id }, n) => ({ workerId: id, value: 7 + n })),
  );
  const terms = { budget: 4500, hiringCap: 15, maxRate: 50, mechanism: 'classic' };
  expect(await requester.post(`${path}/rounds/preview`, terms)).toMatchObject({
    highestPayment: 400,
    warnings: [expect.stringMatching(/^Only 2 are on the roster, for 15 places/)],
  });
});
