import { sequence } from './pool.js';
import { compareProducts } from './rate.js';

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** The bids by falling value. Equals keep their order. */
export function sortByValue(bids: Int32Array, values: Int32Array): Int32Array {
  const keys = new Int32Array(bids.length);
  for (let index = 0; index < bids.length; index++) keys[index] = values[bids[index]];
  return sortByFallingKey({ bids: bids.slice(), keys }).bids;
}

/** Negative if bid `a` leaves a clock before bid `b`: the higher ask does, and the later bid among equal asks. */
export function compareLeaving(amounts: Float64Array, values: Int32Array, a: number, b: number): number {
  return compareProducts(amounts[b], values[a], amounts[a], values[b]) || b - a;
}

/** Every bid, in the order in which a falling rate drives them out. */
export function sortByLeaving(amounts: Float64Array, values: Int32Array): Int32Array {
  // Rounded asks do nearly all of the work, because rounding can merge two asks but never swap them.
  // Their bits sort as they do. What rounding merged is then put in order exactly.
  const laterFirst = sequence(amounts.length).reverse();
  const roughAsks = new Float32Array(amounts.length);
  for (let index = 0; index < amounts.length; index++) {
    roughAsks[index] = amounts[laterFirst[index]] / values[laterFirst[index]];
  }
  const { bids, keys } = sortByFallingKey({ bids: laterFirst, keys: new Int32Array(roughAsks.buffer) });
  sortEqualKeys({ bids, keys }, (a, b) => compareLeaving(amounts, values, a, b));
  return bids;
}

interface Keyed {
  bids: Int32Array;
  keys: Int32Array;
}

/** A stable radix sort, for keys that are not negative. It overwrites its input. */
function sortByFallingKey(input: Keyed): Keyed {
  const { length } = input.keys;
  let differingBits = 0;
  for (let index = 1; index < length; index++) differingBits |= input.keys[index] ^ input.keys[0];

  let [from, to]: Keyed[] = [input, { bids: new Int32Array(length), keys: new Int32Array(length) }];
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    if (((differingBits >>> shift) & DIGIT_MASK) === 0) continue;
    sortByDigit(from, to, shift);
    [from, to] = [to, from];
  }
  return from;
}

function sortByDigit({ bids, keys }: Keyed, to: Keyed, shift: number): void {
  const places = new Int32Array(DIGIT_MASK + 1);
  for (let index = 0; index < keys.length; index++) places[(keys[index] >>> shift) & DIGIT_MASK]++;
  for (let digit = DIGIT_MASK, start = 0; digit >= 0; digit--) {
    const count = places[digit];
    places[digit] = start;
    start += count;
  }
  for (let index = 0; index < keys.length; index++) {
    const place = places[(keys[index] >>> shift) & DIGIT_MASK]++;
    to.bids[place] = bids[index];
    to.keys[place] = keys[index];
  }
}

function sortEqualKeys({ bids, keys }: Keyed, compare: (a: number, b: number) => number): void {
  for (let start = 0, end = 1; start < keys.length; start = end++) {
    let isSorted = true;
    for (; end < keys.length && keys[end] === keys[start]; end++) {
      isSorted &&= compare(bids[end - 1], bids[end]) < 0;
    }
    if (!isSorted) bids.subarray(start, end).sort(compare);
  }
}
