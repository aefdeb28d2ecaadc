import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { networkOf } from '../accounts/rate-limit.js';
import { sendProblem } from '../infrastructure/http/problem.filter.js';
import type { Settings } from '../infrastructure/settings.js';
import { Shares } from '../infrastructure/shares.js';

/** A transfer on which nothing moves for this long is cut. */
const IDLE_TRANSFER_MS = 330_000;

/** Waits for a share of memory, for an import that has arrived and is about to be read whole. */
export type Hold = (request: FastifyRequest) => Promise<void>;

/**
 * Gives each caller a share of the connection pool, and of the memory that imports and downloads take. A handler
 * uses one connection at a time, so a caller who runs few handlers at once holds few connections.
 */
export function shareFairly(
  server: FastifyInstance,
  { databasePoolSize, databaseTimeoutMs }: Settings,
): Hold {
  const waitMs = 2 * databaseTimeoutMs;
  const requests = new Shares({
    what: 'requests',
    each: Math.max(1, Math.floor(databasePoolSize / 3)),
    queue: 250,
    waitMs,
  });
  const limits = { what: 'imports and downloads', each: 2, queue: 20, waitMs };
  const transfers = new Shares(limits);
  // A download that waits for its reader holds only the piece that is next to go.
  const downloads = new Shares({ ...limits, total: 256 });
  const importsInMemory = new Shares({ ...limits, total: 16 });
  const replies = new WeakMap<FastifyRequest, FastifyReply>();

  /** Holds a place until the last of the response has gone. */
  async function hold(shares: Shares, reply: FastifyReply): Promise<void> {
    const release = await shares.take(holderOf(reply.request));
    if (reply.raw.destroyed || reply.request.socket.destroyed) return release();
    reply.raw.once('close', release);
  }

  // It runs before an upload is read. The sender holds only a place of their own, for which nobody else waits.
  async function holdTransfer(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    replies.set(request, reply);
    await hold(transfers, reply);
    reply.raw.setTimeout(IDLE_TRANSFER_MS, () => reply.raw.destroy());
    if (request.routeOptions.config.download && request.caller?.role !== 'operator')
      await hold(downloads, reply);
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
  return (request) => hold(importsInMemory, replies.get(request)!);
}

function holderOf(request: FastifyRequest): string {
  return request.caller?.tokenFor ?? request.caller?.id ?? networkOf(request.ip);
}
