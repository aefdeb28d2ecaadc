import type { FastifyInstance } from 'fastify';
import { findToolHire } from '../accounts/hire-tokens.js';
import type { Database } from '../infrastructure/database/database.js';
import { isId } from '../infrastructure/http/fields.js';

const HEADERS = {
  'access-control-allow-headers': 'authorization, content-type, idempotency-key, x-request-id',
  'access-control-max-age': 600,
};

/**
 * Lets the pages of a hire's tool call the routes that take its token. A browser asks first, without the token, so the
 * hire in the path decides. The gate answers for the requests themselves.
 */
export function answerToolPreflights(server: FastifyInstance, db: Database): void {
  const methodsOf = new Map<string, string[]>();
  server.addHook('onRoute', ({ url, method, config }) => {
    if (!config?.takesToken) return;
    const isFirst = !methodsOf.has(url);
    methodsOf.set(url, [...(methodsOf.get(url) ?? []), String(method)]);
    if (!isFirst) return;
    server.route<{ Params: { id: string } }>({
      method: 'OPTIONS',
      url,
      config: { who: 'anyone' },
      handler: (_, reply) => reply.status(204).send(),
      // With CORS_ORIGINS, the answer is sent before any handler runs. This hook sees it either way.
      async onSend({ params: { id }, headers: { origin } }, reply, payload) {
        if (reply.statusCode !== 204 || !origin || !isId(id)) return payload;
        if ((await findToolHire(db.direct, id))?.origin !== origin) return payload;
        const methods = reply.getHeader('access-control-allow-methods') ?? methodsOf.get(url)!.join(', ');
        void reply.headers({
          ...HEADERS,
          'access-control-allow-origin': origin,
          'access-control-allow-methods': methods,
        });
        return payload;
      },
    });
  });
}
