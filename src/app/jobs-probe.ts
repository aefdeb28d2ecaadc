import { createServer, type Server } from 'node:http';
import type { Health } from '../operations/health.js';

/** `/health/live` and `/health/ready`, for a process that has no API. */
export function createJobsProbe(health: Health): Server {
  return createServer(({ url }, response) => {
    const answer = (status: number, body: object): void =>
      void response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    if (url === '/health/live') return answer(200, { status: 'ok' });
    if (url !== '/health/ready')
      return answer(404, { code: 'not_found', detail: 'Ask for /health/live or /health/ready.' });
    void health
      .findFault()
      .then((detail) =>
        detail ? answer(503, { code: 'unavailable', detail }) : answer(200, { status: 'ok' }),
      );
  });
}
