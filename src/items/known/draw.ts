import { type Random, shuffle, swap } from '../random.js';

/**
 * Draws known items from each label's pool in turn, so that always giving one answer scores no better than chance.
 * It passes over those in `met`, and gives fewer if they run out. It reorders the pools.
 */
export function drawEvenly(
  pools: number[][],
  count: number,
  random: Random,
  met = new Set<number>(),
): number[] {
  const drawn: number[] = [];
  let open = shuffle(
    pools.map((pool) => inRandomOrder(pool, met, random)),
    random,
  );
  while (drawn.length < count && open.length > 0) {
    open = open.filter((items) => {
      const next = drawn.length < count ? items.next() : undefined;
      if (next && !next.done) drawn.push(next.value);
      return !next?.done;
    });
  }
  return drawn;
}

function* inRandomOrder(pool: number[], met: Set<number>, random: Random): Generator<number> {
  for (let place = 0; place < pool.length; place++) {
    swap(pool, place, place + random(pool.length - place));
    if (!met.has(pool[place])) yield pool[place];
  }
}
