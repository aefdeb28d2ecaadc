import { isEstimateLabel, isTotalLabel } from '../../formats/lists/summary-names.js';
import type { CsvReader } from '../../formats/tables/csv-reader.js';
import { InputError, quote } from '../../formats/input-error.js';
import type { Figures } from './subtotals.js';
import { findSums } from './sums.js';

export interface NamedFigures extends Figures {
  names: string[];
  rows: number[];
}

/**
 * Refuses the rows that sum up others, and warns of those that may, or that look like an average or an estimate.
 * @returns The numbers of the rows refused.
 */
export function checkSummaryRows<Field extends string>(
  reader: CsvReader<Field | 'worker'>,
  figures: NamedFigures,
  keepRows: number[] = [],
): Set<number> {
  const { names, rows } = figures;
  const sums = new Map(
    findSums(figures, (index) => isTotalLabel(names[index])).map((sum) => [sum.index, sum]),
  );
  const kept = new Set(keepRows);
  const refused = new Set<number>();
  names.forEach((name, index) => {
    const [row, sum] = [rows[index], sums.get(index)];
    if (kept.has(row)) return;
    if (sum?.isSure) {
      const others = sum.count === 1 ? 'the row beside it' : `${sum.count} other rows`;
      const detail = `${quote(name)} looks like a row of totals, as it is the sum of ${others}; remove it`;
      reader.refuse(row, reader.headingOf('worker'), new InputError(detail, [], 'keepRow', String(row)));
      refused.add(row);
      return;
    }
    const doubt = sum ? `its amount is the sum of ${sum.count} other rows` : doubtOf(figures, index);
    if (doubt) reader.report.warn(`row ${row}: ${quote(name)} was read as a worker, though ${doubt}`);
  });
  return refused;
}

function doubtOf({ names, amounts, values }: NamedFigures, index: number): string | undefined {
  const name = names[index];
  if (isTotalLabel(name)) return 'it is named like a total';
  if (isEstimateLabel(name)) return 'it is named like an average or an estimate';
  const isAtEdge = index === 0 || index === names.length - 1;
  const differs = isAtEdge && amounts.some((amount) => Math.abs(amount - amounts[index]) > 1);
  return differs && isMean(amounts, index, 1) && isMean(values, index, Math.max(0.5, values[index] / 20))
    ? 'it is the average of the other rows'
    : undefined;
}

function isMean(column: number[], index: number, tolerance: number): boolean {
  const mean = (column.reduce((a, b) => a + b, 0) - column[index]) / (column.length - 1);
  return Math.abs(column[index] - mean) <= tolerance;
}
