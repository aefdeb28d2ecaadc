import { headingWords } from '../tables/csv-columns.js';
import type { CsvReader } from '../tables/csv-reader.js';
import { InputError, quote } from '../input-error.js';
import { type Figures, findSums } from './sums.js';

const words = (list: string): RegExp => new RegExp(String.raw`(?<![\p{L}@.])(?:${list})(?![\p{L}@])`, 'iu');

const TOTAL = words(
  '(?:sub|grand)?tota(?:ls?|le|al|ux)|sum|summ[ae]|som(?:me|a|ma)|suma|(?:zwischen|gesamt)summe|(?:ins)?gesamt|razem|celkem|toplam|yhteensä|итого?|всего|合计|合計|总计|小计|小計|합계|المجموع',
);
const ESTIMATE = words(
  'average|avg|mean|median|estimated?|budget|durchschnitt|mittelwert|schätzung|moyenne|estimation|promedio|m[eé]dia|estimaci[oó]n|среднее|平均',
);
/** Most names can be passed over without the cost of splitting them into words. */
const MAY_BE_LABEL =
  /tot|s[uo]m|gesamt|razem|celkem|toplam|av[eg]|me[ad]|estim|budget|schnitt|mittel|moyenne|[^ -~]/i;

export interface NamedFigures extends Figures {
  names: string[];
  rows: number[];
}

export function isTotalLabel(name: string): boolean {
  return MAY_BE_LABEL.test(name) && TOTAL.test(headingWords(name));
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
  if (MAY_BE_LABEL.test(name) && ESTIMATE.test(headingWords(name)))
    return 'it is named like an average or an estimate';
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
