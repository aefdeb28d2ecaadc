import { readdirSync, readFileSync } from 'node:fs';
import { v7 } from 'uuid';
import { describeInBrowser, launchBrowser } from '../../support/browser';
import { useReceiver } from '../../support/receiver';
import { hiddenFieldsOf } from '../../support/visitor.mjs';
import { useService } from '../../support/service';
import { until } from '../../support/wait.mjs';

const paypal = useReceiver();
const market = useService({ FEE_BASIS_POINTS: '1000' });
const { operator } = market;

const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const MARKUP = '<img src=x onerror=alert(1)>';
const textOf = (html) =>
  html
    .replace(/<style>.*<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');
const browse = async (path) => (await operator.send('GET', path, undefined, { accept: 'text/html' })).body;
const send = (path, fields = {}, client = operator) =>
  client.send('POST', path, new URLSearchParams(fields).toString(), FORM);
const logged = async (action) =>
  (await operator.list('/v1/operator-log')).filter((entry) => entry.action === `POST /admin/${action}`);

/** The fields of the review page's form. */
async function review(path, fields, client = operator) {
  const { status, body } = await send(path, fields, client);
  expect([status, textOf(body)]).toEqual([200, expect.stringContaining('Nothing has happened yet')]);
  return Object.fromEntries(hiddenFieldsOf(body));
}

async function appeal(options) {
  const hire = await market.submittedHire(options);
  await hire.requester.post(`${hire.path}/reject`, { reason: `Too short ${MARKUP}` });
  await hire.worker.post(`${hire.path}/messages`, { text: `It is all there ${MARKUP}` });
  await hire.worker.post(`${hire.path}/appeal`, { reason: `It is whole ${MARKUP}` });
  return hire;
}

describeInBrowser('in Chromium, with script off', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  test('clicks alone take a deposit, find a worker, rule, gather and settle, and a form sent twice acts once', async () => {
    const requester = market.anyone.as(await operator.post('/v1/requesters', { name: 'Requester 1' }));
    const worker = await market.worker({ name: 'Worker 7' });
    const page = await browser.newPage({
      javaScriptEnabled: false,
      httpCredentials: { username: 'operator', password: operator.key },
    });
    const follow = (name) => page.getByRole('link', { name, exact: true }).first().click();
    const press = (name) => page.getByRole('button', { name }).click();
    const sees = (text) => page.getByText(text).first().waitFor();
    async function confirmTwice(button, done) {
      const [request] = await Promise.all([
        page.waitForRequest((sent) => sent.method() === 'POST'),
        press(button),
      ]);
      await sees(done);
      const again = await operator.send('POST', new URL(request.url()).pathname, request.postData(), FORM);
      expect([again.status, market.url + again.headers.get('location')]).toEqual([303, page.url()]);
    }
    async function find(text, name) {
      await follow('Overview');
      await page.getByRole('searchbox').fill(text);
      await press('Search');
      await follow(name);
    }

    await page.goto(`${market.url}/admin`);
    await find('requ', 'Requester 1');
    await follow('Record a deposit');
    await page.getByLabel('Amount').fill('1,250.505');
    await page.getByLabel('Currency').fill('gbp');
    await page.getByLabel('Reference').fill('wire "1"');
    await press('Review');
    await sees('more than 2 decimal places');
    expect(await page.getByLabel('Amount').getAttribute('aria-describedby')).toBe('amount-cause');
    await page.getByLabel('Amount').fill('£1,250.50');
    await press('Review');
    await press('Go back');
    expect(await page.getByLabel('Reference').inputValue()).toBe('wire "1"');
    await press('Review');
    await sees('Nothing has happened yet');
    expect(await market.balance(requester, 'GBP')).toEqual({ available: 0, held: 0 });
    await confirmTwice('Record 1,250.50 GBP', 'The deposit is recorded');
    expect(await market.balance(requester, 'GBP')).toEqual({ available: 125_050, held: 0 });

    await appeal({ requester, worker, payment: 4000, task: { currency: 'GBP', title: 'Leaflet' } });
    await find('7', 'Worker 7');
    await follow('Hires');
    await follow('Leaflet');
    for (const text of ['Too short', 'It is whole', 'It is all there', 'Done', '40.00']) await sees(text);
    await follow('Overview');
    await follow('Read and rule');
    await page.getByLabel('Pay the worker').check();
    await press('Review');
    await confirmTwice('Pay the worker', 'Your ruling is recorded');
    expect(await market.balance(worker, 'GBP')).toEqual({ available: 4000, held: 0 });

    await follow('Overview');
    await follow('Gather GBP');
    await press('Review');
    await confirmTwice('Gather the batch', 'The batch is gathered');
    expect(await market.balance(worker, 'GBP')).toEqual({ available: 0, held: 4000 });
    const [file] = await Promise.all([page.waitForEvent('download'), follow('Download CSV')]);
    expect(readFileSync(await file.path(), 'utf8')).toMatch(/Worker 7,.*,40\.00,GBP/);
    await page.getByLabel('Record Worker 7 as').selectOption('Paid');
    await press('Review');
    await confirmTwice('Record the settlement', 'The settlement is recorded');
    expect(await worker.list('/v1/payouts')).toMatchObject([{ status: 'paid' }]);

    await follow('Books');
    await sees('Since the start');
    expect(textOf(await page.content())).toContain(
      'GBP 4.00 GBP 1,250.50 GBP 40.00 GBP 0.00 GBP 0.00 GBP 1,206.50 GBP',
    );
    await follow('Log');
    for (const deed of [
      'Recorded a deposit',
      'Ruled on an appeal',
      'Gathered a batch',
      'Settled transfers',
    ]) {
      await sees(deed);
      expect(await page.getByRole('row', { name: deed }).count()).toBe(1);
    }
  });
});

