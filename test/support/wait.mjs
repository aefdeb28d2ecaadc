import { setTimeout } from 'node:timers/promises';

export const sleep = setTimeout;

/** Polls until the check gives something truthy, and returns that. The limit only ends a test that is stuck. */
export async function until(what, check, limitMs = 90_000) {
  for (const deadline = Date.now() + limitMs; Date.now() < deadline; await sleep(40)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`Gave up waiting until ${what}`);
}

/** Waits until the jobs have done all that is due, in whichever table keeps a deadline. */
export async function untilNothingIsDue({ sql }) {
  const [{ due }] = await sql(`
    SELECT string_agg(format('SELECT FROM %I WHERE %I <= now()', table_name, column_name), ' UNION ALL ') AS due
    FROM information_schema.columns WHERE table_schema = current_schema AND column_name LIKE '%due_at'`);
  await until('nothing is due', async () => (await sql(due)).length === 0);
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
