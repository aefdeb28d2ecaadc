// The results that a worker sends, for a hire or for a test.
import { Field, ID, Nested } from '../infrastructure/http/fields.js';
import { type FieldError, invalid } from '../infrastructure/http/problem.js';
import { ITEM_JSON } from './items.dto.js';
import { questionOf } from './question.js';

export class ItemResult {
  @Field('One of your items.', ID)
  id!: string;

  @Field(
    'Your answer, which is one of the labels if the task has any. In a hire it replaces any earlier one.',
    ITEM_JSON,
  )
  result!: unknown;
}

export class ItemResults {
  @Nested('All are saved or none.', [ItemResult], { maxItems: 10_000 })
  results!: ItemResult[];
}

/** `positions` has the position of each result's item, and `own` has those of all the worker's items. */
export function refuseBadResults(
  results: ItemResult[],
  positions: number[],
  own: Set<number>,
  labels: string[],
  holder: 'hire' | 'test',
): void {
  const errors: FieldError[] = [];
  const seen = new Set<number>();
  const question = questionOf({ labels });
  positions.forEach((position, row) => {
    const refuse = (field: string, detail: string): unknown =>
      errors.push({ pointer: `/results/${row}/${field}`, detail });
    if (!own.has(position)) refuse('id', `is not an item of this ${holder}`);
    else if (seen.has(position)) refuse('id', 'is given twice');
    const refusal = question.whyNotResult(results[row].result);
    if (refusal) refuse('result', refusal);
    seen.add(position);
  });
  if (errors.length > 0) throw invalid(errors);
}
