import { zeros } from '../workspace.js';

const BITS_PER_HASH = 16;

/** Odd multipliers. Each spreads hashes over a bitmap in its own way, so few pairs meet by chance under all. */
const SCRAMBLES = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35];

/**
 * Finds workers who bid twice. A Set of a million names costs more than clearing their round, so bitmaps of
 * hashes first rule out all but a few of them. Names made to collide only bring back the cost of the Set.
 */
export class RepeatFinder {
  /** Odd for a bid that was noted, and 0 for any other. */
  private readonly hashes: Int32Array;

  constructor(bidCount: number) {
    this.hashes = zeros(Int32Array, bidCount);
  }

  note(bid: number, worker: string): void {
    let hash = 0x811c9dc5; // FNV-1a
    for (let index = 0; index < worker.length; index++) {
      hash = Math.imul(hash ^ worker.charCodeAt(index), 0x01000193);
    }
    this.hashes[bid] = (hash << 1) | 1;
  }

  /** Each noted bid that repeats a worker, with that worker's first bid. */
  *repeats(workerOf: (bid: number) => string): Generator<{ bid: number; firstBid: number }> {
    const firstBids = new Map<string, number>();
    for (const bid of suspectsAmong(this.hashes, SCRAMBLES)) {
      if (this.hashes[bid] === 0) continue;
      const firstBid = firstBids.get(workerOf(bid));
      if (firstBid === undefined) firstBids.set(workerOf(bid), bid);
      else yield { bid, firstBid };
    }
  }
}

/** The places of the hashes that meet another under each scramble in turn. Equal hashes always do. */
function suspectsAmong(hashes: Int32Array, [scramble, ...others]: number[]): number[] {
  const places = sharingABit(hashes, scramble);
  if (others.length === 0) return places;
  const remaining = new Int32Array(places.map((place) => hashes[place]));
  return suspectsAmong(remaining, others).map((index) => places[index]);
}

function sharingABit(hashes: Int32Array, scramble: number): number[] {
  const shift = Math.clz32((hashes.length + 2) * BITS_PER_HASH);
  const seen = zeros(Int32Array, 2 ** (32 - shift) / 32);
  const shared = zeros(Int32Array, seen.length);
  for (let place = 0; place < hashes.length; place++) {
    const bit = Math.imul(hashes[place], scramble) >>> shift;
    shared[bit >>> 5] |= seen[bit >>> 5] & (1 << (bit & 31));
    seen[bit >>> 5] |= 1 << (bit & 31);
  }
  const places: number[] = [];
  for (let place = 0; place < hashes.length; place++) {
    const bit = Math.imul(hashes[place], scramble) >>> shift;
    if (shared[bit >>> 5] & (1 << (bit & 31))) places.push(place);
  }
  return places;
}
