import { zeros } from './workspace.js';

/**
 * A set of bids, by their place in the round: the most valuable first, and the earlier first among equals.
 * This is the only order that a solver meets while a clock runs, and it owes nothing to the amounts. Under `market`,
 * which ranks the bids itself, a pool is in the order of the round.
 */
export type Pool = Int32Array;

/** 0, 1, … count − 1. */
export function sequence(count: number): Int32Array {
  const numbers = zeros(Int32Array, count);
  for (let index = 0; index < count; index++) numbers[index] = index;
  return numbers;
}

/** The bids whose flag is 1, in the same order, of which there are at most `most`. Many times faster than `filter`. */
export function keep(bids: Int32Array, flags: Uint8Array, most = bids.length): Int32Array {
  // Every bid is written and only those kept are counted, which saves a branch and needs one place more.
  const kept = zeros(Int32Array, most + 1);
  let count = 0;
  for (let index = 0; index < bids.length; index++) {
    kept[count] = bids[index];
    count += flags[bids[index]];
  }
  return kept.subarray(0, count);
}

/** The bids that are in the pool, in the order of `everyBid`. */
export function inOrderOf(everyBid: Int32Array, pool: Pool): Int32Array {
  const isInPool = zeros(Uint8Array, everyBid.length);
  for (let index = 0; index < pool.length; index++) isInPool[pool[index]] = 1;
  return keep(everyBid, isInPool, pool.length);
}

/** The bids that are not among `others`, in the same order. `bidCount` is that of the round. */
export function without(bids: Int32Array, others: number[], bidCount: number): Int32Array {
  const isKept = zeros(Uint8Array, bidCount).fill(1);
  for (const bid of others) isKept[bid] = 0;
  return keep(bids, isKept);
}

export function withFirst(bid: number, rest: Pool): Pool {
  const pool = zeros(Int32Array, rest.length + 1);
  pool[0] = bid;
  pool.set(rest, 1);
  return pool;
}
