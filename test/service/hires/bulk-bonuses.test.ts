import { randomUUID } from 'node:crypto';
import { atOnceOn } from '../../support/at-once';
import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService({ FEE_BASIS_POINTS: '1000' });
const { firstCome, take } = atOnceOn(market);
const CSV = { 'content-type': 'text/csv' };
const PATH = '/v1/bonuses';

/** A requester with approved hires, each of which cost 110, and with `spare` left to spend. */
async function hired(count: number, { spare = 10_000, currency = 'USD', ...given }: any = {}) {
  const requester = given.requester ?? (await market.requester(0));
  await market.deposit(requester, 110 * count + spare, currency);
  const round = await firstCome(requester, { price: 100, hiringCap: count }, { currency });
  const hires = await Promise.all(range(count).map(async () => take(await market.worker(), round)));
  for (const { worker, path } of hires) {
    await worker.post(`${path}/submit`, { result: 'Done' });
    await requester.post(`${path}/approve`);
  }
  return { requester, hires, ids: hires.map(({ id }) => id) };
}

const each = (ids: string[], amount: number) => ids.map((hireId) => ({ hireId, amount }));
const available = async (account, currency?) => (await market.balance(account, currency)).available;
const bonusesOf = async (account) =>
  (await account.list('/v1/payouts'))
    .filter(({ kind }) => kind === 'bonus')
    .reverse()
    .map(({ status, amount, fee, reason }) => `${status} ${amount}+${fee} ${reason}`);

async function faultsOf(requester, body, query = '') {
  const answer = await requester.send('POST', PATH + query, body, typeof body === 'string' ? CSV : {});
  expect(answer.body.code).toBe('invalid_request');
  return answer.body.errors.map(({ pointer, detail }) => `${pointer} ${detail}`);
}

describe('a list that is paid', () => {
  test('gives each worker their amount and reason, with a fee on each, as the ledger shows', async () => {
    const { requester, hires, ids } = await hired(3);
    expect(
      await requester.post(`${PATH}?reason=Thanks`, [
        { hireId: ids[0].toUpperCase(), amount: 255 },
        { hireId: ids[1], amount: 19, reason: 'Quick' },
        { hireId: ids[2], amount: 0 },
      ]),
    ).toEqual({ paidCount: 2, skippedCount: 0, totals: [{ currency: 'USD', amount: 274, fee: 26 }] });
    expect(await Promise.all(hires.map(({ worker }) => bonusesOf(worker)))).toEqual([
      ['approved 255+25 Thanks'],
      ['approved 19+1 Quick'],
      [],
    ]);
    expect(await Promise.all(hires.map(({ worker }) => available(worker)))).toEqual([355, 119, 100]);
    expect(await market.balance(requester)).toEqual({ available: 9700, held: 0 });
    const entries = await requester.list('/v1/ledger');
    expect(entries.reduce((sum, { amount }) => sum + amount, 0)).toBe(9700);
  });

  test('leaves the same entries in the ledger as a single bonus does', async () => {
    const [single, listed] = await Promise.all([hired(1), hired(1)]);
    await single.requester.post(`${single.hires[0].path}/bonuses`, { amount: 250, reason: 'Bonus' });
    await listed.requester.post(PATH, each(listed.ids, 250));
    const ledgerOf = async (account) =>
      (await account.list('/v1/ledger')).map(({ book, amount, reason }) => [book, amount, reason]);
    expect(await ledgerOf(listed.requester)).toEqual(await ledgerOf(single.requester));
    expect(await ledgerOf(listed.hires[0].worker)).toEqual(await ledgerOf(single.hires[0].worker));
    expect(await bonusesOf(listed.requester)).toEqual(['approved 250+25 Bonus']);
  });

  test('may be a table, whose amounts are in the currency of each hire', async () => {
    const { requester, ids } = await hired(2);
    const yen = await hired(1, { requester, currency: 'JPY' });
    const table = `Score,Hire ID,Bonus\n7,${ids[0]},$2.50\n0,${ids[1]},\n9,${yen.ids[0]},300\n`;
    expect((await requester.send('POST', PATH, table, CSV)).body).toMatchObject({
      paidCount: 2,
      totals: [
        { currency: 'USD', amount: 250, fee: 25 },
        { currency: 'JPY', amount: 300, fee: 30 },
      ],
      table: { ignoredColumns: ['Score'], rowsLeftOut: [{ reason: 'empty', firstRows: [3] }] },
    });
    expect([await available(requester), await available(requester, 'JPY')]).toEqual([9725, 9670]);
  });

  test('is read by the unit in its heading, and by the decimal mark that is given', async () => {
    const { requester, ids } = await hired(1);
    for (const [query, heading, cell, amount] of [
      ['', 'bonus (cents)', '75', 75],
      ['', 'bonus', '1,25', 125],
      ['&decimal=point', 'Bonus USD', '1.500', 150],
    ]) {
      const table = `hire;${heading}\n${ids[0]};${cell}\n`;
      const { body } = await requester.send('POST', `${PATH}?again=true${query}`, table, CSV);
      expect(body).toMatchObject({ totals: [{ amount }] });
    }
  });
});

