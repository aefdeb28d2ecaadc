import { type AnswerColumns, UNKNOWN } from './types.js';

/** The answers that count, grouped by item. Those of item i run from `starts[i]` up to `starts[i + 1]`. */
export class Votes {
  readonly starts: Int32Array;
  readonly workers: Int32Array;
  readonly labels: Int32Array;
  readonly known: Int32Array;
  readonly itemCount: number;
  readonly workerCount: number;
  readonly labelCount: number;

  constructor({ items, workers, labels, known, workerCount, labelCount }: AnswerColumns) {
    [this.known, this.itemCount, this.workerCount, this.labelCount] = [
      known,
      known.length,
      workerCount,
      labelCount,
    ];
    const ends = new Int32Array(known.length + 1);
    for (let row = 0; row < items.length; row++) ends[items[row] + 1]++;
    for (let item = 0; item < known.length; item++) ends[item + 1] += ends[item];
    const rows = new Int32Array(items.length);
    for (let row = 0; row < items.length; row++) rows[ends[items[row]]++] = row;

    this.starts = new Int32Array(known.length + 1);
    const [keptWorkers, keptLabels] = [new Int32Array(items.length), new Int32Array(items.length)];
    // Where each worker's latest answer stands. If that is within this item's, a further one replaces it.
    const latest = new Int32Array(workerCount).fill(-1);
    let count = 0;
    for (let item = 0, next = 0; item < known.length; item++) {
      for (; next < ends[item]; next++) {
        const worker = workers[rows[next]];
        if (latest[worker] < this.starts[item]) latest[worker] = count++;
        keptWorkers[latest[worker]] = worker;
        keptLabels[latest[worker]] = labels[rows[next]];
      }
      this.starts[item + 1] = count;
    }
    [this.workers, this.labels] = [keptWorkers.subarray(0, count), keptLabels.subarray(0, count)];
  }

  countOf(item: number): number {
    return this.starts[item + 1] - this.starts[item];
  }

  /** Whether it has answers, and no label that is known. */
  isOpen(item: number): boolean {
    return this.known[item] === UNKNOWN && this.countOf(item) > 0;
  }

  /** A lone answer says nothing about its worker, unless the item is known. */
  isTelling(item: number): boolean {
    return this.known[item] !== UNKNOWN || this.countOf(item) > 1;
  }
}
