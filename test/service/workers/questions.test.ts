import { parse } from 'csv-parse/sync';
import { verifyAuditRecord } from '../../../src/records/audit/verify';
import { atOnceOn } from '../../support/at-once';
import { PLATFORM_KEY } from '../../support/crewbid.mjs';
import { pagesOn } from '../../support/pages';
import { useService } from '../../support/service';
import { formsOf, Visitor } from '../../support/visitor.mjs';
import { range } from '../../support/wait.mjs';

const market = useService({ PLATFORM_KEY });
const { operator, platform } = market;
const { firstCome, take, offer } = atOnceOn(market);
const { newcomer } = pagesOn(market);
const QUESTIONS = '/v1/profile-questions';

const ask = (key: string, ...choices: string[]) =>
  operator.put(`${QUESTIONS}/${key}`, { question: `What is your ${key}?`, choices });
const pathOf = ({ id }) => `/v1/workers/${id}`;
const attributesOf = async (worker) => (await worker.get(pathOf(worker))).attributes;
const change = async (worker, attributes, by = worker) =>
  (await by.patch(pathOf(worker), { attributes })).attributes;
const faultOf = async (client, method, path, body) =>
  (await client.send(method, path, body)).body.errors?.map(
    ({ pointer, detail }) => `${pointer} ${detail}`,
  )[0];
const refusalOf = (worker, attributes, by = worker) => faultOf(by, 'PATCH', pathOf(worker), { attributes });

beforeEach(async () => {
  await market.sql('DELETE FROM profile_questions');
  await ask('country', 'France', 'Germany');
  await ask('diet', 'Vegan', 'Omnivore');
});

describe('a question', () => {
  test('keeps its place in the list, page by page, when it is changed, under a key in lower case', async () => {
    await ask('Country', ' France ', 'Spain');
    expect(await (await market.requester(0)).list(QUESTIONS, 1)).toEqual([
      { key: 'country', question: 'What is your Country?', choices: ['France', 'Spain'] },
      { key: 'diet', question: 'What is your diet?', choices: ['Vegan', 'Omnivore'] },
    ]);
  });

  test('needs two choices that differ, and there may be 15', async () => {
    for (const choices of [['Yes'], ['Yes', 'yes'], ['Yes', ' ']])
      expect(await faultOf(operator, 'PUT', `${QUESTIONS}/pet`, { question: 'Pet?', choices })).toMatch(
        /^\/choices/,
      );
    await Promise.all(range(13).map((n) => ask(`key${n}`, 'Yes', 'No')));
    await expect(ask('pet', 'Yes', 'No')).rejects.toThrow('There may be 15');
    expect((await ask('diet', 'Yes', 'No')).choices).toEqual(['Yes', 'No']);
  });

  test('that is removed leaves its answers as free attributes', async () => {
    const worker = await market.worker({ attributes: { country: 'France' } });
    await operator.delete(`${QUESTIONS}/country`);
    expect(await operator.verdict('DELETE', `${QUESTIONS}/country`)).toBe('404 not_found');
    expect(await attributesOf(worker)).toEqual({ country: 'France' });
    expect(await change(worker, { country: 'Atlantis' })).toEqual({ country: 'Atlantis' });
  });
});

