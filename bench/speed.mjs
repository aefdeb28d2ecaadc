// The time and memory of `clear`, validation included, against their targets. Exits with 1 if one is missed.
// Usage: npm run bench [-- SECTION...], where a section is matroids, lots, constraints, explanations or baselines.
import { cpus } from 'node:os';
import { checkTerms, clear, clearColumns, clearWithReasons, explain, explainBid, MECHANISMS } from 'crewbid';
import { literalValue } from './engine/literal-loop.mjs';
import { madeUpLots, madeUpRound } from './engine/made-up-rounds.mjs';
import { peakBytes, time, timeAgainstSort } from './engine/measure.mjs';
import { exactOptimum } from './engine/optimum.mjs';
import { against, startTable } from './table.mjs';

const HIGHS_SECONDS = 60;

function underEachMechanism(recipe) {
  const round = madeUpRound(recipe);
  return MECHANISMS.map((mechanism) => ({ ...round, mechanism })).filter(
    (each) => checkTerms(each).length === 0,
  );
}

async function matroids() {
  const printRow = startTable('1,000,000 bids, 20 skills, a cap of 10,000', [
    'round',
    'mechanism',
    'ms',
    'sorts',
    'clearColumns, sorts',
    'bytes a bid',
    'growth',
  ]);
  for (const [name, target, recipe] of [
    ['one skill each', 3, { skillsEach: 1 }],
    ['one skill, equal asks', 3, { skillsEach: 1, prices: 'equal asks' }],
    ['one skill, equal values', 3, { skillsEach: 1, prices: 'equal values' }],
    ['one skill, a budget at which all stand', undefined, { skillsEach: 1, generosity: 100 }],
    ['three skills each', 5, { skillsEach: 3 }],
    ['three skills, equal asks', 5, { skillsEach: 3, prices: 'equal asks' }],
    ['three skills, equal values', 5, { skillsEach: 3, prices: 'equal values' }],
  ]) {
    const sizes = [1_000_000, 100_000].map((bids) => madeUpRound({ ...recipe, bids, cap: 10_000 }));
    const { bids, ...terms } = sizes[0];
    const columns = {
      amounts: Float64Array.from(bids, ({ amount }) => amount),
      values: Int32Array.from(bids, ({ value }) => value),
      skills: bids.map(({ skills }) => skills),
    };
    for (const mechanism of MECHANISMS) {
      const works = sizes.map((round) => () => clear({ ...round, mechanism }));
      const [full, tenth, inColumns] = timeAgainstSort(...works, () =>
        clearColumns({ ...terms, mechanism }, columns),
      );
      printRow([
        name,
        mechanism,
        full.ms,
        against(target && target + (mechanism === 'market' ? 1 : 0), full.sorts),
        against(mechanism === 'market' ? undefined : target && 2, inColumns.sorts),
        against(200, (await peakBytes(works[0])) / sizes[0].bids.length, 0),
        against(15, full.ms / tenth.ms),
      ]);
    }
  }
}

function inLots() {
  const printLots = startTable('Lots', ['bids', 'lots', 'most offered', 'ms', 'sorts']);
  for (const [bids, lots, mostLots] of [
    [10_000, 100_000, 100],
    [100_000, 1_000_000, 100],
    [100_000, 1_000_000, 1_000_000],
  ]) {
    const round = madeUpLots({ bids, lots, mostLots });
    const [{ ms, sorts }] = timeAgainstSort(() => clear(round));
    printLots([bids, lots, mostLots, ms, sorts.toFixed(1)]);
  }
}

function constraints() {
  const printRow = startTable('Quotas and conflicts, with three skills each', [
    'round',
    'mechanism',
    'ms',
    'sorts',
  ]);
  const twoFamilies = { bids: 100_000, cap: 1000, skillsEach: 3 };
  const conflicts = { bids: 20_000, cap: 1000, skillsEach: 3, conflictsEach: 4 };
  for (const [name, target, recipe] of [
    ['100,000 bids, cap 1,000, 20 skills, 20 countries', 30, { ...twoFamilies, countries: 20 }],
    ['the same with 200 countries', 30, { ...twoFamilies, countries: 200 }],
    [
      'the same with 500 skills and 500 countries',
      undefined,
      { ...twoFamilies, skills: 500, countries: 500 },
    ],
    ['20,000 bids, cap 1,000, 20 skills, 40,000 conflicts', 30, conflicts],
    ['the same with no cap and no slots', 30, { ...conflicts, skillsEach: 0, isCapped: false }],
  ]) {
    for (const round of underEachMechanism(recipe)) {
      const [{ ms, sorts }] = timeAgainstSort(() => clear(round));
      printRow([name, round.mechanism, ms, against(target, sorts)]);
    }
  }
}

function explanations() {
  const columns = ['terms', 'mechanism', 'explainBid, 10,000 bids, cap 1,000', 'explain, 1,000 bids, cap 50'];
  const printRow = startTable('Explanations, in ms', columns);
  for (const [name, recipe] of [
    ['slots', { skillsEach: 3 }],
    ['slots and a quota', { skillsEach: 3, countries: 20 }],
    ['slots and conflicts', { skillsEach: 3, conflictsEach: 4 }],
  ]) {
    const small = underEachMechanism({ ...recipe, bids: 1000, cap: 50 });
    underEachMechanism({ ...recipe, bids: 10_000, cap: 1000 }).forEach((round, index) => {
      const { worker } = round.bids[clearWithReasons(round).reasons.indexOf('priced_out')];
      const [{ ms }] = timeAgainstSort(() => explainBid(round, worker));
      printRow([name, round.mechanism, ms, time(() => explain(small[index]))]);
    });
  }
}

function baselines() {
  const columns = ['bids', 'clear', 'literal loop', 'HiGHS, optimum only'];
  const printRow = startTable('Baselines, in ms: classic, one skill each, a cap of 1% of the bids', columns);
  for (const bids of [1000, 10_000, 30_000, 100_000]) {
    const round = madeUpRound({ bids, cap: bids / 100, skillsEach: 1 });
    const [{ ms }] = timeAgainstSort(() => clear(round));
    let value;
    const literalMs = time(() => (value = literalValue(round)));
    if (value !== clear(round).totalValue) throw new Error('The literal loop hired a different value.');
    let optimum;
    const highsMs = time(() => (optimum = exactOptimum(round, HIGHS_SECONDS)));
    printRow([bids, ms.toFixed(1), literalMs, optimum === undefined ? `over ${HIGHS_SECONDS} s` : highsMs]);
  }
}

const SECTIONS = new Map(Object.entries({ matroids, lots: inLots, constraints, explanations, baselines }));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : [...SECTIONS.keys()];

if (wanted.every((name) => SECTIONS.has(name))) {
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Times are medians of elapsed time. A sort is of a million doubles.`,
  );
  for (const name of wanted) await SECTIONS.get(name)();
} else {
  console.error(`The sections are ${[...SECTIONS.keys()].join(', ')}.`);
  process.exitCode = 1;
}
