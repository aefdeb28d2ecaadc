import type { DawidSkene } from './dawid-skene.js';
import { UNKNOWN } from './types.js';
import type { Votes } from './votes.js';

const USUAL_TRUST = 0.7;
const TRUSTS = Array.from({ length: 30 }, (_, step) => (step + 1) / 20);

/**
 * People err together, so the final belief in an item with n answers is softer than the model's. It is proportional
 * to √π(k) exp(t Σ e(k) / √n), for a trust t. This writes it over the evidence.
 */
export function soften(evidence: Float64Array, count: number, rootPrior: Float64Array, trust: number): void {
  const weight = trust / Math.sqrt(count);
  let [most, total] = [-Infinity, 0];
  for (let k = 0; k < evidence.length; k++) most = Math.max(most, evidence[k]);
  for (let k = 0; k < evidence.length; k++)
    total += evidence[k] = rootPrior[k] * Math.exp(weight * (evidence[k] - most));
  for (let k = 0; k < evidence.length; k++) evidence[k] /= total;
}

/**
 * The t of 0.05, 0.10 … 1.50 that maximises the log-belief in the known labels, less 5(t − 0.7)². Here π(k) is 1 plus
 * the number of known items with the label. A known item has many more answers than others do, so they are dealt in
 * turn into groups of the usual size, which together weigh as one item.
 *
 * Nothing else is fitted to the known items, as they are no random sample.
 */
export function fitTrust(votes: Votes, model: DawidSkene): number {
  const knownItems = [...votes.known.keys()].filter((item) => votes.known[item] !== UNKNOWN);
  if (knownItems.length === 0) return USUAL_TRUST;
  const prior = new Float64Array(votes.labelCount).fill(1);
  for (const item of knownItems) prior[votes.known[item]]++;
  const rootPrior = prior.map(Math.sqrt);
  const usualCount = medianCount(votes);

  const scores = TRUSTS.map((trust) => -5 * (trust - USUAL_TRUST) ** 2);
  const [evidence, belief] = [new Float64Array(prior.length), new Float64Array(prior.length)];
  for (const item of knownItems) {
    if (votes.countOf(item) === 0) continue;
    const groups = Math.max(1, Math.floor(votes.countOf(item) / usualCount));
    for (let group = 0; group < groups; group++) {
      const count = model.evidenceOf(item, evidence, group, groups);
      for (let step = 0; step < TRUSTS.length; step++) {
        belief.set(evidence);
        soften(belief, count, rootPrior, TRUSTS[step]);
        scores[step] += Math.log(Math.max(belief[votes.known[item]], Number.MIN_VALUE)) / groups;
      }
    }
  }
  return TRUSTS[scores.indexOf(Math.max(...scores))];
}

/** The upper median of the unknown items' numbers of answers, or 1. */
function medianCount(votes: Votes): number {
  const counts = votes.known.map((_, item) => (votes.isOpen(item) ? votes.countOf(item) : 0)).filter(Boolean);
  return counts.sort()[counts.length >> 1] ?? 1;
}
