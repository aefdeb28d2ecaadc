import { readFileSync } from 'node:fs';
import { atOnceOn } from '../../support/at-once.js';
import { describeInBrowser, launchBrowser, pagesIn } from '../../support/browser.js';
import { labellingOn } from '../../support/labelling.js';
import { useService } from '../../support/service.js';
import { Visitor } from '../../support/visitor.mjs';
import { range } from '../../support/wait.mjs';

const market = useService({ FEE_BASIS_POINTS: '1000', DEPOSIT_INSTRUCTIONS: 'Wire it to a made-up bank.' });
const dollars = (cents) => `$${(cents / 100).toLocaleString('en-US', { minimumFractionDigits: 2 })}`;

test('REQUESTER_PAGES=false leaves no page, and makes no link', async () => {
  const run = await market.serve({ REQUESTER_PAGES: 'false' }, { only: 'api' });
  const requester = (await market.requester(0)).at(run.url);
  expect((await new Visitor(run).get('/hire/sign-in')).status).toBe(404);
  expect(await requester.verdict('POST', `/v1/accounts/${requester.id}/login-link`)).toBe('409 wrong_state');
  await run.stop();
});

describeInBrowser('a requester in a browser', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
    const question = { question: 'Where do you live?', choices: ['France', 'Kenya'] };
    await market.operator.put('/v1/profile-questions/country', question);
  });
  afterAll(() => browser?.close());
  const { click, sees, pageOf, faultsOf } = pagesIn(market, () => browser, '/hire');

  async function enter(funds = 100_000) {
    const requester = await market.requester(funds);
    const page = await pageOf(requester);
    const faults = [];
    const look = async (visits) => faults.push(...(await faultsOf('requester', page, visits)));
    const fill = async (fields) => {
      for (const [label, text] of Object.entries(fields))
        await page.getByLabel(label, { exact: true }).fill(text);
    };
    async function start() {
      await click(page, 'Start the job');
      await sees(page, 'Your job has started');
      const [round] = await requester.list(`/v1/rounds?requesterId=${requester.id}`);
      return { round: { ...round, path: `/v1/rounds/${round.id}` }, job: `/jobs/${round.taskId}` };
    }
    async function download(name) {
      const [file] = await Promise.all([page.waitForEvent('download'), click(page, name)]);
      return readFileSync(await file.path(), 'utf8');
    }
    const textAt = async (path) => {
      await page.goto(`${market.url}/hire${path}`);
      return (await page.locator('main').innerText()).replace(/\s+/g, ' ');
    };
    /** What the job, its receipt and the page of money say, against what has left the balance in the ledger. */
    async function expectBooks(job, spent) {
      const { available, held } = await market.balance(requester);
      const deposits = await requester.list(`/v1/requesters/${requester.id}/deposits`);
      expect(deposits.reduce((sum, { amount }) => sum + amount, 0) - available - held).toBe(spent);
      expect(await textAt(job)).toContain(`Spent ${dollars(spent)}`);
      expect(await textAt(`${job}/receipt`)).toContain(`Total paid ${dollars(spent)}`);
      const money = await textAt('/money');
      expect(money).toContain(`Your balance ${dollars(available)}`);
      expect(money).toContain(`Held ${dollars(held)}`);
    }
    return { requester, page, faults, look, fill, start, download, textAt, expectBooks };
  }

  test('runs a survey, from short funds to its participants and their bonuses', async () => {
    const { requester, page, faults, look, fill, start, download, expectBooks } = await enter(100);
    await look({
      'no-jobs': '',
      kinds: '/new',
      'no-people': '/people',
      account: '/account',
      missing: '/nothing',
    });
    await look({ 'survey-refused': ['/new/survey', 'Review the job'] });
    await fill({
      Title: 'Daily <b>journeys</b>',
      'The link to your survey': 'survey.example/s?x=1',
      'Minutes that it takes': '10',
      'How many people': '2',
      'Pay for each, in USD': '$2.50',
    });
    await page.getByText('Where do you live?').click();
    await page.getByLabel('Kenya', { exact: true }).check();
    await page.getByLabel('Give me each person’s answer').check();
    await click(page, 'Review the job');
    await sees(page, 'Your balance is $4.50 short. Wire it to a made-up bank.');
    await look({ 'survey-short': [] });
    await market.deposit(requester, 1000);
    await look({ 'survey-draft': '', 'survey-review': ['/new/survey', 'Review the job', '$15.00 an hour'] });
    const { round, job } = await start();
    expect(await market.balance(requester)).toEqual({ available: 550, held: 550 });
    await look({ 'survey-started': [] });

    const back = await page.getByText('/hire/return?code=').innerText();
    const hires = [];
    for (const name of ['=1+1', 'Made-up worker']) {
      const worker = await market.worker({ name, attributes: { country: 'Kenya', age: '40' } });
      hires.push(await atOnceOn(market).take(worker, round));
      const { workUrl, id } = await worker.get(hires.at(-1).path);
      expect(workUrl).toBe(`https://survey.example/s?x=1&hire=${id}`);
      const visitor = await Visitor.signedIn(market, worker);
      const arrived = await visitor.open(back);
      await visitor.press(arrived, 'Submit my work');
    }
    await look({ 'survey-results': `${job}/results` });
    const participants = await download('Download the participants');
    expect(participants).toMatch(/shared_country[^]*'=1\+1.*Kenya/);
    expect(participants).not.toContain('age');

    await look({ bonuses: '/bonuses' });
    await fill({ 'The list': hires.map(({ id }) => `${id}\t0.50`).join('\n'), 'What for?': 'Care' });
    await look({ 'bonuses-review': [undefined, 'Review the total', '$1.10'] });
    await click(page, 'Pay the bonuses');
    await sees(page, 'The bonuses are paid');
    await expectBooks(job, 660);
    await look({
      'survey-done': job,
      receipt: `${job}/receipt`,
      money: '/money',
      people: '/people',
      'survey-more': `${job}/more`,
      jobs: '',
    });
    await page.goto(`${market.url}/hire${job}/receipt`);
    expect((await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
    expect(faults).toEqual([]);
  }, 240_000);

  test('has a file labelled, and downloads the labels', async () => {
    const { requester, page, faults, look, fill, start, download, expectBooks, textAt } = await enter();
    const { takeTest, work, hiresOf } = labellingOn(market);
    const truth = ({ text }) => (text.includes('purrs') ? 'cat' : 'dog');
    const rows = range(40).map((n) => [
      `p${n}`,
      `It ${n % 2 ? 'purrs' : 'barks'}, ${n} times`,
      'Made-up note',
    ]);
    const csv = rows.map(([id, text, note], n) => `${id};${text};${note};${n < 20 ? truth({ text }) : ''}`);
    await look({ upload: '/new/labelling' });
    const buffer = Buffer.from(`\uFEFFid;text;note;label\r\n${csv.join('\r\n')}`);
    await page.locator('[type=file]').setInputFiles({ name: 'pets.csv', mimeType: 'text/csv', buffer });
    await click(page, 'Upload');
    await sees(page, 'It purrs, 1 times');
    expect(await page.locator('form [data-progress]').count()).toBe(1);
    await page.getByLabel('note', { exact: true }).check();
    await fill({
      Title: 'Cat or dog?',
      Labels: 'cat\nbird',
      'Minutes that 100 items take': '50',
      'Budget, in USD': '30',
    });
    await look({ 'labelling-refused': [undefined, 'Review the job'] });
    await sees(page, 'pets.csv');
    await fill({ Labels: 'cat\ndog' });
    await look({ 'labelling-review': [undefined, 'Review the job', '$33.00'] });
    expect(await page.locator('main').innerText()).not.toContain('Made-up note');
    const { round, job } = await start();

    const workers = await Promise.all(range(4).map(() => market.worker()));
    for (const [n, worker] of workers.entries()) {
      await takeTest(worker, `/v1/tasks/${round.taskId}`, truth);
      await market.bid(worker, round, 100 + 37 * n, 1);
    }
    await look({
      'labelling-bidding': job,
      'hire-now': [job, 'End the bidding and hire now', 'End the bidding now?'],
    });
    await click(page, 'Hire now');
    await market.cleared(round);
    const hires = await hiresOf(requester, round, workers);
    for (const hire of hires) await work(hire, truth);
    await look({ 'labelling-submission': `/submissions/${hires[0].id}`, submissions: `${job}/submissions` });
    await look({ 'approve-all': [undefined, 'Approve all on this page', 'Approve the work?'] });
    await click(page, 'Approve');
    await sees(page, 'The work is approved');

    await look({ labels: `${job}/results` });
    const labels = await download('Download the labels');
    expect(labels.match(/p\d*[13579],.*\bcat\b|p\d*[02468],.*\bdog\b/g)).toHaveLength(20);
    await expectBooks(
      job,
      hires.reduce((sum, { payment }) => sum + payment + Math.floor(payment / 10), 0),
    );
    await look({
      'labelling-done': job,
      brief: `${job}/brief`,
      items: `${job}/items`,
      'labelling-more': `${job}/more`,
    });
    expect(await textAt(`${job}/again`)).toContain('Run it again');
    expect(faults).toEqual([]);
  }, 240_000);

  test('hires a crew from rates, and reviews it by keyboard alone', async () => {
    const { requester, page, faults, look, fill, start, expectBooks, textAt } = await enter();
    const { skill, openOffers } = await atOnceOn(market).pool([1100, 1300, 1500, 1700]);
    await look({ crew: '/new/crew' });
    await fill({
      Title: 'A leaflet',
      'Skill of role 1': skill,
      'People in role 1': '3',
      'Skill of role 2': 'welding',
      'People in role 2': '1',
      'Minutes of work for each person': '60',
      'Budget, in USD': '200',
    });
    await look({ 'crew-review': [undefined, 'Review the job', '$220.00'] });
    await sees(page, 'Nobody lists the skill “welding”');
    const { round, job } = await start();
    await market.cleared(round);
    await look({ 'crew-offers': job });
    for (const { worker, path } of await openOffers()) {
      await worker.post(`${path}/accept`);
      const [{ id }] = await worker.list('/v1/hires');
      await worker.post(`/v1/hires/${id}/submit`, { result: 'My <i>part</i>' });
    }
    await look({ 'needs-review': '', 'crew-submission': `${job}/next` });

    const press = async (keys, next) => {
      for (const key of keys) await page.keyboard.press(key);
      await sees(page, next);
      await page.waitForLoadState();
    };
    await press(['4', 'a'], '4 of 5');
    await press(['Enter'], 'The last person’s work is approved');
    await page.keyboard.press('r');
    await page.keyboard.type('A page is missing');
    await press(['Tab', '2', 'Enter'], 'Reject the work?');
    await look({ rejecting: [] });
    await press(['Enter'], 'The last person’s work is rejected');
    await page.keyboard.press('s');
    await page.keyboard.type('Add a title');
    await press(['Tab', 'Enter'], 'Send the work back?');
    await press(['Enter'], 'The work is sent back');

    const hires = await requester.list('/v1/hires');
    expect(hires.map(({ status }) => status).sort()).toEqual(['approved', 'hired', 'rejected']);
    const { payment, rating } = hires.find(({ status }) => status === 'approved');
    expect(rating).toBe(4);
    await expectBooks(job, payment + Math.floor(payment / 10));
    expect(await textAt(`${job}/results`)).toContain('My <i>part</i>');
    expect(await textAt(job)).toContain('1 welding');
    await look({ 'crew-job': [], 'crew-results': `${job}/results` });
    expect(faults).toEqual([]);
  }, 240_000);
});
