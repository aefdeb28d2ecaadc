import { randomUUID } from 'node:crypto';
import { atOnceOn } from '../../support/at-once.js';
import { labellingOn } from '../../support/labelling.js';
import { hurryMail, useMailbox } from '../../support/mailbox.js';
import { useService } from '../../support/service.js';
import { formsOf, textOf, Visitor } from '../../support/visitor.mjs';
import { range, until } from '../../support/wait.mjs';

const mailbox = useMailbox();
const market = useService(() => ({ ...mailbox.env }));
const { take } = atOnceOn(market);
const SURVEY = { title: 'A survey', link: 'https://survey.example/s', minutes: '5', count: '1', pay: '2' };
const JARGON =
  /\b(tasks?|rounds?|mechanisms?|minor units?|lots?|points)\b|[\da-f]{8}-[\da-f]{4}-|\b[a-z]+[A-Z][a-z]+/;

/** A visitor who checks the words of each page that they are shown. */
async function hirer(given = undefined) {
  const requester = given ?? (await market.requester(10_000));
  const visitor = await Visitor.signedIn(market, requester, '/hire');
  function plain(page) {
    const words = textOf(page.markup.slice(page.markup.indexOf('<main')).replaceAll('</a>', ' '));
    expect(JARGON.exec(words.replace(/http\S+|Made-up task/g, ''))?.[0]).toBeUndefined();
    return page;
  }
  const open = async (path) => plain(await visitor.open(path));
  const press = async (page, button, typed = {}) => plain(await visitor.press(await page, button, typed));
  async function start(path, typed) {
    const page = await press(press(open(path), 'Review the job', typed), 'Start the job');
    const job = new URL(page.url).pathname;
    const [{ id }] = await requester.list(`/v1/rounds?taskId=${job.split('/').at(-1)}`);
    return { page, job, round: { id, path: `/v1/rounds/${id}` } };
  }
  return { requester, visitor, open, press, start, held: async () => (await market.balance(requester)).held };
}

test('a review moves nothing, and its button acts once however often it is pressed', async () => {
  const { requester, visitor, open, press, held } = await hirer();
  const form = await open('/hire/new/survey');
  const [review, another] = [
    await press(form, 'Review the job', SURVEY),
    await press(form, 'Review the job', SURVEY),
  ];
  expect([await held(), await requester.list('/v1/tasks')]).toEqual([0, []]);
  await Promise.all([review, review, another].map((page) => visitor.press(page, 'Start the job')));
  expect([await held(), (await requester.list('/v1/tasks')).length]).toEqual([200, 1]);
});

test('a refusal names its field and keeps the rest, and so does the draft', async () => {
  const { open, press } = await hirer();
  const typed = { ...SURVEY, pay: '2.505', description: '<script>“One”\ntwo' };
  const refused = await press(open('/hire/new/survey'), 'Review the job', typed);
  expect(refused.status).toBe(400);
  expect(refused.markup.match(/<input[^>]*aria-invalid[^>]*>/g)).toEqual([
    expect.stringContaining('name="pay"'),
  ]);
  expect(refused.markup).not.toContain('<script>“');
  for (const { markup } of [refused, await open('/hire/new/survey')])
    expect(formsOf(markup).find(({ fields }) => 'pay' in fields).fields).toMatchObject(typed);
  expect((await open('/hire')).text).toContain('A survey');
});

test('a survey takes more people, a mended brief and more time, and closing it returns the rest', async () => {
  const { requester, open, press, start, held } = await hirer();
  const { job, round } = await start('/hire/new/survey', SURVEY);
  const hire = await take(await market.worker(), round);
  const review = await press(open(`${job}/more`), 'Review the cost', { count: '2' });
  expect(review.text).toContain('3 in all The most it adds to the cost $4.00');
  await press(review, 'Hire more');
  expect(await held()).toBe(600);
  await press(open(`${job}/brief`), 'Save the brief', { instructions: 'Take care' });
  expect((await hire.worker.get(hire.path)).instructions).toBe('Take care');
  const closing = async () => Date.parse((await requester.get(round.path)).closesAt);
  const before = await closing();
  await press(open(job), 'Put the deadline off');
  expect((await closing()) - before).toBe(86_400_000);
  const ending = await press(open(job), 'Close it');
  expect(ending.text).toContain('Back to your balance $4.00');
  await take(await market.worker(), round);
  const changed = await press(ending, 'Close it');
  expect(changed.text).toContain('Back to your balance $2.00');
  await press(changed, 'Close it');
  expect(await held()).toBe(400);
});

