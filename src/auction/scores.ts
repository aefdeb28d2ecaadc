import type { Auction } from './auction.js';
import { keyAtRank, sortByFalling, sortCloseKeys, sparesFor, withKeysFrom } from './ordering.js';
import type { Pool } from './pool.js';
import { zeros } from './workspace.js';

/** Far more than the relative error of a score in floating point, which is rounded twice. */
const DOUBT = 2 ** -48;
const GROWTH = 8;

/**
 * The contest on price of `frugal`. A worker with the standing price P scores value × (1 − thrift/100 × bid / P), or
 * just their value if P is 0. Scores are fractions whose cross products pass 2^100, so floating point settles only
 * what it cannot get wrong.
 */
export class Scores {
  private readonly amounts: Float64Array;
  private readonly values: Int32Array;
  private readonly thrift: number;

  /** `priceOf` gives P, which is never below the bid. */
  constructor(
    { amounts, values, round }: Auction,
    readonly priceOf: (bid: number) => number,
  ) {
    this.amounts = amounts;
    this.values = values;
    this.thrift = round.thrift!;
  }

  /**
   * Ever longer beginnings of the ranking, the first of about `count` bids and the last whole. It runs by falling
   * score, and the earlier first among equals. All of them together cost O(n log n), and most rounds need only the
   * first.
   */
  *rankings(standing: Pool, count: number): Generator<Int32Array> {
    const rough = zeros(Float32Array, this.values.length);
    for (let index = 0; index < standing.length; index++)
      rough[standing[index]] = this.estimate(standing[index]);
    // Two scores that all but tie can be rounded to neighbouring keys in the wrong order, and never further apart.
    const keys = new Int32Array(rough.buffer, 0, rough.length);
    const sorted = (bids: Int32Array): Int32Array => {
      const spares = sparesFor(bids.length);
      sortCloseKeys(spares[0], sortByFalling(keys, bids, spares), 1, (a, b) => this.compare(a, b) || a - b);
      return bids;
    };
    for (let wanted = count; 2 * wanted < standing.length; wanted *= GROWTH) {
      const least = keyAtRank(keys, standing, wanted);
      const best = sorted(withKeysFrom(keys, standing, least - 1));
      yield best.subarray(0, best.findLastIndex((bid) => keys[bid] >= least) + 1);
    }
    yield sorted(standing.slice());
  }

  /** The whole ranking. */
  rank(standing: Pool): Int32Array {
    const [ranking] = this.rankings(standing, standing.length);
    return ranking;
  }

  /** The bid at which a hire's score would have fallen to the rival's, rounded down, and at most their P. */
  thresholdOf(hire: number, rival: number | undefined): number {
    const price = this.priceOf(hire);
    if (rival === undefined) return price;
    const value = BigInt(this.values[hire]);
    const [top, bottom] = this.fraction(rival);
    const threshold =
      (100n * BigInt(price) * (value * bottom - top)) / (BigInt(this.thrift) * value * bottom);
    return Math.min(price, Number(threshold));
  }

  /** Negative if `a` has the higher score. */
  private compare(a: number, b: number): number {
    const { amounts, values } = this;
    if (values[a] === values[b] && this.priceOf(a) === this.priceOf(b)) return amounts[a] - amounts[b];
    const [first, second] = [this.estimate(a), this.estimate(b)];
    if (Math.abs(first - second) > first * DOUBT) return second - first;
    const [[topA, bottomA], [topB, bottomB]] = [this.fraction(a), this.fraction(b)];
    return Number(topB * bottomA - topA * bottomB);
  }

  private estimate(bid: number): number {
    const whole = this.wholeOf(bid);
    return (this.values[bid] * (whole - this.thrift * this.amounts[bid])) / whole;
  }

  private fraction(bid: number): [top: bigint, bottom: bigint] {
    const whole = this.wholeOf(bid);
    return [BigInt(this.values[bid]) * BigInt(whole - this.thrift * this.amounts[bid]), BigInt(whole)];
  }

  /** 100 × P, which is below 2^53. If P is 0 so is the bid, and any other P gives the same score. */
  private wholeOf(bid: number): number {
    return 100 * (this.priceOf(bid) || 1);
  }
}
