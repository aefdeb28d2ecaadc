// What `consensus` is compared with. Each takes and gives what it does, with labels that are numbers from 0.

/** The label with the most votes, and its share of them. */
export function vote({ labels, answers, known = [] }) {
  return verdictsOf(sharesOf(labels, answers), known);
}

/**
 * IBCC (Kim and Ghahramani, 2012) by variational Bayes, with the priors of Li, Rubinstein and Cohn (2019): 4 on the
 * diagonal of a worker's confusion and 1 off it, and the votes' shares for the labels. Known items are held fixed.
 */
export function ibcc({ labels, answers, known = [] }) {
  const beliefs = sharesOf(labels, answers);
  const truths = new Map(known.map(({ item, label }) => [item, label]));
  for (const [item, label] of truths)
    if (beliefs.has(item))
      beliefs.set(
        item,
        labels.map((k) => Number(k === label)),
      );
  const totals = () => labels.map((k) => [...beliefs.values()].reduce((sum, belief) => sum + belief[k], 0));
  const prior = totals();

  for (let [pass, change] = [0, 1]; pass < 500 && change > 1e-3; pass++) {
    const counts = new Map();
    for (const { item, worker, label } of answers) {
      if (!counts.has(worker))
        counts.set(
          worker,
          labels.map((k) => labels.map((l) => (k === l ? 4 : 1))),
        );
      const [rows, belief] = [counts.get(worker), beliefs.get(item)];
      for (const k of labels) rows[k][label] += belief[k];
    }
    for (const [worker, rows] of counts) counts.set(worker, rows.map(expectedLogs));
    const ofLabels = expectedLogs(totals().map((total, k) => total + prior[k] + 1e-9));
    const scores = new Map([...beliefs.keys()].map((item) => [item, [...ofLabels]]));
    for (const { item, worker, label } of answers) {
      const [rows, score] = [counts.get(worker), scores.get(item)];
      for (const k of labels) score[k] += rows[k][label];
    }
    change = 0;
    for (const [item, score] of scores) {
      if (truths.has(item)) continue;
      const belief = normalized(score.map((log) => Math.exp(log - Math.max(...score))));
      change = Math.max(change, ...belief.map((share, k) => Math.abs(share - beliefs.get(item)[k])));
      beliefs.set(item, belief);
    }
  }
  return verdictsOf(beliefs, known);
}

function sharesOf(labels, answers) {
  const counts = new Map();
  for (const { item, label } of answers) {
    if (!counts.has(item))
      counts.set(
        item,
        labels.map(() => 0),
      );
    counts.get(item)[label]++;
  }
  return new Map([...counts].map(([item, votes]) => [item, normalized(votes)]));
}

/** `tied` lists every label that is as likely, so that a tie can be scored as the toss that it is. */
function verdictsOf(beliefs, known) {
  for (const { item } of known) beliefs.delete(item);
  const items = [...beliefs].map(([item, belief]) => {
    const confidence = Math.max(...belief);
    const tied = [...belief.keys()].filter((label) => belief[label] === confidence);
    return { item, label: tied[0], tied, confidence };
  });
  return { items };
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const normalized = (weights) => weights.map((weight) => weight / sum(weights));
const expectedLogs = (counts) => counts.map((count) => digamma(count) - digamma(sum(counts)));

function digamma(given) {
  let [x, shift] = [given, 0];
  for (; x < 6; x++) shift -= 1 / x;
  return shift + Math.log(x) - 1 / (2 * x) - 1 / (12 * x ** 2) + 1 / (120 * x ** 4);
}
