import type { Terms } from '../auction/index.js';
import { MAX_ANSWERS_TIMES_LABELS } from '../consensus/index.js';
import { quoteAll } from '../formats/input-error.js';
import { groupThousands } from '../formats/numbers.js';
import { LEAST_CHECKS } from '../hires/plan/self-approval.js';
import type { Task } from '../infrastructure/database/generated/client.js';
import { invalidField } from '../infrastructure/http/problem.js';
import type { ItemTerms } from './round-view.js';
import type { RoundDraft } from './rounds.dto.js';
import { partsOf } from './terms.js';
import { type Warning, warning, warningsAmong } from './warnings.js';

const DEFAULT_CONFIDENCE = 0.8;

/** With every default written out. */
export function settleItemTerms(draft: RoundDraft, { labels }: Task, knownCount: number): ItemTerms {
  const { itemsPerLot, checksPerLot, overlap, maxOverlap, confidence, refill } = draft;
  const needs: [field: string, isGiven: unknown, isMet: unknown, what: string][] = [
    ['checksPerLot', checksPerLot, itemsPerLot, 'itemsPerLot'],
    ['checksPerLot', checksPerLot, labels.length, 'labels on the task'],
    ['overlap', overlap, itemsPerLot, 'itemsPerLot'],
    ['maxOverlap', maxOverlap, itemsPerLot, 'itemsPerLot'],
    ['maxOverlap', maxOverlap, labels.length, 'labels on the task'],
    ['maxOverlap', maxOverlap, refill, 'refill, as follow-ups buy the further answers'],
    ['maxOverlap', maxOverlap, maxOverlap! >= (overlap ?? 1), `to be at least the overlap of ${overlap}`],
    ['confidence', confidence !== undefined, maxOverlap, 'maxOverlap'],
  ];
  for (const [field, isGiven, isMet, what] of needs)
    if (isGiven && !isMet) throw invalidField(`/${field}`, `needs ${what}`);
  return {
    itemsPerLot: itemsPerLot ?? null,
    checksPerLot: checksPerLot ?? (knownCount > 0 ? Math.ceil((itemsPerLot ?? 0) / 10) : 0),
    overlap: overlap ?? (maxOverlap ? 1 : null),
    maxOverlap: maxOverlap ?? null,
    confidence: maxOverlap ? (confidence ?? DEFAULT_CONFIDENCE) : null,
  };
}

/** `known` counts the known items by label. */
export function labelWarnings(
  task: Task,
  terms: Terms,
  { itemsPerLot, checksPerLot, overlap, maxOverlap }: ItemTerms,
  refillRounds: number,
  known: Map<string, number>,
): Warning[] {
  const { labels, testItems, testNumbers } = task;
  if (labels.length === 0) return [];
  const unknown = labels.filter((label) => !known.has(label));
  const forChecks =
    [...known.values()].reduce((sum, count) => sum + count, 0) - (testItems ?? testNumbers.length);
  const mostChecks = checksPerLot * Math.min(terms.lots ?? 1, terms.maxLotsEach ?? Infinity);
  const mostAnswers =
    ((partsOf(terms) ?? 0) * ((itemsPerLot ?? 0) + checksPerLot) * (maxOverlap ?? overlap ?? 1)) /
    (overlap ?? 1);
  const further = (maxOverlap ?? 0) - (overlap ?? 0);
  return warningsAmong([
    known.size > 0 &&
      unknown.length > 0 &&
      warning(
        `No known item has the label ${quoteAll(unknown.slice(0, 5))}${unknown.length > 5 ? ' or several others' : ''}, so a worker who never gives it scores as well as one who does.`,
      ),
    forChecks < mostChecks &&
      warning(
        `The largest hire would get ${mostChecks} checks, and only ${forChecks} known items are left for checks. Add more, or lower maxLotsEach.`,
        `Only ${groupThousands(forChecks)} known items are left for checks, so somebody who takes many sets is checked less. A file with more known labels mends that.`,
      ),
    task.approveAtAccuracy !== null &&
      mostChecks < LEAST_CHECKS &&
      warning(
        `No hire gets the ${LEAST_CHECKS} checks that approveAtAccuracy needs, so each will wait for your review. Raise checksPerLot.`,
        'Nobody gets enough checks to be approved for them, so all work will wait for your review.',
      ),
    known.size === 0 &&
      overlap === 2 &&
      warning(
        'With an overlap of 2 and no known item, nothing says which of two workers is right. Add known items, or ask three.',
        'With two answers to an item and no known label, nothing says which of the two is right.',
      ),
    known.size === 0 &&
      task.valuation === 'accuracy' &&
      warning(
        'With no known item, no accuracy is measured, and every worker has the value 25.',
        'With no known label, nobody’s accuracy is measured.',
      ),
    refillRounds < further &&
      warning(
        `Each follow-up buys an item one more answer, so refill.rounds must be ${further} to reach a maxOverlap of ${maxOverlap}.`,
        `The job has too few follow-ups to buy ${maxOverlap} answers for an item in doubt.`,
      ),
    mostAnswers * labels.length > MAX_ANSWERS_TIMES_LABELS &&
      warning(
        `This job could pass the ${groupThousands(MAX_ANSWERS_TIMES_LABELS)} answers × labels that a consensus takes. Split it into several tasks.`,
        'This job could get too many answers to work its labels out. Split the file into several jobs.',
      ),
  ]);
}
