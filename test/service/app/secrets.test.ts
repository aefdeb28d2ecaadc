// Reads every route and page as every role, and then the mail and the log, looking for made-up secrets.
import { atOnceOn } from '../../support/at-once';
import { PLATFORM_KEY } from '../../support/crewbid.mjs';
import { hurryMail, useMailbox } from '../../support/mailbox';
import { operationsOf } from '../../support/openapi';
import { routesDeclaredFor } from '../../support/pages';
import { useService } from '../../support/service';
import { Visitor } from '../../support/visitor.mjs';
import { mapAtOnce } from '../../support/wait.mjs';

const mailbox = useMailbox();
const market = useService(() => ({ ...mailbox.env, LOG_LEVEL: 'debug', PLATFORM_KEY }), { ownProcess: true });
const { pool, toolHire } = atOnceOn(market);
const { operator } = market;

// The job takes an hour, so a rate and its bid are one amount. The rate between these two sets the pay.
const [LOWEST, RIVAL, HIGHEST] = [918_273_645, 1_000_000_000, 1_546_372_819];
const SECRETS = {
  lowestRate: /(?<!\d)(918,?273,?645|9,?182,?736\.45)/,
  highestRate: /(?<!\d)(1,?546,?372,?819|15,?463,?728\.19)/,
  hiddenField: /made-up-model/,
  token: /crewbid_hire_[\da-f]/,
};

const PAGES = Object.entries({ worker: '/crew', requester: '/hire', console: '/admin' })
  .flatMap(([site, home]) => routesDeclaredFor(site, home))
  .flatMap((name) => /^GET (.*)/.exec(name)?.[1] ?? []);
const QUERIES = {
  '/admin/accounts/:id': ['', '?tab=hires', '?tab=ledger'],
  '/v1/rounds': ['', '?include=firstCome'],
};

let scene;

beforeAll(async () => {
  const hire = await toolHire({
    inputs: [{ text: 'Made up', model: 'made-up-model' }],
    task: { hiddenFields: ['model'] },
  });
  const { requester, worker, tool } = hire;
  const [item] = await tool.list(`${hire.path}/items`);
  for (const result of ['first', 'second'])
    await tool.put(`${hire.path}/items`, { results: [{ id: item.id, result }] });
  await requester.post(`${hire.path}/messages`, { text: 'Made up' });

  await operator.put('/v1/profile-questions/creed', {
    question: 'Made up?',
    choices: ['Made-up creed', 'None'],
  });
  const rates = await pool([LOWEST, RIVAL, HIGHEST], { attributes: { creed: 'Made-up creed' } });
  const [winner, , loser] = rates.workers;
  for (const { id } of [requester, worker, winner, loser])
    await market.sql(`UPDATE accounts SET email = id || '@mail.example' WHERE id = $1`, id);
  await operator.post(`/v1/requesters/${requester.id}/deposits`, {
    amount: 10 ** 10,
    currency: 'USD',
    reference: 'Made up',
  });
  const round = await rates.hire(requester, { budget: 10 ** 10 });
  const offer = await rates.nextOffer();
  await mailbox.take(`${winner.id}@mail.example`, /You are offered/);
  const accepted = await winner.post(`${offer.path}/accept`);
  await requester.post(`${hire.path}/bonuses`, { amount: 1, reason: 'Made up' });
  await hurryMail(market);
  await mailbox.take(`${worker.id}@mail.example`);

  const records = [hire, hire.round, round, offer, accepted, item, requester, worker, winner, loser];
  const ids = [...records.map(({ id }) => id), round.taskId, hire.round.taskId];
  scene = { hire, requester, worker, winner, loser, tool, ids };
});

/** For each secret that this reader is shown anywhere, the routes that show it. */
async function shownTo(
  reader,
  visitor = new Visitor(market, { authorization: `Bearer ${reader.key}` }),
  secrets: object = SECRETS,
) {
  const routes = operationsOf(market.document).flatMap(({ method, path }) => (method === 'GET' ? path : []));
  const shown = {};
  await mapAtOnce([...routes, ...PAGES], 4, async (route) => {
    const paths = scene.ids.flatMap((id) =>
      (QUERIES[route] ?? ['']).map(
        (query) =>
          route
            .replace(/\{currency\}/, 'USD')
            .replace(/:position/, '1')
            .replace(/\{\w+\}|:\w+/g, id) + query,
      ),
    );
    for (const path of new Set(paths)) {
      const text = PAGES.includes(route)
        ? await visitor.get(path).then(({ markup, location }) => markup + location)
        : JSON.stringify((await reader.send('GET', path)).body);
      for (const [name, pattern] of Object.entries(secrets))
        if (pattern.test(text)) shown[name] = [...new Set([...(shown[name] ?? []), route])].sort();
    }
  });
  return shown;
}

