// Asking prices for the benchmarks that play a market, and the random numbers that they share.
import { pathOf, readTable } from '../files.mjs';
import { seededRandom } from '../random.mjs';

export function uniformFrom(seed) {
  const random = seededRandom(seed);
  return (least = 0, most = 1) => least + ((most - least) * random(0, 2 ** 30 - 1)) / 2 ** 30;
}

export function logNormal(uniform, median, sigma) {
  const normal = Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return median * Math.exp(sigma * normal);
}

/** Log-normal, as asking prices roughly are. */
function madeUpPrices() {
  const uniform = uniformFrom(1);
  return Array.from({ length: 3000 }, () => Math.round(logNormal(uniform, 2000, 0.6)));
}

function readPrices(file) {
  const prices = readTable(pathOf(file)).map((row) => Number(row.amount_cents || NaN));
  if (prices.length === 0 || !prices.every((price) => Number.isSafeInteger(price) && price >= 0))
    throw new Error(`${file} needs a column amount_cents, with a whole number in every row.`);
  return prices;
}

/** Gives `report` the prices of each file on the command line, or made-up ones, and words for where they are from. */
export function withMarkets(report) {
  try {
    const files = process.argv.slice(2);
    if (files.length > 0) report(files.map(readPrices), `from ${files.join(', ')}`);
    else report([madeUpPrices()], 'made up');
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