describe('an answer', () => {
  test('must be a choice, and is stored as the question spells it', async () => {
    const body = { name: 'Made-up worker', attributes: { country: 'FR' } };
    expect(await faultOf(operator, 'POST', '/v1/workers', body)).toMatch(/^\/attributes\/country .*France/);
    const worker = await market.worker();
    for (const by of [worker, operator])
      expect(await refusalOf(worker, { country: 'FR' }, by)).toContain('must be one of');
    expect(await change(worker, { Country: ' FRANCE', pet: 'Cat' })).toEqual({
      country: 'France',
      pet: 'Cat',
    });
  });

  test('is given once, after which only the operator or the platform changes it', async () => {
    const worker = await market.worker({ attributes: { country: 'France' } });
    expect(await refusalOf(worker, { COUNTRY: 'Germany' })).toContain('is answered already');
    expect(await change(worker, { country: 'france' })).toEqual({ country: 'France' });
    expect(await change(worker, { country: 'Germany' }, operator)).toEqual({ country: 'Germany' });
    expect(await change(worker, { country: 'France' }, platform)).toEqual({ country: 'France' });
  });

  test('is given once when two arrive together', async () => {
    const worker = await market.worker();
    const refusals = await Promise.all(
      ['France', 'Germany'].map((country) => refusalOf(worker, { country })),
    );
    expect(refusals.filter(Boolean)).toEqual([expect.stringContaining('is answered already')]);
  });

  test('stays through a change that leaves it out, while a free attribute goes', async () => {
    const worker = await market.worker({ attributes: { country: 'France', pet: 'Cat' } });
    expect(await change(worker, { town: 'Lyon' })).toEqual({ country: 'France', town: 'Lyon' });
    for (const by of [worker, operator, platform])
      expect(await change(worker, {}, by)).toEqual({ country: 'France' });
  });

  test('that the worker withdraws is gone for good, whoever gives it again', async () => {
    const worker = await market.worker({ attributes: { country: 'France', diet: 'Vegan' } });
    const path = `${pathOf(worker)}/answers/Country`;
    expect(await (await market.worker()).verdict('DELETE', path)).toBe('404 not_found');
    expect((await worker.delete(path)).attributes).toEqual({ diet: 'Vegan' });
    expect(await worker.verdict('DELETE', path)).toBe('404 not_found');
    expect(await refusalOf(worker, { country: 'Germany' })).toContain('withdrawn for good');
    for (const by of [operator, platform])
      expect(await change(worker, { country: 'France' }, by)).toEqual({ diet: 'Vegan' });
  });

  test('that the operator removes can be given again', async () => {
    const worker = await market.worker({ attributes: { country: 'France' } });
    await operator.delete(`${pathOf(worker)}/answers/country`);
    expect(await change(worker, { country: 'Germany' })).toEqual({ country: 'Germany' });
  });

  test('from before its question counts only if it is a choice, and stays either way', async () => {
    const [fits, other] = await Promise.all(
      ['CAT', 'Newt'].map((pet) => market.worker({ attributes: { pet } })),
    );
    await ask('pet', 'Cat', 'Dog');
    expect(await refusalOf(fits, { pet: 'Dog' })).toContain('is answered already');
    expect(await change(other, { pet: 'Newt', town: 'Lyon' })).toEqual({ pet: 'Newt', town: 'Lyon' });
    expect(await other.verdict('DELETE', `${pathOf(other)}/answers/pet`)).toBe('404 not_found');
    expect(await change(other, { pet: 'Dog' })).toEqual({ pet: 'Dog' });
  });
});

test('a preview counts the matching workers in tens, by skills and attributes and never by a roster', async () => {
  await ask('team', 'Red', 'Blue', 'Green');
  const ids = await market.seedWorkers(48);
  for (const [team, skill, members] of [
    ['Red', 'rowing', ids.slice(0, 10)],
    ['RED', 'diving', ids.slice(10, 29)],
    ['Blue', 'diving', ids.slice(29, 38)],
    ['Green', 'diving', ids.slice(38)],
  ])
    await market.sql(
      `UPDATE workers SET attributes = json_build_object('team', $1::text), skills = ARRAY[$2] WHERE id = ANY ($3::uuid[])`,
      ...[team, skill, members],
    );
  const requester = await market.requester();
  async function matching(team: string[], terms = {}, rosterOnly = false) {
    const { id } = await market.task(requester, { requirements: { attributes: { Team: team }, rosterOnly } });
    if (rosterOnly) await requester.put(`/v1/tasks/${id}/roster/${ids[0]}`, {});
    return (await requester.post(`/v1/tasks/${id}/rounds/preview`, { budget: 1000, ...terms }))
      .matchingWorkers;
  }
  expect(
    await Promise.all([['red'], ['Blue'], ['Green'], ['Red', 'Blue']].map((team) => matching(team))),
  ).toEqual([20, 0, 10, 30]);
  expect(await matching(['Red'], { skillSlots: { Rowing: 1 } })).toBe(10);
  expect(await matching(['Red'], {}, true)).toBe(20);
  await requester.put(`/v1/blocks/${ids[38]}`, {});
  expect(await matching(['Green'])).toBe(10);
  await operator.post(`/v1/accounts/${ids[38]}/suspend`);
  expect(await matching(['Green'])).toBe(0);
});

