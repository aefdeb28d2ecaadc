import { createBullBoard } from '@bull-board/api';
import { BullMQAdapter } from '@bull-board/api/bullMQAdapter';
import { FastifyAdapter } from '@bull-board/fastify';
import type { FastifyInstance } from 'fastify';
import type { Timers } from '../platform/queue/timers.js';

const PATH = '/admin/queues';
const OUTSIDE_STYLESHEET = /<link href="https:[^>]*>/g;

export async function mountQueueBoard(server: FastifyInstance, timers: Timers): Promise<void> {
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
    // The page asks for a web font from a third party, and looks fine without it.
    board.addHook('onSend', (_request, reply, payload, done) => {
      const isPage = typeof payload === 'string' && String(reply.getHeader('content-type')).includes('html');
      done(null, isPage ? payload.replace(OUTSIDE_STYLESHEET, '') : payload);
    });
    await board.register(serverAdapter.registerPlugin(), { prefix: PATH });
  });
}
