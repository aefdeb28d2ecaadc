import { setTimeout as sleep } from 'node:timers/promises';
import createFetchClient, { type Client } from 'openapi-fetch';
import { errorOf } from './problem.js';
import { retrying, type RetryOptions } from './retries.js';
import type { paths } from './generated/schema.js';
import type {
  Arguments,
  CrewbidEvent,
  ItemOf,
  ListPath,
  Method,
  Options,
  LabelLine,
  ResultLine,
  Verb,
} from './types.js';

export interface ClientOptions extends RetryOptions {
  /** Such as `http://127.0.0.1:3000`. */
  baseUrl: string;
  /** Left out, only sign-up works. */
  key?: string;
  /** With a platform's key, the account to act as: its id, or `ext:` and its external id. */
  account?: string;
}

export interface FollowOptions {
  /** The `cursor` of the last event that you handled. Without one, the feed starts at its beginning. */
  cursor?: string;
  /** How long to wait when there is nothing new. A second by default. */
  pollMs?: number;
  /** Ends the loop. */
  signal?: AbortSignal;
}

interface AnyOptions {
  query?: object;
  body?: unknown;
  contentType?: string;
  idempotencyKey?: string;
  signal?: AbortSignal;
}

type Untyped = (
  method: string,
  path: string,
  init: object,
) => Promise<{ error?: unknown; response: Response }>;

/** Calls the API with one key. Each verb answers with the body of a success, and throws a `CrewbidError` otherwise. */
export class CrewbidClient {
  /** The openapi-fetch client underneath, with the same retries. It answers with `{ data, error, response }`. */
  readonly raw: Client<paths>;

  readonly get = this.verb('get');
  readonly post = this.verb('post');
  readonly put = this.verb('put');
  readonly patch = this.verb('patch');
  readonly delete = this.verb('delete');

  constructor(private readonly options: ClientOptions) {
    const { baseUrl, key, account } = options;
    // A header holds bytes, one to a character.
    const named = account && String.fromCharCode(...new TextEncoder().encode(account));
    this.raw = createFetchClient<paths>({
      baseUrl,
      headers: { authorization: key && `Bearer ${key}`, 'crewbid-account': named },
      fetch: retrying(options),
    });
  }

  /** The same service and settings, with another key. */
  withKey(key: string): CrewbidClient {
    return new CrewbidClient({ ...this.options, key, account: undefined });
  }

  /** A platform's client, acting as one of its users. */
  actingAs(account: string): CrewbidClient {
    return new CrewbidClient({ ...this.options, account });
  }

  /** Every item of a list, a page at a time. */
  async *list<P extends ListPath>(path: P, ...[options]: Arguments<P, 'get'>): AsyncGenerator<ItemOf<P>> {
    const given = (options ?? {}) as AnyOptions;
    for (let query = { limit: 1000, ...given.query } as object; ;) {
      const page = (await (await this.send('get', path, { ...given, query })).json()) as {
        data: ItemOf<P>[];
        nextCursor: string | null;
      };
      yield* page.data;
      if (page.nextCursor === null) return;
      query = { ...query, cursor: page.nextCursor };
    }
  }

  /** The same, in one array. */
  async all<P extends ListPath>(path: P, ...options: Arguments<P, 'get'>): Promise<ItemOf<P>[]> {
    const items: ItemOf<P>[] = [];
    for await (const item of this.list(path, ...options)) items.push(item);
    return items;
  }

  /** Follows the event feed, and waits for more at its end. */
  async *events({ cursor, pollMs = 1000, signal }: FollowOptions = {}): AsyncGenerator<CrewbidEvent> {
    try {
      for (;;) {
        for await (const event of this.list('/v1/events', { query: { cursor }, signal })) {
          cursor = event.cursor;
          yield event;
        }
        await sleep(pollMs, undefined, { signal });
      }
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
  }

  /** A task's results, a line at a time, however many there are. */
  results(options: Options<'/v1/tasks/{id}/results', 'get'>): AsyncGenerator<ResultLine> {
    return this.lines('/v1/tasks/{id}/results', options);
  }

  /** The same for its labels. */
  labels(options: Options<'/v1/tasks/{id}/labels', 'get'>): AsyncGenerator<LabelLine> {
    return this.lines('/v1/tasks/{id}/labels', options);
  }

  private async *lines<Line>(path: string, options: AnyOptions): AsyncGenerator<Line> {
    const { body } = await this.send('get', path, options);
    let rest = '';
    for await (const text of body?.pipeThrough(new TextDecoderStream()) ?? []) {
      const lines = (rest + text).split('\n');
      rest = lines.pop()!;
      for (const line of lines) yield JSON.parse(line) as Line;
    }
  }

  private verb<M extends Method>(method: M): Verb<M> {
    const call = async (path: string, options?: AnyOptions): Promise<unknown> => {
      const response = await this.send(method, path, options);
      if (response.status === 204) return undefined;
      const type = response.headers.get('content-type') ?? '';
      if (type.startsWith('application/octet-stream')) return new Uint8Array(await response.arrayBuffer());
      return type.startsWith('application/json') ? response.json() : response.text();
    };
    return call as unknown as Verb<M>;
  }

  private async send(method: Method, path: string, options: AnyOptions = {}): Promise<Response> {
    const { query, body, contentType, idempotencyKey, signal, ...ids } = options;
    const isFile = typeof body === 'string' || body instanceof Uint8Array;
    const { error, response } = await (this.raw.request as Untyped)(method, path, {
      params: { path: ids, query },
      body,
      signal,
      parseAs: 'stream',
      headers: {
        'idempotency-key': idempotencyKey,
        'content-type': isFile ? (contentType ?? 'application/octet-stream') : undefined,
      },
      ...(isFile && { bodySerializer: (file: unknown) => file }),
    });
    if (!response.ok) throw errorOf(response, error);
    return response;
  }
}

export function createClient(options: ClientOptions): CrewbidClient {
  return new CrewbidClient(options);
}
