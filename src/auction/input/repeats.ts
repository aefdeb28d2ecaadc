const BITS_PER_WORKER = 32;

/**
 * Finds workers who bid twice. A Set of a million names costs more than clearing their round, so a bitmap of
 * hashes first rules out all but a few of them. Names made to collide only bring back the cost of the Set.
 */
export class RepeatFinder {
  private readonly hashes: Int32Array;
  private readonly shift: number;

  constructor(count: number) {
    this.hashes = new Int32Array(count).fill(-1);
    this.shift = Math.clz32((count + 1) * BITS_PER_WORKER);
  }

  note(bid: number, worker: string): void {
    let hash = 0x811c9dc5; // FNV-1a, then one more round to spread the last character into the high bits
    for (let index = 0; index < worker.length; index++) {
      hash = Math.imul(hash ^ worker.charCodeAt(index), 0x01000193);
    }
    this.hashes[bid] = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> this.shift;
  }

  /** Each noted bid that repeats a worker, with that worker's first bid. */
  *repeats(workerOf: (bid: number) => string): Generator<{ bid: number; firstBid: number }> {
    const firstBids = new Map<string, number>();
    for (const bid of this.bidsSharingAHash()) {
      const firstBid = firstBids.get(workerOf(bid));
      if (firstBid === undefined) firstBids.set(workerOf(bid), bid);
      else yield { bid, firstBid };
    }
  }

  private bidsSharingAHash(): number[] {
    const { hashes } = this;
    const seen = new Int32Array(2 ** (32 - this.shift) / 32);
    const shared = new Int32Array(seen.length);
    for (let bid = 0; bid < hashes.length; bid++) {
      if (hashes[bid] < 0) continue;
      const word = hashes[bid] >>> 5;
      const bit = 1 << (hashes[bid] & 31);
      if (seen[word] & bit) shared[word] |= bit;
      seen[word] |= bit;
    }
    const bids: number[] = [];
    for (let bid = 0; bid < hashes.length; bid++) {
      if (hashes[bid] >= 0 && shared[hashes[bid] >>> 5] & (1 << (hashes[bid] & 31))) bids.push(bid);
    }
    return bids;
  }
}
