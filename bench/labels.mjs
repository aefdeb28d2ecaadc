// How many labels are right, and for what bill.
// Usage: npm run bench:labels [-- CROWDS [PRICES.csv [CHART.svg]]]. What is left out is made up.
import { writeFileSync } from 'node:fs';
import { range } from '../test/support/wait.mjs';
import { pathOf } from './files.mjs';
import { drawRightAgainstBill } from './labels/chart.mjs';
import { madeUpCrowd, madeUpPrices, readCrowds, readPrices } from './labels/crowds.mjs';
import { JOB, makeJob } from './labels/job.mjs';
import { WAYS } from './labels/replay.mjs';
import { printConsensusTable } from './labels/scoring.mjs';
import { printServedJob } from './labels/served.mjs';
import { mean } from './mean.mjs';
import { startTable } from './table.mjs';

const SEEDS = 10;
/** The public sets with enough answers to an item, and enough from a worker. */
const REPLAYED = ['dog', 'bird', 'rte', 'tweet', 'sp_amt', 'cf_amt', 'face', 'zc_all'];

const [folder, pricesFile, chartFile] = process.argv.slice(2).map(pathOf);
const crowds = folder ? readCrowds(folder) : [2, 4, 10].map((labels) => madeUpCrowd(labels));
const prices = pricesFile ? readPrices(pricesFile) : madeUpPrices();
console.log(`${folder ? 'Real' : 'Made-up'} answers, and ${pricesFile ? 'real' : 'made-up'} prices.`);
printConsensusTable(crowds);

const named = REPLAYED.flatMap((name) => crowds.filter((crowd) => crowd.name === name));
const replayed = (named.length > 0 ? named : crowds).filter(
  (crowd) => makeJob(crowd, prices, 0).items.length >= JOB.lots,
);
if (replayed.length > 0) {
  const printRow = startTable(`The replay: ${replayed.length} sets, ${SEEDS} seeds each`, [
    '',
    'right',
    'bill',
    'if the better always ask more',
  ]);
  const percent = (share, digits) => `${(100 * share).toFixed(digits)}%`;
  const rows = Object.entries(WAYS).map(([name, buy]) => {
    const [usual, adverse] = [false, true].map((betterAskMore) => {
      const runs = replayed.flatMap((crowd, set) =>
        range(SEEDS).map((seed) => buy(makeJob(crowd, prices, SEEDS * set + seed, { betterAskMore }))),
      );
      return { right: mean(runs.map(({ right }) => right)), bill: mean(runs.map(({ bill }) => bill)) };
    });
    printRow([
      name,
      percent(usual.right, 1),
      percent(usual.bill, 0),
      `${percent(adverse.right, 1)}, for ${percent(adverse.bill, 0)}`,
    ]);
    return [usual, adverse];
  });
  if (chartFile) writeFileSync(chartFile, drawRightAgainstBill(rows));
  await printServedJob(replayed[0].name, makeJob(replayed[0], prices, 0));
}
