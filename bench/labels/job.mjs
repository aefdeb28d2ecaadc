// One job, made of a crowd's real answers and a market's real prices.
import { shuffle } from '../../dist/items/random.js';
import { range } from '../../test/support/wait.mjs';
import { seededRandom } from '../random.mjs';

export const JOB = { lots: 20, ceiling: 125, budget: 60 * 125, testItems: 20, bidders: 100 };
const LEAST = { answersOfItem: 7, answersOfWorker: 20 };

/**
 * `bidders` have a `cost` for a lot and offer `lots`. `answer(bidder, item)` is the real answer of the worker whom the
 * bidder plays, or else that of whoever is nearest in accuracy. No real answer to an item of the job is given twice,
 * while it has others.
 */
export function makeJob({ labels, answers, truth }, prices, seed, { betterAskMore = false } = {}) {
  const between = seededRandom(seed);
  const random = (bound) => between(0, bound - 1);
  const scored = answers.filter(({ item }) => truth.has(item));
  const [byItem, byWorker] = ['item', 'worker'].map((field) => groupBy(scored, field));
  const accuracies = new Map(
    [...byWorker].map(([worker, own]) => [
      worker,
      own.filter(({ item, label }) => truth.get(item) === label).length / own.length,
    ]),
  );

  const usable = shuffle(
    [...byItem.keys()].filter((item) => byItem.get(item).length >= LEAST.answersOfItem),
    random,
  );
  const known = usable.splice(0, Math.min(60, Math.floor(0.4 * usable.length)));
  const itemsPerLot = Math.min(20, Math.floor(usable.length / JOB.lots));
  const items = usable.slice(0, JOB.lots * itemsPerLot);

  const regulars = [...byWorker.keys()].filter(
    (worker) => byWorker.get(worker).length >= LEAST.answersOfWorker,
  );
  const played = range(JOB.bidders).map(() => regulars[random(regulars.length)]);
  const costs = played.map(() => prices[random(prices.length)]);
  if (betterAskMore) {
    played.sort((a, b) => accuracies.get(a) - accuracies.get(b));
    costs.sort((a, b) => a - b);
  }
  const bidders = shuffle(
    played.map((plays, n) => ({ plays, cost: costs[n], lots: between(1, 8) })),
    random,
  );
  bidders.forEach((bidder, n) => (bidder.worker = `w${n}`));

  const unused = new Map();
  function answer({ plays }, item) {
    if (!unused.get(item)?.length || known.includes(item))
      unused.set(item, shuffle([...byItem.get(item)], random));
    const distance = ({ worker }) =>
      worker === plays ? -1 : Math.abs(accuracies.get(worker) - accuracies.get(plays));
    const [nearest, ...others] = unused.get(item).sort((a, b) => distance(a) - distance(b));
    unused.set(item, others);
    return nearest.label;
  }
  return { labels, truth, known, items, itemsPerLot, bidders, answer, random };
}

/** A tenth more where lots have checks. */
export const askOf = ({ cost }, hasChecks) => Math.round(cost * (hasChecks ? 1.1 : 1));

function groupBy(rows, field) {
  const groups = new Map();
  for (const row of rows) (groups.get(row[field]) ?? groups.set(row[field], []).get(row[field])).push(row);
  return groups;
}
