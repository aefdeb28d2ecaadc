import { UNKNOWN } from './types.js';
import type { Votes } from './votes.js';

const PASSES = 10;
/** How many answers' worth the crowd's accuracy weighs in a worker's, and that in a row of their confusion. */
const CROWD_WEIGHT = 8;
const WORKER_WEIGHT = 4;
/** No likelihood is below 10⁻²⁰, so a product of this many cannot underflow. */
const FACTORS_AT_ONCE = 12;

/**
 * Dawid and Skene's model, shrunk towards each worker's overall accuracy, with an item never vouching for itself.
 * The recipe is this project's own, and not peer reviewed.
 *
 * Each item has a belief q: certain if it is known, and otherwise at first the shares of its votes. The prior π(k) is
 * 1 plus the sum of those shares. It stays fixed, as a free one can swallow the rarer labels. In each pass:
 *
 * 1. Over the answers l of worker j to telling items, c(j,k,l) = Σ q(k), right(j) = Σ q(l), and asked(j) counts them.
 *    u = (Σ right + 2) / (Σ asked + 3). For l ≠ k, slip(k,l) ∝ 1 + Σⱼ c(j,k,l).
 * 2. For each answer, with its own item's part taken out, a = (right + 8u) / (asked + 8), and m = a if l = k, else
 *    (1 − a) slip(k,l). Its evidence for k is e(k) = ln((c(j,k,l) + 4m) / (Σₗ c(j,k,l) + 4)).
 * 3. For each unknown item, q(k) ∝ π(k) exp(Σ e(k)).
 *
 * The last pass stops after step 1, and `evidenceOf` is its step 2. Time and memory are O(answers × labels).
 */
export class DawidSkene {
  readonly prior: Float64Array;
  private readonly size: number;
  /** q, by item and label. */
  private readonly beliefs: Float64Array;
  /** c has a row only for a label that the worker has given. This is where that row starts, for each answer. */
  private readonly rows: Int32Array;
  private readonly rowWorkers: number[] = [];
  private readonly rowLabels: number[] = [];
  private readonly confusion: Float64Array;
  /** Σₗ c, by worker and k. */
  private readonly met: Float64Array;
  private readonly right: Float64Array;
  private readonly asked: Float64Array;
  /** By l and then k. */
  private readonly slips: Float64Array;
  private crowdAccuracy = 0;
  private readonly product: Float64Array;

  constructor(private readonly votes: Votes) {
    const { itemCount, workerCount, labelCount: size } = votes;
    this.size = size;
    this.prior = new Float64Array(size).fill(1);
    this.beliefs = new Float64Array(itemCount * size);
    this.rows = this.assignRows();
    this.confusion = new Float64Array(this.rowLabels.length * size);
    this.met = new Float64Array(workerCount * size);
    this.right = new Float64Array(workerCount);
    this.asked = new Float64Array(workerCount);
    this.slips = new Float64Array(size * size);
    this.product = new Float64Array(size);

    this.startFromVotes();
    for (let pass = 1; pass <= PASSES; pass++) {
      this.countAnswers();
      this.sumUp();
      if (pass < PASSES) this.updateBeliefs();
    }
  }

  accuracyOf(worker: number): number {
    return (this.right[worker] + CROWD_WEIGHT * this.crowdAccuracy) / (this.asked[worker] + CROWD_WEIGHT);
  }

  /**
   * Writes Σ e(k) for an item's answers: every `step`th, after the first `skipped`. Returns how many those are.
   */
  evidenceOf(item: number, evidence: Float64Array, skipped = 0, step = 1): number {
    const { product, size } = this;
    const [first, end] = [this.votes.starts[item] + skipped, this.votes.starts[item + 1]];
    for (let k = 0; k < size; k++) evidence[k] = 0;
    for (let start = first; start < end; start += step * FACTORS_AT_ONCE) {
      this.multiplyLikelihoods(item, start, Math.min(end, start + step * FACTORS_AT_ONCE), step);
      for (let k = 0; k < size; k++) evidence[k] += Math.log(product[k]);
    }
    return Math.ceil((end - first) / step);
  }

