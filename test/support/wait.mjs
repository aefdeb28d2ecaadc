import { setTimeout } from 'node:timers/promises';

export const sleep = setTimeout;

/** Polls until the check gives something truthy, and answers with that. The limit only ends a test that is stuck. */
export async function until(what, check, limitMs = 90_000) {
  for (const deadline = Date.now() + limitMs; Date.now() < deadline; await sleep(40)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`Gave up waiting until ${what}`);
}

/** Maps with a bounded number of calls under way. */
export async function mapAtOnce(items, atOnce, work) {
  const results = [];
  const queue = items.entries();
  const lane = async () => {
    for (const [index, item] of queue) results[index] = await work(item, index);
  };
  await Promise.all(Array.from({ length: atOnce }, lane));
  return results;
}

export const range = (length) => Array.from({ length }, (_, index) => index);
