import { DawidSkene } from './dawid-skene.js';
import { numberInput } from './input.js';
import { refuseTooLarge } from './limits.js';
import { fitTrust, soften } from './trust.js';
import {
  type AnswerColumns,
  type Consensus,
  type ConsensusColumns,
  type ConsensusInput,
  type Name,
  UNKNOWN,
} from './types.js';
import { Votes } from './votes.js';

/** Beliefs this close differ only by the order in which they were summed. */
const TIE = 1e-9;

/**
 * One label for each unknown item, with how sure it is, and each worker's accuracy.
 *
 * @throws InvalidAnswersError if the input is malformed, or past `MAX_ANSWERS_TIMES_LABELS`.
 */
export function consensus<Item extends Name, Worker extends Name, Label extends Name>(
  input: ConsensusInput<Item, Worker, Label>,
): Consensus<Item, Worker, Label> {
  const { columns, names } = numberInput(input);
  const { items, workers } = consensusOfColumns(columns);
  const found: Consensus = {
    items: [],
    workers: names.workers.map((worker, n) => ({
      worker,
      accuracy: workers.accuracies[n],
      answerCount: workers.answerCounts[n],
    })),
  };
  names.items.forEach((item, n) => {
    if (items.labels[n] === UNKNOWN) return;
    const label = names.labels[items.labels[n]];
    found.items.push({ item, label, confidence: items.confidences[n], answerCount: items.answerCounts[n] });
  });
  return found as Consensus<Item, Worker, Label>;
}

/** It does not check the numbers in its columns. */
export function consensusOfColumns(columns: AnswerColumns): ConsensusColumns {
  refuseTooLarge(columns.items.length, columns.labelCount);
  const votes = new Votes(columns);
  const model = new DawidSkene(votes);
  const trust = fitTrust(votes, model);

  const items = {
    labels: new Int32Array(votes.itemCount).fill(UNKNOWN),
    confidences: new Float64Array(votes.itemCount),
    answerCounts: votes.known.map((_, item) => votes.countOf(item)),
  };
  const [belief, rootPrior] = [new Float64Array(votes.labelCount), model.prior.map(Math.sqrt)];
  for (let item = 0; item < votes.itemCount; item++) {
    if (!votes.isOpen(item)) continue;
    soften(belief, model.evidenceOf(item, belief), rootPrior, trust);
    items.labels[item] = likeliestGiven(votes, item, belief);
    items.confidences[item] = belief[items.labels[item]];
  }

  const answerCounts = new Int32Array(votes.workerCount);
  votes.workers.forEach((worker) => answerCounts[worker]++);
  const accuracies = Float64Array.from(answerCounts, (_, worker) => model.accuracyOf(worker));
  return { items, workers: { accuracies, answerCounts } };
}

/** A label that nobody gave is never chosen. */
function likeliestGiven({ starts, labels }: Votes, item: number, belief: Float64Array): number {
  let best = labels[starts[item]];
  for (let vote = starts[item] + 1; vote < starts[item + 1]; vote++) {
    const label = labels[vote];
    if (belief[label] > belief[best] * (label < best ? 1 - TIE : 1 + TIE)) best = label;
  }
  return best;
}