  private assignRows(): Int32Array {
    const { workers, labels, workerCount } = this.votes;
    const rowOf = new Int32Array(workerCount * this.size).fill(-1);
    return workers.map((worker, vote) => {
      const pair = worker * this.size + labels[vote];
      if (rowOf[pair] < 0) {
        rowOf[pair] = this.rowLabels.length * this.size;
        this.rowWorkers.push(worker);
        this.rowLabels.push(labels[vote]);
      }
      return rowOf[pair];
    });
  }

  private startFromVotes(): void {
    const { votes, beliefs, prior, size } = this;
    for (let item = 0; item < votes.itemCount; item++) {
      if (votes.known[item] !== UNKNOWN) beliefs[item * size + votes.known[item]] = 1;
      if (!votes.isOpen(item)) continue;
      for (let vote = votes.starts[item]; vote < votes.starts[item + 1]; vote++) {
        beliefs[item * size + votes.labels[vote]] += 1 / votes.countOf(item);
        prior[votes.labels[vote]] += 1 / votes.countOf(item);
      }
    }
  }

  private countAnswers(): void {
    const { votes, beliefs, rows, confusion, size } = this;
    confusion.fill(0);
    for (let item = 0; item < votes.itemCount; item++) {
      if (!votes.isTelling(item)) continue;
      for (let vote = votes.starts[item]; vote < votes.starts[item + 1]; vote++)
        for (let k = 0; k < size; k++) confusion[rows[vote] + k] += beliefs[item * size + k];
    }
  }

  /** All else in step 1 follows from c. */
  private sumUp(): void {
    const { confusion, met, right, asked, slips, size } = this;
    for (const sums of [met, right, asked]) sums.fill(0);
    slips.fill(1);
    this.rowWorkers.forEach((worker, row) => {
      const label = this.rowLabels[row];
      right[worker] += confusion[row * size + label];
      for (let k = 0; k < size; k++) {
        const count = confusion[row * size + k];
        met[worker * size + k] += count;
        asked[worker] += count;
        slips[label * size + k] += count;
      }
    });
    for (let k = 0; k < size; k++) {
      let total = 0;
      for (let label = 0; label < size; label++) if (label !== k) total += slips[label * size + k];
      for (let label = 0; label < size; label++) slips[label * size + k] /= total;
    }
    const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
    this.crowdAccuracy = (sum(right) + 2) / (sum(asked) + 3);
  }

  private updateBeliefs(): void {
    const { votes, beliefs, prior, product, size } = this;
    const evidence = new Float64Array(size);
    for (let item = 0; item < votes.itemCount; item++) {
      if (votes.known[item] !== UNKNOWN || !votes.isTelling(item)) continue;
      // Most items have few answers, and need no logarithm.
      if (votes.countOf(item) <= FACTORS_AT_ONCE) {
        this.multiplyLikelihoods(item, votes.starts[item], votes.starts[item + 1], 1);
      } else {
        this.evidenceOf(item, evidence);
        const most = Math.max(...evidence);
        for (let k = 0; k < size; k++) product[k] = Math.exp(evidence[k] - most);
      }
      let total = 0;
      for (let k = 0; k < size; k++) total += product[k] *= prior[k];
      for (let k = 0; k < size; k++) beliefs[item * size + k] = product[k] / total;
    }
  }

  /** Step 2: leaves exp(Σ e(k)) for some of an item's answers in `product`. */
  private multiplyLikelihoods(item: number, start: number, end: number, step: number): void {
    const { votes, beliefs, rows, confusion, met, right, asked, slips, product, size } = this;
    const part = votes.isTelling(item) ? 1 : 0;
    const shrinkage = CROWD_WEIGHT * this.crowdAccuracy;
    for (let k = 0; k < size; k++) product[k] = 1;
    for (let vote = start; vote < end; vote += step) {
      const worker = votes.workers[vote];
      const label = votes.labels[vote];
      const accuracy =
        (right[worker] - part * beliefs[item * size + label] + shrinkage) /
        (asked[worker] - part + CROWD_WEIGHT);
      for (let k = 0; k < size; k++) {
        const own = part * beliefs[item * size + k];
        const expected = k === label ? accuracy : (1 - accuracy) * slips[label * size + k];
        product[k] *=
          (confusion[rows[vote] + k] - own + WORKER_WEIGHT * expected) /
          (met[worker * size + k] - own + WORKER_WEIGHT);
      }
    }
  }
}
