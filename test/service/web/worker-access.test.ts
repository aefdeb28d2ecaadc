import { randomUUID } from 'node:crypto';
import { atOnceOn } from '../../support/at-once.js';
import { labellingOn } from '../../support/labelling.js';
import { accessTable, routesDeclaredFor } from '../../support/pages.js';
import { useService } from '../../support/service.js';
import { Visitor } from '../../support/visitor.mjs';
import { range } from '../../support/wait.mjs';

const market = useService();
const labelling = labellingOn(market);

// What each visitor gets at the address of one worker's things. `in` is being sent to sign in, and `ok` any other success.
const TABLE = `
route                                      out  ended  owner  another  suspended  foreign
GET /crew                                  in   in     ok     ok       ok         ok
GET /crew/*                                404  404    404    404      404        404
GET /crew/sign-in                          ok   ok     ok     ok       ok         ok
GET /crew/sign-in/sent                     ok   ok     ok     ok       ok         ok
POST /crew/sign-in                         409  409    409    409      409        403
POST /crew/sign-in/again                   ok   ok     ok     ok       ok         403
POST /crew/sign-in/key                     ok   ok     ok     ok       ok         403
POST /crew/sign-up                         ok   ok     ok     ok       ok         403
GET /crew/link/:token                      ok   ok     ok     ok       ok         ok
POST /crew/link/:token                     ok   ok     ok     ok       ok         403
POST /crew/sign-out                        ok   ok     ok     ok       ok         403
POST /crew/sign-out-everywhere             in   in     ok     ok       ok         403
GET /crew/unsubscribe/:token/:topics       ok   ok     ok     ok       ok         ok
POST /crew/unsubscribe/:token/:topics      404  404    404    404      404        404
GET /crew/rounds/:id                       in   in     ok     404      ok         ok
GET /crew/rounds/:id/about                 in   in     ok     404      ok         ok
POST /crew/rounds/:id/bid                  in   in     ok     404      403        403
POST /crew/rounds/:id/withdraw             in   in     ok     404      403        403
POST /crew/rounds/:id/stop-carrying        in   in     ok     404      403        403
POST /crew/rounds/:id/take                 in   in     ok     404      403        403
GET /crew/rate                             in   in     ok     ok       ok         ok
POST /crew/rate/:currency                  in   in     ok     ok       403        403
POST /crew/rate/:currency/remove           in   in     ok     ok       403        403
POST /crew/mutes/:id                       in   in     404    404      403        403
POST /crew/mutes/:id/open                  in   in     ok     ok       403        403
GET /crew/work/offers                      in   in     ok     ok       ok         ok
GET /crew/offers/:id                       in   in     ok     404      ok         ok
POST /crew/offers/:id/accept               in   in     ok     404      403        403
POST /crew/offers/:id/decline              in   in     ok     404      403        403
GET /crew/rounds/:id/test                  in   in     ok     404      ok         ok
GET /crew/rounds/:id/test/instructions     in   in     ok     404      ok         ok
POST /crew/rounds/:id/test                 in   in     ok     404      403        403
GET /crew/work                             in   in     ok     ok       ok         ok
GET /crew/work/bids                        in   in     ok     ok       ok         ok
GET /crew/work/all                         in   in     ok     ok       ok         ok
GET /crew/return                           in   in     ok     ok       ok         ok
GET /crew/hires/:id                        in   in     ok     404      ok         ok
GET /crew/hires/:id/brief                  in   in     ok     404      ok         ok
GET /crew/hires/:id/sent                   in   in     ok     404      ok         ok
GET /crew/hires/:id/stop                   in   in     ok     404      ok         ok
POST /crew/hires/:id/submit                in   in     ok     404      403        403
POST /crew/hires/:id/decline               in   in     ok     404      403        403
POST /crew/hires/:id/appeal                in   in     ok     404      403        403
GET /crew/hires/:id/messages               in   in     ok     404      ok         ok
POST /crew/hires/:id/messages              in   in     ok     404      403        403
GET /crew/hires/:id/files                  in   in     ok     404      ok         ok
POST /crew/hires/:id/files                 in   in     ok     404      403        403
GET /crew/hires/:id/files/:fileId          in   in     ok     404      ok         ok
POST /crew/hires/:id/files/:fileId/remove  in   in     ok     404      403        403
GET /crew/hires/:id/items                  in   in     ok     404      ok         ok
GET /crew/hires/:id/items/:position        in   in     ok     404      ok         ok
POST /crew/hires/:id/items/:position       in   in     ok     404      403        403
GET /crew/pay                              in   in     ok     ok       ok         ok
GET /crew/profile                          in   in     ok     ok       ok         ok
POST /crew/profile                         in   in     ok     ok       403        403
POST /crew/profile/:part                   in   in     ok     ok       403        403
GET /crew/questions                        in   in     ok     ok       ok         ok
POST /crew/questions                       in   in     ok     ok       403        403
POST /crew/questions/withdraw              in   in     404    404      403        403
GET /crew/key                              in   in     ok     ok       ok         ok
POST /crew/key                             in   in     ok     ok       403        403
POST /crew/key/saved                       in   in     ok     ok       403        403
GET /crew/leave                            in   in     ok     ok       ok         ok
POST /crew/leave                           in   in     ok     ok       403        403`;

const { columns: COLUMNS, rows: ROWS } = accessTable(TABLE);
const SECRET = 'Made-up private title';

