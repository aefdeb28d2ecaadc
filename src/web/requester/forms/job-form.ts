// What the three kinds of job have in common. Each kind turns its form into an ordinary task and round.
import type { HtmlValue } from '../../../formats/html.js';
import type { DraftFile } from '../../../infrastructure/database/generated/client.js';
import type { ItemsPreview } from '../../../items/preview-items.thread.js';
import type { NewRound } from '../../../rounds/rounds.dto.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import type { NewTask, TaskView } from '../../../tasks/tasks.dto.js';
import type { QuestionView } from '../../../workers/questions/questions.dto.js';
import type { Form } from '../../kit/form.js';
import type { FormReader } from '../../kit/form-reader.js';

export type Values = Form['values'];

/** A job that is being run again, with the first round of its latest hiring. */
export interface Source {
  task: TaskView;
  round: RoundView;
  roster: string[];
}

export interface ItemFile extends Omit<DraftFile, 'preview'> {
  preview: ItemsPreview;
}

export interface Context {
  /** Where the form is sent, which also names its draft and its file. */
  path: string;
  currencies: string[];
  questions: QuestionView[];
  earlier: { id: string; title: string; createdAt: Date }[];
  minWorkSeconds: number;
  source?: Source;
  file?: ItemFile;
  /** For a crew's form to suggest. */
  commonSkills?: string[];
}

/** How many items of each sort a labelling job has, which is known only once they are stored. */
export interface ItemCounts {
  work: number;
  known: number;
}

export interface Plan {
  task: Partial<NewTask>;
  round: NewRound;
}

export interface JobForm {
  name: string;
  about: string;
  /** Those of its fields that the other kinds lack, for its draft. */
  fields: string[];
  defaults: Values;
  /** The form's names for the API's fields. */
  names: Record<string, string>;
  takesQuotas?: true;
  /** What the fold at the end of its form holds, if it has one. */
  moreTitle?: string;
  /** Its own cards, and its part of the fold at the end. */
  parts(
    typed: Form,
    context: Context,
  ): { before?: HtmlValue; work: HtmlValue; pay: HtmlValue; more?: HtmlValue };
  plan(read: FormReader, currency: string, context: Context, items: ItemCounts): Plan;
  valuesOf(source: Source): Values;
}

export const MOST_PEOPLE = 100_000;
export const MOST_MINUTES = 100_000;

/** `in USD` where the form has no choice of currency. */
export function inCurrency({ currencies }: Context): string {
  return currencies.length > 1 ? '' : `, in ${currencies[0]}`;
}
