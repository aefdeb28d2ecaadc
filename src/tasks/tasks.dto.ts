import type { Task } from '../infrastructure/database/generated/client.js';
import type { Valuation, Visibility } from '../infrastructure/database/generated/enums.js';
import type { Role } from '../infrastructure/http/caller.js';
import {
  COUNT,
  CURRENCY,
  Field,
  FLAG,
  ID,
  METADATA,
  money,
  Nested,
  NULLABLE,
  OPTIONAL,
  PERCENT,
  REMOVABLE,
  TIME,
} from '../infrastructure/http/fields.js';
import {
  CODES,
  DESCRIPTION,
  INSTRUCTIONS,
  LABELS,
  MINUTES,
  PERIOD,
  TEST_ITEMS,
  TITLE,
  VALUATION,
  VISIBILITY,
  WORK_URL,
  WARNINGS,
} from './brief-fields.js';
import { Briefing } from './brief.dto.js';
import { briefingOf, briefOf, type PrivateBrief } from './brief.js';
import { Requirements } from './requirements.js';

export class ScreenOut {
  @Field('Seen only by you. A hire who submits one was screened out.', CODES)
  codes!: string[];

  @Field('What they earn, or their payment if that is less. Workers see this.', money(0, 25))
  payment!: number;
}

class TaskOptions {
  @Field('What is to be done.', DESCRIPTION, OPTIONAL)
  description?: string;

  @Field(
    'A worker’s value where the roster gives none: `reputation` (the default), `equal` (1), `ownRatings`, the reputation that your ratings alone would give, or `accuracy` on this task’s known items.',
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

  @Field(
    'How long one hire, or one lot, should take. Workers need it to know their cost.',
    MINUTES,
    REMOVABLE,
  )
  estimatedMinutes?: number | null;

  @Field(
    'With `eligible`, only workers who meet the requirements see its rounds. `public` by default.',
    VISIBILITY,
    OPTIONAL,
  )
  visibility?: Visibility;

  @Field('Seen only by you, the operator and those hired.', INSTRUCTIONS, REMOVABLE)
  instructions?: string | null;

  @Field(
    'As private: an outside survey or tool. `{hireId}`, `{workerId}` and `{roundId}` are filled in for each hire.',
    WORK_URL,
    REMOVABLE,
  )
  workUrl?: string | null;

  @Field('Seen only by you. A hire submits one, and case and spaces do not matter.', CODES, OPTIONAL)
  completionCodes?: string[];

  @Field('Approve a submission at once if its code matches.', FLAG, OPTIONAL)
  approveOnCode?: boolean;

  @Nested('Pays a little to those whom the survey turns away, and frees their place.', ScreenOut, REMOVABLE)
  screenOut?: ScreenOut | null;

  @Field('Pay a worker who stops early for the items that they have answered.', FLAG, OPTIONAL)
  partialPay?: boolean;

  @Field(
    'Raises each round’s `minPayment` to this rate for the `estimatedMinutes`, which it needs.',
    money(1, 900),
    REMOVABLE,
  )
  minHourlyPay?: number | null;

  @Field(
    'The only results that an item takes. A number is taken as its text. Fixed once one has an answer or a known label.',
    LABELS,
    REMOVABLE,
  )
  labels?: (string | number)[] | null;

  @Field('Workers take an unpaid test of so many known items before they bid.', TEST_ITEMS, REMOVABLE)
  testItems?: number | null;

  @Field(
    'Approve at once a whole submission that gets this percentage of five checks or more right.',
    PERCENT,
    REMOVABLE,
  )
  approveAtAccuracy?: number | null;

  @Field('Up to 50 strings of your own, seen only by you, the platform and the operator.', METADATA, OPTIONAL)
  metadata?: Record<string, string>;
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

export class TaskView extends Briefing {
  @Field('For the requester and the operator: how many items it has.', COUNT, OPTIONAL)
  itemCount?: number;

  @Field('The task.', ID)
  id!: string;

  @Field('An archived task takes no new rounds.', TIME, NULLABLE)
  archivedAt!: Date | null;

  @Field('When it was posted.', TIME)
  createdAt!: Date;

  @Field(
    'Only in the answer that posts or changes it, if there are any: likely slips, in plain words.',
    WARNINGS,
    OPTIONAL,
  )
  warnings?: string[];

  @Field('Up to 50 strings of your own, seen only by you, the platform and the operator.', METADATA, OPTIONAL)
  metadata?: Record<string, string>;
}

export function taskView(
  task: Omit<Task, keyof PrivateBrief> & Partial<PrivateBrief>,
  role: Role = 'requester',
): TaskView {
  const view = { id: task.id, ...briefOf(task), archivedAt: task.archivedAt, createdAt: task.createdAt };
  return role === 'worker'
    ? view
    : {
        ...view,
        ...briefingOf(task, role),
        itemCount: task.itemCount,
        metadata: task.metadata as Record<string, string>,
      };
}
