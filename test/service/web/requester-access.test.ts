import { randomUUID } from 'node:crypto';
import { labellingOn } from '../../support/labelling.js';
import { accessTable, routesDeclaredFor } from '../../support/pages.js';
import { useService } from '../../support/service.js';
import { Visitor } from '../../support/visitor.mjs';

const market = useService();
const labelling = labellingOn(market);

// What each visitor gets at the address of one requester's things. `in` is being sent to sign in, and `ok` any other success.
// `worker` brings the hired worker's session under the requester's cookie, and `operator` their key.
const TABLE = `
route                                     out  worker  operator  owner  another  suspended  foreign
GET /hire                                 in   in      in        ok     ok       ok         ok
GET /hire/*                               404  404     404       404    404      404        404
GET /hire/sign-in                         ok   ok      ok        ok     ok       ok         ok
GET /hire/sign-in/sent                    ok   ok      ok        ok     ok       ok         ok
POST /hire/sign-in                        409  409     409       409    409      409        403
POST /hire/sign-in/again                  ok   ok      ok        ok     ok       ok         403
POST /hire/sign-in/key                    ok   ok      ok        ok     ok       ok         403
POST /hire/sign-up                        ok   ok      ok        ok     ok       ok         403
GET /hire/link/:token                     ok   ok      ok        ok     ok       ok         ok
POST /hire/link/:token                    ok   ok      ok        ok     ok       ok         403
POST /hire/sign-out                       ok   ok      ok        ok     ok       ok         403
POST /hire/sign-out-everywhere            in   in      in        ok     ok       ok         403
GET /hire/return                          ok   ok      ok        ok     ok       ok         ok
GET /hire/progress                        in   in      in        ok     ok       ok         ok
GET /hire/new                             in   in      in        ok     ok       ok         ok
GET /hire/new/:kind                       in   in      in        ok     ok       ok         ok
POST /hire/new/:kind                      in   in      in        ok     ok       403        403
POST /hire/new/labelling/file             in   in      in        ok     ok       403        403
GET /hire/jobs/:id                        in   in      in        ok     404      ok         ok
GET /hire/jobs/:id/again                  in   in      in        ok     404      ok         ok
POST /hire/jobs/:id/again                 in   in      in        ok     404      403        403
POST /hire/jobs/:id/again/file            in   in      in        ok     404      403        403
GET /hire/jobs/:id/more                   in   in      in        ok     404      ok         ok
POST /hire/jobs/:id/more                  in   in      in        ok     404      403        403
POST /hire/jobs/:id/finish                in   in      in        ok     404      403        403
GET /hire/jobs/:id/brief                  in   in      in        ok     404      ok         ok
POST /hire/jobs/:id/brief                 in   in      in        ok     404      403        403
GET /hire/jobs/:id/items                  in   in      in        ok     404      ok         ok
POST /hire/jobs/:id/items                 in   in      in        ok     404      403        403
POST /hire/jobs/:id/items/file            in   in      in        ok     404      403        403
GET /hire/jobs/:id/submissions            in   in      in        ok     404      ok         ok
POST /hire/jobs/:id/submissions           in   in      in        ok     404      403        403
GET /hire/jobs/:id/next                   in   in      in        ok     404      ok         ok
GET /hire/jobs/:id/results                in   in      in        ok     404      ok         ok
GET /hire/jobs/:id/answers.csv            in   in      in        ok     404      ok         ok
GET /hire/jobs/:id/labels.csv             in   in      in        ok     404      ok         ok
GET /hire/jobs/:id/participants.csv       in   in      in        ok     404      ok         ok
GET /hire/jobs/:id/receipt                in   in      in        ok     404      ok         ok
POST /hire/rounds/:id/close               in   in      in        ok     404      403        403
POST /hire/rounds/:id/cancel              in   in      in        ok     404      403        403
POST /hire/rounds/:id/extend              in   in      in        ok     404      403        403
GET /hire/rounds/:id/refill               in   in      in        ok     404      ok         ok
POST /hire/rounds/:id/refill              in   in      in        ok     404      403        403
GET /hire/submissions/:id                 in   in      in        ok     404      ok         ok
GET /hire/submissions/:id/files/:fileId   in   in      in        ok     404      ok         ok
POST /hire/submissions/:id/approve        in   in      in        ok     404      403        403
POST /hire/submissions/:id/revise         in   in      in        ok     404      403        403
POST /hire/submissions/:id/reject         in   in      in        ok     404      403        403
POST /hire/submissions/:id/release        in   in      in        ok     404      403        403
POST /hire/submissions/:id/pay-late       in   in      in        ok     404      403        403
POST /hire/submissions/:id/rate           in   in      in        ok     404      403        403
POST /hire/submissions/:id/extend         in   in      in        ok     404      403        403
POST /hire/submissions/:id/messages       in   in      in        ok     404      403        403
POST /hire/submissions/:id/bonus          in   in      in        ok     404      403        403
GET /hire/bonuses                         in   in      in        ok     ok       ok         ok
POST /hire/bonuses                        in   in      in        ok     400      403        403
POST /hire/bonuses/file                   in   in      in        ok     ok       403        403
GET /hire/people                          in   in      in        ok     ok       ok         ok
GET /hire/people/blocked                  in   in      in        ok     ok       ok         ok
POST /hire/people/invite                  in   in      in        ok     ok       403        403
POST /hire/people/block                   in   in      in        ok     ok       403        403
POST /hire/people/unblock                 in   in      in        ok     ok       403        403
GET /hire/money                           in   in      in        ok     ok       ok         ok
GET /hire/money/statement.csv             in   in      in        ok     ok       ok         ok
GET /hire/account                         in   in      in        ok     ok       ok         ok
POST /hire/account                        in   in      in        ok     ok       403        403
GET /hire/key                             in   in      in        ok     ok       ok         ok
POST /hire/key                            in   in      in        ok     ok       403        403
POST /hire/key/saved                      in   in      in        ok     ok       403        403
GET /hire/leave                           in   in      in        ok     ok       ok         ok
POST /hire/leave                          in   in      in        409    409      403        403`;