test('a survey that is run again leaves out those who took it, and chosen people alone can take theirs', async () => {
  const { requester, open, press, start } = await hirer();
  const { job, round } = await start('/hire/new/survey', SURVEY);
  const [{ worker }, other] = [await take(await market.worker(), round), await market.worker()];
  const again = await start(`${job}/again`, {});
  expect((await worker.send('POST', `${again.round.path}/take`)).status).toBeGreaterThan(400);
  const people = await open('/hire/people');
  const [button] = Object.keys(
    formsOf(people.markup).find(({ action }) => action.endsWith('/invite')).buttons,
  );
  expect((await press(people, button, { [`worker-${worker.id}`]: 'on' })).text).toContain(
    'Only the 1 person',
  );
  const chosen = await start('/hire/new/survey', SURVEY);
  expect((await other.send('POST', `${chosen.round.path}/take`)).status).toBe(404);
  await take(worker, chosen.round);
  await requester.put(`/v1/tasks/${chosen.job.split('/').at(-1)}/roster/${worker.id}`, { blocked: true });
  expect((await open(`${chosen.job}/again`)).markup).not.toContain(worker.id);
});

test('a survey that is run again allows for as many screen-outs, and so holds as much', async () => {
  const { start, held } = await hirer();
  const { job } = await start('/hire/new/survey', { ...SURVEY, screenOutPay: '0.5', screenOuts: '6' });
  expect(await held()).toBe(500);
  await start(`${job}/again`, {});
  expect(await held()).toBe(1000);
});

test('a job says why its places are empty, and its button hires for them', async () => {
  const { requester, open, press, start, held } = await hirer();
  const crew = {
    title: 'A crew',
    'role-0': 'design',
    'places-0': '1',
    minutes: '60',
    budget: '10',
    start: 'bids',
  };
  const { job, round } = await start('/hire/new/crew', crew);
  await market.bid(await market.worker({ skills: ['design'] }), round, 1234);
  await market.close(requester, round);
  const { text } = await open(job);
  expect(text).toContain('1 empty place for design');
  expect(text).not.toContain('12.34');
  expect((await open('/hire')).text).toMatch(/Needs you.*A crew/);
  const form = open(`/hire/rounds/${round.id}/refill`);
  const review = await press(form, 'Review the cost', { most: '20', addBudget: '10' });
  expect(review.text).toContain('The most it can cost $20.00');
  await press(review, 'Hire for them');
  expect(await held()).toBe(2000);
  await press(press(open(job), 'Cancel'), 'Cancel the hiring');
  expect(await held()).toBe(0);
});

test('the columns that were picked stay for a file with the same headings, and are guessed anew for another', async () => {
  const { visitor, open, press } = await hirer();
  const path = '/hire/new/labelling';
  async function upload(content) {
    await visitor.upload(`${path}/file`, 'items.csv', content);
    const page = await open(path);
    const { fields } = formsOf(page.markup).find(({ fields }) => 'knownColumn' in fields);
    return { page, isKnownPicked: fields.knownColumn !== 'none', title: fields.title };
  }
  const wrong = await upload('name,town\nA,B\nC,D\n');
  await press(wrong.page, 'Use another file', { title: 'Pets' });
  const right = await upload('text,truth\nMeow,cat\nWoof,\n');
  expect(right).toMatchObject({ isKnownPicked: true, title: 'Pets' });
  await press(right.page, 'Use another file', { knownColumn: 'none' });
  expect((await upload('text,truth\nMeow,cat\nBark,\n')).isKnownPicked).toBe(false);
});

test('a labelling job takes more items from a file, and hires for them', async () => {
  const { requester, path, open: openRound } = await labellingOn(market).post({ items: 2 });
  await openRound({ itemsPerLot: 2, overlap: 1, budget: 500 });
  const { visitor, open, press, held } = await hirer(requester);
  const items = `/hire/jobs/${path.split('/').at(-1)}/items`;
  await visitor.upload(`${items}/file`, 'more.csv', 'id,text\ni0,Old\nx,New\ny,Newer\n');
  const review = await press(open(items), 'Review the items');
  expect(review.text).toContain('New items 2 There already 1');
  const more = await press(review, 'Add the items');
  await press(press(more, 'Review the cost', { budget: '3' }), 'Hire more');
  expect([await held(), (await requester.list(`${path}/items`)).length]).toEqual([800, 4]);
});

test('one person is given time, written to, released, paid after all, given a bonus and blocked', async () => {
  const hire = await market.hire({ payment: 1000 });
  const { requester, worker } = hire;
  const { open, press } = await hirer(requester);
  const page = () => open(`/hire/submissions/${hire.id}`);
  const { dueAt } = await worker.get(hire.path);
  await press(page(), 'Put the deadline off');
  expect(Date.parse((await worker.get(hire.path)).dueAt) - Date.parse(dueAt)).toBe(86_400_000);
  expect((await press(page(), 'Send', { text: '<b>Hello' })).text).toContain('<b>Hello');
  const review = await press(page(), 'Release', { release: 'Not needed', forTime: '1' });
  expect(review.text).toContain('They are paid $1.00 Back to your balance $9.00');
  await press(review, 'Release');
  await press(press(page(), 'Pay them'), 'Pay them');
  await press(press(page(), 'Review the bonus', { bonus: '0.5', reason: 'Thanks' }), 'Pay the bonus');
  expect((await page()).text).toMatch(/They sent no work here.*A bonus of \$0\.50.*Thanks/);
  expect(await market.balance(requester)).toEqual({ available: 1_000_000 - 1050, held: 0 });
  await press(page(), 'Block from my jobs');
  expect(await requester.list('/v1/blocks')).toMatchObject([{ workerId: worker.id }]);
});

