import { parse } from 'csv-parse/sync';
import { randomUUID } from 'node:crypto';
import { atOnceOn } from '../../support/at-once';
import { PLATFORM_KEY } from '../../support/crewbid.mjs';
import { useMailbox } from '../../support/mailbox';
import { useService } from '../../support/service';
import { Visitor } from '../../support/visitor.mjs';
import { range } from '../../support/wait.mjs';

const mailbox = useMailbox();
const market = useService(() => ({ ...mailbox.env, PLATFORM_KEY }));
const mailless = useService();
const { operator } = market;
const { firstCome, take } = atOnceOn(market);
const [WORKERS, REQUESTERS] = ['/v1/workers/import', '/v1/requesters/import'];
const CSV = { 'content-type': 'text/csv' };

const newAddress = () => `${randomUUID()}@mail.example`;
const count = async (table: string, { sql } = market) => (await sql(`SELECT FROM ${table}`)).length;
const stored = () => Promise.all(['accounts', 'login_links'].map((table) => count(table)));
const workerOf = ({ id }) => operator.get(`/v1/workers/${id}`);
const age = ({ id }, interval: string) =>
  market.sql(
    `UPDATE login_links SET expires_at = expires_at - $2::interval WHERE account_id = $1`,
    id,
    interval,
  );

async function signsIn(link: string, server = market) {
  const visitor = new Visitor(server);
  await visitor.post(link);
  return visitor.cookie !== '';
}

beforeAll(() =>
  operator.put('/v1/profile-questions/country', {
    question: 'Where do you live?',
    choices: ['France', 'Spain'],
  }),
);

describe('an import', () => {
  test('takes a table of names, addresses, ids, skills and answers, after a preview that changes nothing', async () => {
    const [email, externalId, before] = [newAddress(), randomUUID(), await stored()];
    const table = `Name,E-mail,External ID,Skills,Where do you live?,Notes\nZoë Made-up,${email},${externalId},"French, Audio",france,x\n,${newAddress()},,,,\n`;
    expect((await operator.send('POST', `${WORKERS}?preview=true`, table, CSV)).body).toMatchObject({
      addedCount: 2,
      mailedCount: 0,
      people: range(2).map(() => ({ id: null, fate: 'added' })),
      table: { ignoredColumns: ['Notes'] },
    });
    expect(await stored()).toEqual(before);

    const { body } = await operator.send('POST', WORKERS, table, CSV);
    expect(body).toMatchObject({ addedCount: 2, mailedCount: 2 });
    const [{ skills, ...full }, bare] = await Promise.all<any>(body.people.map(workerOf));
    expect(full).toMatchObject({ name: 'Zoë Made-up', email, externalId, attributes: { country: 'France' } });
    expect([skills.sort(), bare.name]).toEqual([['audio', 'french'], 'New member']);
  });

  test('adds and mails nobody twice, when it is repeated or sent twice at once', async () => {
    const [email, externalId, [accounts]] = [newAddress(), randomUUID(), await stored()];
    const list = [{ email }, { externalId }, { email: email.toUpperCase() }];
    const answers = await Promise.all(range(3).map(() => operator.post(WORKERS, list)));
    expect(
      answers.map(({ addedCount, mailedCount, people }) => [addedCount, mailedCount, people.length]).sort(),
    ).toEqual([
      [0, 0, 2],
      [0, 0, 2],
      [2, 1, 2],
    ]);
    expect(new Set(answers.map(({ people }) => people.map(({ id }) => id).join())).size).toBe(1);
    expect(await count('accounts')).toBe(accounts + 2);
  });

  test('brings an unused account up to date, keeps what it leaves out, and ends the invitation to a wrong address', async () => {
    const [wrong, email, externalId] = [newAddress(), newAddress(), randomUUID()];
    await operator.post(WORKERS, [{ externalId, email: wrong, name: 'Kept', attributes: { pet: 'Cat' } }]);
    const { link } = await mailbox.take(wrong);
    const list = [{ externalId, email, attributes: { country: 'Spain' } }];
    const { people } = await operator.post(`${WORKERS}?preview=true`, list);
    expect((await workerOf(people[0])).email).toBe(wrong);
    expect(await operator.post(WORKERS, list)).toMatchObject({
      mailedCount: 1,
      people: [{ fate: 'waiting' }],
    });
    expect(await workerOf(people[0])).toMatchObject({
      name: 'Kept',
      email,
      attributes: { pet: 'Cat', country: 'Spain' },
    });
    expect([await signsIn(link), await signsIn((await mailbox.take(email)).link)]).toEqual([false, true]);
  });

  test('takes nobody if a row has a fault, and names the row', async () => {
    const [email, taken] = [newAddress(), newAddress()];
    await market.worker({ email: taken, externalId: randomUUID() });
    const before = await stored();
    for (const [row, pointer, detail] of [
      ['B,not-an-address,,', '/rows/3/email', 'email address'],
      ['B,,,France', '/rows/3', 'needs an email address or an external id'],
      [`B,${newAddress()},,Atlantis`, '/rows/3/attributes/country', 'must be one of'],
      [`B,${email},,`, '/rows/3', 'repeats the person of row 2'],
      [`B,${taken},another,`, '/rows/3', 'another external id'],
    ]) {
      const table = `name,email,external id,country\nA,${email},,\n${row}\n`;
      expect((await operator.send('POST', WORKERS, table, CSV)).body.errors).toEqual([
        { pointer, detail: expect.stringContaining(detail) },
      ]);
    }
    expect((await operator.send('POST', WORKERS, [{ email }, { email, name: 'B' }])).body.errors).toEqual([
      { pointer: '/1', detail: 'repeats the person of /0, and says something else' },
    ]);
    expect((await operator.send('POST', WORKERS, [])).body.detail).toContain('names nobody');
    expect(await stored()).toEqual(before);
  });

  test('with invite=false makes accounts and no links', async () => {
    const [accounts, links] = await stored();
    await market.platform.post(`${WORKERS}?invite=false`, [
      { email: newAddress() },
      { externalId: randomUUID() },
    ]);
    expect(await stored()).toEqual([accounts + 2, links]);
  });
});

