// How much of the optimum each way of hiring gets, and how much of the budget it spends.
// Usage: npm run bench:value [-- FILE [CHART.svg]]. Each line of FILE is a round, or { round, optimum?, market? }.
import { readFileSync, writeFileSync } from 'node:fs';
import { checkTerms, clear } from 'crewbid';
import { madeUpRound } from './engine/made-up-rounds.mjs';
import { exactOptimum } from './engine/optimum.mjs';
import { postPrice } from './engine/posted-price.mjs';
import { drawValueAgainstSpend } from './engine/value-chart.mjs';
import { pathOf } from './files.mjs';
import { mean } from './mean.mjs';
import { startTable } from './table.mjs';

const THRIFTS = [1, 5, 10, 25, 50, 75];

/** Each returns nothing for a round that it cannot run. */
const METHODS = {
  ...Object.fromEntries(
    THRIFTS.map((thrift) => [
      `frugal, thrift ${thrift}`,
      (round) => auction({ ...round, mechanism: 'frugal', thrift }),
    ]),
  ),
  market: (round) => auction({ ...round, mechanism: 'market' }),
  competitive: (round) => auction({ ...round, mechanism: 'competitive' }),
  classic: (round) => auction({ ...round, mechanism: 'classic' }),
  'posted price, best rated': (round) =>
    round.hiringCap &&
    postPrice(
      round,
      round.bids.toSorted((a, b) => b.value - a.value),
    ),
  'posted price, first comers': (round) => round.hiringCap && postPrice(round, round.bids),
};

const percent = (share) => `${(100 * share).toFixed(1)}%`;

function auction(round) {
  return checkTerms(round).length === 0 ? clear(round) : undefined;
}

function readCases(file) {
  const lines = readFileSync(pathOf(file), 'utf8').split('\n');
  return lines.flatMap((line, index) => {
    if (line.trim() === '') return [];
    try {
      const entry = JSON.parse(line);
      const testCase = entry.round ? entry : { round: entry };
      clear({ ...testCase.round, mechanism: 'classic' });
      return [testCase];
    } catch (error) {
      throw new Error(`Line ${index + 1}: ${error.message}`, { cause: error });
    }
  });
}

function madeUpCases() {
  const sizes = [
    { bids: 20, cap: 4 },
    { bids: 100, cap: 10 },
    { bids: 300, cap: 30 },
  ];
  return sizes.flatMap((size) =>
    Array.from({ length: 30 }, (_, seed) => ({
      market: `${size.bids} bids`,
      round: madeUpRound({ ...size, skills: 4, skillsEach: seed % 3, seed }),
    })),
  );
}

/** A guarantee is against the eligible bids, which a default ceiling can make fewer. */
function isKept(round, { guarantee, totalValue, maxPayment }) {
  return maxPayment !== round.maxPayment && guarantee * totalValue >= exactOptimum({ ...round, maxPayment });
}

function measure({ round, market, optimum = exactOptimum(round) }) {
  if (optimum === undefined) {
    throw new Error('HiGHS could not solve a round in time. Give its optimum in the file.');
  }
  return Object.entries(METHODS).flatMap(([method, run]) => {
    const outcome = run(round);
    if (!outcome) return [];
    const share = optimum === 0 ? 1 : outcome.totalValue / optimum;
    if (outcome.guarantee && outcome.guarantee * outcome.totalValue < optimum && !isKept(round, outcome)) {
      throw new Error(`${method} broke its guarantee.`);
    }
    return [{ method, market, share, spent: outcome.totalPayment / round.budget }];
  });
}

function report(title, results) {
  const printRow = startTable(title, [
    'method',
    'rounds',
    'mean share of optimum',
    'worst share',
    'mean budget spent',
  ]);
  return Object.keys(METHODS).flatMap((method) => {
    const own = results.filter((result) => result.method === method);
    if (own.length === 0) return [];
    const shares = own.map(({ share }) => share);
    const [share, spent] = [mean(shares), mean(own.map((result) => result.spent))];
    printRow([
      method,
      own.length,
      percent(share),
      percent(shares.reduce((a, b) => Math.min(a, b))),
      percent(spent),
    ]);
    return [{ method, share, spent }];
  });
}

try {
  const [file, chart] = process.argv.slice(2);
  const results = (file ? readCases(file) : madeUpCases()).flatMap(measure);
  const points = report(file ? 'All rounds' : 'All made-up rounds', results);
  if (chart) writeFileSync(pathOf(chart), drawValueAgainstSpend(points));
  for (const market of new Set(results.flatMap((result) => result.market ?? []))) {
    const own = results.filter((result) => result.market === market);
    report(market, own);
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
