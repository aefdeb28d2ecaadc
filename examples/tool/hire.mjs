// A job that is done in the requester's own tool, which is the page in this folder. Everyone here is made up.
// Leave `npm start` running, then: node examples/tool/hire.mjs
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { baseUrl, closeAndHire, dollars, inHours, signUpRequester, signUpWorkers } from '../marketplace.mjs';

const SENTENCES = ['We drove from Porto to Braga', 'It rained all week in Bergen'];

// Any host of static files will do for a real tool.
const site = createServer(({ url }, response) => {
  const [file, type] = url === '/page.js' ? ['page.js', 'text/javascript'] : ['index.html', 'text/html'];
  response.setHeader('content-type', type).end(readFileSync(new URL(file, import.meta.url)));
}).listen(0, '127.0.0.1');
await once(site, 'listening');
const toolUrl = `http://127.0.0.1:${site.address().port}`;

const requester = await signUpRequester('Made-up linguist', 1000);
const task = await requester.post('/v1/tasks', {
  body: {
    title: 'Mark the names of places',
    currency: 'USD',
    instructions: 'Press each word that is the name of a place.',
    workSeconds: 3600,
    workUrl: `${toolUrl}/#crewbid=${baseUrl}&hire={hireId}&token={token}`,
    hiddenFields: ['source'],
  },
});
await requester.post('/v1/tasks/{id}/items', {
  id: task.id,
  body: SENTENCES.map((text) => ({ input: { text, source: 'Made-up diary' } })),
});
const round = await requester.post('/v1/tasks/{id}/rounds', {
  id: task.id,
  body: { price: 50, hiringCap: 1, itemsPerLot: SENTENCES.length, closesAt: inHours(1) },
});

const [worker] = (await signUpWorkers(1)).values();
await worker.put('/v1/rounds/{id}/bid', { id: round.id, body: {} });
const [{ id }] = await closeAndHire(requester, round);
console.log(`Be the worker, and open: ${(await worker.get('/v1/hires/{id}', { id })).workUrl}`);

const statusOfHire = async () => (await requester.get('/v1/hires/{id}', { id })).status;
while ((await statusOfHire()) === 'hired') await sleep(1000);
site.close().closeAllConnections();
if ((await statusOfHire()) === 'submitted') {
  for (const { input, result } of await requester.all('/v1/hires/{id}/items', { id }))
    console.log(`${input.text}: ${result.marked.map((n) => input.text.split(' ')[n]).join(', ')}`);
  console.log(`Paid ${dollars((await requester.post('/v1/hires/{id}/approve', { id })).earned)}.`);
} else console.log('The hour has passed, and the job was not done.');