test('a file of bonuses takes the place of a list that was pasted before it', async () => {
  const { id, requester } = await market.hire();
  const { visitor, open, press } = await hirer(requester);
  expect((await press(open('/hire/bonuses'), 'Review the total', { list: `${id},9` })).text).toContain(
    '$9.00',
  );
  await visitor.upload('/hire/bonuses/file', 'export.csv', `hire,bonus\n${id},1\n`);
  const form = await visitor.open('/hire/bonuses');
  expect(form.text).toContain('The list is in export.csv');
  expect((await press(form, 'Review the total')).text).toContain('Total $1.00');
});

test('an option for reading a list may name a heading as it is written, or as the advice spells it', async () => {
  const { id, requester } = await market.hire();
  const { open, press } = await hirer(requester);
  const form = await open('/hire/bonuses');
  for (const heading of ['Q&A + 5%', 'Q%26A%20%2B%205%25']) {
    const typed = { list: `hire,Q&A + 5%\n${id},3`, reading: `column=amount=${heading}` };
    expect((await press(form, 'Review the total', typed)).text).toContain('Total $3.00');
  }
});

test('a requester who comes back from their own survey is told so, and a worker is sent on', async () => {
  const { start, open } = await hirer();
  const { page } = await start('/hire/new/survey', SURVEY);
  const [back, code] = /\/hire\/return\?code=(\w+)/.exec(page.markup);
  expect((await open(back)).text).toContain('Your survey sends people back');
  expect((await new Visitor(market).get(back)).location).toBe(`/crew/return?code=${code}`);
});

test('a requester hears that a link of the operator’s was used', async () => {
  const requester = await market.requester();
  await new Visitor(market).post((await market.operator.post(`/v1/accounts/${requester.id}/login-link`)).url);
  await until('an event says so', async () =>
    (await requester.list('/v1/events')).some(
      ({ data }) => data.changed === 'signIn' && data.by === 'operator',
    ),
  );
});

describe('mail', () => {
  const newEmail = () => `${randomUUID()}@mail.example`;

  test('one address signs up as a requester beside its worker, with a cookie for /hire alone', async () => {
    const email = newEmail();
    await market.worker({ email });
    const visitor = new Visitor(market);
    await visitor.post('/hire/sign-in', { email });
    const answer = await visitor.post((await mailbox.take(email)).link, { name: 'Made-up lab' });
    expect(answer.headers.getSetCookie()[0]).toMatch(/^crewbid_requester=.*Path=\/hire;.*HttpOnly/);
    expect((await visitor.open('/hire/account')).markup).toContain(email);
  });

  test('tells of a deposit, of work once and again near its end, a message, an appeal and the end', async () => {
    const email = newEmail();
    const requester = market.anyone.as(
      await market.operator.post('/v1/requesters', { name: 'Made up', email }),
    );
    const told = (pattern) =>
      until(`the requester is told ${pattern}`, async () => {
        await hurryMail(market);
        return mailbox.to(email).find(({ text }) => pattern.test(text.replace(/\s+/g, ' ')));
      });
    await market.deposit(requester, 1000);
    await told(/deposit of \$10\.00 has arrived/);
    const round = await atOnceOn(market).firstCome(requester, {}, { title: '<b>One\r\nBcc: a@mail.example' });
    const hires = await Promise.all(range(2).map(async () => take(await market.worker(), round)));
    const [first, second] = hires;
    await first.worker.post(`${first.path}/submit`, { result: 'Done' });
    expect(await told(/waits for your review/)).toMatchObject({ html: false, recipients: [email] });
    await second.worker.post(`${second.path}/submit`, { result: 'Done' });
    await second.worker.post(`${second.path}/messages`, { text: 'Hello' });
    await told(/You have a message/);
    await market.sql(`UPDATE hires SET due_at = now() + interval '1 hour' WHERE id = $1`, first.id);
    await market.sql('UPDATE job_watches SET due_at = now()');
    await told(/will soon be approved by itself/);
    await requester.post(`${first.path}/reject`, { reason: 'Made up' });
    await first.worker.post(`${first.path}/appeal`);
    await told(/was appealed/);
    for (const { path } of hires) await requester.post(`${path}/approve`);
    await told(/is done.*cost \$10\.00/);
    expect(mailbox.to(email).filter(({ text }) => /waits for your\s+review/.test(text))).toHaveLength(1);
    await market.deposit(requester, 500);
    await market.close(requester, await market.round(requester, { budget: 500, hiringCap: 2 }));
    await told(/has 2 empty places/);
  });
});
