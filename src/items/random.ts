import { randomInt } from 'node:crypto';

/** A whole number from 0 up to, and not including, the bound. */
export type Random = (bound: number) => number;

/** It is cryptographic, as a worker who could predict the draws could find the checks. */
export const secretRandom: Random = (bound) => randomInt(bound);

/** Shuffles the list in place. */
export function shuffle<List extends Int32Array | unknown[]>(list: List, random: Random): List {
  for (let last = list.length - 1; last > 0; last--) swap(list, last, random(last + 1));
  return list;
}

export function swap(list: Int32Array | unknown[], a: number, b: number): void {
  const held = list[a];
  list[a] = list[b];
  list[b] = held;
}