test('every page has a row', () => {
  const declared = routesDeclaredFor('worker', '/crew');
  expect(ROWS.map(({ name }) => name).sort()).toEqual([...declared, 'POST /crew/hires/:id/files'].sort());
});

/** The ids that a path names, of things that only this worker may see, in a state in which its request succeeds. */
async function thingsFor({ path }, worker) {
  if (path.includes('/rounds/')) {
    const hasTest = path.includes('/test');
    const hidden = { title: SECRET, visibility: 'eligible', requirements: { rosterOnly: true } };
    const job = await labelling.post({ ...hidden, ...(hasTest && { known: 5, testItems: 5 }) });
    await job.requester.put(`${job.path}/roster/${worker.id}`, {});
    const isTaken = path.endsWith('/take');
    const round = await job.open({
      hiringCap: 1,
      ...(isTaken && { firstCome: true, price: 5, itemsPerLot: undefined }),
    });
    if (!hasTest && !isTaken) await market.bid(worker, round, 5);
    return { id: round.id };
  }
  if (path.includes('/offers/'))
    return { id: (await atOnceOn(market).offer({ worker, task: { title: SECRET } })).id };
  if (!path.includes('/hires/')) return { id: worker.id, currency: 'USD' };
  const job = await labelling.post({ title: SECRET, items: 1 });
  const { requester } = job;
  const task = { id: job.path.split('/').at(-1) };
  const hire = await market.hire({ worker, requester, task, terms: { hiringCap: 1, itemsPerLot: 1 } });
  await labelling.save(hire);
  if (path.endsWith('/appeal')) {
    await worker.post(`${hire.path}/submit`);
    await requester.post(`${hire.path}/reject`, { reason: 'Made up' });
  }
  const file = path.includes(':fileId') && (await worker.post(`${hire.path}/files?name=a.txt`, SECRET));
  return { id: hire.id, position: 1, fileId: file.id };
}

test.each(ROWS)('$name', async (row) => {
  const [worker, stranger, bystander] = await Promise.all(range(3).map(() => market.worker()));
  const things = await thingsFor(row, worker);
  const ended = await Visitor.signedIn(market, worker);
  const { cookie } = ended;
  await ended.post('/crew/sign-out');
  ended.cookie = cookie;

  async function verdictOf(visitor, headers = {}) {
    const link =
      row.path.includes('/link/') && (await bystander.post(`/v1/accounts/${bystander.id}/login-link`));
    const ids = {
      ...things,
      token: link ? link.url.split('/').at(-1) : 'a'.repeat(32),
      topics: 'results',
      part: 'payout',
    };
    const path = row.path.replace(/:(\w+)/g, (_, name) => ids[name]).replace('*', randomUUID());
    const fields = {
      key: bystander.key,
      name: 'Made up',
      email: 'a@mail.example',
      amount: '1',
      text: 'Hello',
      reason: 'Made up',
      label: 'cat',
      answers: '0.0.0.0.0',
    };
    const body = row.name === 'POST /crew/hires/:id/files' ? new FormData() : new URLSearchParams(fields);
    if (body instanceof FormData) body.set('file', new Blob(['Made up']), 'a.txt');
    const answer = await visitor.send(row.method, path, row.method === 'POST' ? body : undefined, headers);
    if (visitor.isStranger) expect(answer.markup).not.toContain(SECRET);
    if (/^\/crew\/sign-in($|\?next|\?done=unsent|\/again)/.test(answer.location)) return 'in';
    return answer.status < 400 ? 'ok' : String(answer.status);
  }

  const strangely = (visitor) => Object.assign(visitor, { isStranger: true });
  const verdicts: any = {
    out: await verdictOf(strangely(new Visitor(market)), { authorization: `Bearer ${worker.key}` }),
    ended: await verdictOf(strangely(ended)),
    another: await verdictOf(strangely(await Visitor.signedIn(market, stranger))),
    foreign: await verdictOf(await Visitor.signedIn(market, worker), { origin: 'https://other.example' }),
  };
  await market.operator.post(`/v1/accounts/${worker.id}/suspend`);
  verdicts.suspended = await verdictOf(await Visitor.signedIn(market, worker));
  await market.operator.post(`/v1/accounts/${worker.id}/reinstate`);
  // A suspension ends an offer.
  if (row.path.includes('/offers/')) Object.assign(things, await thingsFor(row, worker));
  verdicts.owner = await verdictOf(await Visitor.signedIn(market, worker));
  expect(COLUMNS.map((column) => verdicts[column])).toEqual(row.expected);
});

test('a session opens nothing under /v1 or /admin', async () => {
  const visitor = await Visitor.signedIn(market, await market.worker());
  for (const path of ['/v1/me', '/admin']) expect((await visitor.get(path)).status).toBe(401);
  const bearer = { authorization: `Bearer ${visitor.cookie.split('=')[1]}` };
  expect((await visitor.get('/v1/me', bearer)).status).toBe(401);
});

test('WORKER_PAGES=false leaves no page, and makes no link', async () => {
  const run = await market.serve({ WORKER_PAGES: 'false' }, { only: 'api' });
  const worker = (await market.worker()).at(run.url);
  expect((await new Visitor(run).get('/crew/sign-in')).status).toBe(404);
  expect(await worker.verdict('POST', `/v1/accounts/${worker.id}/login-link`)).toBe('409 wrong_state');
  await run.stop();
});