describe('a requester', () => {
  const attributes = { country: 'France', diet: 'Vegan' };
  const sharing = { sharedAttributes: ['Country'] };
  const rowsOf = async (requester, path) => parse(await requester.get(path), { columns: true, bom: true });

  test('can ask only for the answers to profile questions', async () => {
    const body = { title: 'Made-up task', currency: 'USD', sharedAttributes: ['country', 'pet'] };
    expect(await faultOf(await market.requester(0), 'POST', '/v1/tasks', body)).toBe(
      '/sharedAttributes/1 is not the key of a profile question',
    );
  });

  test('gets the shared answers as they were when each worker took the job, and the worker is told first', async () => {
    const requester = await market.requester();
    const round = await firstCome(requester, { hiringCap: 3 }, sharing);
    const { worker, visitor } = await newcomer({ attributes });
    expect((await worker.get(round.path)).sharedAttributes).toEqual(['country']);
    expect(await visitor.read(`/crew/rounds/${round.id}`)).toContain('Your answers about country');
    const silent = await market.worker();
    for (const each of [worker, silent]) await take(each, round);
    for (const each of [worker, silent]) await change(each, { country: 'Germany' }, operator);
    for (const path of [`${round.path}/hires/csv`, `/v1/hires/csv?taskId=${round.taskId}`])
      expect((await rowsOf(requester, path)).map((row: any) => row.shared_country)).toEqual(['France', '']);
  });

  test('gets the shared answers of a worker who accepted an offer', async () => {
    const worker = await market.worker({ attributes });
    const { requester, round, path } = await offer({ worker, task: sharing });
    await worker.post(`${path}/accept`);
    expect(await rowsOf(requester, `${round.path}/hires/csv`)).toMatchObject([{ shared_country: 'France' }]);
  });

  test('does not get an answer that was withdrawn after the offer was made', async () => {
    const worker = await market.worker({ attributes });
    const { requester, round, path } = await offer({ worker, task: sharing });
    await worker.delete(`${pathOf(worker)}/answers/country`);
    await worker.post(`${path}/accept`);
    expect(await rowsOf(requester, `${round.path}/hires/csv`)).toMatchObject([{ shared_country: '' }]);
  });

  test('does not get an old value that is no choice', async () => {
    const worker = await market.worker({ attributes: { pet: 'Newt' } });
    await ask('pet', 'Cat', 'Dog');
    const requester = await market.requester();
    const round = await firstCome(requester, {}, { sharedAttributes: ['pet'] });
    await take(worker, round);
    expect(await rowsOf(requester, `${round.path}/hires/csv`)).toMatchObject([{ shared_pet: '' }]);
  });

  test('gets no other answer, even by sharing it after the worker took the job', async () => {
    const worker = await market.worker({ attributes });
    const { requester, round, path } = await market.hire({
      worker,
      task: sharing,
      terms: { publicAudit: true },
    });
    await requester.patch(`/v1/tasks/${round.taskId}`, { sharedAttributes: ['country', 'diet'] });
    await take(await market.worker(), await firstCome(requester, {}, { id: round.taskId }));
    const ofTask = `/v1/hires/csv?taskId=${round.taskId}`;
    expect((await rowsOf(requester, ofTask))[0]).toMatchObject({ shared_country: 'France', shared_diet: '' });
    const ofRound = ['', '/hires', '/hires/csv', '/audit', '/report'].map((end) => round.path + end);
    for (const read of [path, ofTask, '/v1/hires', '/v1/hires/csv', '/v1/events', ...ofRound])
      expect([read, /vegan/i.test(JSON.stringify(await requester.get(read)))]).toEqual([read, false]);
    expect((await requester.send('GET', pathOf(worker))).body).not.toHaveProperty('attributes');
  });

  test('finds in an audit record only the answers that its quotas use, and it still verifies', async () => {
    const requester = await market.requester();
    const round = await market.round(requester, { publicAudit: true, quotas: { Country: { France: 1 } } });
    const countries = ['France', 'France', 'Germany'];
    for (const country of countries)
      await market.bid(
        await market.worker({ attributes: { ...attributes, country, pet: 'Cat' } }),
        round,
        100,
      );
    await market.close(requester, round);
    const record = await requester.get(`${round.path}/audit`);
    expect(record.bids.map((bid) => bid.attributes)).toEqual(
      countries.map((country) => ({ country, pet: 'Cat' })),
    );
    expect(verifyAuditRecord(record).record.outcome.hires).toHaveLength(2);

    await operator.delete(`${QUESTIONS}/diet`);
    await ask('pet', 'Cat', 'Dog');
    expect(await requester.get(`${round.path}/audit`)).toEqual(record);
  });
});