const shownToWorker = async (worker) => shownTo(worker, await Visitor.signedIn(market, worker));
const OWN_RATE = ['/crew/rate', '/v1/rates', '/v1/rates/{currency}'];

test('a worker is shown their own rate and their own token, and no hidden field', async () => {
  expect(await shownToWorker(scene.winner)).toEqual({ lowestRate: OWN_RATE });
  expect(await shownToWorker(scene.loser)).toEqual({ highestRate: OWN_RATE });
  expect(await shownToWorker(scene.worker)).toEqual({ token: ['/crew/hires/:id', '/v1/hires/{id}'] });
});

test('the requester is shown their hidden field, and no rate, token or answer', async () => {
  const shown = await shownTo(scene.requester, await Visitor.signedIn(market, scene.requester, '/hire'), {
    ...SECRETS,
    answer: /made-up creed/i,
  });
  expect(shown).toEqual({
    hiddenField: expect.arrayContaining(['/v1/tasks/{id}/items', '/hire/submissions/:id']),
    // These offer every choice of the question.
    answer: ['/hire/jobs/:id/again', '/v1/profile-questions'],
  });
});

test('the operator has the amounts in the audit record and a hire’s in the report, and no token', async () => {
  const { hiddenField, ...others } = await shownTo(operator, Visitor.operator(market));
  expect(hiddenField).toContain('/v1/tasks/{id}/items');
  const [audit, report] = ['/v1/rounds/{id}/audit', '/v1/rounds/{id}/report'];
  expect(others).toEqual({ lowestRate: [audit, report], highestRate: [audit] });
});

test('the tool, the platform’s own account and a stranger are shown nothing', async () => {
  for (const reader of [scene.tool, market.anyone.as({ apiKey: PLATFORM_KEY }), market.anyone])
    expect(await shownTo(reader)).toEqual({});
});

test('a token is taken by four routes, and every other route that needs a key refuses it', async () => {
  const taken = [];
  for (const { name, method, path } of operationsOf(market.document)) {
    // The empty body is refused wherever the token is not, so nothing changes.
    const ask = (client) =>
      client.verdict(method, path.replace(/\{\w+\}/g, scene.hire.id), method === 'GET' ? undefined : []);
    const needsKey = (await ask(market.anyone)) === '401 unauthenticated';
    if (needsKey && (await ask(scene.tool)) !== '403 forbidden') taken.push(name);
  }
  expect(taken.sort()).toEqual([
    'GET /v1/hires/{id}',
    'GET /v1/hires/{id}/items',
    'POST /v1/hires/{id}/submit',
    'PUT /v1/hires/{id}/items',
  ]);
  await expect(Visitor.signedIn(market, scene.tool)).rejects.toThrow('did not sign in');
});

test('no event, mail, error or log line has one', async () => {
  const { winner, tool, hire } = scene;
  const errors = [
    await winner.send('PUT', '/v1/rates/USD', { hourly: LOWEST + 0.5 }),
    await winner.send('PUT', `/v1/rates/USD?hourly=${LOWEST}`, {}),
    await market.anyone.send('GET', `${hire.path}?token=${tool.key}`),
  ];
  // PostgreSQL's account of a failed check quotes the whole row.
  await market.sql('ALTER TABLE rates ADD CONSTRAINT broken CHECK (false) NOT VALID');
  await market.sql('ALTER TABLE hires ADD CONSTRAINT broken CHECK (false) NOT VALID');
  errors.push(await winner.send('PUT', '/v1/rates/USD', { hourly: LOWEST }));
  errors.push(await tool.send('POST', `${hire.path}/submit`));
  for (const table of ['rates', 'hires']) await market.sql(`ALTER TABLE ${table} DROP CONSTRAINT broken`);
  expect(errors.map(({ status }) => status)).toEqual([400, 400, 401, 500, 500]);

  const { stdout, stderr } = market.process;
  expect(stdout).toContain('violates check constraint');
  const texts = [
    JSON.stringify(await market.sql('SELECT data FROM events')),
    JSON.stringify(errors.map(({ body }) => body)),
    ...mailbox.messages.map(({ subject, text }) => subject + text),
    ...(stdout + stderr).split('\n'),
  ];
  for (const pattern of [...Object.values(SECRETS), new RegExp(tool.key.slice(-32))])
    expect(texts.filter((text) => pattern.test(text))).toEqual([]);
});
