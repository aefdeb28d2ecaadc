import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { sleep } from './wait.mjs';

/** A webhook receiver on loopback for one test file. It answers a path with `statuses[path]`, or 200. */
export function useReceiver() {
  const receiver = { url: '', port: 0, statuses: {}, delaysMs: {}, headers: {}, requests: [], at };
  function at(path) {
    return receiver.requests.filter((request) => request.path === path);
  }
  const server = createServer(async (request, response) => {
    receiver.requests.push({ path: request.url, headers: request.headers, body: await text(request) });
    await sleep(receiver.delaysMs[request.url] ?? 0);
    response
      .writeHead(receiver.statuses[request.url] ?? 200, {
        ...receiver.headers[request.url],
        location: '/redirected',
        'content-type': 'text/html',
      })
      .end();
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    receiver.port = (server.address() as any).port;
    receiver.url = `http://127.0.0.1:${receiver.port}`;
  });
  afterAll(() => once(server.close(), 'close'));
  return receiver;
}
