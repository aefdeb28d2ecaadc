// A crowd is { name, labels, answers: [{ item, worker, label }], truth: Map }, with labels that are numbers from 0.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../test/support/wait.mjs';
import { readTable } from '../files.mjs';
import { seededRandom } from '../random.mjs';

/** Each folder in this one that has an answers.csv (item, worker, label) and a truth.csv (item, label). */
export function readCrowds(folder) {
  const names = readdirSync(folder).filter((name) => existsSync(join(folder, name, 'answers.csv')));
  if (names.length === 0) throw new Error(`No folder in ${folder} has an answers.csv.`);
  return names.sort().map((name) => {
    const [answers, truths] = ['answers.csv', 'truth.csv'].map((file) => readTable(join(folder, name, file)));
    const written = [...new Set([...answers, ...truths].map(({ label }) => label))].sort();
    return {
      name,
      labels: range(written.length),
      answers: answers.map(({ item, worker, label }) => ({ item, worker, label: written.indexOf(label) })),
      truth: new Map(truths.map(({ item, label }) => [item, written.indexOf(label)])),
    };
  });
}

/** The column `amount_cents`, scaled to a median of 100. */
export function readPrices(path) {
  const amounts = readTable(path).map((row) => Number(row.amount_cents));
  if (amounts.length === 0 || !amounts.every((amount) => amount >= 0))
    throw new Error(`${path} needs a number under amount_cents in every row.`);
  const median = amounts.toSorted((a, b) => a - b)[amounts.length >> 1];
  return amounts.map((amount) => (100 * amount) / median);
}

/** A fifth of the workers guess, and a tenth of the items mislead. */
export function madeUpCrowd(labelCount, { items = 500, answersEach = 10, workers = 60 } = {}) {
  const random = seededRandom(labelCount);
  const skills = range(workers).map((n) => (n % 5 === 0 ? 0 : random(30, 90)));
  const truth = new Map(range(items).map((item) => [item, random(0, labelCount - 1)]));
  const answers = range(items).flatMap((item) => {
    const [first, isHard] = [random(0, workers - 1), random(1, 10) === 1];
    return range(answersEach).map((turn) => {
      const worker = (first + 7 * turn) % workers;
      const knows = random(1, isHard ? 400 : 100) <= skills[worker];
      return { item, worker, label: knows ? truth.get(item) : random(0, labelCount - 1) };
    });
  });
  return { name: `made-up-${labelCount}`, labels: range(labelCount), answers, truth };
}

export function madeUpPrices() {
  const random = seededRandom(1);
  return range(500).map(() => 100 * 2 ** ((random(-100, 100) + random(-100, 100)) / 100));
}