describe('a list with a fault', () => {
  let requester, hires, ids;
  beforeAll(async () => ({ requester, hires, ids } = await hired(3, { spare: 330 })));
  afterEach(async () => expect([await bonusesOf(requester), await available(requester)]).toEqual([[], 330]));

  test('pays nobody if it names a hire twice', async () => {
    expect(
      await faultsOf(requester, each([ids[0], ids[1], ids[0].toUpperCase()], 10), '?again=true'),
    ).toEqual(['/2/hireId repeats the hire of /0']);
    expect(await faultsOf(requester, `hire,bonus\n${ids[0]},1\n${ids[1]},1\n${ids[0]},0.5\n`)).toEqual([
      '/rows/4/hireId repeats the hire of row 2',
    ]);
  });

  test('says the same of another requester’s hire as of one that does not exist', async () => {
    const other = await hired(1);
    expect(await faultsOf(requester, each([ids[0], other.ids[0], randomUUID()], 10))).toEqual([
      '/1/hireId is not a hire of yours',
      '/2/hireId is not a hire of yours',
    ]);
    expect(await bonusesOf(other.hires[0].worker)).toEqual([]);
  });

  test('names every amount that cannot be read', async () => {
    const faults = await faultsOf(requester, `hire,bonus\n${ids[0]},1\n${ids[1]},-1\n${ids[2]},0.3333\n`);
    expect(faults).toEqual([
      expect.stringMatching('^/rows/3/amount'),
      expect.stringMatching('^/rows/4/amount'),
    ]);
    for (const amount of [-1, 1.5, '1', undefined])
      expect(await faultsOf(requester, [{ hireId: ids[0], amount }])).toEqual([
        expect.stringMatching('^/0/amount'),
      ]);
  });

  test.each([
    ['cell', 'bonus', '€1'],
    ['heading', 'bonus (EUR)', '1'],
    ['column', 'bonus,currency', '1,EUR'],
  ])('is refused if a %s names another currency', async (_, heading, cell) => {
    expect(await faultsOf(requester, `hire,${heading}\n${ids[0]},${cell}\n`)).toEqual([
      expect.stringMatching('^/rows/2/amount .*USD'),
    ]);
  });

  test('is refused if it is no list, is too long, or is the file of hires', async () => {
    for (const body of [each(ids, 1)[0], each(Array(5001).fill(ids[0]), 1)])
      expect(await faultsOf(requester, body)).toEqual([expect.stringContaining('at most 5000')]);
    expect(await faultsOf(requester, undefined)).toEqual([expect.stringContaining('must hold the bonuses')]);
    expect(await faultsOf(requester, await requester.get('/v1/hires/csv'))).toEqual([
      expect.stringContaining('amount'),
    ]);
  });

  test('pays nobody if the money covers the bonuses and not their fees', async () => {
    expect(await requester.verdict('POST', PATH, each(ids, 101))).toMatch(/ insufficient_funds$/);
  });

  test('pays nobody if one worker’s account has been erased', async () => {
    await market.sql('UPDATE accounts SET erased_at = now() WHERE id = $1', hires[2].worker.id);
    expect(await faultsOf(requester, each(ids, 10))).toEqual([
      '/2/hireId is of a worker whose account has been erased',
    ]);
  });
});

describe('a list that is sent again', () => {
  test('skips the hires that have a bonus, unless it says `again`', async () => {
    const { requester, hires, ids } = await hired(3, { spare: 660 });
    await requester.post(`${hires[0].path}/bonuses`, { amount: 100, reason: 'Single' });
    const counts = async (listed, query = '') => {
      const { paidCount, skippedCount } = await requester.post(PATH + query, each(listed, 100));
      return [paidCount, skippedCount, await available(requester)];
    };
    expect(await counts(ids.slice(0, 2))).toEqual([1, 1, 440]);
    expect(await counts(ids)).toEqual([1, 2, 330]);
    expect(await counts(ids, '?again=false')).toEqual([0, 3, 330]);
    expect(await counts(ids, '?again=true')).toEqual([3, 0, 0]);
  });

  test('at the same moment pays once, in whatever order it has the hires', async () => {
    const { requester, ids } = await hired(3);
    const answers = await Promise.all(
      range(4).map((n) => requester.post(PATH, each(n % 2 ? ids : [...ids].reverse(), 100))),
    );
    expect(answers.map(({ paidCount }) => paidCount).sort()).toEqual([0, 0, 0, 3]);
    expect([(await bonusesOf(requester)).length, await available(requester)]).toEqual([3, 9670]);
  });

  test('with one idempotency key pays once, even with `again`', async () => {
    const { requester, ids } = await hired(1);
    const send = (amount) =>
      requester.send('POST', `${PATH}?again=true`, each(ids, amount), { 'idempotency-key': 'list-1' });
    const { body } = await send(100);
    expect((await send(100)).body).toEqual(body);
    expect((await send(200)).body.code).toMatch(/idempotency/);
    expect(await bonusesOf(requester)).toEqual(['approved 100+10 Bonus']);
  });
});
