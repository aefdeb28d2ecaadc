// What Crewbid makes of a mail server's answers, and what it tells the operator.
import { randomUUID } from 'node:crypto';
import { accessibilityFaults, describeInBrowser, keepPicture, launchBrowser } from '../../support/browser.js';
import { hurryMail, useMailbox } from '../../support/mailbox.js';
import { useService } from '../../support/service.js';
import { textOf, Visitor } from '../../support/visitor.mjs';
import { mapAtOnce, range, until } from '../../support/wait.mjs';

const mailbox = useMailbox();
const withLogin = () => mailbox.env.SMTP_URL.replace('//', '//crewbid:made-up-secret@');
const market = useService(
  () => ({ ...mailbox.env, SMTP_URL: withLogin(), PUBLIC_URL: 'https://work.example:8443' }),
  { ownProcess: true },
);

afterEach(async () => {
  mailbox.onRecipient = mailbox.onMessage = () => undefined;
  await market.sql('DELETE FROM mail');
  await market.sql('UPDATE accounts SET email_refused = false');
});

async function reader() {
  const email = `${randomUUID()}@mail.example`;
  return Object.assign(await market.worker({ email }), { email });
}

/** A new address for their pay is told to a worker at once. */
const tell = (worker) =>
  worker.patch(`/v1/workers/${worker.id}`, { payoutEmail: `${randomUUID()}@pay.example` });
const isMarked = async ({ id }) => (await market.operator.get(`/v1/workers/${id}`)).emailRefused;
const overview = async (operator = market.operator) => textOf(await operator.get('/admin'));
const tried = () =>
  until(
    'every message was tried',
    async () => (await market.sql('SELECT FROM mail WHERE failure_count = 0')).length === 0,
  );

async function answeredWith(refusal) {
  const worker = await reader();
  mailbox.onRecipient = (address) => refusal.replace('ADDRESS', address);
  await tell(worker);
  await tried();
  mailbox.onRecipient = () => undefined;
  return worker;
}

test('100 messages share at most 3 connections, which greet with the host of PUBLIC_URL', async () => {
  const workers = await mapAtOnce(range(20), 4, reader);
  await market.sql(
    `INSERT INTO mail (id, kind, account_id, recipient)
     SELECT gen_random_uuid(), 'payoutEmailChanged', id, email FROM accounts, generate_series(1, 5) WHERE id = ANY ($1)`,
    workers.map(({ id }) => id),
  );
  await until('all have come', () => mailbox.messages.length === 100);
  expect(Math.max(mailbox.connections, mailbox.logins)).toBeLessThanOrEqual(3);
  expect(new Set(mailbox.messages.map(({ greeting }) => greeting))).toEqual(new Set(['work.example']));
  expect(new Set(mailbox.messages.map(({ messageId }) => messageId)).size).toBe(100);
});

test.each([
  '550 5.1.0 <ADDRESS>: Sender address rejected',
  '550 5.1.1 <work@site.example>: Sender address rejected: User unknown',
  '550 Daily sending quota exceeded',
  '550 5.4.5 Daily quota exceeded, see section 5.1.1',
  '550 SMTP AUTH is required',
  '553 5.1.8 Domain of the sender does not exist',
  '450 4.1.1 Address not verified yet',
])('the answer %s marks nobody, and is logged, shown and retried', async (refusal) => {
  const worker = await answeredWith(refusal);
  expect(await isMarked(worker)).toBe(false);
  const words = refusal.split(/>: |^\d+ /).at(-1);
  const state = await market.operator.get('/v1/mail');
  expect(state).toMatchObject({ failingCount: 1, lastError: expect.stringContaining(words) });
  await until('it is logged', () => market.process.stdout.includes(words));
  const shown = [market.process.stdout, await overview()];
  expect(shown[1]).toContain(words);
  expect(shown.join()).not.toContain(worker.email);
  expect(await market.operator.get('/metrics')).toContain('\ncrewbid_mail_retrying 1\n');

  await hurryMail(market);
  await mailbox.take(worker.email);
  await until('the overview is clear', async () => !(await overview()).includes(words));
});

test.each(['5.1.1', '5.1.2', '5.1.3', '5.1.6', '5.1.10', '5.2.1'])(
  'the recipient’s own error %s marks them, and is logged',
  async (code) => {
    const worker = await answeredWith(`${code === '5.1.10' ? 556 : 550} ${code} <ADDRESS> is made up`);
    expect(await isMarked(worker)).toBe(true);
    await until('it is logged', () => market.process.stdout.includes(`${code} (address) is made up`), 5000);
  },
);

