import { readFileSync } from 'node:fs';
import { describeInBrowser, keepPicture, launchBrowser, VIEWPORTS } from '../../support/browser';
import { useReceiver } from '../../support/receiver';
import { useService } from '../../support/service';
import { until } from '../../support/wait.mjs';

const otherSite = useReceiver();
const market = useService();
const { operator } = market;

const TITLE = '<img src=x onerror=alert(1)> & leaflets';
let failing;

beforeAll(async () => {
  const requester = await market.requester();
  await requester.post('/v1/webhooks', { url: `${otherSite.url}/secret-path` });
  failing = await market.round(requester, {}, { title: TITLE });
  await market.sql(`ALTER TABLE outcomes ADD CONSTRAINT made_up_fault CHECK (round_id <> '${failing.id}')`);
  await market.bid(await market.worker(), failing, 100);
  await requester.post(`${failing.path}/close`);
  await until('the round has failed', async () => (await operator.get('/admin')).includes('made_up_fault'));
});

async function metrics() {
  const lines = (await operator.get('/metrics')).match(/^crewbid_.*/gm);
  return Object.fromEntries(lines.map((line) => [line.replace(/ \S+$/, ''), Number(line.split(' ').at(-1))]));
}

test('a round that keeps failing records nothing, and blocks no other', async () => {
  const { round } = await market.approvedHire();
  expect((await operator.get(round.path)).status).toBe('cleared');
  expect((await operator.get(failing.path)).status).toBe('closed');
  expect(await operator.list(`/v1/payouts?roundId=${failing.id}`)).toEqual([]);
});

test('the console shows a title as text, and no secret part of an address', async () => {
  const page = await until('a webhook has failed', async () => {
    const html = await operator.get('/admin');
    return html.includes('Refused') && html;
  });
  expect(page).toContain('&lt;img src=x onerror=alert(1)&gt; &amp; leaflets');
  expect(page).not.toMatch(/<img|secret-path/);
});

test('only the operator can cancel a closed round, and only one that fails to clear', async () => {
  const requester = await market.requester(10_000);
  const round = await market.round(requester);
  await market.sql(`ALTER TABLE outcomes ADD CONSTRAINT never CHECK (round_id <> '${round.id}')`);
  await requester.post(`${round.path}/close`);
  await until(
    'it is cancelled',
    async () => (await operator.verdict('POST', `${round.path}/cancel`)) === '200',
  );
  expect(await market.balance(requester)).toEqual({ available: 10_000, held: 0 });
  const owner = market.anyone.as(await operator.post(`/v1/accounts/${failing.requesterId}/rotate-key`));
  expect(await owner.verdict('POST', `${failing.path}/cancel`)).toBe('409 wrong_state');
});

test('the metrics show requests, queues, delays and the overdue round', async () => {
  await market.hire();
  await market.sql(`UPDATE rounds SET closed_at = closed_at - interval '1 minute' WHERE id = $1`, failing.id);
  const figures = await metrics();
  expect(figures).toMatchObject({
    crewbid_rounds_overdue: 1,
    crewbid_rounds_failing: 1,
    crewbid_queue_up: 1,
  });
  for (const name of [
    'crewbid_http_request_duration_seconds_count{method="PUT",route="/v1/rounds/:id/bid",status="200"}',
    'crewbid_queue_jobs{queue="rounds",state="failed"}',
    'crewbid_clearing_delay_seconds{quantile="0.5"}',
    'crewbid_clearing_duration_seconds{quantile="1"}',
  ]) {
    expect([name, figures[name] > 0]).toEqual([name, true]);
  }
});

test('the example alerts use only metrics that exist', async () => {
  const served = Object.keys(await metrics()).map((series) => series.replace(/\{.*/, ''));
  const used = readFileSync('docs/alerts.yml', 'utf8').match(/crewbid_\w+/g);
  expect(served).toEqual(expect.arrayContaining(used));
});

describeInBrowser('in Chromium', () => {
  let browser;
  let page;
  const faults = [];

  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage({ httpCredentials: { username: 'operator', password: operator.key } });
    await page.route(
      (url) => url.hostname !== '127.0.0.1',
      (route) => (faults.push(route.request().url()), route.abort()),
    );
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (message) => message.text().includes('Content Security') && faults.push(message.text()),
    );
  });
  afterEach(() => expect(faults).toEqual([]));
  afterAll(() => browser?.close());

  test.each(VIEWPORTS.toReversed())(
    'the console shows what is stuck at $name width',
    async ({ name, ...size }) => {
      await until('a webhook has failed', async () => (await operator.get('/admin')).includes('Refused'));
      await page.setViewportSize(size);
      await page.goto(`${market.url}/admin`);
      await keepPicture(page, `console-${name}`);
      const text = await page.innerText('main');
      for (const part of [TITLE, 'made_up_fault', 'approved', otherSite.url]) expect(text).toContain(part);
      expect(text).not.toContain('secret-path');
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(size.width);
    },
  );

  test('its links lead to the failed job in Bull Board', async () => {
    await page.goto(`${market.url}/admin`);
    await page.click('a[href$="/rounds?status=failed"]');
    await page.getByText('made_up_fault').first().waitFor();
    await keepPicture(page, 'bull-board');
    expect(await page.title()).toContain('Crewbid queues');
  });

  test('the API documentation renders', async () => {
    await page.goto(`${market.url}/docs`);
    // With this many routes, Swagger UI draws only those near the window.
    await until('the route of a bid is shown', async () => {
      await page.mouse.wheel(0, 200);
      return page.getByText('Place or amend your sealed bid').isVisible();
    });
    await keepPicture(page, 'api-docs');
    expect(await page.title()).toBe('Crewbid API');
  });

  test('another site’s form cannot press Retry, and the console’s own can', async () => {
    // A try that is under way would succeed once the fault is gone.
    const putOff = `UPDATE rounds SET failure_count = 20, due_at = now() + interval '1 hour' WHERE id = $1 AND due_at > now() RETURNING id`;
    await until('no try is under way', async () => (await market.sql(putOff, failing.id)).length > 0);
    await market.sql('ALTER TABLE outcomes DROP CONSTRAINT made_up_fault');
    await page.goto(otherSite.url);
    await page.setContent(
      `<form method="post" action="${market.url}/admin/rounds/${failing.id}/retry"><button>Win`,
    );
    await page.click('button');
    await page.getByText('Another site may not send this request').waitFor();

    await page.goto(`${market.url}/admin`);
    await page.getByRole('button', { name: 'Retry' }).click();
    expect((await market.cleared(failing)).outcome.hiredCount).toBe(1);
    expect(page.url()).toBe(`${market.url}/admin`);
  });
});

test('the overview’s last 30 days show every currency', async () => {
  const currencies = ['EUR', 'GBP', 'CHF', 'SEK', 'NOK', 'DKK'];
  const requester = await market.requester();
  for (const currency of currencies) await market.deposit(requester, 7_654_321, currency);
  const card = /The last 30 days[^]*?<\/section>/
    .exec(await market.operator.get('/admin'))[0]
    .replace(/<[^>]*>|\s+/g, '');
  expect(currencies.filter((currency) => !card.includes(`76,543.21${currency}`))).toEqual([]);
  expect(card).toContain('USD');
});