const { columns: COLUMNS, rows: ROWS } = accessTable(TABLE);
const SECRET = 'Made-up private';
const ITEMS = 'text\nMade up\n';

test('every page has a row', () => {
  const listed = ROWS.map(({ name }) => name).filter((name) => !name.endsWith('/file'));
  expect(listed.sort()).toEqual(routesDeclaredFor('requester', '/hire').sort());
});

/** A job with one hire, in a state in which the request succeeds. */
async function sceneFor(path) {
  const step = path.split('/').at(-1);
  const { requester, open, ...job } = await labelling.post({ title: SECRET, items: 3 });
  const [worker, task] = [await market.worker({ name: SECRET }), { id: job.path.split('/').at(-1) }];
  const terms = { lots: 2, itemsPerLot: 1 };
  const hire = await market.hire({ requester, worker, task, terms });
  await labelling.save(hire);
  const file = step === ':fileId' && (await worker.post(`${hire.path}/files?name=a.txt`, SECRET));
  if (step === 'pay-late') await worker.post(`${hire.path}/decline`);
  else if (!['release', 'extend'].includes(step)) await worker.post(`${hire.path}/submit`);
  if (step === 'rate') await requester.post(`${hire.path}/approve`);
  if (step === 'unblock') await requester.put(`/v1/blocks/${worker.id}`);
  const round = /rounds.*(close|cancel|extend)/.test(path) ? await open(terms) : hire.round;
  const id = { jobs: task.id, rounds: round.id, submissions: hire.id }[path.split('/')[2]];
  return { requester, worker, hire, ids: { id, fileId: file.id, kind: 'crew' } };
}

