import { progress } from '../progress.js';

const REQUESTS_AT_ONCE = 32;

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
