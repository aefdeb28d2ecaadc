import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { networkOf } from '../accounts/rate-limit.js';
import { sendProblem } from '../infrastructure/http/problem.filter.js';
import type { Settings } from '../infrastructure/settings.js';
import { Shares } from '../infrastructure/shares.js';

/** A transfer on which nothing moves for this long is cut. */
const IDLE_TRANSFER_MS = 330_000;

/**
 * Gives each caller a share of the connection pool, and of the memory that imports and downloads take. A handler
 * uses one connection at a time, so a caller who runs few handlers at once holds few connections.
 */
export function shareFairly(
  server: FastifyInstance,
  { databasePoolSize, databaseTimeoutMs }: Settings,
): void {
  const waitMs = 2 * databaseTimeoutMs;
  const requests = new Shares({
    what: 'requests',
    each: Math.max(1, Math.floor(databasePoolSize / 3)),
    queue: 250,
    waitMs,
  });
  const transfers = new Shares({ what: 'imports and downloads', total: 16, each: 2, queue: 20, waitMs });

  // Before an upload is read, and until the last of a download has gone.
  async function holdTransfer(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const release = await transfers.take(holderOf(request));
    if (reply.raw.destroyed || request.socket.destroyed) return release();
    reply.raw.once('close', release).setTimeout(IDLE_TRANSFER_MS, () => reply.raw.destroy());
  }

  server.addHook('onRoute', (route) => {
    const { file, upload, download, unmetered, takesBody } = route.config ?? {};
    if (unmetered || takesBody === undefined) return;
    if (file || upload || download) route.onRequest = holdTransfer;
    const { handler } = route;
    // The share is held until the handler ends, whether or not its caller is still there.
    route.handler = async function (request, reply) {
      await requests
        .run(holderOf(request), async () => await handler.call(this, request, reply))
        .catch((error: unknown) => sendProblem(reply, error));
      return reply;
    };
  });
}

function holderOf(request: FastifyRequest): string {
  return request.caller?.id ?? networkOf(request.ip);
}
