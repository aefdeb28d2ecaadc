/** A task's consensus. The arrays have an entry for each unknown item with an answer that counts, by rising number. */
export interface Verdicts {
  numbers: Int32Array;
  /** Each is an index into the task's labels. */
  labels: Int32Array;
  confidences: Float64Array;
  answerCounts: Int32Array;
  /** Each worker's estimated accuracy, by worker id. */
  accuracies: Map<string, number>;
}

/** Returns an item's index in the arrays, or −1. */
export function placeOf({ numbers }: Verdicts, number: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] < number) low = middle + 1;
    else high = middle;
  }
  return numbers[low] === number ? low : -1;
}