test('a retry keeps its Message-ID, unless it has more to tell', async () => {
  const ids = [];
  mailbox.onMessage = ({ messageId }) => (ids.push(messageId), '451 4.3.0 Try later');
  const hire = await market.hire({ worker: await reader() });
  for (const count of [1, 2, 3]) {
    if (count === 3) await hire.requester.post(`${hire.path}/messages`, { text: 'Hello' });
    await hurryMail(market);
    await until('it has failed', async () => (await market.sql('TABLE mail'))[0].failure_count >= count);
  }
  expect(ids[1]).toBe(ids[0]);
  expect(ids.at(-1)).not.toBe(ids[0]);
});

test('the operator clears one mark or all of them, and mail flows again', async () => {
  const { operator } = market;
  const workers = [];
  while (workers.length < 3) workers.push(await answeredWith('550 5.1.1 No such user'));
  expect(await operator.get('/metrics')).toContain('\ncrewbid_mail_addresses_refused 3\n');
  expect(await operator.delete(`/v1/mail/refusals/${workers[0].id}`)).toEqual({ clearedCount: 1 });
  expect(await Promise.all(workers.map(isMarked))).toEqual([false, true, true]);
  expect(await operator.verdict('DELETE', `/v1/mail/refusals/${randomUUID()}`)).toBe('404 not_found');
  expect(await operator.delete('/v1/mail/refusals')).toEqual({ clearedCount: 2 });
  expect((await operator.get('/v1/mail')).refusedCount).toBe(0);
  await tell(workers[2]);
  await mailbox.take(workers[2].email);
  expect((await operator.list('/v1/operator-log')).slice(0, 2)).toMatchObject([
    { action: 'DELETE /v1/mail/refusals' },
    { action: 'DELETE /v1/mail/refusals/{workerId}', accountId: workers[0].id },
  ]);
});

test('a password that goes in clear gets a warning, whose remedy keeps the password back', async () => {
  const worker = await reader();
  await tell(worker);
  await mailbox.take(worker.email);
  expect(market.process.stdout.match(/"level":"warn".*requireTLS=true/g)).toHaveLength(1);
  await until('the overview warns', async () => (await overview()).includes('requireTLS=true'));
  expect(market.process.stdout + (await overview())).not.toContain('made-up-secret');

  await market.process.stop();
  const strict = await market.serve({ SMTP_URL: `${withLogin()}?requireTLS=true` });
  const { logins } = mailbox;
  await new Visitor(strict).post('/crew/sign-in', { email: worker.email });
  await tried();
  expect([mailbox.logins, await market.operator.at(strict.url).get('/v1/mail')]).toMatchObject([
    logins,
    { passwordInClear: false, lastError: expect.stringContaining('STARTTLS') },
  ]);
  await strict.stop();
  market.process = await market.serve();
  market.url = market.process.url;
});

describeInBrowser('in the console', () => {
  test('the operator reads what is wrong with mail, and clears marks', async () => {
    const workers = [await answeredWith('550 5.1.1 No'), await answeredWith('550 5.1.1 No')];
    await answeredWith('550 <b>Quota</b> exceeded');
    mailbox.onRecipient = () => '550 <b>Quota</b> exceeded';
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({
        httpCredentials: { username: 'operator', password: market.operator.key },
      });
      await page.goto(`${market.url}/admin`);
      expect(await page.innerText('main')).toMatch(/<b>Quota<\/b> exceeded[^]*2 workers/);
      expect(await accessibilityFaults(page)).toEqual([]);
      await keepPicture(page, 'overview-mail');
      await page.goto(`${market.url}/admin/accounts/${workers[0].id}`);
      await keepPicture(page, 'account-mail');
      await page.click('text=Clear the mark');
      await page.waitForSelector('text=Mail will be sent');
      expect(await Promise.all(workers.map(isMarked))).toEqual([false, true]);
      await page.goto(`${market.url}/admin`);
      await page.click('text=Clear all marks');
      await page.waitForSelector('text=Clear all marks', { state: 'detached' });
      expect(await isMarked(workers[1])).toBe(false);
    } finally {
      await browser.close();
    }
  });
});
