import { createBullBoard } from '@bull-board/api';
import { BullMQAdapter } from '@bull-board/api/bullMQAdapter';
import { FastifyAdapter } from '@bull-board/fastify';
import type { FastifyInstance } from 'fastify';
import type { Database } from '../infrastructure/database/database.js';
import { noteIfOperator } from '../infrastructure/http/operator-trail.js';
import { sendProblem } from '../infrastructure/http/problem.filter.js';
import type { Timers } from '../infrastructure/queue/timers.js';
import { TimeoutError } from '../infrastructure/time.js';

const PATH = '/admin/queues';
const ANSWER_MS = 8000;
const OUTSIDE_STYLESHEET = /<link href="https:[^>]*>/g;

export async function mountQueueBoard(server: FastifyInstance, timers: Timers, db: Database): Promise<void> {
  const serverAdapter = new FastifyAdapter().setBasePath(PATH);
  createBullBoard({
    serverAdapter,
    queues: Object.values(timers.queues).map((queue) => new BullMQAdapter(queue)),
    options: { uiConfig: { boardTitle: 'Crewbid queues', miscLinks: [{ text: 'Console', url: '/admin' }] } },
  });
  await server.register(async (board) => {
    board.addHook('onRoute', (route) => {
      route.config = { ...route.config, who: ['operator'], page: true };
    });
    board.addHook('preHandler', async (request) => {
      if (request.method !== 'GET' && request.method !== 'HEAD')
        await noteIfOperator(db, request, undefined, {});
    });
    // Its commands would wait for as long as Redis is away.
    board.addHook('preHandler', (_request, reply, done) => {
      const timer = setTimeout(
        () => reply.raw.headersSent || sendProblem(reply, new TimeoutError(ANSWER_MS)),
        ANSWER_MS,
      );
      reply.raw.once('close', () => clearTimeout(timer));
      done();
    });
    // The page asks for a web font from a third party, and looks fine without it.
    board.addHook('onSend', (_request, reply, payload, done) => {
      const isPage = typeof payload === 'string' && String(reply.getHeader('content-type')).includes('html');
      done(null, isPage ? payload.replace(OUTSIDE_STYLESHEET, '') : payload);
    });
    await board.register(serverAdapter.registerPlugin(), { prefix: PATH });
  });
}
