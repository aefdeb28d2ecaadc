// The operator's profile questions.
import { normalizeName } from '../../auction/index.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { lockName } from '../../infrastructure/database/lock.js';
import { invalidField, notFound, Problem } from '../../infrastructure/http/problem.js';
import { ATTRIBUTE_NAME } from '../traits.js';
import type { NewQuestion, QuestionView } from './questions.dto.js';

/** Answers count among a worker's 20 attributes, so this leaves room for some others. */
const MAX_QUESTIONS = 15;
const VIEW = { key: true, question: true, choices: true } as const;

/** In the order in which they were added. */
export function readQuestions(tx: Transaction): Promise<QuestionView[]> {
  return tx.profileQuestion.findMany({
    where: { isRemoved: false },
    orderBy: [{ createdAt: 'asc' }, { key: 'asc' }],
    select: VIEW,
  });
}

/** The keys that a question had by then, whether or not it has been removed. */
export async function keysAskedBy(tx: Transaction, time: Date): Promise<string[]> {
  const asked = await tx.profileQuestion.findMany({
    where: { createdAt: { lte: time } },
    select: { key: true },
  });
  return asked.map(({ key }) => key);
}

export async function setQuestion(
  tx: Transaction,
  given: string,
  { question, choices }: NewQuestion,
): Promise<QuestionView> {
  if (!ATTRIBUTE_NAME.accepts(given) || /^\.+$/.test(given.trim()))
    throw invalidField('/key', `must be ${ATTRIBUTE_NAME.expected}`);
  const key = normalizeName(given);
  await lockName(tx, 'profile questions');
  if ((await tx.profileQuestion.count({ where: { isRemoved: false, key: { not: key } } })) >= MAX_QUESTIONS)
    throw new Problem('limit_reached', `There may be ${MAX_QUESTIONS} profile questions. Remove one first.`);
  const data = {
    question: question.trim(),
    choices: choices.map((choice) => choice.trim()),
    isRemoved: false,
  };
  return tx.profileQuestion.upsert({ where: { key }, create: { key, ...data }, update: data, select: VIEW });
}

/** Its answers stay, as attributes that are free again. */
export async function removeQuestion(tx: Transaction, key: string): Promise<void> {
  const { count } = await tx.profileQuestion.updateMany({
    where: { key: normalizeName(key), isRemoved: false },
    data: { isRemoved: true },
  });
  if (count === 0) throw notFound('question');
}
