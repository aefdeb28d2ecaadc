// What is typed is not lost, even with script off. The drafts that a browser keeps are in `browser-drafts`.
import { randomUUID } from 'node:crypto';
import { labellingOn } from '../../support/labelling.js';
import { useMailbox } from '../../support/mailbox.js';
import { pagesOn } from '../../support/pages.js';
import { useService } from '../../support/service.js';
import { formsOf, Visitor } from '../../support/visitor.mjs';
import { mapAtOnce, range, until } from '../../support/wait.mjs';

const mailbox = useMailbox();
const market = useService(() => ({ ...mailbox.env, RATE_LIMIT_PER_MINUTE: '0' }));
const { newcomer, hired, hiredFor } = pagesOn(market);

const TEXT = '\n    An hour of <typing> & "more"\nAnother line';
const fieldsOf = ({ markup }) => Object.assign({}, ...formsOf(markup).map(({ fields }) => fields));
const draftsOf = ({ id }) => market.sql('SELECT form FROM drafts WHERE writer_id = $1', id);

test('a result is there again after adding a file, is its writer’s alone, and goes once it is sent', async () => {
  const { visitor, page, path, id, requester, worker } = await hired();
  const files = await visitor.press(await visitor.get(page), 'Add a file', { result: TEXT });
  expect(files.text).toContain('Send a file');
  const back = await visitor.get(page);
  expect([fieldsOf(back).result, back.text]).toEqual([TEXT, expect.stringContaining('has not been sent')]);

  for (const end of ['', '/submissions', '/messages'])
    expect(JSON.stringify(await requester.get(path + end))).not.toContain('typing');
  expect(await Visitor.operator(market).read(`/admin/hires/${id}`)).not.toContain('typing');

  expect((await visitor.press(back, 'Submit my work')).text).toMatch(/What you sent An hour of <typing>/);
  expect((await requester.get(path)).result).toBe(TEXT);
  expect(await draftsOf(worker)).toEqual([]);
});

test('a draft can be discarded, and its button leads to no other site', async () => {
  const { visitor, page, worker } = await hired();
  const left = await visitor.post(`${page}/submit`, { result: TEXT, leave: 'https://other.example/crew' });
  expect(left.location).toBe('/crew');
  expect(fieldsOf(await visitor.press(await visitor.get(page), 'Discard the draft')).result).toBe('');
  expect(await draftsOf(worker)).toEqual([]);
});

test('a long result is taken, and is in the box whole when it is sent back', async () => {
  const { visitor, page, path, requester } = await hired();
  const result = '翻'.repeat(30_000);
  expect((await visitor.press(await visitor.get(page), 'Submit my work', { result })).status).toBe(200);
  await requester.post(`${path}/revise`, { reason: 'Made up' });
  const sentBack = await visitor.get(page);
  expect(fieldsOf(sentBack).result === result).toBe(true);
  expect(sentBack.text).toContain('replaces all of it');
  const refused = await visitor.press(sentBack, 'Submit my work', { result: result.repeat(4) });
  expect([refused.status, refused.text]).toEqual([413, expect.stringContaining('send it as a file')]);
  expect(refused.markup).toContain(`href="${page}">Back to the form`);
});

test('a result that came too late can still be read later', async () => {
  const hire = await hired();
  const page = await hire.visitor.get(hire.page);
  await market.lapse(hire);
  await hire.visitor.press(page, 'Submit my work', { result: TEXT });
  expect(await hire.visitor.read(hire.page)).toContain('which was not sent An hour of <typing>');
});

describe('when the session has ended', () => {
  async function sendTooLate(worker) {
    const hire = await hired({ worker });
    const page = await hire.visitor.get(hire.page);
    await market.sql('DELETE FROM sessions WHERE account_id = $1', worker.id);
    const signIn = await hire.visitor.press(page, 'Submit my work', { result: TEXT });
    expect(signIn.text).toMatch(/session had ended, so nothing was sent.*An hour of <typing>/);
    return { ...hire, signIn };
  }

  test('a key leads back to the form, with its text', async () => {
    const { visitor, signIn, worker, page, path } = await sendTooLate(await market.worker());
    const refused = await visitor.press(signIn, 'Sign in', { key: 'mistyped' });
    const back = await visitor.press(refused, 'Sign in', { key: worker.key });
    expect([back.url, fieldsOf(back).result]).toEqual([market.url + page, TEXT]);
    expect((await worker.get(path)).status).toBe('hired');
  });

  test('so does a link, on any device', async () => {
    const email = `${randomUUID()}@mail.example`;
    const { visitor, signIn, worker } = await sendTooLate(await market.worker({ email }));
    await visitor.press(signIn, 'Send me a link', { email });
    expect(await draftsOf(worker)).toEqual([]);
    const other = new Visitor(market);
    const back = await other.press(await other.get((await mailbox.take(email, /Sign in/)).link), 'Sign in');
    expect(fieldsOf(back).result).toBe(TEXT);
  });

  test('a link’s text does not replace a later draft', async () => {
    const email = `${randomUUID()}@mail.example`;
    const { visitor, page } = await hired({ worker: await market.worker({ email }) });
    await new Visitor(market).post('/crew/sign-in', { email, unsent: `${page}/submit`, result: 'Earlier' });
    await visitor.press(await visitor.get(page), 'Save a draft', { result: TEXT });
    await visitor.post((await mailbox.take(email, /Sign in/)).link);
    expect(fieldsOf(await visitor.get(page)).result).toBe(TEXT);
  });

  test('nobody can plant an address for pay by asking for a link', async () => {
    const email = `${randomUUID()}@mail.example`;
    const { worker, visitor } = await newcomer({ email, payoutEmail: 'own@mail.example' });
    const planted = { parts: 'about payout', payoutEmail: 'other@mail.example', skills: 'french' };
    await new Visitor(market).post('/crew/sign-in', { email, unsent: '/crew/profile', ...planted });
    await visitor.post((await mailbox.take(email, /Sign in/)).link);
    await visitor.press(await visitor.get('/crew/profile'), 'Save my changes');
    expect((await worker.get(`/v1/workers/${worker.id}`)).payoutEmail).toBe('own@mail.example');
  });

  test('a form with no text says that nothing was sent', async () => {
    const round = await market.round(await market.requester());
    const { visitor } = await newcomer();
    const page = await visitor.get(`/crew/rounds/${round.id}`);
    visitor.cookie = '';
    const signIn = await visitor.press(page, 'Place my bid', { amount: '5' });
    expect([signIn.text, fieldsOf(signIn).next]).toEqual([
      expect.stringContaining('nothing was sent'),
      `/crew/rounds/${round.id}`,
    ]);
  });
});

