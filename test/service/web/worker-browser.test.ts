import { describeInBrowser, launchBrowser, pagesIn } from '../../support/browser.js';
import { jobsOn } from '../../support/jobs.js';
import { labellingOn, truthOf } from '../../support/labelling.js';
import { hurryMail, useMailbox } from '../../support/mailbox.js';
import { useService } from '../../support/service.js';
import { Visitor } from '../../support/visitor.mjs';
import { range } from '../../support/wait.mjs';

const mailbox = useMailbox();
const market = useService(() => ({ ...mailbox.env, SITE_NAME: 'Made-up Works' }));
const labelling = labellingOn(market);
const PHONE = { width: 360, height: 740 };

test('the pages carry the site’s name', async () => {
  expect((await new Visitor(market).get('/crew/sign-in')).markup).toContain('· Made-up Works</title>');
});

describeInBrowser('in Chromium', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  const { click, sees, pageOf, faultsOf } = pagesIn(market, () => browser);

  /** For a moment after an answer, a page ignores what may be a second tap. */
  async function settled(page) {
    await page.waitForLoadState();
    await page.evaluate('Promise.all(document.getAnimations().map(({ finished }) => finished))');
  }

  test('with script off, on a phone, a worker goes from signing up to being paid', async () => {
    const job = await labelling.post({
      title: 'Cats or dogs',
      items: 3,
      known: 5,
      testItems: 5,
      estimatedMinutes: 10,
    });
    const round = await job.open({ hiringCap: 1, itemsPerLot: 3, checksPerLot: 0, budget: 300 });
    const page = await browser.newPage({ javaScriptEnabled: false, viewport: PHONE });
    const address = 'newcomer@mail.example';
    const label = async () => {
      const name = truthOf({ n: Number(await page.locator('.item').innerText()) });
      await page.getByRole('button', { name }).click();
    };

    await page.goto(`${market.url}/crew`);
    await page.getByLabel('Your email address').fill(address);
    await click(page, 'Send me a link');
    await sees(page, 'Check your mail');
    await page.goto((await mailbox.take(address, /Create your account/)).link);
    await page.getByLabel('Your name').fill('Made-up newcomer');
    await click(page, 'Create my account');

    await sees(page, 'up to $18.00 an hour');
    await click(page, 'Cats or dogs');
    await click(page, 'Take the test');
    for (const n of range(5)) await sees(page, `item ${n + 1} of 5`).then(label);
    await click(page, 'Send my answers');
    await sees(page, '5 of 5 right');
    await page.getByLabel('The least that you would').fill('$2');
    await click(page, 'Place my bid');
    await sees(page, 'You bid $2.00. That is $12.00 an hour.');

    await market.close(job.requester, round);
    await hurryMail(market);
    await page.goto((await mailbox.take(address, /You are hired for “Cats or dogs”, for \$3.00/)).link);
    await click(page, 'Start');
    for (const n of range(3)) await sees(page, `${n} of 3 items answered`).then(label);
    await click(page, 'Files');
    await page
      .getByLabel('Send a file')
      .setInputFiles({ name: 'notés.txt', mimeType: 'text/plain', buffer: Buffer.from('Made up') });
    await click(page, 'Send the file');
    await sees(page, 'notés.txt');
    await page.getByRole('link', { name: 'Work', exact: true }).click();
    await click(page, 'Submit my work');
    await sees(page, 'Waiting for review');

    const [hire] = await job.requester.list(`${round.path}/hires`);
    await job.requester.post(`/v1/hires/${hire.id}/approve`, { rating: 5 });
    await page.getByRole('link', { name: 'Pay', exact: true }).click();
    await click(page, 'say where your pay should go');
    await page.getByLabel('Where your pay goes').fill('newcomer-pay@mail.example');
    await click(page, 'Save my changes');
    await sees(page, 'Your changes are saved');
    await market.operator.post(`${(await market.gather('USD')).path}/settle`, { othersPaid: true });
    await hurryMail(market);
    await page.goto((await mailbox.take(address, /You were paid \$3.00/)).link);
    await page.getByRole('link', { name: 'Pay', exact: true }).click();
    expect((await page.locator('.figures').innerText()).replace(/\s+/g, ' ')).toBe(
      'To be sent $0.00 On its way $0.00 Paid $3.00',
    );
    expect((await job.labels()).map(({ label }) => label)).toEqual(['cat', 'dog', 'cat']);
  });

  test('the keyboard alone takes a job from its bid to its appeal', async () => {
    const [worker, requester] = [await market.worker(), await market.requester()];
    const round = await market.round(requester, { budget: 500 }, { title: 'By keyboard' });
    const page = await pageOf(worker);
    /** Tabs to what has this name, types into it if there is text, and else presses Enter. */
    async function reach(name, text?) {
      const nameOfFocused = `((at) => (at.labels?.[0] ?? at).innerText)(document.activeElement)`;
      for (let tabs = 0; !(await page.evaluate(nameOfFocused)).startsWith(name); tabs++) {
        if (tabs > 40) throw new Error(`Tab does not reach “${name}”`);
        await page.keyboard.press('Tab');
      }
      if (text) return page.keyboard.type(text);
      await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
    }
    await reach('By keyboard');
    await reach('The least that', '2');
    await reach('Place my bid');
    await market.close(requester, round);
    for (const name of ['My work', 'By keyboard']) await reach(name);
    await reach('Your result', 'Typed');
    for (const name of ['Add a file', 'Work', 'Submit my work']) await reach(name);
    const [{ id }] = await requester.list(`${round.path}/hires`);
    await requester.post(`/v1/hires/${id}/reject`, { reason: 'Made up' });
    await page.reload();
    await reach('Why the rejection', 'It is whole');
    await reach('Appeal');
    expect(await worker.get(`/v1/hires/${id}`)).toMatchObject({
      result: 'Typed',
      appealReason: 'It is whole',
    });
  });

  test('20 items take 20 key presses', async () => {
    const job = await labelling.post({ items: 20 });
    const [hire] = await job.hire(await job.open({ hiringCap: 1, itemsPerLot: 20 }), [undefined]);
    const page = await pageOf(hire.worker);
    await page.goto(`${market.url}/crew/hires/${hire.id}/items`);
    for (const n of range(20)) {
      await page.getByRole('heading', { name: `Item ${n + 1} of 20`, exact: true }).waitFor();
      await settled(page);
      await page.keyboard.press(String(1 + (n % 2)));
    }
    await sees(page, 'Submit my work');
    const items = await hire.worker.list(`${hire.path}/items`);
    expect(items.map(({ result }) => result)).toEqual(range(20).map((n) => truthOf({ n })));
  });

  const LISTS = {
    find: '',
    others: '?show=others',
    due: '/work',
    bids: '/work/bids',
    all: '/work/all',
    pay: '/pay',
    profile: '/profile',
  };

  test('every page is accessible and fits, signed out or with nothing to show', async () => {
    const worker = await market.worker({ payoutEmail: undefined });
    const { url } = await worker.post(`/v1/accounts/${worker.id}/login-link`);
    await new Visitor(market).post('/crew/sign-in', { email: 'another@mail.example' });
    const signedOut = {
      'sign-in': '/sign-in',
      refused: ['/sign-in', 'Send me a link'],
      sent: '/sign-in/sent',
      link: url.split('/crew')[1],
      'sign-up': (await mailbox.take('another@mail.example')).link.split('/crew')[1],
      'dead-link': '/link/made-up',
      unsubscribe: `/unsubscribe/${'a'.repeat(32)}/results`,
      missing: '/nowhere',
    };
    expect(await faultsOf('out', await browser.newPage(), signedOut)).toEqual([]);
    expect(
      await faultsOf('empty', await pageOf(worker), {
        ...LISTS,
        leave: '/leave',
        key: '/key',
        'key-shown': ['/key', 'Make my key', 'Keep your key'],
        return: '/return?code=MADE-UP',
      }),
    ).toEqual([]);
  }, 180_000);

  test('every page is accessible and fits, when full and with long names', async () => {
    const long = `Übersetzungsqualitätsprüfung${'x'.repeat(60)} of a very long title that goes on`;
    const worker = await market.worker({
      name: 'W'.repeat(200),
      email: 'full@mail.example',
      skills: ['french'],
    });
    const requester = await market.requester();
    await requester.patch(`/v1/requesters/${requester.id}`, { name: 'R'.repeat(120) });
    const task = {
      title: long,
      description: 'Two pages, from English.\nKeep the headings.',
      estimatedMinutes: 90,
    };
    const hireOf = async (how, fields = {}) =>
      `/hires/${(await market[how]({ worker, requester, task: { ...task, ...fields } })).id}`;
    const roundOf = async (terms, fields = {}) => market.round(requester, terms, { ...task, ...fields });

    const hired = await hireOf('hire', { instructions: 'Keep the tone.' });
    await requester.post(`/v1${hired}/messages`, { text: `Is the footer done? ${long}` });
    await requester.post(`/v1${hired}/files?name=${'leaflet'.repeat(20)}.docx`, 'Made up');
    const survey = await hireOf('hire', {
      title: 'A survey',
      completionCodes: ['MADE-UP'],
      workUrl: 'https://survey.example/',
    });
    const rejected = await hireOf('submittedHire', { title: 'Proofread a menu' });
    await requester.post(`/v1${rejected}/reject`, { reason: 'Half of it is missing.', amount: 400 });
    const approved = await hireOf('approvedHire', { title: 'Check shop addresses' });
    await requester.post(`/v1${approved}/rate`, { rating: 4 });
    const batch = await market.gather('USD');
    const [{ reference }] = await market.operator.list(`${batch.path}/items`);
    await market.operator.post(`${batch.path}/settle`, {
      failed: [reference],
      reasons: { [reference]: 'The account is closed.' },
    });

    const { id: taskId } = await market.task(requester, {
      title: 'Name the picture',
      labels: ['cat', 'dog', long.slice(0, 60)],
      partialPay: true,
      instructions: 'Choose one.',
    });
    const image = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="900" height="400"><circle cx="450" cy="200" r="190" fill="teal"/></svg>')}`;
    await requester.post(
      `/v1/tasks/${taskId}/items`,
      range(6).map(() => ({ input: { image, caption: long } })),
    );
    const items = await market.hire({
      worker,
      requester,
      task: { id: taskId },
      terms: { hiringCap: 1, itemsPerLot: 3 },
    });
    await jobsOn(market).answer(items, 1);

    const tested = await (await labelling.post({ known: 5, testItems: 5 })).open({ lots: 1 });
    const [bidden, lost] = [
      await roundOf({
        lots: 20,
        minPayment: 100,
        publicAudit: true,
        refill: { rounds: 1, biddingSeconds: 600 },
      }),
      await roundOf({ maxPayment: 500 }),
    ];
    for (const round of [bidden, lost]) await market.bid(worker, round, round === lost ? 900 : 250);
    await market.close(requester, lost);
    const released = await market.hire({
      worker,
      requester,
      task: { id: taskId },
      terms: { hiringCap: 1, itemsPerLot: 3 },
    });
    await jobsOn(market).answer(released, 1);
    await requester.post(`${released.path}/release`, { reason: 'We have enough.' });
    await requester.post(`${released.path}/bonuses`, { amount: 50, reason: 'For your trouble' });
    const sentBack = await hireOf('submittedHire', { screenOut: { codes: ['OUT'], payment: 25 } });
    await requester.post(`/v1${sentBack}/revise`, { reason: 'The footer is missing.' });
    await worker.post(`/v1${hired}/files?name=wrong.txt`, 'Made up');
    await (
      await Visitor.signedIn(market, worker)
    ).post(`/crew${hired}/messages`, { text: 'Not yet', leave: '/crew' });
    const visits = {
      ...LISTS,
      round: `/rounds/${bidden.id}`,
      'bid-refused': [
        `/rounds/${(await roundOf({ skillSlots: { french: 2 } }, { title: 'Translate a leaflet', screenOut: { codes: ['OUT'], payment: 25 } })).id}`,
        'Place my bid',
      ],
      posted: `/rounds/${(await roundOf({ budget: undefined, price: 260, hiringCap: 5 }, { title: 'A second wave' })).id}`,
      barred: `/rounds/${(await roundOf({}, { requirements: { minReputation: 90 } })).id}`,
      'test-first': `/rounds/${tested.id}`,
      test: `/rounds/${tested.id}/test`,
      'test-end': `/rounds/${tested.id}/test?answers=0.1.0.1.0`,
      lost: `/rounds/${lost.id}`,
      won: `/rounds/${items.round.id}`,
      hired,
      brief: `${hired}/brief`,
      files: `${hired}/files`,
      survey,
      back: `${survey}?code=MADE-UP`,
      submitted: await hireOf('submittedHire'),
      rejected,
      approved,
      items: `/hires/${items.id}`,
      item: `/hires/${items.id}/items/1`,
      next: `/hires/${items.id}/items/2?last=1`,
      stop: `/hires/${items.id}/stop`,
      draft: `${hired}/messages`,
      sent: `${rejected}/sent`,
      which: '/return?code=MADE-UP',
      released: `/hires/${released.id}`,
      'sent-back': sentBack,
    };
    const page = await pageOf(worker);
    expect(await faultsOf('full', page, visits)).toEqual([]);

    await page.goto(`${market.url}/crew${hired}`);
    await page.getByLabel('Your result').fill(long);
    expect(await faultsOf('full', page, { restored: hired })).toEqual([]);
    await market.operator.post(`/v1/accounts/${worker.id}/suspend`);
    expect(await faultsOf('full', page, { suspended: hired })).toEqual([]);
    await market.operator.post(`/v1/accounts/${worker.id}/reinstate`);
    await page.goto(`${market.url}/crew${hired}`);
    await page.context().clearCookies();
    expect(
      await faultsOf('full', page, { ended: [undefined, 'Submit my work', 'nothing was sent'] }),
    ).toEqual([]);
  }, 240_000);
});