test.each(ROWS)('$name', async (row) => {
  const { requester, worker, hire, ids } = await sceneFor(row.path);
  const [stranger, bystander] = [await market.requester(), await market.requester(0)];
  const signedIn = (account) => Visitor.signedIn(market, account, '/hire');
  if (/POST .*:id\/(again|items)$/.test(row.name))
    await (await signedIn(requester)).upload(`${row.path.replace(':id', ids.id)}/file`, 'a.csv', ITEMS);
  const fields = {
    ...{
      key: bystander.key,
      name: 'Made up',

      seed: 'a'.repeat(32),
      title: 'Made up',
    },
    ...{
      minutes: '10',
      budget: '10',
      'places-0': '1',
      count: '1',
      start: 'bids',
      closes: '86400',
      by: '86400',
    },
    ...{
      labels: 'cat\ndog',
      sure: 'quick',
      instructions: 'Made up',
      step: 'approve',
      rating: '5',
      kind: 'crew',
    },
    ...{ revision: 'Made up', rejection: 'Made up', release: 'Made up', reason: 'Made up', text: 'Made up' },
    ...(row.path.includes('sign-in') && { email: 'a@mail.example' }),
    ...{ late: '5', bonus: '1', list: `${hire.id},1`, worker: worker.id },
    ...{ [`hire-${hire.id}`]: 'on', [`worker-${worker.id}`]: 'on' },
  };

  async function verdictOf(visitor, headers = {}, isOwner = false) {
    const link =
      row.path.includes('/link/') && (await bystander.post(`/v1/accounts/${bystander.id}/login-link`));
    const named = { ...ids, token: link && link.url.split('/').at(-1) };
    const path = row.path.replace(/:(\w+)/g, (_, name) => named[name]).replace('*', randomUUID());
    const body = path.endsWith('/file') ? new FormData() : new URLSearchParams(fields);
    if (body instanceof FormData) body.set('file', new Blob([ITEMS]), 'a.csv');
    const query = path.includes('statement') ? '?currency=USD' : '';
    const answer = await visitor.send(
      row.method,
      path + query,
      row.method === 'POST' ? body : undefined,
      headers,
    );
    if (!isOwner) expect(answer.markup).not.toContain(SECRET);
    if (/^\/hire\/sign-in($|\?next|\?done=unsent|\/again)/.test(answer.location)) return 'in';
    return answer.status < 400 ? 'ok' : String(answer.status);
  }

  const asWorker = await Visitor.signedIn(market, worker);
  asWorker.cookie += `; ${asWorker.cookie.replace(/^\w+/, 'crewbid_requester')}`;
  const verdicts: any = {
    out: await verdictOf(new Visitor(market), { authorization: `Bearer ${requester.key}` }),
    worker: await verdictOf(asWorker),
    operator: await verdictOf(Visitor.operator(market)),
    another: await verdictOf(await signedIn(stranger)),
    foreign: await verdictOf(await signedIn(requester), { origin: 'https://other.example' }, true),
  };
  await market.operator.post(`/v1/accounts/${requester.id}/suspend`);
  verdicts.suspended = await verdictOf(await signedIn(requester), {}, true);
  await market.operator.post(`/v1/accounts/${requester.id}/reinstate`);
  verdicts.owner = await verdictOf(await signedIn(requester), {}, true);
  expect(COLUMNS.map((column) => verdicts[column])).toEqual(row.expected);
});

test('a requester’s session, key and link open nothing of a worker’s, and the reverse', async () => {
  const [requester, worker] = [await market.requester(0), await market.worker()];
  const visitor = await Visitor.signedIn(market, requester, '/hire');
  for (const path of ['/v1/me', '/admin']) expect((await visitor.get(path)).status).toBe(401);
  const { cookie } = await Visitor.signedIn(market, worker);
  visitor.cookie = `${cookie.split('=')[0]}=${visitor.cookie.split('=')[1]}`;
  expect((await visitor.get('/crew')).location).toMatch(/^\/crew\/sign-in/);
  for (const [account, home] of [
    [requester, '/crew'],
    [worker, '/hire'],
  ]) {
    await expect(Visitor.signedIn(market, account, home)).rejects.toThrow('did not sign in');
    const { url } = await account.post(`/v1/accounts/${account.id}/login-link`);
    const guest = new Visitor(market);
    await guest.post(`${home}/link/${url.split('/').at(-1)}`);
    expect(guest.cookie).toBe('');
  }
});
