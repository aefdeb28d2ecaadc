import { consensus } from 'crewbid/consensus';
import { range } from '../../test/support/wait.mjs';
import { mean } from '../mean.mjs';
import { startTable } from '../table.mjs';
import { ibcc, vote } from './baselines.mjs';

/** 1 for a right label and 0 for a wrong one. A tie of n labels that has the right one counts 1/n. */
export function hitOf({ item, label, tied = [label] }, truth) {
  return tied.includes(truth.get(item)) ? 1 / tied.length : 0;
}

const ROWS = {
  'All answers': {},
  'With known items': { withKnown: true },
  'Three answers': { most: 3 },
  'Three, with known items': { most: 3, withKnown: true },
};

export function printConsensusTable(crowds) {
  const printRow = startTable(`Mean percent right; calibration error. ${crowds.length} sets`, [
    '',
    'vote',
    'IBCC',
    '`consensus`',
  ]);
  for (const [name, row] of Object.entries(ROWS)) {
    const inputs = crowds.map((crowd) => inputOf(crowd, row));
    const cells = [vote, ibcc, consensus].map((method) => {
      const scores = inputs.map((input, n) => scoreOf(method(input).items, crowds[n].truth));
      return [0, 1].map((n) => mean(scores.map((score) => 100 * score[n])).toFixed(1)).join('; ');
    });
    printRow([name, ...cells]);
  }
}

/** Every tenth truth is known, and is then not scored. */
function inputOf({ labels, answers, truth }, { most = Infinity, withKnown }) {
  const counts = new Map();
  return {
    labels,
    answers: answers.filter(({ item }) => counts.set(item, (counts.get(item) ?? 0) + 1).get(item) <= most),
    known: [...truth]
      .filter((_, row) => withKnown && row % 10 === 0)
      .map(([item, label]) => ({ item, label })),
  };
}

/** The share that is right, and the gap between confidence and hits, summed over ten bins. */
function scoreOf(items, truth) {
  const scored = items.filter(({ item }) => truth.has(item));
  const gaps = range(10).map(() => 0);
  for (const verdict of scored)
    gaps[Math.min(9, Math.floor(10 * verdict.confidence))] += verdict.confidence - hitOf(verdict, truth);
  return [
    mean(scored.map((verdict) => hitOf(verdict, truth))),
    gaps.reduce((sum, gap) => sum + Math.abs(gap), 0) / scored.length,
  ];
}