describe('the worker’s page', () => {
  const PAGE = '/crew/questions';
  const fieldOf = (page, choice) =>
    Object.entries<string[]>(formsOf(page.markup).find(({ action }) => action === PAGE).choices).find(
      ([, choices]) => choices.includes(choice),
    )?.[0];

  test('comes first at the first sign-in, and lets a question stay open', async () => {
    const worker = await market.worker({ attributes: { pet: 'Cat' } });
    const visitor = new Visitor(market);
    const signIn = () => visitor.post('/crew/sign-in/key', { key: worker.key });
    const page = await visitor.follow(await signIn());
    expect(page.text).toContain('What is your diet?');
    const next = await visitor.press(page, 'Save and go on', { [fieldOf(page, 'France')]: 'France' });
    expect(new URL(next.url).pathname).toBe('/crew');
    expect(await attributesOf(worker)).toEqual({ country: 'France', pet: 'Cat' });
    expect((await signIn()).location).toBe('/crew');
  });

  test('refuses a second answer from a page that was left open, and withdraws one for good', async () => {
    const { worker, visitor } = await newcomer();
    const [first, stale] = [await visitor.open(PAGE), await visitor.open(PAGE)];
    const field = fieldOf(first, 'France');
    const saved = await visitor.press(first, 'Save my answers', { [field]: 'France' });
    expect(saved.text).toContain('What is your country? France');
    expect((await visitor.press(stale, 'Save my answers', { [field]: 'Germany' })).text).toContain(
      'answered already',
    );
    const withdrawn = await visitor.press(saved, 'Withdraw it for good');
    expect(withdrawn.text).toContain('You have withdrawn your answer.');
    expect([fieldOf(withdrawn, 'France'), await attributesOf(worker)]).toEqual([undefined, {}]);
  });
});

describe('the console', () => {
  const PAGE = '/admin/questions';
  const typed = { name: 'Pet', question: 'Which <pet>?', choices: 'Cat\r\n\r\n Dog ' };

  test('adds, changes and removes a question', async () => {
    const admin = Visitor.operator(market);
    const stored = async () => (await operator.list(QUESTIONS)).slice(2);
    expect((await admin.press(await admin.open(PAGE), 'Save the question', typed)).text).toContain(
      'Which <pet>?',
    );
    expect(await stored()).toEqual([{ key: 'pet', question: 'Which <pet>?', choices: ['Cat', 'Dog'] }]);
    const changed = await admin.press(await admin.open(`${PAGE}?edit=pet`), 'Save the question', {
      question: 'Any pet?',
    });
    expect(changed.text).toContain('Any pet?');
    expect(await stored()).toEqual([{ key: 'pet', question: 'Any pet?', choices: ['Cat', 'Dog'] }]);
    await admin.press(await admin.open(`${PAGE}?edit=pet`), 'Remove the question');
    expect(await stored()).toEqual([]);
  });

  test.each([
    [{ name: 'Country' }, 'Another question has this key.'],
    [{ choices: 'Cat' }, '2 to 250 choices'],
  ])('refuses %j, and keeps what was typed', async (fault, sentence) => {
    const [admin, before] = [Visitor.operator(market), await operator.list(QUESTIONS)];
    const page = await admin.press(await admin.open(PAGE), 'Save the question', { ...typed, ...fault });
    expect(page.text).toContain(sentence);
    expect(formsOf(page.markup).at(-1).fields).toMatchObject({ question: typed.question, ...fault });
    expect(await operator.list(QUESTIONS)).toEqual(before);
  });
});
