/** Time and memory grow with this product. */
export const MAX_ANSWERS_TIMES_LABELS = 50_000_000;
export const MAX_LABELS = 1000;

/** The input is malformed or too large. The message names the place. */
export class InvalidAnswersError extends Error {
  override name = 'InvalidAnswersError';
}

export function refuseTooLarge(answerCount: number, labelCount: number): void {
  const written = (count: number): string => count.toLocaleString('en-US');
  if (labelCount > MAX_LABELS)
    throw new InvalidAnswersError(`there are more than ${written(MAX_LABELS)} different labels`);
  if (answerCount * labelCount > MAX_ANSWERS_TIMES_LABELS)
    throw new InvalidAnswersError(
      `${written(answerCount)} answers × ${labelCount} labels is past the limit of ${written(MAX_ANSWERS_TIMES_LABELS)}`,
    );
}
