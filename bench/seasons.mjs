// A season of daily crews under each mechanism and valuation, on the product's own auction and ratings. Exits with 1 if
// a target is missed. Usage: npm run bench:seasons [-- PRICES.csv...]. Each file has a column amount_cents.
import { withMarkets } from './engine/prices.mjs';
import { JOBS, playSeason } from './engine/season.mjs';
import { mean } from './mean.mjs';
import { startTable } from './table.mjs';

const SEEDS = 100;
/** The places done well vary by 5 points from season to season, so a figure that has a target needs more seasons. */
const SEEDS_FOR_TARGETS = 1000;
const LAST_JOBS = 20;
const WAYS = [
  ['classic', 'reputation'],
  ['frugal', 'reputation'],
  ['frugal', 'reliability'],
  ['market', 'reputation'],
  ['market', 'reliability'],
];
const TARGETS = { full: ['≥', 99], bill: ['≤', 40], doneWell: ['≥', 95] };

const percent = (figure) => `${figure.toFixed(1)}%`;

function measure(markets, { seeds = SEEDS, ...options }) {
  const seasons = markets.flatMap((prices) =>
    Array.from({ length: seeds }, (_, seed) => playSeason({ ...options, prices, seed })),
  );
  const last = seasons.flatMap((jobs) => jobs.slice(-LAST_JOBS));
  return {
    full: 100 * mean(seasons.flat().map(({ isFull }) => Number(isFull))),
    bill: 100 * mean(last.map(({ spent }) => spent)),
    doneWell: 100 * mean(last.map(({ doneWell }) => doneWell)),
  };
}

function againstTarget(name, figure) {
  const [sign, target] = TARGETS[name];
  const isMissed = sign === '≥' ? figure < target : figure > target;
  if (isMissed) process.exitCode = 1;
  return `${percent(figure)} (${isMissed ? 'MISSED ' : ''}${sign} ${target}%)`;
}

function report(markets, source) {
  console.log(
    `A season is ${JOBS} jobs, each for four people of three trades. Prices are ${source}.\n` +
      `Each figure is the mean of ${SEEDS * markets.length} seasons, or of ${SEEDS_FOR_TARGETS * markets.length} if it has a target.\n` +
      'Quality is made up, and so are the ratings that follow from it. An empty place is not done well.',
  );
  const printRow = startTable('The bill is a share of the budget', [
    'mechanism, valuation',
    'crews that are full',
    `bill, last ${LAST_JOBS} jobs`,
    `places done well, last ${LAST_JOBS} jobs`,
    'the same three, if poor work is mostly among the cheapest',
    'crews that are full with half the budget',
  ]);
  for (const [mechanism, valuation] of WAYS) {
    const hasTargets = mechanism === 'market' && valuation === 'reliability';
    const [usual, cheapIsPoor, halved] = [
      hasTargets ? { seeds: SEEDS_FOR_TARGETS } : {},
      { isCheapPoor: true },
      { generosity: 0.75 },
    ].map((options) => measure(markets, { mechanism, valuation, ...options }));
    printRow([
      `${mechanism}, ${valuation}`,
      ...Object.entries(usual).map(([name, figure]) =>
        hasTargets ? againstTarget(name, figure) : percent(figure),
      ),
      Object.values(cheapIsPoor).map(percent).join(', '),
      percent(halved.full),
    ]);
  }
}

withMarkets(report);
