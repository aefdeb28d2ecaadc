// Words a problem for a page, from the facts that it carries.
import { moneyWithCode } from '../../formats/money.js';
import {
  type FieldError,
  type MoneyWriter,
  Problem,
  reasonOf,
  RequirementNotMet,
} from '../../infrastructure/http/problem.js';

/** A refusal that a page words itself. Each sentence is shown beside its field, or with `''`, above the form. */
export class FormRefusal extends Problem {
  constructor(readonly causes: Record<string, string>) {
    super('invalid_request', Object.values(causes).join(' '));
  }
}

export class FieldRefusal extends FormRefusal {
  constructor(field: string, sentence: string) {
    super({ [field]: sentence });
  }
}

export function sentenceOf(problem: Problem): string {
  return problem instanceof RequirementNotMet ? reasonOf(problem.unmet) : problem.message;
}

interface Wording {
  /** For a problem that names no field itself. */
  field?: string;
  sentence?: string;
  /** The form's names for the API's fields, where they differ. */
  names?: Partial<Record<string, string>>;
  money?: MoneyWriter;
}

/** The sentences of a refusal, by the name of their field. */
export function causesOf(problem: Problem, wording: Wording = {}): Record<string, string> {
  const { field = '', sentence = sentenceOf(problem), names = {}, money = moneyWithCode } = wording;
  const causeOf = ({ pointer, detail, detailWith, plainly }: FieldError): [string, string] => {
    const [, name = '', inner] = pointer.split('/');
    const own = [`${name}/${inner}`, name].find((each) => Object.hasOwn(names, each));
    return [own ? names[own]! : name, plainly?.() ?? `This ${detailWith?.(money) ?? detail}.`];
  };
  if (problem.errors) return Object.fromEntries(problem.errors.map(causeOf));
  return problem instanceof FormRefusal ? problem.causes : { [field]: sentence };
}
