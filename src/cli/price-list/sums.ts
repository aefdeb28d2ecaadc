// Finds the rows of a table that are totals or subtotals of others, by arithmetic.
import { type Figures, type IsLabelled, LONG_RUN, type Sum, sumsOfRuns } from './subtotals.js';

/** Returns the sums in the order of the rows. It takes O(n log n) time. */
export function findSums(figures: Figures, isLabelled: IsLabelled): Sum[] {
  const sums = new Map<number, Sum>();
  for (const sum of [...totalsOfAll(figures, isLabelled), ...subtotals(figures, isLabelled)])
    if (!sums.get(sum.index)?.isSure) sums.set(sum.index, sum);
  return [...sums.values()].sort((a, b) => a.index - b.index);
}

/** The rows that are the sum of all the others. */
function* totalsOfAll({ amounts, values }: Figures, isLabelled: IsLabelled): Generator<Sum> {
  const count = amounts.length - 1;
  if (count < 2) return;
  const [allAmounts, allValues] = [totalOf(amounts), totalOf(values)];
  const valuesDiffer = values.some((value) => value !== values[0]);

  for (const [index, amount] of amounts.entries()) {
    if (amount === 0) continue;
    const value = values[index];
    const otherAmounts = allAmounts - amount;
    const otherValues = allValues - value;
    const sumsValues = value === otherValues;

    if (amount !== otherAmounts) {
      const isRoundedOrStale = isNear(amount, otherAmounts) && isNear(value, otherValues);
      const sumsValuesAlone = sumsValues && value > 0 && count > 2;
      if ((isRoundedOrStale || sumsValuesAlone) && isLabelled(index)) yield { index, count, isSure: true };
      continue;
    }

    // Beside a total of the amounts, people put the total of the values, their mean, or nothing.
    const isAtEdge = index === 0 || index === count;
    const hasMean = count > 2 && valuesDiffer && Math.abs(value * count - otherValues) <= otherValues / 50;
    const valueFits = sumsValues || (isAtEdge && (value === 0 || hasMean));
    if (valueFits || isLabelled(index)) yield { index, count, isSure: true };
    else if (isAtEdge && count > 2) yield { index, count, isSure: count >= LONG_RUN };
  }
}

/** The rows that sum up a run of rows above them or below them, and any grand total of those. */
function* subtotals(figures: Figures, isLabelled: IsLabelled): Generator<Sum> {
  const { amounts } = figures;
  const rows = [...amounts.keys()];
  const last = rows.length - 1;
  for (const order of [rows, rows.toReversed()]) yield* sumsOfRuns(figures, order, isLabelled).sums;

  // With a subtotal for each group, a grand total is a third of its column.
  const allAmounts = totalOf(amounts);
  const grandTotal = [last, 0].find((index) => last > 3 && 3 * amounts[index] === allAmounts);
  if (grandTotal === undefined) return;
  const others = rows.filter((index) => index !== grandTotal);
  for (const order of [others, others.toReversed()]) {
    const { sums, coversAll } = sumsOfRuns(figures, order, isLabelled);
    yield* sums;
    if (coversAll) yield { index: grandTotal, count: last - sums.length, isSure: true };
  }
}

function totalOf(column: number[]): number {
  return column.reduce((total, number) => total + number, 0);
}

function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) <= b / 20;
}
