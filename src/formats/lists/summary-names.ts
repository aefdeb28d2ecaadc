// Recognises the names that people give to a row that sums up others, in many languages.
import { headingWords } from '../tables/csv-columns.js';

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

export function isTotalLabel(name: string): boolean {
  return MAY_BE_LABEL.test(name) && TOTAL.test(headingWords(name));
}

export function isEstimateLabel(name: string): boolean {
  return MAY_BE_LABEL.test(name) && ESTIMATE.test(headingWords(name));
}
