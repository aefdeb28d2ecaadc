import { labellingOn, wrongly } from '../../support/labelling.js';
import { useService } from '../../support/service.js';
import { textOf } from '../../support/visitor.mjs';

const market = useService();
const labelling = labellingOn(market);
const read = async (path) => textOf(await market.operator.get(`/admin${path}`));
const post = (path, fields = {}) =>
  market.operator.send('POST', `/admin${path}`, String(new URLSearchParams(fields)), {
    'content-type': 'application/x-www-form-urlencoded',
  });

test('an appeal shows the code, the checks, every submission and both records', async () => {
  const job = await labelling.post({ items: 2, known: 1, completionCodes: ['MADE-UP-RIGHT'] });
  const [hire] = await job.hire(await job.open({ lots: 1, itemsPerLot: 2, checksPerLot: 1 }), [1]);
  const { worker, requester, path } = hire;
  await labelling.save(hire, wrongly);
  await worker.post(`${path}/submit`, { code: 'MADE-UP-WRONG' });
  await requester.post(`${path}/revise`, { reason: 'Again' });
  await labelling.save(hire);
  await worker.post(`${path}/submit`, { code: 'MADE-UP-RIGHT' });
  await requester.post(`${path}/reject`, { reason: 'Still wrong' });
  expect(await read(`/hires/${hire.id}`)).not.toContain('MADE-UP');

  await worker.post(`${path}/appeal`);
  const page = await read(`/hires/${hire.id}`);
  for (const evidence of [
    'MADE-UP-RIGHT, which matches',
    'MADE-UP-WRONG, which does not match',
    'Checks 0 of 1 right',
    '1000 cat A check, known as cat',
    'Reputation 50, from 0 ratings',
    '0 hires approved, 0 rejected',
  ])
    expect(page).toContain(evidence);
  expect(await read(`/hires/${hire.id}?submission=1`)).toContain('1000 dog A check, known as cat');
});

test('an item’s picture cannot make the operator’s browser fetch a batch’s file', async () => {
  await market.approvedHire();
  const batch = await market.gather('USD');
  expect(
    await market.operator.verdict('GET', `${batch.path}/csv`, undefined, { 'sec-fetch-dest': 'image' }),
  ).toBe('403 forbidden');
  expect((await market.operator.get(batch.path)).stage).toBe('gathered');
});

test('a round’s page has its chain, and cancels a follow-up after a review', async () => {
  const hire = await market.hire({ terms: { hiringCap: 1 } });
  await hire.worker.post(`${hire.path}/decline`);
  const { id } = await hire.requester.post(`${hire.round.path}/refill`, { closesAt: '2099-01-01T00:00:00Z' });
  expect(await read(`/rounds/${id}`)).toMatch(
    /Cancel the round.*Follow-up This one open.*First round cleared/,
  );
  expect(await read(`/rounds/${hire.round.id}`)).not.toContain('Cancel the round');

  const review = (await post(`/rounds/${id}/cancel`)).body;
  expect(textOf(review)).toContain('Back to the requester 10.00 USD');
  expect((await market.operator.get(`/v1/rounds/${id}`)).status).toBe('open');
  const fields = [...review.matchAll(/name="(confirmation|reviewed)" value="([^"]*)"/g)].map((found) =>
    found.slice(1),
  );
  await post(`/rounds/${id}/cancel`, Object.fromEntries(fields));
  expect(await market.balance(hire.requester)).toEqual({ available: 1_000_000, held: 0 });
  expect(await read('/log')).toContain('Cancelled a round');
});

test('search finds a round by its title, and a deposit or a transfer by its reference', async () => {
  const hire = await market.approvedHire({
    payment: 1234,
    task: { title: 'Okapi 翻訳 census', currency: 'EUR' },
  });
  await market.operator.post(`/v1/requesters/${hire.requester.id}/deposits`, {
    amount: 777,
    currency: 'EUR',
    reference: 'Wire 42-A',
  });
  const [{ reference }] = await market.operator.list(`${(await market.gather('EUR')).path}/items`);
  const found = (q) => read(`/accounts?${new URLSearchParams({ q })}`);
  for (const words of ['census OKAPI', 'kap', '訳'])
    expect(await found(words)).toContain('Okapi 翻訳 census');
  expect(await found('okapi zebra')).not.toContain('census');
  expect(await found('wire42-a')).toMatch(/Wire 42-A Deposit.*7.77 EUR/);
  expect(await found(reference.toLowerCase())).toMatch(/Transfer.*12.34 EUR/);
});
