// An answer is the attribute with its question's key, if that is one of the question's choices.
import { normalizeName } from '../../auction/index.js';
import { quoteAll } from '../../formats/input-error.js';
import type { Role } from '../../infrastructure/http/caller.js';
import { invalidField, pointerTo, type Problem } from '../../infrastructure/http/problem.js';
import { MAX_ATTRIBUTES, normalizeKeys } from '../traits.js';
import type { QuestionView } from './questions.dto.js';

type Attributes = Record<string, string>;

interface Answerer {
  attributes: unknown;
  withdrawnAnswers: string[];
}

export const NO_ANSWERS: Answerer = { attributes: {}, withdrawnAnswers: [] };

/** Returns the choice that this text spells, if any. */
export function choiceIn({ choices }: Pick<QuestionView, 'choices'>, text: string): string | undefined {
  const spelt = normalizeName(text);
  return choices.includes(text) ? text : choices.find((choice) => normalizeName(choice) === spelt);
}

export function answerTo(question: QuestionView, attributes: Attributes): string | undefined {
  return Object.hasOwn(attributes, question.key) ? choiceIn(question, attributes[question.key]) : undefined;
}

/** Those that the worker has neither answered nor withdrawn an answer to. */
export function openAmong(
  questions: QuestionView[],
  { attributes, withdrawnAnswers }: Answerer,
): QuestionView[] {
  return questions.filter(
    (question) => !withdrawnAnswers.includes(question.key) && !answerTo(question, attributes as Attributes),
  );
}

/**
 * Returns the attributes that a worker has after a change. An answer that the change leaves out stays. One that was
 * withdrawn stays out even if the operator or the platform gives it, so that a platform can go on sending whole profiles.
 */
export function changeAttributes(
  questions: QuestionView[],
  worker: Answerer,
  given: Attributes,
  by: Role,
): Attributes {
  const before = new Map(Object.entries(worker.attributes as Attributes));
  const after = new Map(Object.entries(normalizeKeys(given, '/attributes')));
  for (const question of questions) {
    const { key } = question;
    const refusal = (detail: string): Problem => invalidField(pointerTo('/attributes', key), detail);
    const [answer, value] = [answerTo(question, worker.attributes as Attributes), after.get(key)];
    if (value === undefined || value === before.get(key)) {
      if (answer) after.set(key, answer);
    } else if (worker.withdrawnAnswers.includes(key)) {
      if (by === 'worker') throw refusal('was withdrawn for good, and cannot be answered again');
      after.delete(key);
    } else {
      const choice = choiceIn(question, value);
      if (!choice) throw refusal(`must be one of ${quoteAll(question.choices)}`);
      if (answer && choice !== answer && by === 'worker')
        throw refusal('is answered already. Only the people who run the site can change it');
      after.set(key, choice);
    }
  }
  if (after.size > MAX_ATTRIBUTES)
    throw invalidField(
      '/attributes',
      `must have at most ${MAX_ATTRIBUTES} entries, with the answers to profile questions`,
    );
  return Object.fromEntries(after);
}
