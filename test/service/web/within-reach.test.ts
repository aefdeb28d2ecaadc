// A worker and the operator can see, and do, what they need.
import { labellingOn } from '../../support/labelling.js';
import { pagesOn } from '../../support/pages.js';
import { useService } from '../../support/service.js';
import { formsOf, Visitor } from '../../support/visitor.mjs';
import { range } from '../../support/wait.mjs';

const market = useService({ PUBLIC_URL: 'https://work.example' });
const { newcomer, hired, hiredFor } = pagesOn(market);
const keyIn = ({ text }) => /crewbid_[a-z]+_\w+/.exec(text)?.[0];
const isIn = async (visitor) => (await visitor.get('/crew/profile')).status === 200;
const age = () => market.sql(`UPDATE sessions SET created_at = created_at - interval '1 hour'`);

describe('signing in with no mail', () => {
  test('a key is never shown twice, and sending its form again signs nobody in', async () => {
    const visitor = new Visitor(market);
    const form = await visitor.get('/crew/sign-in');
    const signUp = () => visitor.press(form, 'Create an account', { name: 'Made-up newcomer' });
    expect(keyIn(await signUp())).toBeDefined();
    expect(keyIn(await signUp())).toBeUndefined();
    await visitor.post('/crew/key');
    await visitor.post('/crew/sign-out');
    expect([keyIn(await signUp()), await isIn(visitor)]).toEqual([undefined, false]);
  });

  test('a link’s button that is pressed twice signs in, but not once its session has ended', async () => {
    const worker = await market.worker();
    const { url } = await worker.post(`/v1/accounts/${worker.id}/login-link`);
    const [first, second, late] = range(3).map(() => new Visitor(market));
    const page = await first.get(url);
    await Promise.all([first, second].map((visitor) => visitor.press(page, 'Sign in')));
    expect([await isIn(first), await isIn(second)]).toEqual([true, true]);
    expect((await late.post(url)).status).toBe(404);
    await second.post('/crew/sign-out');
    expect((await late.press(page, 'Sign in')).status).toBe(404);
  });

  test('somebody who was invited by a link gets a key later, once, and with it can change their address', async () => {
    const { id } = await market.worker();
    const visitor = new Visitor(market);
    const { url } = await market.operator.post(`/v1/accounts/${id}/login-link`);
    expect(await visitor.submit(url)).toContain('you need a key to sign in again');
    await age();
    const page = await visitor.get('/crew/key');
    const key = keyIn(await visitor.press(page, 'Make my key'));
    expect((await visitor.press(page, 'Make my key')).text).toContain('A key is shown only once');
    const again = await Visitor.signedIn(market, { key });
    expect(await again.read('/crew/profile')).toContain('Where your pay goes');

    await age();
    for (const session of [again, visitor]) expect((await session.post('/crew/key')).status).toBe(403);
    const managed = await newcomer({ externalId: 'made-up-1' });
    expect((await managed.visitor.post('/crew/key')).status).toBe(403);
  });

  test('whoever never saw their new key can make another, until they say that they have saved one', async () => {
    const { visitor } = await newcomer();
    await visitor.post('/crew/key');
    await age();
    await visitor.press(
      await visitor.press(await visitor.get('/crew/key'), 'Make my key'),
      'I have saved it',
    );
    expect((await visitor.post('/crew/key')).status).toBe(403);
    expect(await visitor.read('/crew/profile')).not.toContain('you need a key');
  });
});

