import { atOnceOn } from '../../support/at-once';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { textOf } from '../../support/visitor.mjs';
import { range } from '../../support/wait.mjs';

const market = useService({ FEE_BASIS_POINTS: '1000' });
const { firstCome, take } = atOnceOn(market);
const { operator } = market;

const tryTaking = async (round, profile = {}) =>
  (await market.worker(profile)).verdict('POST', `${round.path}/take`);
const newHire = async (round, profile = {}) => take(await market.worker(profile), round);
const typesOf = async (account) => (await account.list('/v1/events')).map(({ type }) => type);

test('a worker is hired at once, at the price, and asking again gives the same hire', async () => {
  const requester = await market.requester(10_000);
  const round = await firstCome(requester, {}, { instructions: 'Made up' });
  expect(round).toMatchObject({ firstCome: true, budget: 1000, placesLeft: 2, status: 'open' });
  const hire = await newHire(round);
  expect(hire).toMatchObject({ status: 'hired', payment: 500, instructions: 'Made up' });
  expect(await hire.worker.get(round.path)).toMatchObject({ placesLeft: 1, instructions: 'Made up' });
  expect(await market.balance(requester)).toEqual({ available: 8900, held: 1100 });

  await hire.worker.post(`${hire.path}/submit`, { result: 'Done' });
  expect(await requester.get(`/v1/tasks/${round.taskId}/results`)).toContain('"result":"Done"');
  await requester.post(`${hire.path}/approve`);
  expect(await requester.post(`${round.path}/close`)).toMatchObject({
    status: 'cleared',
    outcome: { hiredCount: 1, totalPayment: 500 },
  });
  expect((await take(hire.worker, round)).id).toBe(hire.id);
  expect(await tryTaking(round)).toBe('409 round_not_open');
  expect(await market.balance(requester)).toEqual({ available: 9450, held: 0 });
  expect(await operator.verdict('GET', `${round.path}/audit`)).toBe('409 wrong_state');
  expect(textOf(await requester.get(`${round.path}/report`))).toMatch(
    /first come.*Hired 1 in turn, for 2 at a time/,
  );
  await market.hire();
  expect(await typesOf(requester)).toEqual(expect.arrayContaining(['hire.created', 'round.cleared']));
  expect(await typesOf(hire.worker)).not.toContain('round.cleared');
});

test('a program that bids neither finds the round nor gets a bid in, and taking makes nobody a bidder', async () => {
  const [requester, worker] = [await market.requester(), await market.worker()];
  const round = await firstCome(requester);
  const listed = async (query = '') =>
    (await worker.list(`/v1/rounds?taskId=${round.taskId}${query}`)).length;
  expect([await listed(), await listed('&include=firstCome&eligible=true')]).toEqual([0, 1]);
  expect(await worker.verdict('PUT', `${round.path}/bid`, {})).toBe('409 round_not_open');
  await take(worker, round);
  expect([await listed('&include=firstCome'), await listed('&include=firstCome&eligible=true')]).toEqual([
    1, 0,
  ]);
  expect(await worker.list('/v1/bids')).toEqual([]);
  expect(await worker.verdict('GET', `${round.path}/bid`)).toBe('404 not_found');
  expect(await worker.verdict('DELETE', `${round.path}/bid`)).toBe('409 round_not_open');
  expect(await worker.verdict('PUT', `${round.path}/bid`, { carryOver: false })).toBe('409 round_not_open');
  expect(await tryTaking(await market.round(requester, { price: 5, hiringCap: 1 }))).toBe(
    '409 round_not_open',
  );
});

test('a worker gets their slot with most places left, within every quota', async () => {
  const requester = await market.requester();
  const round = await firstCome(requester, {
    hiringCap: undefined,
    skillSlots: { French: 1, German: 3 },
    quotas: { Country: { FR: 1 }, age: { young: 2 } },
  });
  const both = ['french', 'german'];
  const young = (country) => ({ skills: both, attributes: { country, age: 'Young' } });
  expect((await newHire(round, young('fr'))).skill).toBe('German');
  expect(await tryTaking(round, young('FR'))).toBe('409 round_full');
  expect((await newHire(round, young('DE'))).skill).toBe('German');
  expect(await tryTaking(round, young('DE'))).toBe('409 round_full');
  expect((await newHire(round, { skills: ['german'] })).skill).toBe('German');
  for (const skills of [[], ['german']]) expect(await tryTaking(round, { skills })).toBe('409 round_full');
  const unsuited = await market.worker({ skills: ['german'] });
  expect(await unsuited.list(`/v1/rounds?taskId=${round.taskId}&include=firstCome&eligible=true`)).toEqual(
    [],
  );
  expect((await newHire(round, { skills: both })).skill).toBe('French');
});

