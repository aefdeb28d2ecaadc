// An agency with its own users, one platform key and one webhook. Everyone here is made up.
// Leave `PLATFORM_KEY=… PLATFORM_DEPOSITS=true WEBHOOK_ALLOW_PRIVATE=true npm start` running,
// then: PLATFORM_KEY=… node examples/agency.mjs
import { randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { createClient, verifyWebhook } from 'crewbid/client';
import { baseUrl, dollars, inHours, operator, waitFor } from './marketplace.mjs';

if (!process.env.PLATFORM_KEY) throw new Error('Set PLATFORM_KEY, here and for the service.');
const platform = createClient({ baseUrl, key: process.env.PLATFORM_KEY });
const run = randomUUID().slice(0, 8);
const as = (user) => platform.actingAs(`ext:${run}-${user}`);

// One webhook hears of every account. An event can come twice, so each is kept by its id.
const events = new Map();
const site = createServer(async (request, response) => {
  try {
    const event = verifyWebhook(webhook.secret, await text(request), request.headers);
    events.set(event.id, event);
  } catch {
    response.statusCode = 400;
  }
  response.end();
});
await once(site.listen(0, '127.0.0.1'), 'listening');
const webhook = await platform.post('/v1/webhooks', {
  body: { url: `http://127.0.0.1:${site.address().port}` },
});
const heard = (type, { id }) =>
  waitFor(() => [...events.values()].find((event) => event.type === type && event.accountId === id));

// The agency's users keep the ids that they have on its site, and it stores no key for them.
const client = await platform.post('/v1/requesters', {
  body: { name: 'Made-up publisher', externalId: `${run}-client` },
});
const prices = { 'translator-1': 9000, 'translator-2': 12_000, 'translator-3': 26_000 };
for (const user of Object.keys(prices)) {
  const body = { name: `Made-up ${user}`, externalId: `${run}-${user}`, payoutEmail: `${user}@mail.example` };
  await platform.post('/v1/workers', { body });
}

// The site has taken a card payment, and records it with its own key.
await platform.post('/v1/requesters/{id}/deposits', {
  id: client.id,
  body: { amount: 100_000, currency: 'USD', reference: `made-up-${run}` },
});

const task = await as('client').post('/v1/tasks', {
  body: { title: 'Translate a leaflet', currency: 'USD', metadata: { order: '1042' } },
});
const { id } = await as('client').post('/v1/tasks/{id}/rounds', {
  id: task.id,
  body: { mechanism: 'frugal', budget: 60_000, hiringCap: 2, closesAt: inHours(24) },
});
for (const [user, amount] of Object.entries(prices))
  await as(user).put('/v1/rounds/{id}/bid', { id, body: { amount } });
await as('client').post('/v1/rounds/{id}/close', { id });
await heard('round.cleared', client);

const hires = await as('client').all('/v1/rounds/{id}/hires', { id });
for (const { id, workerId } of hires) {
  const translator = platform.actingAs(workerId);
  async function deliver(name) {
    const document = randomBytes(3_000_000);
    await translator.post('/v1/hires/{id}/files', { id, query: { name }, body: document });
    await translator.post('/v1/hires/{id}/submit', { id });
    return document;
  }
  await deliver('leaflet-fr.docx');
  await as('client').post('/v1/hires/{id}/revise', {
    id,
    body: { reason: 'The footer is still in English.' },
  });
  const revised = await deliver('leaflet-fr-2.docx');

  const files = await as('client').all('/v1/hires/{id}/files', { id });
  const bytes = await as('client').get('/v1/hires/{id}/files/{fileId}', { id, fileId: files.at(-1).id });
  if (!revised.equals(bytes)) throw new Error('The file has changed on its way.');
  console.log(`Received ${files.map(({ name }) => name).join(', then ')}, of ${bytes.length} bytes.`);
  await as('client').post('/v1/hires/{id}/approve', { id, body: { rating: 5 } });
}

// The operator's payday. A real one sends the batch's file to a bank before it says that anyone was paid.
const batch = await operator.post('/v1/payout-batches', { body: { currency: 'USD', merge: true } });
const ours = (await as('client').all('/v1/payouts')).map((payout) => payout.id);
const others = (await operator.all('/v1/payout-batches/{id}/items', { id: batch.id }))
  .map(({ payoutId }) => payoutId)
  .filter((payoutId) => !ours.includes(payoutId));
await operator.post('/v1/payout-batches/{id}/settle', { id: batch.id, body: { paid: ours, failed: others } });
for (const { workerId } of hires) await heard('payout.paid', { id: workerId });
console.log(`Hired and paid ${hires.length} of ${Object.keys(prices).length} translators.`);

const { openingBalance, totals, closingBalance } = await as('client').get('/v1/statement', {
  query: { currency: 'USD' },
});
const lines = [
  ['opening balance', openingBalance],
  ...Object.entries(totals).filter(([, amount]) => amount !== 0),
  ['closing balance', closingBalance],
];
for (const [name, amount] of lines) console.log(name.padEnd(20), dollars(amount).padStart(10));

// One of them leaves the agency, and is owed nothing.
const erased = await platform.post('/v1/accounts/{id}/erase', { id: hires[0].workerId });
console.log(`A translator left, and is now "${erased.name}".`);

await platform.delete('/v1/webhooks/{id}', { id: webhook.id });
site.close();
