import type { Page } from '../../platform/http/page.js';
import { progress } from '../progress.js';

const REQUESTS_AT_ONCE = 32;

/** Calls the HTTP API with one key, as any outside program would. */
export class Client {
  constructor(
    private readonly url: string,
    private readonly key?: string,
  ) {}

  as({ apiKey }: { apiKey: string }): Client {
    return new Client(this.url, apiKey);
  }

  async call<T>(method: string, path: string, body?: unknown): Promise<T> {
    const response = await fetch(this.url + path, {
      method,
      headers: {
        'content-type': 'application/json',
        ...(this.key && { authorization: `Bearer ${this.key}` }),
      },
      body: JSON.stringify(body),
    });
    const answer = (await response.json()) as T & { detail?: string };
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${answer.detail}`);
    return answer;
  }

  async listAll<T>(path: string): Promise<T[]> {
    const items: T[] = [];
    const query = new URLSearchParams({ limit: '1000' });
    for (;;) {
      const { data, nextCursor } = await this.call<Page<T>>('GET', `${path}?${query.toString()}`);
      items.push(...data);
      if (nextCursor === null) return items;
      query.set('cursor', nextCursor);
    }
  }
}

/** Does the work for every item, several at a time, with progress on a terminal. */
export async function forAll<Item, Result>(
  label: string,
  items: Item[],
  work: (item: Item, index: number) => Promise<Result>,
  atOnce = REQUESTS_AT_ONCE,
): Promise<Result[]> {
  const line = progress(label, items.length);
  const results = new Array<Result>(items.length);
  const queue = items.entries();
  const lane = async (): Promise<void> => {
    for (const [index, item] of queue) {
      results[index] = await work(item, index);
      line.advance();
    }
  };
  await Promise.all(Array.from({ length: atOnce }, lane)).finally(() => line.done());
  return results;
}
