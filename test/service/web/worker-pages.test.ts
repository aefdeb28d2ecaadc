import { jobsOn } from '../../support/jobs.js';
import { labellingOn, truthOf } from '../../support/labelling.js';
import { pagesOn } from '../../support/pages.js';
import { useService } from '../../support/service.js';
import { textOf, Visitor } from '../../support/visitor.mjs';
import { range } from '../../support/wait.mjs';

const market = useService();
const labelling = labellingOn(market);
const jobs = jobsOn(market);
const { newcomer, hired } = pagesOn(market);

describe('finding work and bidding', () => {
  test('a worker sees what they could win, and what bars them from the rest', async () => {
    const requester = await market.requester();
    const open = (title, terms, task = {}) =>
      market.round(requester, terms, { title: `Zebra ${title}`, ...task });
    await open('plain', { maxPayment: 450 }, { estimatedMinutes: 15 });
    await open('in sets', { lots: 4, maxPayment: 200 });
    await open('skilled', { skillSlots: { french: 1 } });
    await open('senior', {}, { requirements: { minReputation: 80 } });
    await open('secret', {}, { requirements: { minReputation: 80 }, visibility: 'eligible' });
    const { visitor } = await newcomer();

    const mine = await visitor.read('/crew?q=zebra');
    expect(mine).toMatch(
      /Zebra plain ?Up to \$4.50 About 15 minutes · up to \$18.00 an hour .* Bidding ends in 59 minutes \(/,
    );
    expect(mine).toMatch(/Zebra in sets ?Up to \$2.00 a set/);
    expect(mine).not.toMatch(/skilled|senior|secret/);
    const others = await visitor.read('/crew?q=ebr&show=others');
    expect(others).toContain('You need one of these skills: french.');
    expect(others).toContain('The round needs a reputation of 80, and yours is 50.');
    expect(others).not.toMatch(/plain|secret/);
    expect(await visitor.read('/crew?q=zebra+okapi')).toContain('No open job has all of these words');
  });

  test('a bid is typed as people type it, amended and withdrawn, and a refusal keeps what was typed', async () => {
    const round = await market.round(await market.requester(), { budget: 900_000, lots: 4 });
    const { worker, visitor } = await newcomer();
    const path = `/crew/rounds/${round.id}`;
    for (const [amount, minor] of [
      ['$1,250', 125_000],
      ['2,5', 250],
      ['0', 0],
    ] as const) {
      await visitor.post(`${path}/bid`, { amount, lots: '2' });
      expect(await worker.get(`${round.path}/bid`)).toMatchObject({ amount: minor, lots: 2 });
    }
    const refused = await visitor.post(`${path}/bid`, { amount: '2.505 €', lots: '3' });
    expect(refused.status).toBe(400);
    expect(refused.markup).toMatch(/aria-invalid="true"[^>]*value="2.505 €"/);
    expect(refused.text).toContain('does not stand for USD');
    expect(await visitor.submit(`${path}/bid`, { amount: '5000' })).toContain(
      'cannot win, as the job pays you $2,250.00 a set at most',
    );

    for (const time of range(2))
      expect([time, await visitor.submit(`${path}/withdraw`)]).toEqual([
        time,
        expect.stringContaining('You have withdrawn'),
      ]);
    expect(await worker.verdict('GET', `${round.path}/bid`)).toBe('404 not_found');
  });

  test('the result says why, and shows nobody else’s bid', async () => {
    const requester = await market.requester();
    const round = await market.round(requester, { budget: 1000, hiringCap: 1, maxPayment: 1000 });
    const [winner, loser] = [await newcomer(), await newcomer()];
    await market.bid(winner.worker, round, 317);
    await market.bid(loser.worker, round, 1733);
    await market.close(requester, round);
    const [won, lost] = await Promise.all(
      [winner, loser].map(({ visitor }) => visitor.read(`/crew/rounds/${round.id}`)),
    );
    expect(won).toContain('You are hired, for $10.00');
    expect(won).not.toContain('17.33');
    expect(lost).toMatch(/You were not hired Your bid.* was above the most/);
    expect(lost).not.toContain('3.17');
    expect(await loser.visitor.submit(`/crew/rounds/${round.id}/bid`, { amount: '1' })).toContain(
      'This job is not open.',
    );
  });

  test('a price that a worker’s value cannot reach is among the others', async () => {
    await market.round(
      await market.requester(),
      { budget: undefined, price: 500, hiringCap: 2, maxRate: 8 },
      { title: 'Gnu' },
    );
    const { visitor } = await newcomer();
    expect(await visitor.read('/crew?q=gnu')).not.toContain('Gnu');
    expect(await visitor.read('/crew?q=gnu&show=others')).toMatch(/Gnu ?\$5.00 .*a higher rating than yours/);
  });

  test('failing the test of a hidden round says so', async () => {
    const job = await labelling.post({
      known: 6,
      testItems: 6,
      visibility: 'eligible',
      requirements: { minAccuracy: 100 },
    });
    const { id } = await job.open({ lots: 1, checksPerLot: 0 });
    const { visitor } = await newcomer();
    expect(await visitor.submit(`/crew/rounds/${id}/test`, { answers: '0.0.0.0.0.0' })).toContain(
      'did not get as many right',
    );
  });

  test('a requirement is named to a program, and only explained on a page', async () => {
    const requirements = { attributes: { shift: ['late: 22 (1.00 USD)'] } };
    const round = await market.round(await market.requester(), {}, { requirements });
    const { worker, visitor } = await newcomer();
    const { body } = await worker.send('PUT', `${round.path}/bid`, { amount: 100 });
    expect(body.detail).toBe('attributes: your shift must be one of late: 22 (1.00 USD).');
    expect(await visitor.submit(`/crew/rounds/${round.id}/bid`, { amount: '1' })).toContain(
      'Nothing was changed. Your shift must be one of late: 22 (1.00 USD).',
    );
  });

  test('a posted price is accepted with one button', async () => {
    const round = await market.round(await market.requester(), {
      budget: undefined,
      price: 260,
      hiringCap: 2,
    });
    const { worker, visitor } = await newcomer();
    expect(await visitor.read(`/crew/rounds/${round.id}`)).toContain('Accept $2.60');
    expect(await visitor.submit(`/crew/rounds/${round.id}/bid`)).toContain('You accepted $2.60');
    expect((await worker.get(`${round.path}/bid`)).amount).toBe(260);
  });
});

describe('doing the work', () => {
  test('a survey sends its worker back with a code, which one button submits, and no page gives it away', async () => {
    const task = {
      completionCodes: ['MADE-UP-CODE'],
      approveOnCode: true,
      workUrl: 'https://survey.example/?h={hireId}',
    };
    const { visitor, page, id, round } = await hired({ task });
    for (const path of [page, `${page}/brief`, `/crew/rounds/${round.id}`])
      expect((await visitor.get(path)).markup).not.toContain('MADE-UP-CODE');
    expect((await visitor.get(page)).markup).toContain(`href="https://survey.example/?h=${id}"`);
    expect(await visitor.submit(`${page}/submit`, { code: 'WRONG' })).toContain(
      'That was not the right code',
    );

    const other = await hired({ task });
    const signedOut = await new Visitor(market).get(`${other.page}?code=MADE-UP-CODE&utm_source=x`);
    const next = new URL(signedOut.location, market.url).searchParams.get('next');
    expect(await other.visitor.submit('/crew/sign-in/key', { key: other.worker.key, next })).toContain(
      'Welcome back',
    );
    expect((await other.worker.get(other.path)).status).toBe('hired');
    expect(await other.visitor.submit(`${other.page}/submit`, { code: 'MADE-UP-CODE' })).toContain(
      'You earned $10.00',
    );
  });

  test('a screen-out code is offered beside a result, and beside unanswered items', async () => {
    const task = { screenOut: { codes: ['MADE-UP-OUT'], payment: 25 } };
    const plain = await hired({ task });
    expect(await plain.visitor.read(plain.page)).toMatch(/Your result.*Screen-out code/);
    const [hire] = (await jobs.labelling({ task })).hires;
    const [visitor, page] = [await Visitor.signedIn(market, hire.worker), `/crew/hires/${hire.id}`];
    expect(await visitor.read(page)).toContain('I was screened out');
    expect(await visitor.read(`${page}?code=MADE-UP-OUT`)).toContain('Welcome back');
    expect(await visitor.submit(`${page}/submit`, { code: 'MADE-UP-OUT' })).toMatch(
      /screened out .*You earn \$0.25/,
    );
  });

  test('an item’s answer that comes too late is given back', async () => {
    const [hire] = (await jobs.labelling()).hires;
    const visitor = await Visitor.signedIn(market, hire.worker);
    await market.lapse(hire);
    expect(await visitor.submit(`/crew/hires/${hire.id}/items/1`, { answer: 'A long answer' })).toMatch(
      /not sent A long answer/,
    );
  });

  test('a form that is sent twice acts once', async () => {
    const { visitor, page, path, requester } = await hired();
    const once = 'a'.repeat(32);
    const twice = async (send) => (await Promise.all([send(), send()])).map(({ status }) => status);
    expect(await twice(() => visitor.post(`${page}/messages`, { once, text: 'Hello' }))).toEqual([303, 303]);
    expect(await twice(() => visitor.upload(`${page}/files`, 'a.txt', 'Made up', once))).toEqual([303, 303]);
    expect(await twice(() => visitor.post(`${page}/submit`, { once, result: 'Done' }))).toEqual([303, 303]);
    for (const list of ['messages', 'files', 'submissions'])
      expect(await requester.list(`${path}/${list}`)).toHaveLength(1);
    await visitor.post(`${page}/messages`, { once, text: 'Changed after going back' });
    expect(await requester.list(`${path}/messages`)).toHaveLength(2);
  });

  test('a result that comes too late is given back', async () => {
    const hire = await hired();
    await market.lapse(hire);
    const answer = await hire.visitor.post(`${hire.page}/submit`, { result: 'An hour of typing' });
    expect([answer.status, answer.text]).toEqual([
      409,
      expect.stringMatching(/no longer be done.*An hour of typing.*Your time ran out/),
    ]);
  });

  test('a file arrives whole, and one that is empty or too large is refused with the cause', async () => {
    const { visitor, page, path, requester } = await hired();
    const content = 'é'.repeat(1_500_000);
    await visitor.upload(`${page}/files`, 'résumé.txt', content);
    const [file] = await requester.list(`${path}/files`);
    expect(file.name).toBe('résumé.txt');
    expect((await visitor.get(`${page}/files/${file.id}`)).markup === content).toBe(true);
    expect((await visitor.upload(`${page}/files`, 'a.txt', '')).text).toContain('This is an empty file');
    const large = await visitor.upload(`${page}/files`, 'a.bin', Buffer.alloc(30 * 2 ** 20));
    expect([large.status, large.text]).toEqual([413, expect.stringContaining('A file may be 25 MB at most')]);
    expect((await visitor.post(`${page}/files`)).status).toBe(400);
    expect(await requester.list(`${path}/files`)).toHaveLength(1);
  });

  test('items are saved one at a time, with a way back, and a part can be submitted', async () => {
    const [hire] = (await jobs.labelling({ task: { partialPay: true } })).hires;
    const visitor = await Visitor.signedIn(market, hire.worker);
    const page = `/crew/hires/${hire.id}`;
    const answer = async (position, text) =>
      (await visitor.post(`${page}/items/${position}`, { answer: text })).location.replace(
        `?last=${position}`,
        '',
      );
    expect(await answer(1, 'one')).toBe(`${page}/items/2`);
    expect(await answer(2, 'two')).toBe(`${page}/items/3`);
    expect(await answer(10, 'ten')).toBe(`${page}/items/3`);
    expect(await answer(1, 'first')).toBe(`${page}/items/2`);
    expect((await visitor.get(`${page}/items`)).location).toBe(`${page}/items/3`);
    expect(await visitor.submit(`${page}/items/3`, { answer: ' ' })).toContain('This is required');
    expect(await visitor.read(`${page}/stop`)).toMatch(
      /3 of 10 items answered, which earns \$3.00.*a rating of 1 of 5.*Submit this part/,
    );
    expect(await visitor.submit(`${page}/submit`, { partial: 'yes' })).toContain('You earn $3.00');
    expect((await hire.requester.list(`${hire.path}/items`)).map(({ result }) => result)).toEqual([
      'first',
      'two',
      'ten',
    ]);
  });

  test('a check’s page is like any other item’s', async () => {
    const job = await labelling.post({ items: 4, known: 4 });
    const [hire] = await job.hire(await job.open({ lots: 1, itemsPerLot: 4, checksPerLot: 2 }), [1]);
    const visitor = await Visitor.signedIn(market, hire.worker);
    const inputs = (await hire.worker.list(`${hire.path}/items`)).map(({ input }) => input.n);
    expect(inputs.filter((n) => n >= 1000)).toHaveLength(2);
    const pages = await Promise.all(
      range(6).map((n) => visitor.get(`/crew/hires/${hire.id}/items/${n + 1}`)),
    );
    const shapes = pages.map(({ markup }) =>
      markup.replace(/\d+/g, '0').replace(/<a class="button "[^>]*>(Back|Skip)<\/a>/g, ''),
    );
    expect(new Set(shapes).size).toBe(1);
    const saved = await visitor.post(`/crew/hires/${hire.id}/items/1`, { label: truthOf({ n: inputs[0] }) });
    expect(saved.status).toBe(303);
    expect((await visitor.post(`/crew/hires/${hire.id}/items/2`, { label: 'banana' })).text).toContain(
      'Choose again',
    );
  });

  test('pictures and sounds are left to the browser, and any other address is no more than a link or text', async () => {
    const requester = await market.requester();
    const task = await market.task(requester);
    const input = {
      a: 'https://media.example/a.JPG?x=1',
      audio: 'https://media.example/7',
      page: 'https://media.example/p',
      b: 'javascript:alert(1)//a.png',
      c: 'data:text/html,x',
    };
    await requester.post(`/v1/tasks/${task.id}/items`, [{ input }]);
    const { visitor, page } = await hired({ requester, task, terms: { hiringCap: 1, itemsPerLot: 1 } });
    const { markup, headers } = await visitor.get(`${page}/items/1`);
    const loaded = [...markup.matchAll(/<(img|audio|a)\s[^>]*?(?:src|href)="(?!\/crew)([^"]*)"/g)].map(
      (found) => found.slice(1).join(' '),
    );
    expect(loaded).toEqual([
      `img ${input.a}`,
      `a ${input.a}`,
      `audio ${input.audio}`,
      `a ${input.audio}`,
      `a ${input.page}`,
    ]);
    expect(headers.get('referrer-policy')).toBe('same-origin');
    expect(headers.get('content-security-policy')).toMatch(/img-src https:.*script-src 'sha256-/);
  });

  test('a rejection can be appealed, and shows in My work until then', async () => {
    const { visitor, page, path, requester, worker } = await hired({}, 'submittedHire');
    await requester.post(`${path}/reject`, { reason: 'Half is missing.', amount: 400 });
    expect(await visitor.read('/crew/work')).toContain('Your time to appeal ends in');
    expect(await visitor.read(page)).toMatch(/offers \$4.00 of \$10.00.*Half is missing/);
    expect(await visitor.read(page)).toContain('Unless you win the full pay, this counts as a rating of 1');
    expect(await visitor.read('/crew/pay')).toMatch(
      /Offered \$4.00 of \$10.00 Your time to appeal ends in.*Rejected/,
    );
    await visitor.post(`${page}/appeal`, { reason: 'It is all there.' });
    expect(await worker.get(path)).toMatchObject({ status: 'appealed', appealReason: 'It is all there.' });
    expect(await visitor.read('/crew/work')).toContain('Nothing is due');
    expect(await visitor.read('/crew/pay')).not.toContain('Your time to appeal');
  });
});

test('Pay follows the money, through a failed transfer and one that comes back', async () => {
  const { worker, visitor } = await newcomer();
  const [id] = await market.owe(worker, 'CAD', 1250);
  const shows = async (text) => expect(await visitor.read('/crew/pay')).toContain(text);
  await shows('To be sent CA$12.50 On its way CA$0.00 Paid CA$0.00');
  await shows('next round of payments');
  const failing = await market.gather('CAD');
  await shows('To be sent CA$0.00 On its way CA$12.50');
  await market.operator.post(`${failing.path}/settle`, {
    failed: [id],
    reasons: { [id]: 'The account is closed.' },
  });
  await shows('A transfer to this address did not arrive');
  await shows('The account is closed.');
  const batch = await market.gather('CAD');
  await market.operator.post(`${batch.path}/settle`, { othersPaid: true });
  await shows('To be sent CA$0.00 On its way CA$0.00 Paid CA$12.50');
  expect(await visitor.read('/crew/pay')).not.toContain('next round of payments');
  await market.operator.post(`${batch.path}/settle`, { returned: [id] });
  await shows('To be sent CA$12.50 On its way CA$0.00 Paid CA$0.00');
});

test('a page that reports a problem announces no success, on either site', async () => {
  const { worker, visitor } = await newcomer();
  await visitor.post('/crew/profile', { name: 'Renamed' });
  expect(await visitor.read(`/crew/hires/${worker.id}?done=saved`)).toMatch(
    /Not found There is nothing for you/,
  );
  const { body } = await market.operator.send('GET', `/admin/batches/${worker.id}?done=settled`);
  expect(textOf(body)).toContain('Not found There is no such batch');
});

test('a profile is edited as lines of text', async () => {
  const { worker, visitor } = await newcomer();
  await visitor.post('/crew/profile', {
    name: 'Renamed',
    skills: 'French\r\n\r\nC, C++',
    attributes: 'Country: FR\r\nfree = 9:00',
  });
  expect(await worker.get('/v1/me')).toMatchObject({ name: 'Renamed' });
  expect(await worker.get(`/v1/workers/${worker.id}`)).toMatchObject({
    skills: ['french', 'c, c++'],
    attributes: { country: 'FR', free: '9:00' },
  });
  const refused = await visitor.post('/crew/profile', { name: 'Other', attributes: 'France' });
  expect(refused.text).toContain('“France” needs a name, a colon and a value');
  expect(refused.markup).toContain('value="Other"');
  expect(refused.text).not.toContain('c, c++');
});

describe.each([
  ['markup', (length) => '"><i>&</textarea></title>'.padEnd(length, '"')],
  ['four-byte characters', (length) => '😀'.repeat(length / 2)],
])('with every field at its longest, in %s', (_, fill) => {
  test('it stays text, no page is over 50 KB, and all of a long text can be read', async () => {
    const { worker, visitor } = await newcomer({ name: fill(200) });
    const requester = await market.requester();
    await requester.patch(`/v1/requesters/${requester.id}`, { name: fill(200) });
    const brief = { title: fill(200), description: fill(10_000), instructions: fill(50_000) };
    const task = await market.task(requester, { ...brief, labels: [fill(30), 'cat'] });
    await requester.post(`/v1/tasks/${task.id}/items`, [{ input: { [fill(40)]: fill(40), other: 1 } }]);
    const hire = await market.hire({ worker, requester, task, terms: { hiringCap: 1, itemsPerLot: 1 } });
    const barred = {
      ...brief,
      requirements: { attributes: { [fill(60).toLowerCase()]: range(30).map(() => fill(100)) } },
    };
    const [open, closed] = [await market.task(requester, brief), await market.task(requester, barred)];
    const rounds = [];
    for (const n of range(13)) {
      rounds[n] = await market.round(requester, {}, open);
      await market.bid(worker, rounds[n], 1);
      await market.round(requester, {}, closed);
      await requester.post(`${hire.path}/messages`, { text: fill(5000) });
      await requester.post(`${hire.path}/bonuses`, { amount: 1, reason: fill(2000) });
    }
    for (const side of [requester, worker])
      await Promise.all(
        range(20).map(() =>
          side.post(`${hire.path}/files?name=${encodeURIComponent(fill(200).replaceAll('/', '"'))}`, 'x'),
        ),
      );
    await jobs.answer(hire);
    await worker.post(`${hire.path}/submit`);
    await requester.post(`${hire.path}/revise`, { reason: fill(2000) });

    const ofHire = ['', '/brief', '/sent', '/messages', '/files', '/stop', '/items/1'].map(
      (end) => `/hires/${hire.id}${end}`,
    );
    const lists = [
      '',
      '?show=others',
      `?q=${encodeURIComponent(fill(30))}`,
      '/work',
      '/work/bids',
      '/work/all',
      '/pay',
      '/profile',
    ];
    for (const path of [...lists, ...ofHire, `/rounds/${rounds[0].id}`, `/rounds/${rounds[0].id}/about`]) {
      const { status, markup } = await visitor.get(`/crew${path}`);
      const faults = {
        status,
        isLarge: Buffer.byteLength(markup) > 50_000,
        hasMarkup: markup.includes('<i>'),
      };
      expect([path, faults]).toEqual([path, { status: 200, isLarge: false, hasMarkup: false }]);
    }

    let whole = '';
    for (let next = `/crew/rounds/${rounds[0].id}/about`; next;) {
      const { markup } = await visitor.get(next);
      whole += /<bdi class="said">([^]*?)<\/bdi>/.exec(markup)[1];
      next = /href="([^"]*)">Next page/.exec(markup)?.[1];
    }
    const unescaped = whole.replace(
      /&(quot|lt|gt|amp);/g,
      (_, name) => ({ quot: '"', lt: '<', gt: '>', amp: '&' })[name],
    );
    expect(unescaped === brief.description).toBe(true);
  });
});

