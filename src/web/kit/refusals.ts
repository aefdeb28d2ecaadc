// Words a problem for a page, from the facts that it carries.
import { moneyWithCode } from '../../formats/money.js';
import { type FieldError, Problem, reasonOf, RequirementNotMet } from '../../infrastructure/http/problem.js';

/** A refusal that a page words itself. It is shown beside `field`, or with `''`, above the form. */
export class FieldRefusal extends Problem {
  constructor(
    readonly field: string,
    sentence: string,
  ) {
    super('invalid_request', sentence);
  }
}

export function sentenceOf(problem: Problem): string {
  return problem instanceof RequirementNotMet ? reasonOf(problem.unmet) : problem.message;
}

/** The sentences of a refusal, by the name of their field. `field` is for a problem that names none itself. */
export function causesOf(
  problem: Problem,
  field = '',
  sentence = sentenceOf(problem),
): Record<string, string> {
  if (problem.errors) return Object.fromEntries(problem.errors.map(causeOfField));
  return { [problem instanceof FieldRefusal ? problem.field : field]: sentence };
}

function causeOfField({ pointer, detail, detailWith }: FieldError): [string, string] {
  return [pointer.split('/')[1] ?? '', `This ${detailWith?.(moneyWithCode) ?? detail}.`];
}
