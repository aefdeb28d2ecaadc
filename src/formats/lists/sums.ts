/** A table's rows, as columns of one length. A row that gives no value of its own has 0. */
export interface Figures {
  amounts: number[];
  values: number[];
}

/** A row that equals the sum of `count` others. */
export interface Sum {
  index: number;
  count: number;
  /** Chance would hardly give this, with the row's place and its name. */
  isSure: boolean;
}

/** So many rows do not add up to their neighbour by chance. */
const LONG_RUN = 5;
/** The rows that may follow a total, such as an average and a tax. */
const FOOTER_ROWS = 3;

/**
 * Finds totals and subtotals, above or below their rows, by arithmetic. In a long list some row always happens to
 * equal its two neighbours, so a row with no telling name counts only where sums divide the table into groups.
 * Takes O(n log n) time.
 */
export function findSums(figures: Figures, isLabelled: (index: number) => boolean): Sum[] {
  const { amounts, values } = figures;
  const [amountTotal, valueTotal] = [amounts, values].map((column) => column.reduce((a, b) => a + b, 0));
  const last = amounts.length - 1;
  const sums = new Map<number, Sum>();
  const note = (sum: Sum): void => {
    if (!sums.get(sum.index)?.isSure) sums.set(sum.index, sum);
  };

  amounts.forEach((amount, index) => {
    const [otherAmounts, value, otherValues] = [
      amountTotal - amount,
      values[index],
      valueTotal - values[index],
    ];
    if (amount === 0 || last < 2) return;
    if (amount === otherAmounts) {
      const isAtEdge = index === 0 || index === last;
      const isMean = Math.abs(value * last - otherValues) <= otherValues / 50 && last > 2;
      const fits = value === otherValues || (isAtEdge && (value === 0 || (isMean && !allAlike(values))));
      if (fits || (isAtEdge && last > 2) || isLabelled(index))
        note({ index, count: last, isSure: fits || last >= LONG_RUN || isLabelled(index) });
    } else if (
      (isNear(amount, otherAmounts) && isNear(value, otherValues)) ||
      (value > 0 && value === otherValues && last > 2)
    ) {
      // A total that was rounded or has gone stale, or that sums the values alone.
      if (isLabelled(index)) note({ index, count: last, isSure: true });
    }
  });

  // With a subtotal for each group, a grand total is a third of its column.
  const grand = [last, 0].find((index) => last > 3 && amounts[index] * 3 === amountTotal);
  const all = [...amounts.keys()];
  for (const skipped of grand === undefined ? [-1] : [-1, grand]) {
    const downwards = all.filter((index) => index !== skipped);
    for (const order of [downwards, downwards.toReversed()]) {
      const { found, coversAll } = sumsOfRuns(figures, order, isLabelled);
      found.forEach(note);
      if (coversAll && skipped >= 0) note({ index: skipped, count: last - found.length, isSure: true });
    }
  }
  return [...sums.values()].sort((a, b) => a.index - b.index);
}

/** The rows that equal the sum of a run of rows just before them, in this order. */
function sumsOfRuns(
  { amounts, values }: Figures,
  order: number[],
  isLabelled: (index: number) => boolean,
): { found: Sum[]; coversAll: boolean } {
  const [amountBefore, valueBefore] = [amounts, values].map((column) => runningTotals(column, order));
  const found: Sum[] = [];
  /** For each place up to which the rows divide into groups that end in their sum, where the last group starts. */
  const groupStart = new Map([[0, 0]]);
  let end = 0;
  order.forEach((index, place) => {
    if (place === 0 || amounts[index] === 0 || amounts[index] < amounts[order[place - 1]]) return;
    const start = placeOf(amountBefore, amountBefore[place] - amounts[index], place);
    if (start < 0) return;
    const count = place - start;
    const valueFits = values[index] === 0 || values[index] === valueBefore[place] - valueBefore[start];
    const isAnchored = groupStart.has(start);
    const isNamedSum = (isAnchored ? valueFits || count > 1 : valueFits && count > 1) && isLabelled(index);
    // One row that equals another is a sum only where it closes the table or follows other sums.
    if (isNamedSum && (count > 1 || start > 0 || order.length === 2))
      found.push({ index, count, isSure: true });
    if (isAnchored && (valueFits || isNamedSum)) groupStart.set((end = place + 1), start);
  });

  const groups: Omit<Sum, 'isSure'>[] = [];
  for (let place = end; place > 0; place = groupStart.get(place)!)
    groups.push({ index: order[place - 1], count: place - 1 - groupStart.get(place)! });
  const real = groups.filter(({ count }) => count > 1);
  // Pairs of equal rows are no subtotals.
  if (real.length === 0 || 2 * real.length < groups.length) return { found, coversAll: false };
  const rest = order.length - end;
  const summed = real.reduce((sum, { count }) => sum + count, 0);
  const hasValues = real.every(({ index }) => values[index] > 0);
  const isSure =
    rest === 0 || (rest <= FOOTER_ROWS && summed > 2 && hasValues) || (summed >= LONG_RUN && hasValues);
  for (const group of isSure ? groups : real) found.push({ ...group, isSure });
  return {
    found: [...new Map(found.reverse().map((sum) => [sum.index, sum])).values()],
    coversAll: rest === 0,
  };
}

function runningTotals(column: number[], order: number[]): Float64Array {
  const totals = new Float64Array(order.length + 1);
  order.forEach((index, place) => (totals[place + 1] = totals[place] + column[index]));
  return totals;
}

/** The first place before `end` at which a rising list holds the number, or -1. */
function placeOf(rising: Float64Array, number: number, end: number): number {
  let [low, high] = [0, end];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] < number) low = middle + 1;
    else high = middle;
  }
  return low < end && rising[low] === number ? low : -1;
}

function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) <= b / 20;
}

function allAlike(numbers: number[]): boolean {
  return numbers.every((number) => number === numbers[0]);
}
