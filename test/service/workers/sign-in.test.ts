import { randomUUID } from 'node:crypto';
import { PLATFORM_KEY } from '../../support/crewbid.mjs';
import { hurryMail, useMailbox } from '../../support/mailbox.js';
import { useService } from '../../support/service.js';
import { Visitor } from '../../support/visitor.mjs';
import { range, until } from '../../support/wait.mjs';

const mailbox = useMailbox();
const market = useService(() => ({ ...mailbox.env, PLATFORM_KEY, PUBLIC_URL: 'https://work.example' }), {
  ownProcess: true,
});

const newAddress = () => `${randomUUID()}@mail.example`;
const linkFor = async (worker, by = worker) => (await by.post(`/v1/accounts/${worker.id}/login-link`)).url;
const isIn = async (visitor) => (await visitor.get('/crew/profile')).status === 200;
const age = (table, column, interval) =>
  market.sql(`UPDATE ${table} SET ${column} = ${column} - interval '${interval}'`);

async function member(profile = {}) {
  const email = newAddress();
  const worker = await market.worker({ email, ...profile });
  return { worker, email, visitor: await Visitor.signedIn(market, worker) };
}

describe('a link', () => {
  test('only shows a button, works once, and gives a session that is stored hashed and never logged', async () => {
    const worker = await market.worker({ name: 'Made-up holder' });
    const answer = await market.platform.send('POST', `/v1/accounts/${worker.id}/login-link`, undefined, {
      'idempotency-key': 'k',
      'x-forwarded-host': 'other.example',
    });
    const { url } = answer.body;
    expect(url).toMatch(/^https:\/\/work\.example\/crew\/link\//);
    const visitor = new Visitor(market);
    for (const opened of [await visitor.read(url), await visitor.read(url)])
      expect(opened).toContain('Go on as Made-up holder');
    expect(visitor.cookie).toBe('');

    const { headers } = await visitor.post(url);
    expect(headers.get('set-cookie').split('; ').slice(1).sort()).toEqual([
      'HttpOnly',
      'Max-Age=2592000',
      'Path=/crew',
      'SameSite=Lax',
      'Secure',
    ]);
    expect(await isIn(visitor)).toBe(true);
    const late = new Visitor(market);
    expect([(await late.get(url)).status, (await late.post(url)).status, late.cookie]).toEqual([
      404,
      404,
      '',
    ]);

    const stored = JSON.stringify(
      await Promise.all(
        ['sessions', 'login_links', 'idempotency_records', 'operator_log'].map((table) =>
          market.sql(`SELECT t::text FROM ${table} t`),
        ),
      ),
    );
    for (const token of [url.split('/').at(-1), visitor.cookie.split('=')[1]])
      expect(stored + market.process.stdout).not.toContain(token);
  });

  test('lets one of many in who press at once', async () => {
    const url = await linkFor(await market.worker());
    const answers = await Promise.all(range(5).map(() => new Visitor(market).post(url)));
    expect(answers.map(({ status }) => status).sort()).toEqual([303, 404, 404, 404, 404]);
  });

  test('lasts 15 minutes, and a session 30 days', async () => {
    const { worker, visitor } = await member();
    const url = await linkFor(worker);
    await age('login_links', 'expires_at', '15 minutes');
    expect((await new Visitor(market).post(url)).status).toBe(404);
    await age('sessions', 'created_at', '29 days');
    expect(await isIn(visitor)).toBe(true);
    await age('sessions', 'created_at', '1 day');
    expect(await isIn(visitor)).toBe(false);
  });

  test.each([
    '//other.example/crew',
    'https://other.example/crew',
    '/crew/../admin',
    '/\\other.example',
    '/crewed',
  ])('does not lead on to %s', async (next) => {
    const { key } = await market.worker();
    expect((await new Visitor(market).post('/crew/sign-in/key', { key, next })).location).toBe('/crew');
  });

  test('is the operator’s to make, like an address, only before a first bid or sign-in', async () => {
    const tries = async ({ id }) => [
      await market.operator.verdict('POST', `/v1/accounts/${id}/login-link`),
      await market.operator.verdict('PATCH', `/v1/workers/${id}`, { email: newAddress() }),
    ];
    const bidder = await market.worker();
    expect(await tries(bidder)).toEqual(['201', '200']);
    const kept = await linkFor(bidder, market.operator);
    await market.bid(bidder, await market.round(await market.requester()), 1);
    for (const worker of [bidder, (await member()).worker])
      expect(await tries(worker)).toEqual(['403 forbidden', '403 forbidden']);
    expect((await new Visitor(market).post(kept)).status).toBe(404);
  });
});

describe('by mail', () => {
  test('the form answers alike for any address, and a payout address signs nobody in', async () => {
    const payoutEmail = newAddress();
    const { email } = await member({ payoutEmail, name: 'Made-up member' });
    const pages = await Promise.all(
      [email.toUpperCase(), payoutEmail].map((email) =>
        new Visitor(market).submit('/crew/sign-in', { email }),
      ),
    );
    expect(pages[0]).toBe(pages[1]);
    expect(await new Visitor(market).read((await mailbox.take(email)).link)).toContain(
      'Go on as Made-up member',
    );
    expect(await new Visitor(market).read((await mailbox.take(payoutEmail)).link)).toContain(
      'Create your account',
    );
  });

  test('an address cannot hold a header, or a second address', async () => {
    for (const email of [
      'a@mail.example\r\nBcc: b@mail.example',
      'a@mail.example, b@mail.example',
      '"a\r\nb"@mail.example',
    ])
      expect((await new Visitor(market).post('/crew/sign-in', { email })).status).toBe(400);
  });

  test('SIGNUP=closed holds, also for a link that was sent before', async () => {
    const email = newAddress();
    await new Visitor(market).post('/crew/sign-in', { email });
    const { link } = await mailbox.take(email);
    const closed = await market.serve({ SIGNUP: 'closed', SMTP_URL: '' }, { only: 'api' });
    for (const path of [link, '/crew/sign-up'])
      expect(await new Visitor(closed).submit(path, { name: 'Gatecrasher' })).toContain(
        'Nothing was changed. Accounts are by invitation.',
      );
    expect(await market.sql(`SELECT FROM accounts WHERE name = 'Gatecrasher'`)).toEqual([]);
    await closed.stop();
  });

  test('a new address is confirmed on a page that names the account, ends other sessions, and the old one is told', async () => {
    const { worker, email, visitor } = await member({ name: 'Made-up mover' });
    const moved = newAddress();
    expect(await worker.verdict('PATCH', `/v1/workers/${worker.id}`, { email: moved })).toBe('403 forbidden');
    await visitor.post('/crew/profile/email', { email: moved });
    const { link } = await mailbox.take(moved, /Confirm/);
    expect((await worker.get(`/v1/workers/${worker.id}`)).email).toBe(email);
    const reader = new Visitor(market);
    expect(await reader.read(link)).toContain('the account of Made-up mover');
    await reader.post(link);
    expect((await worker.get(`/v1/workers/${worker.id}`)).email).toBe(moved);
    expect([await isIn(reader), await isIn(visitor)]).toEqual([true, false]);
    await mailbox.take(email, /Your email address was changed/);
  });

  test('links that were used do not count against the limit, and those that were cancelled do', async () => {
    const { email, visitor } = await member();
    for (const time of range(4)) {
      expect([time, (await visitor.post('/crew/sign-in', { email })).status]).toEqual([time, 303]);
      await visitor.post((await mailbox.take(email)).link);
    }
    for (const time of range(3)) await visitor.post('/crew/sign-in', { email, time });
    await visitor.post('/crew/sign-out-everywhere');
    expect((await visitor.post('/crew/sign-in', { email })).status).toBe(429);
  });

  test('confirming the address that one has already changes nothing', async () => {
    const { email, visitor } = await member();
    await visitor.post('/crew/profile/email', { email });
    expect(await visitor.submit((await mailbox.take(email)).link)).toContain('Your changes are saved');
  });

  test('an address is unique, and a platform’s worker cannot set theirs', async () => {
    const { email } = await member();
    const { worker, visitor } = await member({ externalId: randomUUID() });
    expect(await market.platform.verdict('PATCH', `/v1/workers/${worker.id}`, { email })).toBe(
      '409 email_taken',
    );
    expect((await visitor.post('/crew/profile/email', { email: newAddress() })).status).toBe(403);
  });

  test('changing an address or leaving needs a recent sign-in', async () => {
    const { worker, email, visitor } = await member();
    await visitor.post('/crew/profile/payout', { payoutEmail: 'new@mail.example' });
    await mailbox.take(email, /The address for your pay was changed/);
    await age('sessions', 'created_at', '15 minutes');
    const fields = { payoutEmail: 'thief@mail.example', email: 'thief@mail.example' };
    for (const path of ['/crew/profile/payout', '/crew/profile/email', '/crew/leave'])
      expect((await visitor.post(path, fields)).status).toBe(403);
    expect(await worker.get(`/v1/workers/${worker.id}`)).toMatchObject({
      email,
      payoutEmail: 'new@mail.example',
    });
  });

  test('a worker whose key the operator replaces is told by mail', async () => {
    const { worker, email } = await member();
    await market.operator.post(`/v1/accounts/${worker.id}/rotate-key`);
    expect((await mailbox.take(email, /key/)).subject).toBe('Your key was replaced');
  });

  test('links are limited for each address, and for each network', async () => {
    await market.sql('DELETE FROM login_links');
    const ask = async (email) => (await new Visitor(market).post('/crew/sign-in', { email })).status;
    const email = newAddress();
    expect((await Promise.all(range(5).map(() => ask(email)))).sort()).toEqual([303, 303, 303, 429, 429]);
    const others = await Promise.all(range(30).map(() => ask(newAddress())));
    expect(others.filter((status) => status === 303)).toHaveLength(27);
    await market.sql('DELETE FROM login_links');
  });
});

test('with no mail, signing up shows the key once, and a form that is sent twice makes one account', async () => {
  const run = await market.serve({ SMTP_URL: '' }, { only: 'api' });
  const visitor = new Visitor(run);
  const form = { name: 'Made-up keyholder', once: 'b'.repeat(32) };
  const pages = await Promise.all(range(2).map(() => visitor.post('/crew/sign-up', form)));
  const [key, again] = pages.map(({ text }) => /crewbid_worker_\w+/.exec(text)[0]);
  expect(again).toBe(key);
  expect((await market.anyone.as({ apiKey: key }).get('/v1/me')).name).toBe(form.name);
  expect(await market.sql('SELECT FROM accounts WHERE name = $1', form.name)).toHaveLength(1);
  expect(await visitor.read('/crew/profile')).not.toContain(key);
  await run.stop();
});

test.each(<[string, any][]>[
  ['a new key', ({ worker }) => worker.post(`/v1/accounts/${worker.id}/rotate-key`)],
  [
    'a new address',
    ({ worker }) => market.platform.patch(`/v1/workers/${worker.id}`, { email: newAddress() }),
  ],
  [
    'signing out everywhere',
    async ({ worker }) => (await Visitor.signedIn(market, worker)).post('/crew/sign-out-everywhere'),
  ],
  ['an erasure', ({ worker }) => worker.post(`/v1/accounts/${worker.id}/erase`)],
])('sessions and unused links end with %s', async (_, end) => {
  const scene = await member();
  await new Visitor(market).post('/crew/sign-in', { email: scene.email });
  const links = [await linkFor(scene.worker), (await mailbox.take(scene.email)).link];
  await end(scene);
  expect(await isIn(scene.visitor)).toBe(false);
  for (const url of links)
    expect((await new Visitor(market).post(url, { name: 'Made up' })).status).toBe(404);
});

test('leaving waits for what is unfinished, and then removes sessions, addresses and waiting mail', async () => {
  const { worker, email, visitor } = await member();
  const requester = await market.requester();
  const round = await market.round(requester);
  await market.bid(worker, round, 1);
  expect(await visitor.submit('/crew/leave')).toContain('You cannot leave yet');
  await requester.post(`${round.path}/cancel`);
  const rowsOf = (table) =>
    market.sql(`SELECT FROM ${table} t WHERE t::text LIKE ANY ($1)`, [`%${worker.id}%`, `%${email}%`]);
  await until('a notice waits', async () => (await rowsOf('mail')).length > 0);
  await visitor.post('/crew/profile/email', { email: newAddress() });

  expect(await visitor.submit('/crew/leave')).toContain('Your account is erased');
  for (const table of ['sessions', 'login_links', 'mail']) expect(await rowsOf(table)).toEqual([]);
  for (const table of ['workers', 'events', 'idempotency_records'])
    expect(await market.sql(`SELECT FROM ${table} t WHERE strpos(t::text, $1) > 0`, email)).toEqual([]);
  await mailbox.take(email, /You have left/);
  await hurryMail(market);
  expect(mailbox.to(email)).toHaveLength(1);
});

test('an erasure also removes the links that went to an earlier address', async () => {
  const { worker, email } = await member();
  await new Visitor(market).post('/crew/sign-in', { email });
  await market.platform.patch(`/v1/workers/${worker.id}`, { email: newAddress() });
  await worker.post(`/v1/accounts/${worker.id}/erase`);
  expect(await market.sql('SELECT FROM login_links WHERE email = $1', email)).toEqual([]);
});

describe.each([
  ['bücher.example', 'xn--bcher-kva.example'],
  ['xn--bcher-kva.example', 'bücher.example'],
])('an address at %s', (stored, typed) => {
  async function holder() {
    const name = randomUUID();
    const worker = await market.worker({ email: `${name}@${stored}` });
    await market.sql('DELETE FROM login_links');
    /** The test's mail server writes every domain in Unicode. */
    async function askForLink(domain) {
      await new Visitor(market).post('/crew/sign-in', { email: `${name}@${domain}` });
      return (await mailbox.take(`${name}@bücher.example`, /with this link/)).link;
    }
    async function signIn(domain) {
      const visitor = new Visitor(market);
      await visitor.post(await askForLink(domain), { name: 'Somebody new' });
      return visitor;
    }
    return { worker, name, other: `${name}@${typed}`, askForLink, signIn };
  }
  const sessionsOf = async ({ id }) =>
    (await market.sql('SELECT FROM sessions WHERE account_id = $1', id)).length;

  test(`is one account with the same at ${typed}, and keeps its spelling`, async () => {
    const { worker, name, other, signIn } = await holder();
    for (const domain of [typed, stored]) await signIn(domain);
    expect(await sessionsOf(worker)).toBe(2);
    const { platform, operator } = market;
    expect(await platform.verdict('POST', '/v1/workers', { name: 'Twin', email: other })).toBe(
      '409 email_taken',
    );
    const { email } = await platform.patch(`/v1/workers/${worker.id}`, { email: other });
    expect([email, await sessionsOf(worker)]).toEqual([`${name}@${stored}`, 2]);
    expect(await operator.get(`/admin/accounts?q=${encodeURIComponent(other)}`)).toContain(worker.id);
  });

  test('shares its limit of links, and their end, with the other spelling', async () => {
    const { worker, other, askForLink } = await holder();
    const [link] = [await askForLink(typed), await askForLink(stored), await askForLink(stored)];
    expect((await new Visitor(market).post('/crew/sign-in', { email: other })).status).toBe(429);
    await worker.post(`/v1/accounts/${worker.id}/rotate-key`);
    expect((await new Visitor(market).post(link)).status).toBe(404);
  });

  test('and its twin from an earlier release each sign in by their own spelling', async () => {
    const { worker, other, signIn } = await holder();
    const twin = await market.worker();
    await market.sql('UPDATE accounts SET email = $2 WHERE id = $1', twin.id, other);
    await signIn(stored);
    expect([await sessionsOf(worker), await sessionsOf(twin)]).toEqual([1, 0]);
    await signIn(typed);
    expect([await sessionsOf(worker), await sessionsOf(twin)]).toEqual([1, 1]);
  });
});
