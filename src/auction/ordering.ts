import { sequence } from './pool.js';
import { compareProducts } from './rate.js';
import { zeros } from './workspace.js';

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
const SAMPLE_SIZE = 4096;

/** Every bid in the order in which a falling rate drives them out. */
export function byFallingAsk(
  amounts: Float64Array,
  values: Int32Array,
  spares = sparesFor(values.length),
): Int32Array {
  // Rounded asks do nearly all of the work, because rounding can merge two asks but never swap them.
  // Their bits sort as they do. What rounding merged is then put in order exactly.
  const roughAsks = zeros(Float32Array, amounts.length);
  for (let bid = 0; bid < amounts.length; bid++) roughAsks[bid] = amounts[bid] / values[bid];
  const keys = new Int32Array(roughAsks.buffer, 0, roughAsks.length);
  const order = sortByFalling(keys, sequence(keys.length).reverse(), spares);
  sortCloseKeys(spares[0], order, 0, (a, b) => compareLeaving(amounts, values, a, b));
  return order;
}

/** Negative if bid `a` leaves a clock before bid `b`: the higher ask does, and the later bid among equal asks. */
export function compareLeaving(amounts: Float64Array, values: Int32Array, a: number, b: number): number {
  return compareProducts(amounts[b], values[a], amounts[a], values[b]) || b - a;
}

/** Bids, and the key of each beside it. */
type Keyed = [keys: Int32Array, bids: Int32Array];

/** Room for a sort of so many bids. */
export function sparesFor(count: number): Int32Array[] {
  return Array.from({ length: 3 }, () => zeros(Int32Array, count));
}

/**
 * A stable radix sort in place, by falling `keys[bid]`, which must not be negative. The keys move with their bids, so
 * that every pass reads in order, and they end up sorted in the first of the spares.
 */
export function sortByFalling(
  keys: Int32Array,
  bids: Int32Array,
  spares = sparesFor(bids.length),
): Int32Array {
  let [from, to]: Keyed[] = [
    [spares[0], bids],
    [spares[1], spares[2]],
  ];
  for (let index = 0; index < bids.length; index++) spares[0][index] = keys[bids[index]];
  countDigits(spares[0]).forEach((counts, pass) => {
    if (counts.includes(bids.length)) return;
    sortByDigit(from, to, pass * DIGIT_BITS, counts);
    [from, to] = [to, from];
  });
  if (from[1] !== bids) from.forEach((column, n) => to[n].set(column));
  return bids;
}

/** How often each digit occurs in each of a key's three places, the lowest first. */
function countDigits(keys: Int32Array): Int32Array[] {
  const [low, middle, high] = Array.from({ length: 3 }, () => new Int32Array(DIGIT_MASK + 1));
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    low[key & DIGIT_MASK]++;
    middle[(key >>> DIGIT_BITS) & DIGIT_MASK]++;
    high[key >>> (2 * DIGIT_BITS)]++;
  }
  return [low, middle, high];
}

function sortByDigit([keys, bids]: Keyed, [toKeys, toBids]: Keyed, shift: number, counts: Int32Array): void {
  const places = new Int32Array(counts.length);
  for (let digit = DIGIT_MASK; digit > 0; digit--) places[digit - 1] = places[digit] + counts[digit];
  for (let index = 0; index < keys.length; index++) {
    const place = places[(keys[index] >>> shift) & DIGIT_MASK]++;
    toKeys[place] = keys[index];
    toBids[place] = bids[index];
  }
}

/**
 * Finishes a sort by falling keys: each run of keys that lie within `slack` of the one before is put in exact order.
 */
export function sortCloseKeys(
  sortedKeys: Int32Array,
  bids: Int32Array,
  slack: number,
  compare: (a: number, b: number) => number,
): void {
  for (let start = 0, end = 1; start < bids.length; start = end++) {
    let isSorted = true;
    for (; end < bids.length && sortedKeys[end - 1] - sortedKeys[end] <= slack; end++) {
      isSorted &&= compare(bids[end - 1], bids[end]) < 0;
    }
    if (!isSorted) bids.subarray(start, end).sort(compare);
  }
}

/** Roughly the key that `rank` of the bids reach, from an even sample of them. */
export function keyAtRank(keys: Int32Array, bids: Int32Array, rank: number): number {
  const size = Math.min(bids.length, SAMPLE_SIZE);
  const sample = sequence(size).map((turn) => keys[bids[Math.floor((turn * bids.length) / size)]]);
  return sample.sort()[size - 1 - Math.floor((rank * size) / bids.length)];
}

/** The bids whose key is at least `least`, in the same order. */
export function withKeysFrom(keys: Int32Array, bids: Int32Array, least: number): Int32Array {
  const chosen: number[] = [];
  for (let index = 0; index < bids.length; index++) if (keys[bids[index]] >= least) chosen.push(bids[index]);
  return Int32Array.from(chosen);
}
