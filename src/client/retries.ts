import { setTimeout as sleep } from 'node:timers/promises';

export interface RetryOptions {
  /** How often a request is sent again. 5 by default. */
  retries?: number;
  /** How long one try may wait for its answer to begin. Five minutes by default, which a large import can need. */
  timeoutMs?: number;
  fetch?: typeof fetch;
}

/** Their answers hold a secret, so the service keeps no record of them, and a repeat would do the work again. */
export const NOT_REPEATABLE =
  /\/v1\/((requesters|workers)(\/import)?|webhooks|.*\/(login-link|rotate-key|rotate-secret))$/;

const LONGEST_PAUSE_MS = 120_000;

/** A `fetch` that gives each POST an Idempotency-Key, and tries again whenever that cannot do anything twice. */
export function retrying({
  retries = 5,
  timeoutMs = 300_000,
  fetch: send = fetch,
}: RetryOptions): (request: Request) => Promise<Response> {
  async function tryOnce(request: Request): Promise<Response> {
    const stop = new AbortController();
    const timer = setTimeout(() => stop.abort(new Error(`No answer within ${timeoutMs} ms`)), timeoutMs);
    if (request.signal.aborted) stop.abort(request.signal.reason);
    request.signal.addEventListener('abort', () => stop.abort(request.signal.reason), { once: true });
    return send(request.clone(), { signal: stop.signal }).finally(() => clearTimeout(timer));
  }

  return async (request) => {
    const isPost = request.method === 'POST';
    const isRepeatable = !isPost || !NOT_REPEATABLE.test(new URL(request.url).pathname);
    if (isPost && !request.headers.has('idempotency-key'))
      request.headers.set('idempotency-key', crypto.randomUUID());
    for (let attempt = 0, isInDoubt = false; ; attempt++) {
      const response = await tryOnce(request).catch((error: unknown) => {
        if (!isRepeatable || attempt >= retries || request.signal.aborted) throw error;
      });
      // An earlier try deleted it, and its answer was lost.
      if (isInDoubt && request.method === 'DELETE' && response?.status === 404)
        return new Response(null, { status: 204 });
      const pauseMs = pauseAfter(response, attempt);
      if (response) {
        const isWorthRetrying = response.status === 429 || (isRepeatable && response.status >= 500);
        if (!isWorthRetrying || attempt >= retries || pauseMs > LONGEST_PAUSE_MS) return response;
        await response.arrayBuffer().catch(() => undefined);
      }
      isInDoubt ||= response?.status !== 429;
      await sleep(pauseMs, undefined, { signal: request.signal });
    }
  };
}

function pauseAfter(response: Response | void, attempt: number): number {
  const header = response?.headers.get('retry-after') ?? '';
  const asked = /^\d+$/.test(header) ? 1000 * Number(header) : Date.parse(header) - Date.now() || 0;
  return Math.max(asked, Math.min(200 * 2 ** attempt, 10_000)) * (1 + Math.random() / 4);
}