describe('labelling', () => {
  test.each([
    [
      ['0', '1', '2', '3'],
      ['0', '1', '2', '3'],
    ],
    [
      ['2', '1', 'unsure', '10'],
      ['2', '1', undefined, undefined],
    ],
    [
      ['0 - none', '1 - mild'],
      ['0', '1'],
    ],
    [
      ['-1', '0', '1', '1.5'],
      [undefined, '0', '1', undefined],
    ],
    [
      ['18-24', 'other'],
      ['1', '2'],
    ],
  ])('the labels %j have the keys %j', async (labels, keys) => {
    const { visitor, page } = await hiredFor([1], { labels });
    const buttons = (await visitor.get(`${page}/items/1`)).markup.match(/<button name="label"[^>]*>/g);
    expect(buttons.map((tag) => /keyshortcuts="(.)"/.exec(tag)?.[1])).toEqual(keys);
  });

  test('an item’s page has its number, the last answer, the deadline and the brief', async () => {
    const { visitor, page } = await hiredFor(range(3), {
      labels: ['cat', 'dog'],
      description: 'Name the animal.',
    });
    const next = await visitor.press(await visitor.open(`${page}/items`), '2 dog');
    expect(next.text).toMatch(/Item 2 of 3.*due in 6 days.*You answered item 1 with “dog”.*Name the animal/);
    expect(next.markup).toContain(`href="${page}/items/1"><bdi>Change it`);
  });

  test('a message and new instructions are marked until they are read', async () => {
    const { visitor, page, path, requester, round } = await hiredFor(range(2), { instructions: 'Old' });
    const marks = async () =>
      (await Promise.all(['/crew/work', `${page}/items/1`].map((at) => visitor.read(at)))).join();
    await visitor.post(`${page}/messages`, { text: 'My own' });
    expect(await marks()).not.toMatch(/unread|new message|new instructions|have changed/i);
    await requester.post(`${path}/messages`, { text: 'Hello' });
    await requester.patch(round.path, { instructions: 'New' });
    expect(await marks()).toMatch(
      /My work \(unread\).*New message New instructions.*have changed.*a new message/,
    );
    expect(await visitor.read(page)).toMatch(/Brief \(unread\)Messages \(unread\)/);
    for (const end of ['brief', 'messages']) await visitor.get(`${page}/${end}`);
    expect(await marks()).not.toMatch(/unread|new message|new instructions|have changed/i);
  });

  test('an import warns of pictures that a page under https cannot load', async () => {
    const requester = await market.requester();
    const inputs = [
      { image: 'https://media.example/a' },
      { page: 'http://media.example/b' },
      { photos: [{ url: 'http://media.example/c' }] },
    ];
    const { warnings } = await requester.post(
      `/v1/tasks/${(await market.task(requester)).id}/items`,
      inputs.map((input) => ({ input })),
    );
    expect(warnings).toEqual([expect.stringMatching(/in entry 2 has an http:\/\/ address/)]);
  });
});

test('a message about a job that has ended is under To do until it is read', async () => {
  const { visitor, page, path, requester } = await hired({}, 'approvedHire');
  await requester.post(`${path}/messages`, { text: 'Thank you' });
  expect(await visitor.read('/crew/work')).toContain('New message');
  await visitor.get(`${page}/messages`);
  expect(await visitor.read('/crew/work')).toContain('Nothing is due');
});

describe('coming back from a survey', () => {
  const task = { completionCodes: ['DONE'], approveOnCode: true };

  test.each(['/return', '/hires/', '/hires//', '/hires/{hireId}', '/hires/%ID%', '/hires/${e://Field/id}'])(
    '/crew%s finds the one hire that waits for a code',
    async (path) => {
      const { visitor, worker } = await hired({ task });
      await market.hire({ worker });
      const page = await visitor.open(`/crew${path}?code=DONE&utm_source=x`);
      expect((await visitor.press(page, 'Submit my work')).text).toContain('You earned $10.00');
    },
  );

  test('a job with a box for a result keeps it in view', async () => {
    const { visitor } = await hired({ task: { screenOut: { codes: ['OUT'], payment: 1 } } });
    expect(formsOf((await visitor.open('/crew/return?code=OUT')).markup)[0].fields).toMatchObject({
      result: '',
      code: 'OUT',
    });
  });

  test('with several it asks which, whatever the code, and with none it keeps the code in view', async () => {
    const { visitor, worker, page } = await hired({ task });
    await market.hire({ worker, task: { completionCodes: ['OTHER'] } });
    const asked = await visitor.get('/crew/return?code=DONE');
    expect(asked.text).toContain('Which job did you come back from?');
    expect(asked.markup).toContain(`href="${page}?code=DONE"`);
    expect(await (await newcomer()).visitor.read('/crew/return?code=DONE')).toMatch(
      /No job of yours.*the code DONE/,
    );
  });
});

test('a round shows its least pay, its roles, its pass mark and its public record before any bid', async () => {
  const job = await labellingOn(market).post({ known: 5, testItems: 5, requirements: { minAccuracy: 70 } });
  const terms = {
    minPayment: 150,
    skillSlots: { french: 2, german: 1 },
    publicAudit: true,
    checksPerLot: 0,
    itemsPerLot: 3,
  };
  const path = `/crew/rounds/${(await job.open(terms)).id}`;
  const { visitor, worker } = await newcomer({ skills: ['french'] });
  expect(await visitor.read(path)).toMatch(
    /The least that it pays \$1.50.*Roles french \(2 places\), german \(1 place\).*Pass mark 70%.*You need 4 right/,
  );
  await labellingOn(market).takeTest(worker, job.path);
  expect(await visitor.read(path)).toMatch(/This job has a public record.*Place my bid/);
});