describe('an invitation', () => {
  test('is mailed and not shown, works once, and leads each role to its own pages', async () => {
    const email = newAddress();
    for (const [path, home] of [
      [WORKERS, '/crew'],
      [REQUESTERS, '/hire'],
    ]) {
      expect(await operator.post(path, [{ email }])).toEqual({
        addedCount: 1,
        mailedCount: 1,
        people: [{ id: expect.any(String), fate: 'added' }],
      });
      const { link, text } = await mailbox.take(email);
      expect([link, text]).toEqual([
        expect.stringContaining(`${home}/link/`),
        expect.stringContaining('7 days'),
      ]);
      expect([await signsIn(link), await signsIn(link)]).toEqual([true, false]);
    }
  });

  test.each(['email', 'externalId'])(
    'to somebody with an %s lasts 7 days, and can be made anew',
    async (field) => {
      const person = { [field]: newAddress() };
      async function invited() {
        const [{ id, link }] = (await operator.post(WORKERS, [person])).people;
        return { id, link: link ?? (await mailbox.take(person.email)).link };
      }
      const first = await invited();
      await age(first, '6 days 23 hours 58 minutes');
      expect((await new Visitor(market).get(first.link)).status).toBe(200);
      await age(first, '2 minutes');
      expect([await signsIn(first.link), await signsIn((await invited()).link)]).toEqual([false, true]);
    },
  );

  test('comes back as a link on a site without mail, and its token is stored nowhere', async () => {
    const headers = { 'idempotency-key': 'panel' };
    const { body } = await mailless.operator.send('POST', WORKERS, [{ email: newAddress() }], headers);
    const [{ link }] = body.people;
    expect(body.mailedCount).toBe(0);
    for (const table of ['login_links', 'idempotency_records', 'operator_log', 'events'])
      expect(JSON.stringify(await mailless.sql(`SELECT t::text FROM ${table} t`))).not.toContain(
        link.split('/').at(-1),
      );
    expect(await signsIn(link, mailless)).toBe(true);
  });
});