test('taking passes all that a bid must, and nobody takes a place of a suspended requester', async () => {
  const requester = await market.requester();
  const round = await firstCome(requester, {}, { requirements: { attributes: { country: ['FR'] } } });
  const french = { attributes: { country: 'FR' } };
  const blocked = await market.worker(french);
  await requester.put(`/v1/blocks/${blocked.id}`);
  expect(await blocked.verdict('POST', `${round.path}/take`)).toBe('403 requirement_not_met');
  expect(await tryTaking(round)).toBe('403 requirement_not_met');
  await operator.post(`/v1/accounts/${requester.id}/suspend`);
  expect(await tryTaking(round, french)).toBe('409 round_not_open');
  await operator.post(`/v1/accounts/${requester.id}/reinstate`);
  expect(await tryTaking(round, french)).toBe('200');
  expect(await tryTaking(await firstCome(requester, { opensAt: inSeconds(600) }))).toBe('409 round_not_open');
});

test('the place of a no-show is open again to somebody else, and a screen-out needs a budget that covers it', async () => {
  const requester = await market.requester(10_000);
  const screenOut = { codes: ['OUT'], payment: 100 };
  const round = await firstCome(requester, { hiringCap: 1, budget: 600 }, { screenOut });
  const noShow = await newHire(round);
  expect(await tryTaking(round)).toBe('409 round_full');
  await market.lapse(noShow);
  expect(await market.balance(requester)).toEqual({ available: 9340, held: 660 });
  expect((await take(noShow.worker, round)).status).toBe('expired');

  for (const left of [1, 0]) {
    const { worker, path } = await newHire(round);
    await worker.post(`${path}/submit`, { code: 'OUT' });
    expect((await requester.get(round.path)).placesLeft).toBe(left);
  }
  expect(await tryTaking(round)).toBe('409 round_full');
  expect(await requester.patch(round.path, { budget: 700 })).toMatchObject({ budget: 700, placesLeft: 1 });
  const last = await newHire(round);
  await requester.post(`${round.path}/close`);
  expect(await market.balance(requester)).toEqual({ available: 9230, held: 770 });
  await last.worker.post(`${last.path}/decline`);
  expect(await market.balance(requester)).toEqual({ available: 9780, held: 220 });
});

test('a fee that rounds down to nothing buys no place beyond the budget', async () => {
  const round = await firstCome(await market.requester(), { price: 1, budget: 10, hiringCap: undefined });
  const verdicts = [];
  for (const id of await market.seedWorkers(11))
    verdicts.push(await market.anyone.as({ apiKey: id }).verdict('POST', `${round.path}/take`));
  expect(verdicts).toEqual([...range(10).map(() => '200'), '409 round_full']);
});

test('a late approval pays from the balance, and takes a place only if one is open', async () => {
  const requester = await market.requester(10_000);
  const round = await firstCome(requester, { hiringCap: 1, budget: 2000 });
  const fallen = [];
  while (fallen.length < 2) {
    fallen.push(await newHire(round));
    await market.lapse(fallen.at(-1));
  }
  const last = await newHire(round);
  expect((await requester.post(`${fallen[0].path}/approve`, { late: true })).warning).toBeUndefined();
  expect(await market.balance(requester)).toEqual({ available: 7250, held: 2200 });
  await last.worker.post(`${last.path}/decline`);
  expect((await requester.get(round.path)).placesLeft).toBe(1);
  await requester.post(`${fallen[1].path}/approve`, { late: true });
  expect(await tryTaking(round)).toBe('409 round_full');
});