test('a withdrawal that is confirmed five times at once is made once, and logged without its text', async () => {
  const requester = await market.requester(10_000);
  const path = `/admin/accounts/${requester.id}/withdrawals`;
  const fields = await review(path, { amount: '25', currency: 'USD', reference: 'back-1' });
  const answers = await Promise.all(Array.from({ length: 5 }, () => send(path, fields)));
  expect(answers.map(({ status }) => status)).toEqual([303, 303, 303, 303, 303]);
  expect(await market.balance(requester)).toEqual({ available: 7500, held: 0 });
  expect(await logged('accounts/{id}/withdrawals')).toMatchObject([
    { accountId: requester.id, details: { amount: 2500, currency: 'USD', reference: 'given' } },
  ]);
});

test.each([
  [{ amount: '100.01' }, 402, 'amount', 'more than their available balance'],
  [{ amount: '$1,250' }, 402, 'amount', 'more than their available balance'],
  [{ amount: '0' }, 400, 'amount', 'more than zero'],
  [{ amount: '€5' }, 400, 'amount', 'does not stand for USD'],
  [{ currency: 'dollars' }, 400, 'currency', 'such as USD'],
  [{ reference: ' ' }, 400, 'reference', 'is required'],
  [{ reference: 'back-1' }, 409, 'reference', 'already names another'],
])(
  'a withdrawal of %j comes back with its input, and the cause beside the field',
  async (given, status, field, cause) => {
    const { id } = await market.requester(10_000);
    const fields = { amount: '5', currency: 'USD', reference: 'back-2', ...given };
    const answer = await send(`/admin/accounts/${id}/withdrawals`, fields);
    expect(answer.status).toBe(status);
    expect(answer.body).toMatch(new RegExp(`id="${field}-cause">[^<]*${cause}`));
    expect(answer.body).toContain(`value="${fields.amount}"`);
  },
);

test('a deposit that is typed in again is refused, a look-alike is warned of, and an old review has expired', async () => {
  const requester = await market.requester(0);
  const path = `/admin/accounts/${requester.id}/deposits`;
  const fields = { amount: '5', currency: 'USD', reference: 'wire-9' };
  const reviewed = await review(path, fields);
  const old = await send(path, { ...reviewed, confirmation: v7({ msecs: Date.now() - 25 * 3_600_000 }) });
  expect(old.body).toContain('more than a day old');
  expect((await send(path, { ...reviewed, amount: '50' })).body).toContain('The figures have changed');
  await send(path, reviewed);
  expect((await send(path, fields)).body).toContain('is recorded already');
  expect((await send(path, { ...fields, reference: 'WIRE-9' })).body).toContain('but for case or spaces');
  expect(await market.balance(requester)).toEqual({ available: 500, held: 0 });
});