describe('an account in use', () => {
  test.each<[string, string, (account) => Promise<unknown>]>([
    ['sign-in', 'workers', (worker) => Visitor.signedIn(market, worker)],
    [
      'bid',
      'workers',
      async (worker) => market.bid(worker, await market.round(await market.requester()), 100),
    ],
    ['hire', 'workers', async (worker) => take(worker, await firstCome(await market.requester()))],
    ['rate', 'workers', (worker) => worker.put('/v1/rates/USD', { hourly: 1000 })],
    ['task', 'requesters', (requester) => market.task(requester)],
  ])('with a %s gets no link or address from the operator', async (_, group, use) => {
    const [externalId, email] = [randomUUID(), newAddress()];
    const payee = group === 'workers' && { payoutEmail: newAddress() };
    const account = market.anyone.as(
      await operator.post(`/v1/${group}`, { name: 'Own', externalId, ...payee }),
    );
    const path = `/v1/${group}/${account.id}`;
    const [{ link }] = (await operator.post(`/v1/${group}/import`, [{ externalId }])).people;
    await use(account);
    const before = await stored();

    expect(await operator.post(`/v1/${group}/import`, [{ externalId, email, name: 'Other' }])).toEqual({
      addedCount: 0,
      mailedCount: 0,
      people: [{ id: account.id, fate: 'active' }],
    });
    expect(await operator.verdict('POST', `/v1/accounts/${account.id}/login-link`)).toBe('403 forbidden');
    expect(await operator.verdict('PATCH', path, { email })).toBe('403 forbidden');
    expect(await operator.get(path)).toMatchObject({ name: 'Own', email: null });
    expect([await stored(), await signsIn(link)]).toEqual([before, false]);
  });
});

describe('the console', () => {
  const PAGE = '/admin/invitations/workers';
  const preview = async (admin, table: string, page = PAGE) =>
    admin.follow(await admin.upload(`${page}/file`, 'panel.csv', table));

  test.each(['workers', 'requesters'])('invites one person to be among the %s', async (group) => {
    const [admin, email] = [Visitor.operator(market), newAddress()];
    const invite = async (typed) =>
      (await admin.press(await admin.open(`/admin/invitations/${group}`), 'Invite them', typed)).text;
    expect(await invite({ name: 'Made-up guest' })).toContain('This is required.');
    expect(await invite({ name: 'Made-up guest', email })).toContain('mailing 1 invitation');
    expect(await invite({ email })).toContain('No new invitation was needed');
    expect(await new Visitor(market).read((await mailbox.take(email)).link)).toContain('Made-up guest');
    expect(await operator.list(`/v1/${group}`)).toContainEqual(expect.objectContaining({ email }));
  });

  test('previews a list, and without mail gives its links as a file in which a formula stays text', async () => {
    const [admin, before] = [Visitor.operator(mailless), await count('accounts', mailless)];
    const emails = [newAddress(), newAddress()];
    const page = await preview(
      admin,
      `name,email,notes\n=SUM(1),${emails[0]},x\n"Made-up, Zoë",${emails[1]},\n`,
    );
    expect(page.text).toMatch(/New 2 .*=SUM\(1\).*Made-up, Zoë.*Columns not used: notes/);
    expect(await count('accounts', mailless)).toBe(before);

    const { markup } = await admin.press(page, 'Invite 2 people');
    const file = Buffer.from(/href="data:text\/csv;base64,([^"]*)"/.exec(markup)[1], 'base64');
    const rows: any[] = parse(file, { columns: true, bom: true });
    expect(rows.map(({ name, email }) => [name, email])).toEqual([
      ["'=SUM(1)", emails[0]],
      ['Made-up, Zoë', emails[1]],
    ]);
    expect(await new Visitor(mailless).read(rows[1].link)).toContain('Made-up, Zoë');
    expect(await signsIn(rows[0].link, mailless)).toBe(true);
    expect(await count('accounts', mailless)).toBe(before + 2);
  });

  test('names the faulty row of a list, and invites nobody from a list that was not previewed', async () => {
    const [admin, before] = [Visitor.operator(market), await stored()];
    const faulty = await preview(admin, `email,country\n${newAddress()},Atlantis\n`);
    expect(faulty.text).toContain('Row 2, country: must be one of');
    const seen = await preview(admin, `email\n${newAddress()}\n`);
    await preview(admin, `email\n${newAddress()}\n`);
    expect((await admin.press(seen, 'Invite 1 person')).text).toContain('Another list has been uploaded');
    expect(await stored()).toEqual(before);
  });
});
