// Finds the rows that sum up a run of their neighbours.

/** A table's rows, as columns of one length. A row that gives no value of its own has 0. */
export interface Figures {
  amounts: number[];
  values: number[];
}

/** A row that equals the sum of `count` others. */
export interface Sum {
  index: number;
  count: number;
  /** Whether chance is an unlikely explanation, given the row's place and its name. */
  isSure: boolean;
}

/** Whether the row's name is a word for a total. */
export type IsLabelled = (index: number) => boolean;

/** A run of this many rows is unlikely to add up to its neighbour by chance. */
export const LONG_RUN = 5;
/** The rows that may follow a total, such as an average and a tax. */
const FOOTER_ROWS = 3;

/** A row whose amount is the sum of the `count` rows just before it. Places count along the order of reading. */
interface Run {
  index: number;
  start: number;
  count: number;
  /** Its value is their sum too, or it has none. */
  valueFits: boolean;
}

/**
 * The rows that sum up those just before them, when the table is read in this order. In a long list some row always
 * happens to equal its two neighbours. So a row counts only if it is named as a total, or if such rows divide the
 * table into groups from its start. `coversAll` says that the groups reach its end.
 */
export function sumsOfRuns(
  figures: Figures,
  order: number[],
  isLabelled: IsLabelled,
): { sums: Sum[]; coversAll: boolean } {
  const named: Sum[] = [];
  /** The runs that follow one another from the start of the table, by the place after each. */
  const groupsByEnd = new Map<number, Run>();
  let groupsEnd = 0;

  for (const run of runsIn(figures, order)) {
    const { index, start, count, valueFits } = run;
    const followsGroup = start === 0 || groupsByEnd.has(start);
    const isPlausible = followsGroup ? valueFits || count > 1 : valueFits && count > 1;
    const isNamedSum = isPlausible && isLabelled(index);
    // A second row that equals the first is a sum only if it closes the table.
    if (isNamedSum && (count > 1 || start > 0 || order.length === 2))
      named.push({ index, count, isSure: true });
    if (followsGroup && (valueFits || isNamedSum)) {
      groupsEnd = start + count + 1;
      groupsByEnd.set(groupsEnd, run);
    }
  }

  const groups: Run[] = [];
  for (let group = groupsByEnd.get(groupsEnd); group; group = groupsByEnd.get(group.start))
    groups.push(group);
  const rowsAfter = order.length - groupsEnd;
  const grouped = judgeGroups(groups, rowsAfter, figures.values);
  const namedRows = new Set(named.map(({ index }) => index));
  return {
    sums: [...named, ...grouped.filter(({ index }) => !namedRows.has(index))],
    coversAll: grouped.length > 0 && rowsAfter === 0,
  };
}

function judgeGroups(groups: Run[], rowsAfter: number, values: number[]): Sum[] {
  // Pairs of equal rows are not subtotals.
  const longer = groups.filter(({ count }) => count > 1);
  if (2 * longer.length < groups.length) return [];

  const summedRows = longer.reduce((sum, { count }) => sum + count, 0);
  const sumValues = longer.every(({ index }) => values[index] > 0);
  const isLongEnough = summedRows >= LONG_RUN || (summedRows > 2 && rowsAfter <= FOOTER_ROWS);
  const isSure = rowsAfter === 0 || (sumValues && isLongEnough);
  return (isSure ? groups : longer).map(({ index, count }) => ({ index, count, isSure }));
}

function* runsIn({ amounts, values }: Figures, order: number[]): Generator<Run> {
  const amountBefore = runningTotals(amounts, order);
  const valueBefore = runningTotals(values, order);
  for (let place = 1; place < order.length; place++) {
    const index = order[place];
    if (amounts[index] === 0 || amounts[index] < amounts[order[place - 1]]) continue;
    const start = placeOf(amountBefore, amountBefore[place] - amounts[index], place);
    if (start === undefined) continue;
    const valueFits = values[index] === 0 || values[index] === valueBefore[place] - valueBefore[start];
    yield { index, start, count: place - start, valueFits };
  }
}

function runningTotals(column: number[], order: number[]): Float64Array {
  const totals = new Float64Array(order.length + 1);
  order.forEach((index, place) => (totals[place + 1] = totals[place] + column[index]));
  return totals;
}

/** The first place before `end` at which a rising list holds the number. */
function placeOf(rising: Float64Array, number: number, end: number): number | undefined {
  let [low, high] = [0, end];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] < number) low = middle + 1;
    else high = middle;
  }
  return low < end && rising[low] === number ? low : undefined;
}