test('an item’s answer is kept by every button, with its indent', async () => {
  const { visitor, page, path, requester } = await hiredFor([1, 2, 3]);
  const second = () => visitor.get(`${page}/items/2`);
  const saved = async () => (await requester.list(`${path}/items`))[1].result;
  for (const button of ['Skip', 'Back', 'Stop for now']) {
    await visitor.press(await second(), button, { answer: TEXT + button });
    expect([fieldsOf(await second()).answer, await saved()]).toEqual([TEXT + button, null]);
  }
  await visitor.press(await second(), 'Save and go on');
  expect(await saved()).toBe(`${TEXT}Stop for now`);
  expect((await visitor.press(await second(), 'Next', { answer: '  Changed' })).text).toContain(
    'Item 3 of 3',
  );
  expect(await saved()).toBe('  Changed');

  const leftOpen = await second();
  await visitor.press(await second(), 'Next', { answer: 'Newer' });
  await visitor.press(leftOpen, 'Stop for now');
  expect(await saved()).toBe('Newer');
});

test('every item’s draft can be read once the time has run out', async () => {
  const hire = await hiredFor([1, 2, 3]);
  for (const n of [1, 2])
    await hire.visitor.press(await hire.visitor.get(`${hire.page}/items/${n}`), 'Skip', {
      answer: `Draft ${n}`,
    });
  await market.lapse(hire);
  expect(await hire.visitor.read(hire.page)).toContain('which was not sent Draft 1 Draft 2');
});

test('a test goes on where it was left, and its last answer can be undone', async () => {
  const job = await labellingOn(market).post({ known: 5, testItems: 5 });
  const path = `/crew/rounds/${(await job.open({ lots: 1, checksPerLot: 0 })).id}/test`;
  const { visitor } = await newcomer();
  await visitor.press(await visitor.press(await visitor.get(path), '1 cat'), '2 dog');
  const resumed = await visitor.get(path);
  expect(resumed.text).toMatch(/item 3 of 5.*You answered item 2 with “dog”/);
  expect((await visitor.press(resumed, 'Undo')).text).toContain('item 2 of 5');
});

test('one button saves every part of the profile, and undoes no change of address that was made since', async () => {
  const { worker, visitor } = await newcomer({ email: `${randomUUID()}@mail.example` });
  const [page, profile] = [await visitor.get('/crew/profile'), () => worker.get(`/v1/workers/${worker.id}`)];
  await visitor.press(page, 'Save my changes', {
    skills: 'french',
    payoutEmail: 'new@mail.example',
    pay: '',
  });
  expect(await profile()).toMatchObject({
    skills: ['french'],
    payoutEmail: 'new@mail.example',
    mutedMail: ['pay'],
  });
  await visitor.press(page, 'Save my changes', { name: 'Renamed' });
  expect(await profile()).toMatchObject({
    name: 'Renamed',
    payoutEmail: 'new@mail.example',
    mutedMail: ['pay'],
  });

  await visitor.press(page, 'Save my changes', { name: 'Refused', attributes: 'France' });
  expect(fieldsOf(await visitor.get('/crew/profile'))).toMatchObject({
    name: 'Refused',
    attributes: 'France',
    payoutEmail: 'new@mail.example',
  });
});

test('an appeal needs its reason, which can be read again', async () => {
  const { visitor, page, path, requester, worker } = await hired({}, 'submittedHire');
  await requester.post(`${path}/reject`, { reason: 'Made up' });
  const refused = await visitor.press(await visitor.get(page), 'Appeal');
  expect([refused.text, (await worker.get(path)).status]).toEqual([
    expect.stringContaining('is required'),
    'rejected',
  ]);
  await visitor.press(refused, 'Appeal', { reason: 'It is all there.' });
  expect(await visitor.read(page)).toContain('The appeal says It is all there.');
});

test('drafts are bounded in number, bytes and age, and an erasure removes them', async () => {
  const { worker, visitor } = await newcomer();
  const keep = (result) => visitor.post(`/crew/hires/${randomUUID()}/submit`, { result, leave: '/crew' });
  await mapAtOnce(range(104), 4, () => keep('Short'));
  await keep('Short');
  expect(await draftsOf(worker)).toHaveLength(100);
  await mapAtOnce(range(5), 1, () => keep('x'.repeat(1_000_000)));
  expect(await draftsOf(worker)).toHaveLength(4);

  const [{ form }] = await draftsOf(worker);
  await market.sql(`UPDATE drafts SET saved_at = now() - interval '30 days' WHERE form = $1`, form);
  await until('the old draft is gone', async () => (await draftsOf(worker)).length === 3);
  expect(await visitor.submit('/crew/leave')).toContain('Your account is erased');
  expect(await draftsOf(worker)).toEqual([]);
});