test('late approvals beyond the budget leave no figure below nothing, and an archived task gets no more places', async () => {
  const requester = await market.requester();
  const round = await firstCome(requester, { hiringCap: 1 });
  const late = await newHire(round);
  await market.lapse(late);
  const { value } = await newHire(round);
  await requester.post(`${late.path}/approve`, { late: true });
  await requester.post(`/v1/tasks/${round.taskId}/archive`);
  expect(await requester.verdict('PATCH', round.path, { hiringCap: 2 })).toBe('409 wrong_state');
  expect((await requester.post(`${round.path}/close`)).outcome).toMatchObject({
    hiredCount: 2,
    totalPayment: 1000,
    totalValue: 2 * value,
  });
  expect(textOf(await requester.get(`${round.path}/report`))).not.toMatch(/ -\d+\.\d\d/);
});

test('the cap and the budget can only be raised, and the difference is held', async () => {
  const requester = await market.requester(2000);
  const round = await firstCome(requester);
  expect(await requester.patch(round.path, { hiringCap: 3 })).toMatchObject({ hiringCap: 3, budget: 1500 });
  await requester.patch(round.path, { hiringCap: 3 });
  expect(await market.balance(requester)).toEqual({ available: 350, held: 1650 });
  expect(await requester.verdict('PATCH', round.path, { hiringCap: 4 })).toBe('402 insufficient_funds');
  for (const body of [{ hiringCap: 2 }, { budget: 1499 }, { budget: 1600, instructions: 'New' }])
    expect(await requester.verdict('PATCH', round.path, body)).toBe('400 invalid_request');
  expect(await requester.get(round.path)).toMatchObject({ hiringCap: 3, budget: 1500 });
  await requester.post(`${round.path}/close`);
  expect(await requester.verdict('PATCH', round.path, { budget: 1600 })).toBe('409 wrong_state');
  const auction = await market.round(requester, { budget: 100 });
  expect(await requester.verdict('PATCH', auction.path, { budget: 200 })).toBe('400 invalid_request');
});

test('a round with hires is closed and not cancelled, by the operator or its deadline too, and has no refill', async () => {
  const requester = await market.requester(10_000);
  const [empty, taken, due] = [
    await firstCome(requester),
    await firstCome(requester),
    await firstCome(requester),
  ];
  expect((await requester.post(`${empty.path}/cancel`)).status).toBe('cancelled');
  for (const round of [taken, due]) await newHire(round);
  expect(await requester.verdict('POST', `${taken.path}/cancel`)).toBe('409 wrong_state');
  expect((await operator.post(`${taken.path}/close`)).status).toBe('cleared');
  await market.sql('UPDATE rounds SET closes_at = now(), due_at = now() WHERE id = $1', due.id);
  expect((await market.cleared(due)).outcome.hiredCount).toBe(1);
  expect(await market.balance(requester)).toEqual({ available: 8900, held: 1100 });
  expect(
    await requester.verdict('POST', `${due.path}/refill`, { closesAt: inSeconds(60), early: true }),
  ).toBe('409 wrong_state');
});

test('a worker whose hire has ended can be erased while the round is open, and it keeps nothing of their profile', async () => {
  const round = await firstCome(await market.requester());
  const { worker, path } = await newHire(round, { attributes: { country: 'FR' } });
  await worker.post(`${path}/decline`);
  await worker.post(`/v1/accounts/${worker.id}/erase`);
  expect(await market.sql('SELECT attributes FROM bids WHERE worker_id = $1', worker.id)).toEqual([
    { attributes: {} },
  ]);
});

test.each([
  ['/price', { price: undefined, budget: 100 }],
  ['/lots', { lots: 2, hiringCap: undefined }],
  ['/itemsPerLot', { itemsPerLot: 2 }],
  ['/conflicts', { conflicts: [[crypto.randomUUID(), crypto.randomUUID()]] }],
  ['/publicAudit', { publicAudit: true }],
  ['/refill', { refill: { rounds: 1, biddingSeconds: 60 } }],
  ['/mechanism', { mechanism: 'frugal' }],
  ['/maxRate', { maxRate: 5 }],
  ['/offers', { offers: { seconds: 600 } }],
  ['/closesAt', { closesAt: undefined }],
])('a refusal names %s', async (pointer, terms) => {
  await expect(firstCome(await market.requester(), terms)).rejects.toThrow(`400: ${pointer.slice(1)}:`);
});
