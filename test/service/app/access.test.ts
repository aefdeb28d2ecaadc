import { PLATFORM_KEY } from '../../support/crewbid.mjs';
import { operationsOf } from '../../support/openapi';
import { usePayPal } from '../../support/paypal-hook';
import { requestFor } from '../../support/requests';
import { useService } from '../../support/service';

const paypal = usePayPal();
const market = useService(() => ({ PLATFORM_KEY, ...paypal.env }));

// What each key gets when a request names things of one requester and one worker. `ok` is any success.
const TABLE = `
  route                                                    none requester another worker another operator platform
  POST /v1/requesters                                        ok   ok   ok   ok   ok   ok   ok
  GET /v1/requesters                                         401  403  403  403  403  ok   ok
  GET /v1/requesters/{id}                                    401  ok   404  404  404  ok   ok
  POST /v1/requesters/{id}/deposits                          401  403  403  403  403  ok   403
  POST /v1/requesters/{id}/withdrawals                       401  403  403  403  403  ok   403
  PATCH /v1/requesters/{id}                                  401  ok   404  403  403  ok   ok
  GET /v1/requesters/{id}/deposits                           401  ok   404  403  403  ok   403
  GET /v1/requesters/{id}/withdrawals                        401  ok   404  403  403  ok   403
  POST /v1/accounts/{id}/erase                               401  ok   404  404  404  ok   ok
  GET /v1/accounts/{id}/statement                            401  403  403  403  403  ok   403
  GET /v1/me                                                 401  ok   ok   ok   ok   403  403
  POST /v1/accounts/{id}/rotate-key                          401  ok   404  404  404  ok   403
  POST /v1/accounts/{id}/suspend                             401  403  403  403  403  ok   403
  POST /v1/accounts/{id}/reinstate                           401  403  403  403  403  ok   403
  GET /v1/accounts/{id}/balances                             401  403  403  403  403  ok   403
  GET /v1/accounts/{id}/ledger                               401  403  403  403  403  ok   403
  POST /v1/accounts/{id}/login-link                          401  404  404  ok   404  ok   ok
  POST /v1/workers                                           ok   ok   ok   ok   ok   ok   ok
  POST /v1/workers/import                                    401  403  403  403  403  ok   ok
  POST /v1/requesters/import                                 401  403  403  403  403  ok   ok
  GET /v1/profile-questions                                  401  ok   ok   ok   ok   ok   ok
  PUT /v1/profile-questions/{key}                            401  403  403  403  403  ok   403
  DELETE /v1/profile-questions/{key}                         401  403  403  403  403  ok   403
  DELETE /v1/workers/{id}/answers/{key}                      401  403  403  ok   404  ok   ok
  POST /v1/bonuses                                           401  ok   400  403  403  403  403
  GET /v1/workers                                            401  403  403  403  403  ok   ok
  GET /v1/workers/{id}                                       401  404  404  ok   404  ok   ok
  PATCH /v1/workers/{id}                                     401  403  403  ok   404  ok   ok
  POST /v1/tasks                                             401  ok   ok   403  403  403  403
  GET /v1/tasks                                              401  ok   ok   403  403  ok   403
  GET /v1/tasks/{id}                                         401  ok   404  404  404  ok   403
  PATCH /v1/tasks/{id}                                       401  ok   404  403  403  403  403
  POST /v1/tasks/{id}/archive                                401  ok   404  403  403  403  403
  GET /v1/tasks/{id}/roster                                  401  ok   404  403  403  403  403
  PUT /v1/tasks/{id}/roster                                  401  ok   404  403  403  403  403
  PUT /v1/tasks/{id}/roster/{workerId}                       401  ok   404  403  403  403  403
  DELETE /v1/tasks/{id}/roster/{workerId}                    401  ok   404  403  403  403  403
  POST /v1/tasks/{id}/rounds                                 401  ok   404  403  403  403  403
  POST /v1/tasks/{id}/rounds/preview                         401  ok   404  403  403  403  403
  GET /v1/rounds                                             401  ok   ok   ok   ok   ok   403
  GET /v1/rounds/{id}                                        401  ok   ok   ok   ok   ok   403
  POST /v1/rounds/{id}/close                                 401  ok   404  403  403  403  403
  POST /v1/rounds/{id}/cancel                                401  ok   404  403  403  ok   403
  POST /v1/rounds/{id}/take                                  401  403  403  ok   ok   403  403
  PUT /v1/rates/{currency}                                   401  403  403  ok   ok   403  403
  GET /v1/rates/{currency}                                   401  403  403  ok   404  403  403
  DELETE /v1/rates/{currency}                                401  403  403  ok   404  403  403
  GET /v1/rates                                              401  403  403  ok   ok   403  403
  GET /v1/mutes                                              401  403  403  ok   ok   403  403
  PUT /v1/mutes/{id}                                         401  403  403  ok   ok   403  403
  DELETE /v1/mutes/{id}                                      401  403  403  ok   404  403  403
  GET /v1/offers                                             401  403  403  ok   ok   ok   403
  GET /v1/offers/{id}                                        401  403  403  ok   404  ok   403
  POST /v1/offers/{id}/accept                                401  403  403  ok   404  403  403
  POST /v1/offers/{id}/decline                               401  403  403  ok   404  403  403
  GET /v1/hires/{id}/replaced-answers                        401  403  403  ok   404  ok   403
  PUT /v1/rounds/{id}/bid                                    401  403  403  ok   ok   403  403
  GET /v1/rounds/{id}/bid                                    401  403  403  ok   404  403  403
  DELETE /v1/rounds/{id}/bid                                 401  403  403  ok   404  403  403
  GET /v1/bids                                               401  403  403  ok   ok   403  403
  GET /v1/rounds/{id}/audit                                  401  ok   404  ok   404  ok   403
  GET /v1/rounds/{id}/report                                 401  ok   404  ok   404  ok   403
  GET /v1/rounds/{id}/hires                                  401  ok   404  ok   ok   ok   403
  GET /v1/rounds/{id}/hires/csv                              401  ok   404  403  403  ok   403
  GET /v1/hires                                              401  ok   ok   ok   ok   ok   403
  GET /v1/hires/{id}                                         401  ok   404  ok   404  ok   403
  POST /v1/hires/{id}/submit                                 401  403  403  ok   404  403  403
  POST /v1/hires/{id}/decline                                401  403  403  ok   404  403  403
  POST /v1/hires/{id}/approve                                401  ok   404  403  403  403  403
  POST /v1/hires/{id}/reject                                 401  ok   404  403  403  403  403
  POST /v1/hires/{id}/appeal                                 401  403  403  ok   404  403  403
  POST /v1/hires/{id}/ruling                                 401  403  403  403  403  ok   403
  POST /v1/hires/{id}/bonuses                                401  ok   404  403  403  403  403
  POST /v1/tasks/{id}/items                                  401  ok   404  403  403  403  403
  GET /v1/tasks/{id}/items                                   401  ok   404  403  403  ok   403
  PATCH /v1/tasks/{id}/items/{itemId}                        401  ok   404  403  403  403  403
  DELETE /v1/tasks/{id}/items/{itemId}                       401  ok   404  403  403  403  403
  GET /v1/tasks/{id}/results                                 401  ok   404  403  403  ok   403
  GET /v1/tasks/{id}/results/csv                             401  ok   404  403  403  ok   403
  POST /v1/tasks/{id}/test                                   401  403  403  ok   ok   403  403
  PUT /v1/tasks/{id}/test                                    401  403  403  ok   404  403  403
  GET /v1/tasks/{id}/labels                                  401  ok   404  403  403  ok   403
  GET /v1/tasks/{id}/labels/csv                              401  ok   404  403  403  ok   403
  GET /v1/tasks/{id}/workers                                 401  ok   404  403  403  ok   403
  GET /v1/tasks/{id}/report                                  401  ok   404  403  403  ok   403
  PUT /v1/blocks/{workerId}                                  401  ok   ok   403  403  403  403
  DELETE /v1/blocks/{workerId}                               401  ok   404  403  403  403  403
  PUT /v1/blocks                                             401  ok   ok   403  403  403  403
  GET /v1/blocks                                             401  ok   ok   403  403  403  403
  POST /v1/rounds/{id}/extend                                401  ok   404  403  403  403  403
  POST /v1/rounds/{id}/refill                                401  ok   404  403  403  403  403
  GET /v1/hires/csv                                          401  ok   ok   ok   ok   ok   403
  GET /v1/hires/{id}/items                                   401  ok   404  ok   404  ok   403
  PUT /v1/hires/{id}/items                                   401  403  403  ok   404  403  403
  GET /v1/hires/{id}/messages                                401  ok   404  ok   404  ok   403
  POST /v1/hires/{id}/messages                               401  ok   404  ok   404  ok   403
  POST /v1/hires/{id}/revise                                 401  ok   404  403  403  403  403
  POST /v1/hires/{id}/extend                                 401  ok   404  403  403  ok   403
  POST /v1/hires/{id}/release                                401  ok   404  403  403  ok   403
  POST /v1/hires/{id}/rate                                   401  ok   404  403  403  403  403
  DELETE /v1/hires/{id}/rating                               401  ok   404  403  403  ok   403
  GET /v1/hires/{id}/submissions                             401  ok   404  ok   404  ok   403
  POST /v1/hires/{id}/files                                  401  ok   404  ok   404  403  403
  GET /v1/hires/{id}/files                                   401  ok   404  ok   404  ok   403
  DELETE /v1/hires/{id}/files/{fileId}                       401  403  403  ok   404  403  403
  GET /v1/hires/{id}/files/{fileId}                          401  ok   404  ok   404  ok   403
  PATCH /v1/rounds/{id}                                      401  ok   404  403  403  403  403
  POST /v1/hire-reviews                                      401  ok   400  403  403  403  403
  GET /v1/payouts/csv                                        401  ok   ok   ok   ok   ok   403
  GET /v1/payouts                                            401  ok   ok   ok   ok   ok   403
  GET /v1/payouts/{id}                                       401  ok   404  ok   404  ok   403
  POST /v1/payouts/{id}/resolve                              401  403  403  403  403  ok   403
  POST /v1/payout-batches                                    401  403  403  403  403  ok   403
  GET /v1/payout-batches                                     401  403  403  403  403  ok   403
  GET /v1/payout-batches/{id}                                401  403  403  403  403  ok   403
  GET /v1/payout-batches/{id}/items                          401  403  403  403  403  ok   403
  GET /v1/payout-batches/{id}/csv                            401  403  403  403  403  ok   403
  POST /v1/payout-batches/{id}/settle                        401  403  403  403  403  ok   403
  POST /v1/payout-batches/{id}/send                          401  403  403  403  403  ok   403
  POST /v1/payout-batches/{id}/dismiss-alert                 401  403  403  403  403  ok   403
  GET /v1/balances                                           401  ok   ok   ok   ok   403  403
  GET /v1/ledger                                             401  ok   ok   ok   ok   ok   403
  GET /v1/ledger/csv                                         401  ok   ok   ok   ok   ok   403
  GET /v1/statement                                          401  ok   ok   ok   ok   ok   403
  GET /v1/operator-log                                       401  403  403  403  403  ok   403
  GET /v1/mail                                               401  403  403  403  403  ok   403
  DELETE /v1/mail/refusals                                   401  403  403  403  403  ok   403
  DELETE /v1/mail/refusals/{workerId}                        401  403  403  403  403  ok   403
  GET /v1/events                                             401  ok   ok   ok   ok   403  ok
  POST /v1/webhooks                                          401  ok   ok   ok   ok   403  ok
  GET /v1/webhooks                                           401  ok   ok   ok   ok   403  ok
  GET /v1/webhooks/{id}                                      401  ok   404  404  404  403  404
  PATCH /v1/webhooks/{id}                                    401  ok   404  404  404  403  404
  POST /v1/webhooks/{id}/rotate-secret                       401  ok   404  404  404  403  404
  DELETE /v1/webhooks/{id}                                   401  ok   404  404  404  403  404
  GET /v1/webhooks/{id}/deliveries                           401  ok   404  404  404  403  404
  POST /v1/webhooks/{id}/deliveries/{deliveryId}/redeliver   401  ok   404  404  404  403  404
  GET /admin                                                 401  403  403  403  403  ok   403
  POST /admin/rounds/{id}/retry                              401  403  403  403  403  ok   403
  GET /metrics                                               401  403  403  403  403  ok   403
  GET /health/live                                           ok   ok   ok   ok   ok   ok   ok
  GET /health/ready                                          ok   ok   ok   ok   ok   ok   ok
  GET /admin/queues                                          401  403  403  403  403  ok   403
  GET /admin/queues/api/queues                               401  403  403  403  403  ok   403
  PUT /admin/queues/api/queues/hires/resume                  401  403  403  403  403  ok   403
  GET /                                                      ok   ok   ok   ok   ok   ok   ok
  GET /docs                                                  ok   ok   ok   ok   ok   ok   ok
  GET /openapi.json                                          ok   ok   ok   ok   ok   ok   ok`;

