// The one judge of an answer: what a task accepts, and when an answer is right. Work, checks, tests and known items
// all ask it. Another kind of question is another `Question`, which `questionOf` chooses.
import { quoteAll } from '../formats/input-error.js';

/** What a task asks about each of its items. A refusal completes a sentence about the field: "must be …". */
export interface Question {
  /** Returns why a worker cannot give this result, or undefined if they can. */
  whyNotResult(result: unknown): string | undefined;
  /** Returns why a requester cannot give this as an item's right answer, or undefined if they can. */
  whyNotKnown(known: unknown): string | undefined;
  isRight(result: unknown, known: string | null): boolean;
}

export function questionOf({ labels }: { labels: string[] }): Question {
  return labels.length > 0 ? choiceAmong(labels) : OPEN_QUESTION;
}

/** It takes any JSON, and has no right answer. */
const OPEN_QUESTION: Question = {
  whyNotResult: () => undefined,
  whyNotKnown: () => 'needs labels on the task',
  isRight: () => false,
};

/** It takes one of the labels, spelled exactly as the task has it. */
function choiceAmong(labels: string[]): Question {
  const refusal = `must be one of the labels: ${quoteAll(labels)}`;
  const whyNotLabel = (value: unknown): string | undefined =>
    labels.includes(value as string) ? undefined : refusal;
  return {
    whyNotResult: whyNotLabel,
    whyNotKnown: whyNotLabel,
    isRight: (result, known) => known !== null && result === known,
  };
}