describe('what a newcomer could misread', () => {
  test('pay that is on its way to an earlier address says so', async () => {
    const { visitor, worker } = await hired({ task: { currency: 'SEK' } }, 'approvedHire');
    const { payoutEmail } = await worker.get(`/v1/workers/${worker.id}`);
    await market.gather('SEK');
    expect(await visitor.read('/crew/pay')).not.toContain('earlier address');
    await worker.patch(`/v1/workers/${worker.id}`, { payoutEmail: 'mended@mail.example' });
    expect(await visitor.read('/crew/pay')).toContain(`To your earlier address, ${payoutEmail}`);
  });

  test('a split ruling with no reason is told as final, with its rating', async () => {
    const { visitor, page, path, requester, worker } = await hired({}, 'submittedHire');
    await requester.post(`${path}/reject`, { reason: 'Made up' });
    await worker.post(`${path}/appeal`);
    await market.operator.post(`${path}/ruling`, { decision: 'reject', amount: 400 });
    expect(await visitor.read(page)).toMatch(/final.*earned \$4\.00.*rating of 1 of 5/);
  });

  test('that a bid cannot win stands above the job', async () => {
    const round = await market.round(await market.requester(), { maxPayment: 3000 });
    const { visitor } = await newcomer();
    expect(await visitor.submit(`/crew/rounds/${round.id}/bid`, { amount: '500' })).toMatch(
      /cannot win.*The job/,
    );
  });

  test('the console refuses a ruling in the money that was typed', async () => {
    const { id, path, requester, worker } = await hired({}, 'submittedHire');
    await requester.post(`${path}/reject`, { reason: 'Made up' });
    await worker.post(`${path}/appeal`);
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const refusalOf = async (form) =>
      (await market.operator.send('POST', `/admin/hires/${id}/ruling`, form, headers)).body;
    expect(await refusalOf('decision=reject&amount=50')).toContain('This must be at most 10.00 USD,');
    const { body } = await market.operator.send('POST', `${path}/ruling`, {
      decision: 'reject',
      amount: 5000,
    });
    expect(body.errors).toEqual([
      { pointer: '/amount', detail: 'must be at most 1000 (10.00 USD), the hire’s payment' },
    ]);
    expect(await refusalOf('decision=approve&amount=5')).toContain('To split the pay');
  });
});