const ROWS = TABLE.trim()
  .split('\n')
  .slice(1)
  .map((line) => {
    const [method, path, ...expected] = line.trim().split(/ +/);
    return { name: `${method} ${path}`, method, path, expected };
  });

test('every route has a row', () => {
  const ours = ROWS.filter(({ path }) => !/^\/($|admin\/queues|docs|openapi)/.test(path));
  const names = (routes) => routes.map(({ name }) => name).sort();
  expect(names(ours)).toEqual(names(operationsOf(market.document)));
});

/** The columns of the four accounts, for each of which the platform also acts. */
const ACCOUNTS = [1, 2, 3, 4];

async function setUp(route) {
  const owners = { requester: await market.requester(), worker: await market.worker() };
  const strangers = [await market.requester(), await market.worker()];
  const { anyone, operator, platform } = market;
  const own = [anyone, owners.requester, strangers[0], owners.worker, strangers[1], operator, platform];
  const callers = [...own, ...ACCOUNTS.map((column) => platform.actingAs(own[column].id))];
  return { owners, strangers, callers, ...(await requestFor(market, route, owners)) };
}

test.each(ROWS)('$name', async (row) => {
  const route = operationsOf(market.document).find(({ name }) => name === row.name) ?? row;
  const expected = [...row.expected, ...ACCOUNTS.map((column) => row.expected[column])];
  const isOk = (column) => +(expected[column] === 'ok');
  let scene = await setUp(route);
  const forger = market.anyone.as({ apiKey: 'crewbid_operator_forged' });
  if (expected[0] === '401')
    expect((await forger.send(row.method, scene.path, scene.body())).status).toBe(401);

  // Those who are refused go first, so that the state never does the refusing for them.
  const verdicts = [];
  let isSpent = false;
  for (const column of [...expected.keys()].sort((a, b) => isOk(a) - isOk(b))) {
    if (isSpent) scene = await setUp(route);
    const { owners, strangers, callers, path, body } = scene;
    const answer = await callers[column].send(row.method, path, body());
    verdicts[column] = answer.status < 400 ? 'ok' : String(answer.status);
    isSpent = answer.status < 400 && ['POST', 'DELETE'].includes(row.method) && row.path !== '/v1/webhooks';
    const isStranger = strangers.some(({ id }) => id === callers[column].id);
    if (row.method === 'GET' && isStranger && !/^\/v1\/rounds(\/\{id})?$/.test(row.path)) {
      expect(JSON.stringify(answer.body)).not.toMatch(
        new RegExp(`${owners.requester.id}|${owners.worker.id}`),
      );
      expect(answer.body.data?.filter((item) => 'roundId' in item) ?? []).toEqual([]);
    }
  }
  expect(verdicts).toEqual(expected);
});
