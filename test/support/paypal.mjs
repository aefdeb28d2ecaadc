// A stand-in for PayPal's Payouts API on loopback. It keeps state, and fails on request.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const [CLIENT_ID, SECRET] = ['made-up-client', 'made-up-paypal-secret'];
const PAYOUTS = '/v1/payments/payouts';

export const refusal = (status, name, details = []) => ({
  status,
  body: { name, message: 'Made up.', debug_id: 'made-up', details },
});

/**
 * `mishap(method, senderBatchId)` is asked before each call of the Payouts API, and may take its time. It may answer `500`
 * (not acted on), `500 after`, `lose` (acted on, and the connection cut), `expire` (every token ends first), or an answer
 * to give instead. `statusOf(item)` is the status with which an item starts, and `detailsOf(item)` its other fields.
 */
export async function startPayPal(paypal = {}) {
  const tokens = new Set();
  const batches = new Map();

  function signIn({ authorization }, body) {
    if (
      authorization !== `Basic ${btoa(`${CLIENT_ID}:${SECRET}`)}` ||
      body !== 'grant_type=client_credentials'
    )
      return { status: 401, body: { error: 'invalid_client' } };
    const token = `made-up-token-${randomUUID()}`;
    tokens.add(token);
    return { status: 200, body: { access_token: token, token_type: 'Bearer', expires_in: 32_400 } };
  }

  function create({ sender_batch_header: sender, items }) {
    const first = batches.get(sender.sender_batch_id);
    if (first) {
      const link = [
        { href: `${paypal.url}${PAYOUTS}/${first.header.payout_batch_id}`, rel: 'self', method: 'GET' },
      ];
      return refusal(400, 'USER_BUSINESS_ERROR', [{ field: 'SENDER_BATCH_ID', issue: 'Used before.', link }]);
    }
    const decimals = items.findIndex(
      ({ amount }) => /HUF|TWD|JPY/.test(amount.currency) && amount.value.includes('.'),
    );
    if (decimals >= 0)
      return refusal(400, 'VALIDATION_ERROR', [
        { field: `items[${decimals}].amount`, issue: 'No decimals.' },
      ]);
    const id = `B${batches.size + 1}`;
    const header = { payout_batch_id: id, batch_status: 'SUCCESS', sender_batch_header: sender };
    batches.set(sender.sender_batch_id, {
      header,
      // Backwards, so that nothing can lean on the order.
      items: items.toReversed().map((item, place) => ({
        payout_item_id: `${id}-${place}`,
        payout_batch_id: id,
        transaction_status: paypal.statusOf(item),
        payout_item: item,
        ...paypal.detailsOf(item),
      })),
    });
    return { status: 201, body: { batch_header: { ...header, batch_status: 'PENDING' } } };
  }

  const batchAt = (pathname) =>
    [...batches.values()].find(({ header }) => pathname === `${PAYOUTS}/${header.payout_batch_id}`);

  function read({ pathname, searchParams }) {
    const batch = batchAt(pathname);
    if (!batch) return refusal(404, 'INVALID_RESOURCE_ID');
    const [page, size] = [
      Number(searchParams.get('page') ?? 1),
      Math.min(searchParams.get('page_size') ?? 1000, paypal.pageSize),
    ];
    const totals = { total_items: batch.items.length, total_pages: Math.ceil(batch.items.length / size) };
    const items = batch.items.slice((page - 1) * size, page * size);
    return {
      status: 200,
      body: {
        batch_header: batch.header,
        items,
        ...(searchParams.get('total_required') === 'true' && totals),
      },
    };
  }

  /** Undefined for an answer that is lost. */
  async function answer({ method, headers, url: path }, body) {
    const url = new URL(path, paypal.url);
    if (url.pathname === '/v1/oauth2/token') return signIn(headers, body);
    const header = method === 'POST' ? JSON.parse(body) : batchAt(url.pathname)?.header;
    const mishap = await paypal.mishap(method, header?.sender_batch_header.sender_batch_id);
    if (mishap === 'expire') tokens.clear();
    if (!tokens.has(headers.authorization?.slice('Bearer '.length)))
      return refusal(401, 'AUTHENTICATION_FAILURE');
    if (typeof mishap === 'object') return mishap;
    const done = mishap !== '500' && (method === 'POST' ? create(JSON.parse(body)) : read(url));
    if (mishap === 'lose') return undefined;
    return mishap?.startsWith('500') ? refusal(500, 'INTERNAL_ERROR') : done;
  }

  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    const given = body !== undefined && (await answer(request, body));
    if (!given) return void response.destroy();
    const json = JSON.stringify(given.body);
    paypal.exchanges.push({
      method: request.method,
      path: request.url,
      body,
      status: given.status,
      answer: json,
    });
    response.writeHead(given.status, { 'content-type': 'application/json' }).end(json);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return Object.assign(paypal, {
    url,
    batches,
    env: { PAYPAL_URL: url, PAYPAL_CLIENT_ID: CLIENT_ID, PAYPAL_CLIENT_SECRET: SECRET },
    exchanges: [],
    pageSize: 1000,
    mishap: () => undefined,
    statusOf: () => 'SUCCESS',
    detailsOf: () => ({}),
    items: () => [...batches.values()].flatMap(({ items }) => items),
    /** These mishaps, one for each of the next calls. */
    suffer: (...mishaps) => (paypal.mishap = () => mishaps.shift()),
    stop: () => (server.closeAllConnections(), once(server.close(), 'close')),
  });
}
