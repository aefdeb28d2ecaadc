import { atOnceOn, TOOL } from '../../support/at-once';
import { describeInBrowser, launchBrowser, pagesIn } from '../../support/browser';
import { hurryMail, useMailbox } from '../../support/mailbox';
import { useService } from '../../support/service';
import { formsOf, Visitor } from '../../support/visitor.mjs';

const mailbox = useMailbox();
const market = useService(() => mailbox.env);
const { firstCome, take, pool, offer, miss } = atOnceOn(market);

const buttonsOf = ({ markup }) => formsOf(markup).flatMap(({ buttons }) => Object.keys(buttons));

async function workerWithMail() {
  const worker = await market.worker();
  const email = `${worker.id}@mail.example`;
  await market.sql('UPDATE accounts SET email = $2 WHERE id = $1', worker.id, email);
  return Object.assign(worker, { email });
}

test('the rate’s form keeps what was typed when it is refused, and turns the rate off and removes it', async () => {
  const worker = await market.worker();
  const visitor = await Visitor.signedIn(market, worker);
  let page = await visitor.open('/crew/rate?currency=EUR');
  page = await visitor.press(page, 'Save my rate', { amount: '12.50', atOnce: '0' });
  expect([page.status, formsOf(page.markup)[0].fields.amount]).toEqual([400, '12.50']);
  page = await visitor.press(page, 'Save my rate', { atOnce: '2' });
  expect(await worker.get('/v1/rates/EUR')).toMatchObject({ hourly: 1250, atOnce: 2, paused: false });
  expect(page.text).toContain('Your rate has brought no offer');
  expect(await visitor.submit('/crew/rate/EUR', { amount: '12.50' })).toContain('Your rate is off');
  await visitor.press(page, 'Remove my rate');
  expect(await worker.list('/v1/rates')).toEqual([]);
});

test('an offer’s mail does not wait, and after a miss one press opens the rate again', async () => {
  const worker = await workerWithMail();
  const made = await offer({ worker });
  const visitor = await Visitor.signedIn(market, worker);
  const { link } = await mailbox.take(worker.email, /You are offered \$20.00/);
  expect(link).toContain(`/crew/offers/${made.id}`);
  const stale = await visitor.open(link);
  await miss(made);
  const refused = await visitor.press(stale, 'Accept $20.00');
  expect([refused.text, buttonsOf(refused)]).toEqual([expect.stringContaining('This offer ran out'), []]);

  await hurryMail(market);
  const shut = await visitor.open((await mailbox.take(worker.email, /You missed the offer/)).link);
  expect(shut.text).toContain('You missed an offer of theirs');
  expect((await visitor.press(shut, 'Open my rate to them')).text).not.toContain('shut to');

  await miss(await offer({ worker }));
  await hurryMail(market);
  await mailbox.take(worker.email, /Your rate is paused/);
});

test('a worker mutes a requester as they decline, or after an offer was withdrawn', async () => {
  const declined = await offer();
  const { worker } = declined;
  const visitor = await Visitor.signedIn(market, worker);
  await visitor.press(await visitor.open(`/crew/rounds/${declined.roundId}`), 'Decline', { mute: 'on' });
  const withdrawn = await offer({ worker });
  await withdrawn.requester.post(`${withdrawn.round.path}/cancel`);
  await visitor.press(
    await visitor.open(`/crew/offers/${withdrawn.id}`),
    'No more offers from this requester',
  );
  expect(await worker.list('/v1/mutes')).toMatchObject([{ cause: 'muted' }, { cause: 'muted' }]);
});

test('whoever presses too late for a place is told so', async () => {
  const round = await firstCome(await market.requester(), { hiringCap: 1 });
  const visitor = await Visitor.signedIn(market, await market.worker());
  const stale = await visitor.open(`/crew/rounds/${round.id}`);
  await take(await market.worker(), round);
  const page = await visitor.press(stale, 'Take a place for $5.00');
  expect([page.text, buttonsOf(page)]).toEqual([expect.stringContaining('All places are taken'), []]);
});

test('the operator closes a first-come round that has hires, and ends a job’s offers', async () => {
  const made = await offer();
  const round = await firstCome(made.requester);
  await take(made.worker, round);
  const operator = Visitor.operator(market);
  for (const [{ id }, button] of [
    [round, 'Close the round'],
    [made.round, 'End the offers'],
  ]) {
    const question = await operator.press(await operator.open(`/admin/rounds/${id}`), button);
    expect(buttonsOf(await operator.press(question, button))).not.toContain(button);
  }
  expect((await market.balance(made.requester)).held).toBe(500);
});

describeInBrowser('in Chromium', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());
  const { click, sees, pageOf, faultsOf } = pagesIn(market, () => browser);

  test('with script off, on a phone, a worker sets a rate, accepts an offer and takes a place', async () => {
    const { skill, hire } = await pool([1500]);
    const [requester, worker] = [await market.requester(), await market.worker({ skills: [skill] })];
    const page = await pageOf(worker, { javaScriptEnabled: false, viewport: { width: 360, height: 740 } });
    await page.getByRole('link', { name: 'Rate', exact: true }).click();
    await page.getByLabel('The least that you would').fill('$12');
    await click(page, 'Save my rate');
    await sees(page, 'Your rate has brought no offer');

    await hire(requester, {}, { title: 'Translate a menu' });
    await page.goto(`${market.url}/crew`);
    await click(page, 'Translate a menu');
    await click(page, 'Accept $15.00');
    await sees(page, 'Submit my work');

    await firstCome(requester, {}, { title: 'A survey on sleep' });
    await page.goto(`${market.url}/crew`);
    await click(page, 'A survey on sleep');
    await click(page, 'Take a place for $5.00');
    await sees(page, 'Submit my work');
    expect((await worker.list('/v1/hires')).map(({ payment }) => payment)).toEqual([500, 1500]);
  });

  test('each state of a rate, an offer and a place is accessible and fits', async () => {
    const [requester, worker] = [await market.requester(), await market.worker()];
    const page = await pageOf(worker);
    expect(await faultsOf('at-once', page, { 'no-rate': '/rate' })).toEqual([]);

    const task = {
      title: 'Outline the birds',
      description: 'Forty photographs.',
      workUrl: `${TOOL}/{token}`,
    };
    const offers: any = {};
    for (const name of ['accepted', 'missed', 'withdrawn']) offers[name] = await offer({ worker, task });
    for (const name of ['open', 'declined', 'declinedAgain'])
      offers[name] = await offer({ worker, task, requester });
    const { id } = await worker.post(`${offers.accepted.path}/accept`);
    await miss(offers.missed);
    await market.operator.post(`${offers.withdrawn.round.path}/cancel`);
    for (const { path } of [offers.declined, offers.declinedAgain]) await worker.post(`${path}/decline`);
    const rounds = [];
    while (rounds.length < 3)
      rounds.push(await firstCome(requester, { hiringCap: 1 }, { estimatedMinutes: 15 }));
    await take(worker, rounds[1]);
    await take(await market.worker(), rounds[2]);

    const visits = {
      find: '',
      due: '/work',
      offers: '/work/offers',
      rate: '/rate',
      ...Object.fromEntries(
        ['open', 'accepted', 'declined', 'missed', 'withdrawn'].map((name) => [
          name,
          `/offers/${offers[name].id}`,
        ]),
      ),
      tool: `/hires/${id}`,
      place: `/rounds/${rounds[0].id}`,
      taken: `/rounds/${rounds[1].id}`,
      full: `/rounds/${rounds[2].id}`,
    };
    expect(await faultsOf('at-once', page, visits)).toEqual([]);
  }, 180_000);
});
