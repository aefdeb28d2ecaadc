// Two weeks of jobs under each way of hiring.
// Usage: npm run bench:rates [-- PRICES.csv...]. Each file has a column amount_cents, of hourly rates.
import { bidsFor, firstCome, offersOf, PLACES, playFortnight, POOL } from './engine/fortnight.mjs';
import { withMarkets } from './engine/prices.mjs';
import { mean } from './mean.mjs';
import { median } from './median.mjs';
import { startTable } from './table.mjs';

const SEEDS = 30;
const OFFERS = offersOf(30);
const ROWS = {
  'First come': { way: firstCome },
  'Bids for an hour': { way: bidsFor(60) },
  'Bids for a day': { way: bidsFor(1440) },
  'Rates, with offers of 30 minutes': { way: OFFERS },
  'Rates, if a miss shut nothing': { way: offersOf(30, ({ cause, ...rest }) => (cause ? {} : rest)) },
  'Rates, if 30% state a third of their rate': { way: OFFERS, liars: 0.3 },
  'The same, without the day’s rest': { way: offersOf(30, ({ cause }) => ({ cause })), liars: 0.3 },
  'Rates, if the median answer takes 2 hours': { way: OFFERS, usualDelay: 120 },
  'Bids for an hour, from that pool': { way: bidsFor(60), usualDelay: 120 },
};

const percent = (share, digits = 0) => `${(100 * share).toFixed(digits)}%`;
const minutes = (figure) => (figure === Infinity ? 'never' : figure < 10 ? figure.toFixed(1) : figure);

function report(markets, source) {
  const play = (options) =>
    markets.flatMap((prices) =>
      Array.from({ length: SEEDS }, (_, seed) => playFortnight({ ...options, prices, seed })),
    );
  console.log(
    `One requester posts ten jobs a day for two weeks, each for ${PLACES} people of a pool of ${POOL}. Rates are ${source}.\n` +
      'Response times are made up: a median of 15 minutes with a wide spread, a fifth never, and a tenth of jobs disliked.\n' +
      `The posted price is 1.25 times the median rate. Each row is of ${SEEDS * markets.length} such fortnights.`,
  );
  const printRow = startTable('Minutes are medians', [
    '',
    'minutes to a whole crew',
    'minutes to a place',
    'places filled',
    'pay, against the posted price',
    'bids and answers for each hire',
    'pool with any work',
  ]);
  for (const [name, options] of Object.entries(ROWS)) {
    const played = play(options);
    const jobs = played.flatMap(({ jobs }) => jobs);
    const hires = jobs.flat();
    printRow([
      name,
      minutes(median(jobs.map((crew) => crew[PLACES - 1]?.wait ?? Infinity))),
      minutes(median(hires.map(({ wait }) => wait))),
      percent(hires.length / (PLACES * jobs.length), 1),
      percent(mean(hires.map(({ pay }) => pay))),
      (played.reduce((sum, { acts }) => sum + acts, 0) / hires.length).toFixed(1),
      percent(mean(played.flatMap(({ pool }) => pool.map(({ hireCount }) => Number(hireCount > 0))))),
    ]);
  }
  const [lying, truthful] = [1 / 3, 1].map((statedShare) =>
    mean(
      play({ way: OFFERS, liars: 0.3, statedShare }).flatMap(({ pool }) =>
        pool.flatMap(({ isLiar, gain }) => (isLiar ? gain : [])),
      ),
    ),
  );
  console.log(
    `\nThose 30% gain ${percent(lying / truthful)} of what they would gain by stating their rates.`,
  );
}

withMarkets(report);