test('a batch is gathered only as it was reviewed, and a repeat does not gather later pay', async () => {
  const task = { currency: 'EUR' };
  const first = await market.approvedHire({ task });
  const outdated = await review('/admin/gather', task);
  await market.approvedHire({ task });
  const answer = await send('/admin/gather', outdated);
  expect([answer.status, textOf(answer.body)]).toEqual([
    409,
    expect.stringMatching(/have changed.*20\.00 EUR/),
  ]);
  const fields = await review('/admin/gather', task);
  const [path] = (await send('/admin/gather', fields)).headers.get('location').split('?');
  const later = await market.approvedHire({ task });
  await send('/admin/gather', fields);
  expect(await market.balance(later.worker, 'EUR')).toEqual({ available: 1000, held: 0 });

  const [{ reference }] = await operator.list(`${path.replace('/admin/', '/v1/payout-')}/items`);
  const reason = { [`reason-${reference}`]: 'The account is closed.', othersPaid: 'on', hold: 'on' };
  expect((await send(`${path}/settle`, reason)).body).toContain(`id="reason-${reference}-cause"`);
  await send(
    `${path}/settle`,
    await review(`${path}/settle`, { ...reason, [`fate-${reference}`]: 'failed' }),
  );
  expect(await market.balance(first.worker, 'EUR')).toEqual({ available: 1000, held: 0 });
  expect((await operator.get(`/v1/workers/${first.worker.id}`)).payoutHold).toBe(true);
  expect(textOf(await browse(path))).toMatch(/1 paid, 1 failed.*The account is closed/);
  expect(textOf((await send('/admin/gather', task)).body)).toContain(
    'Left out Made-up worker as their pay is on hold',
  );
});

test('a batch is handed to PayPal only once that is confirmed', async () => {
  const { url, stop } = await market.serve(
    { PAYPAL_URL: paypal.url, PAYPAL_CLIENT_ID: 'made-up-id', PAYPAL_CLIENT_SECRET: 'made-up-secret' },
    { only: 'api' },
  );
  await market.approvedHire({ task: { currency: 'CAD' } });
  const { id } = await operator.post('/v1/payout-batches', { currency: 'CAD', provider: 'paypal' });
  const [path, connected] = [`/admin/batches/${id}`, operator.at(url)];
  expect(await browse(path)).toContain('Set PAYPAL_URL');
  expect(await connected.get(path)).toContain('Send through PayPal');
  const fields = await review(`${path}/send`, {}, connected);
  expect((await operator.get(`/v1/payout-batches/${id}`)).sentAt).toBeNull();
  for (let times = 0; times < 2; times++)
    expect((await send(`${path}/send`, fields, connected)).status).toBe(303);
  expect((await operator.get(`/v1/payout-batches/${id}`)).sentAt).not.toBeNull();
  expect(await logged('batches/{id}/send')).toMatchObject([{ subjectId: id }]);
  expect(await connected.get(path)).not.toContain('Download CSV');
  await stop('SIGKILL');
});

test.each([
  ['suspend', {}, { suspended: true }, null],
  ['hold', {}, { payoutHold: true }, null],
  [
    'verified-skills',
    { verifiedSkills: 'French\r\n\r\nc, c++' },
    { verifiedSkills: ['french', 'c, c++'] },
    null,
  ],
  ['reinstate', {}, { suspended: false }, 'suspend'],
  ['lift-hold', {}, { payoutHold: false }, 'hold'],
])('%s changes a worker, and is logged', async (action, fields, changed, before) => {
  const { id } = await market.worker();
  if (before) await send(`/admin/accounts/${id}/${before}`);
  expect((await send(`/admin/accounts/${id}/${action}`, fields)).status).toBe(303);
  expect(await operator.get(`/v1/workers/${id}`)).toMatchObject(changed);
  expect((await logged(`accounts/{id}/${action}`))[0].accountId).toBe(id);
});

