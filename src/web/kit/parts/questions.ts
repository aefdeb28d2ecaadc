// Profile questions as the fields of a form.
import type { Html } from '../../../formats/html.js';
import type { QuestionView } from '../../../workers/questions/questions.dto.js';
import { fieldNamed } from '../fields.js';
import type { Form } from '../form.js';
import { selectField } from './controls.js';

export function answerName({ key }: QuestionView): string {
  return fieldNamed('answer', key);
}

/** `open` is the choice that gives no answer. */
export function questionField(typed: Form, question: QuestionView, open: string): Html {
  const choices = question.choices.map((choice): [string, string] => [choice, choice]);
  return selectField(typed, { name: answerName(question), label: question.question }, [
    ['', open],
    ...choices,
  ]);
}

export function answersIn(questions: QuestionView[], values: Form['values']): Record<string, string> {
  const answered = questions.filter((question) => values[answerName(question)]);
  return Object.fromEntries(answered.map((question) => [question.key, values[answerName(question)]!]));
}

export function questionNames(questions: QuestionView[]): Record<string, string> {
  return Object.fromEntries(
    questions.map((question) => [`attributes/${question.key}`, answerName(question)]),
  );
}
