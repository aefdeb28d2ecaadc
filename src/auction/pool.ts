/**
 * A set of bids, by their place in the round: the most valuable first, and the earlier first among equals.
 * This is the only order that a solver meets while a clock runs, and it owes nothing to the amounts.
 */
export type Pool = Int32Array;

/** 0, 1, … count − 1. */
export function sequence(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let index = 0; index < count; index++) numbers[index] = index;
  return numbers;
}

/**
 * The bids whose score is at least `least`, in the same order. Many times faster than `filter`. Give `most`, a bound on
 * their number, where it is known: large buffers set off full collections, which cost as much as the auction.
 */
export function keep(
  bids: Int32Array,
  scores: Int32Array | Uint8Array,
  least: number,
  most = bids.length,
): Int32Array {
  const kept = new Int32Array(most + 1);
  let count = 0;
  for (let index = 0; index < bids.length; index++) {
    kept[count] = bids[index];
    count += Number(scores[bids[index]] >= least);
  }
  return kept.subarray(0, count);
}

/** The bids that are in the pool, in the order of `everyBid`. */
export function inOrderOf(everyBid: Int32Array, pool: Pool): Int32Array {
  const isInPool = new Uint8Array(everyBid.length);
  for (let index = 0; index < pool.length; index++) isInPool[pool[index]] = 1;
  return keep(everyBid, isInPool, 1, pool.length);
}

export function withFirst(bid: number, rest: Pool): Pool {
  const pool = new Int32Array(rest.length + 1);
  pool[0] = bid;
  pool.set(rest, 1);
  return pool;
}