test('every route is the operator’s alone and out of the API’s document, and no other site can post to it', async () => {
  const sources = readdirSync('src/web/console').filter((name) => name.endsWith('.controller.ts'));
  const routes = sources.flatMap((name) => [
    ...readFileSync(`src/web/console/${name}`, 'utf8').matchAll(/@ConsoleRoute\('(\w+) (.*?)'/g),
  ]);
  expect(routes.length).toBeGreaterThan(20);
  const requester = await market.requester();
  for (const [, method, pattern] of routes) {
    const path = pattern.replace(':id', requester.id);
    expect([path, await market.anyone.verdict(method, path), await requester.verdict(method, path)]).toEqual([
      path,
      '401 unauthenticated',
      '403 forbidden',
    ]);
    if (method === 'POST')
      expect(await operator.verdict(method, path, '', { ...FORM, 'sec-fetch-site': 'cross-site' })).toBe(
        '403 forbidden',
      );
  }
  expect(Object.keys(market.document.paths).filter((path) => path.startsWith('/admin'))).toEqual([
    '/admin',
    '/admin/rounds/{id}/retry',
  ]);
});

test('users’ text stays text, long work is cut short, and no page shows an open bid', async () => {
  const worker = await market.worker({ name: MARKUP, skills: [MARKUP] });
  const hire = await appeal({ worker, task: { title: MARKUP, description: MARKUP } });
  await market.sql(
    'UPDATE hires SET result = $2 WHERE id = $1',
    hire.id,
    JSON.stringify(MARKUP.repeat(30_000)),
  );
  await market.bid(
    worker,
    await market.round(await market.requester(10 ** 10), { budget: 2 * 10 ** 9 }),
    918_273_645,
  );
  const paths = [
    '',
    '/appeals',
    '/rounds',
    `/accounts?q=${MARKUP}`,
    `/accounts/${worker.id}`,
    `/accounts/${hire.requester.id}?tab=hires`,
    `/accounts/${hire.requester.id}?tab=ledger`,
    `/rounds/${hire.round.id}`,
    `/hires/${hire.id}`,
  ];
  for (const path of paths) {
    const page = await browse(`/admin${path}`);
    expect(page).toContain('&lt;img src=x');
    expect(page).not.toMatch(/<img|9,?182,?736/);
    expect(page.length).toBeLessThan(100_000);
  }
});

test('the search finds a name’s start or words, an address and either id, and pages through all that match', async () => {
  const { id } = await market.worker({
    name: 'Night shift 100%',
    payoutEmail: 'Night@mail.example',
    externalId: 'u-77',
  });
  const idsOn = (page) => [...page.matchAll(/href="\/admin\/accounts\/(.*?)"/g)].map(([, found]) => found);
  for (const q of ['nig', 'SHIFT night', 'night@mail.example', 'u-77', 'ext:u-77', ` ${id} `])
    expect([q, idsOn(await browse(`/admin/accounts?${new URLSearchParams({ q })}`))]).toEqual([q, [id]]);
  for (const query of ['q=%25', 'q=nig&role=requester'])
    expect(await browse(`/admin/accounts?${query}`)).toContain('No account matches');

  const seeded = await market.seedWorkers(60);
  const pages = [];
  for (let next = '/admin/accounts?q=worker-'; next;) {
    const page = await browse(next);
    pages.push(idsOn(page));
    next = /href="([^"]*)">Next page/.exec(page)?.[1].replaceAll('&amp;', '&');
  }
  expect(pages[0]).toHaveLength(25);
  expect(pages.flat().filter((found) => seeded.includes(found))).toEqual(seeded.sort().reverse());
});

test.each([
  ['/admin/accounts?cursor=x', 400],
  ['/admin/rounds?status=x', 400],
  ['/admin/log?done=x', 400],
  [`/admin/batches/${v7()}`, 404],
  ['/admin/hires/x', 404],
])('%s is answered with a page that says %i', async (path, expected) => {
  const { status, body } = await operator.send('GET', path);
  expect([status, body]).toEqual([expected, expect.stringContaining('Go to the overview')]);
});

test('a browser is shown the last ledger check, and Check now runs another', async () => {
  const { payoutId } = await market.hire();
  await operator.get('/admin');
  await market.sql('UPDATE payouts SET amount = amount + 1 WHERE id = $1', payoutId);
  expect(await browse('/admin')).toContain('The ledger balances');
  await send('/admin/ledger-check');
  await until('the fault is shown', async () => (await browse('/admin')).includes('differs from the rounds'));
  await market.sql('UPDATE payouts SET amount = amount - 1 WHERE id = $1', payoutId);
});

test('the tallies agree with the tables once they are folded', async () => {
  await until(
    'they are folded',
    async () =>
      (await market.sql('SELECT FROM tallies GROUP BY subject, kind, currency, day HAVING count(*) > 1'))
        .length === 0,
  );
  const kept = await market.sql(
    'SELECT subject, kind, currency, sum(count) AS count, sum(amount) AS amount FROM tallies GROUP BY 1, 2, 3 HAVING sum(count) <> 0 ORDER BY 1, 2, 3',
  );
  const counted = await market.sql(`
    SELECT 'rounds' AS subject, status::text AS kind, '' AS currency, count(*)::numeric, 0 AS amount FROM rounds GROUP BY 2
    UNION ALL SELECT 'payouts', status::text, currency, count(*), sum(amount) FROM payouts WHERE status NOT IN ('paid', 'voided') GROUP BY 2, 3
    UNION ALL SELECT 'transfers', reason, currency, count(*), sum(amount) FROM ledger_transfers WHERE reason IN ('deposit', 'payout_paid', 'fee') GROUP BY 2, 3
    ORDER BY 1, 2, 3`);
  expect(kept).toEqual(counted);
});
