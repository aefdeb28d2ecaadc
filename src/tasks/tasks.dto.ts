import type { Task } from '../platform/database/generated/client.js';
import { Valuation } from '../platform/database/generated/enums.js';
import {
  CURRENCY,
  Field,
  ID,
  Nested,
  NULLABLE,
  oneOf,
  OPTIONAL,
  text,
  TIME,
  whole,
} from '../platform/http/fields.js';
import { Requirements } from './requirements.js';

export const DAY_SECONDS = 86_400;

const TITLE = text(200, 'Translate a leaflet');
const DESCRIPTION = text(10_000, 'Two pages, from English.', 0);
const VALUATION = oneOf(Object.values(Valuation));
const PERIOD = whole(1, 365 * DAY_SECONDS, 3 * DAY_SECONDS);

class TaskOptions {
  @Field('What is to be done.', DESCRIPTION, OPTIONAL)
  description?: string;

  @Field(
    'A worker’s value where the roster gives none: `reputation` (the default) or `equal` (1).',
    VALUATION,
    OPTIONAL,
  )
  valuation?: Valuation;

  @Nested('Who may bid. Replaced whole.', Requirements, OPTIONAL)
  requirements?: Requirements;

  @Field('How long a hire has to submit. 7 days by default.', PERIOD, OPTIONAL)
  workSeconds?: number;

  @Field('How long until submitted work is approved automatically. 3 days by default.', PERIOD, OPTIONAL)
  reviewSeconds?: number;

  @Field('How long a rejection can be appealed. 7 days by default.', PERIOD, OPTIONAL)
  appealSeconds?: number;
}

export class NewTask extends TaskOptions {
  @Field('A short name for the work.', TITLE)
  title!: string;

  @Field('The currency of its budgets and payments.', CURRENCY)
  currency!: string;
}

export class TaskChanges extends TaskOptions {
  @Field('A short name for the work.', TITLE, OPTIONAL)
  title?: string;

  @Field('The currency of later rounds.', CURRENCY, OPTIONAL)
  currency?: string;
}

/** What a task says about the work. Each round keeps a copy, which later changes to the task do not reach. */
export class Brief {
  @Field('Who is hiring.', ID)
  requesterId!: string;

  @Field('A short name for the work.', TITLE)
  title!: string;

  @Field('What is to be done.', DESCRIPTION)
  description!: string;

  @Field('The currency of all money here.', CURRENCY)
  currency!: string;

  @Field('A worker’s value where the roster gives none.', VALUATION)
  valuation!: Valuation;

  @Nested('Who may bid.', Requirements)
  requirements!: Requirements;

  @Field('How long a hire has to submit.', PERIOD)
  workSeconds!: number;

  @Field('How long until submitted work is approved automatically.', PERIOD)
  reviewSeconds!: number;

  @Field('How long a rejection can be appealed.', PERIOD)
  appealSeconds!: number;
}

export class TaskView extends Brief {
  @Field('The task.', ID)
  id!: string;

  @Field('An archived task takes no new rounds.', TIME, NULLABLE)
  archivedAt!: Date | null;

  @Field('When it was posted.', TIME)
  createdAt!: Date;
}

export function briefOf(row: Pick<Task, keyof Brief>): Brief {
  return {
    requesterId: row.requesterId,
    title: row.title,
    description: row.description,
    currency: row.currency,
    valuation: row.valuation,
    requirements: row.requirements as Requirements,
    workSeconds: row.workSeconds,
    reviewSeconds: row.reviewSeconds,
    appealSeconds: row.appealSeconds,
  };
}

export function taskView(task: Task): TaskView {
  return { id: task.id, ...briefOf(task), archivedAt: task.archivedAt, createdAt: task.createdAt };
}