test('a worker can read their answers and see a bonus, once the job has ended', async () => {
  const { visitor, page, path, worker, requester, answer } = await hiredFor(range(2));
  await answer(2, 'My answer');
  await worker.post(`${path}/submit`);
  await requester.post(`${path}/approve`);
  await requester.post(`${path}/bonuses`, { amount: 150, reason: 'For speed' });
  expect(await visitor.read(page)).toMatch(/Look through my answers.*A bonus of \$1.50 For speed/);
  expect(await visitor.read(`${page}/items/1`)).toContain('Your answer My answer');
});

test('a file can be removed until the requester has fetched it or the work is submitted', async () => {
  const hire = await hired();
  const { visitor, page, path, worker, requester } = hire;
  const send = (who = worker) => who.post(`${path}/files?name=a.txt`, 'Made up');
  const removal = ({ id }) => worker.verdict('DELETE', `${path}/files/${id}`);
  const offered = async () =>
    formsOf((await visitor.get(`${page}/files`)).markup).filter(({ buttons }) => buttons.Remove);

  const wrong = await send();
  expect((await visitor.press(await visitor.get(`${page}/files`), 'Remove')).text).toContain(
    'The file is removed',
  );
  expect(await requester.verdict('GET', `${path}/files/${wrong.id}`)).toBe('404 not_found');
  expect(await market.sql('SELECT FROM file_parts WHERE file_id = $1', wrong.id)).toEqual([]);
  expect(await worker.verdict('POST', `${path}/submit`)).toBe('400 invalid_request');

  const [fetched, theirs, unfetched] = [await send(), await send(requester), await send()];
  await requester.get(`${path}/files/${fetched.id}`);
  await worker.get(`${path}/files/${unfetched.id}`);
  expect(await offered()).toMatchObject([{ action: `${page}/files/${unfetched.id}/remove` }]);
  for (const file of [fetched, theirs]) expect(await removal(file)).toBe('409 wrong_state');
  await worker.post(`${path}/submit`);
  expect(await removal(unfetched)).toBe('409 wrong_state');
  await requester.post(`${path}/revise`, { reason: 'Made up' });
  expect([await removal(unfetched), await removal(await send())]).toEqual(['409 wrong_state', '204']);
  expect(await offered()).toEqual([]);
});

describe('the operator', () => {
  const operator = Visitor.operator(market);

  test('finds a hire, a batch, a round and a task’s report, and gets a page at any address', async () => {
    const { id, round } = await market.approvedHire({ task: { currency: 'DKK' } });
    const batch = await market.gather('DKK');
    const found = async (q) => (await operator.get(`/admin/accounts?${new URLSearchParams({ q })}`)).location;
    expect(await found(id)).toBe(`/admin/hires/${id}`);
    for (const q of [batch.id, `Batch ${batch.id.slice(-8)}`])
      expect(await found(q)).toBe(`/admin/batches/${batch.id}`);
    const report = `/v1/tasks/${round.taskId}/report`;
    expect((await operator.get(await found(round.taskId))).markup).toContain(`href="${report}"`);
    expect((await operator.get(report)).status).toBe(200);
    expect(await operator.read('/admin/')).toContain('Payouts waiting');
    expect(await operator.read('/admin/nowhere')).toContain('Go to the overview');
  });

  test('replaces a key, which is shown once and logged', async () => {
    const worker = await market.worker();
    expect(await operator.read(`/admin/accounts/${worker.id}`)).toContain('Replace their key');
    const page = await operator.get(`/admin/accounts/${worker.id}/rotate-key`);
    const apiKey = keyIn(await operator.press(page, 'Replace the key'));
    expect(keyIn(await operator.press(page, 'Replace the key'))).toBeUndefined();
    expect([
      await worker.verdict('GET', '/v1/me'),
      await worker.as({ apiKey }).verdict('GET', '/v1/me'),
    ]).toEqual(['401 unauthenticated', '200']);
    expect(await operator.read('/admin/log')).toContain('Replaced a key');
    expect(JSON.stringify(await market.sql('SELECT * FROM idempotency_records'))).not.toContain(apiKey);
  });

  test('can try any list at /docs, as no optional parameter is filled in', () => {
    const parameters = Object.values<any>(market.document.paths).flatMap((path) =>
      Object.values<any>(path).flatMap(({ parameters = [] }) => parameters),
    );
    const optional = parameters.filter(({ required }) => !required);
    expect(optional.map(({ name }) => name)).toContain('cursor');
    expect(optional.filter(({ example, schema }) => (example ?? schema.example) !== undefined)).toEqual([]);
  });
});
