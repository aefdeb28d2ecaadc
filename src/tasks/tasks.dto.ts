import { asNumber } from '../formats/money.js';
import type { Task } from '../infrastructure/database/generated/client.js';
import { Valuation, Visibility } from '../infrastructure/database/generated/enums.js';
import type { Role } from '../infrastructure/http/caller.js';
import {
  COUNT,
  CURRENCY,
  Field,
  FLAG,
  ID,
  listOf,
  METADATA,
  money,
  Nested,
  NULLABLE,
  oneOf,
  OPTIONAL,
  PERCENT,
  REMOVABLE,
  type Rule,
  text,
  TIME,
  WEB_ADDRESS,
  whole,
} from '../infrastructure/http/fields.js';
import { DAY_SECONDS, YEAR_SECONDS } from '../infrastructure/time.js';
import { Requirements } from './requirements.js';

export const TITLE = text(200, 'Translate a leaflet');
const DESCRIPTION = text(10_000, 'Two pages, from English.', 0);
const VALUATION = oneOf(Object.values(Valuation));
export const PERIOD = whole(1, YEAR_SECONDS, 3 * DAY_SECONDS);
const MINUTES = whole(1, YEAR_SECONDS / 60, 15);
const VISIBILITY = oneOf(Object.values(Visibility));
export const INSTRUCTIONS = text(50_000, 'Keep the headings as they are.', 0);
export const WORK_URL: Rule = {
  ...WEB_ADDRESS,
  schema: { ...WEB_ADDRESS.schema, example: 'https://survey.example/?hire={hireId}' },
};
export const CODE = text(200, 'C1AB 7QX2');
export const MAX_CODES = 100;
export const CODES = listOf(CODE, MAX_CODES);

export const LABEL = text(100, 'cat');
const SOME_LABELS = listOf(LABEL, 100);
export const LABELS: Rule = {
  schema: { ...SOME_LABELS.schema, minItems: 2, uniqueItems: true, example: ['cat', 'dog'] },
  expected: `a list of 2 to 100 different labels, each ${LABEL.expected}`,
  accepts: (value) =>
    Array.isArray(value) &&
    SOME_LABELS.accepts(value) &&
    value.length >= 2 &&
    new Set(value).size === value.length,
};
const TEST_ITEMS = whole(5, 30, 20);

export class ScreenOut {
  @Field('Seen only by you. A hire who submits one was screened out.', CODES)
  codes!: string[];

  @Field('What they earn, or their payment if that is less. Workers see this.', money(0, 25))
  payment!: number;
}

export class ScreenOutView {
  @Field('What a hire who is screened out earns, or their payment if that is less.', money(0, 25))
  payment!: number;

  @Field('For the requester alone, and not in lists: the codes that say so.', CODES, OPTIONAL)
  codes?: string[];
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
    'The only results that an item takes. Fixed once one has an answer or a known label.',
    LABELS,
    REMOVABLE,
  )
  labels?: string[] | null;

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

  @Field('How long one hire, or one lot, should take.', MINUTES, NULLABLE)
  estimatedMinutes!: number | null;

  @Field('With `eligible`, only workers who meet the requirements see it.', VISIBILITY)
  visibility!: Visibility;

  @Field('Whether a worker who stops early is paid for the items that they have answered.', FLAG)
  partialPay!: boolean;

  @Field('The requester’s least pay for an hour.', money(1, 900), NULLABLE)
  minHourlyPay!: number | null;

  @Nested('Set if some who are hired may be screened out.', ScreenOutView, NULLABLE)
  screenOut!: ScreenOutView | null;

  @Field('The only results that an item takes.', LABELS, NULLABLE)
  labels!: string[] | null;

  @Field('Set if a worker must take an unpaid test of so many items before bidding.', TEST_ITEMS, NULLABLE)
  testItems!: number | null;

  @Field(
    'A whole submission that gets this percentage of its checks right is approved at once.',
    PERCENT,
    NULLABLE,
  )
  approveAtAccuracy!: number | null;
}

/** The private part of a brief. No list has it. */
export class Briefing extends Brief {
  @Field('For the requester, the operator and those hired.', INSTRUCTIONS, REMOVABLE)
  instructions?: string | null;

  @Field(
    'For the same readers: where the work is done. A hire’s own has its ids filled in.',
    WORK_URL,
    REMOVABLE,
  )
  workUrl?: string | null;

  @Field('For the requester alone: the codes that show that the work was done.', CODES, OPTIONAL)
  completionCodes?: string[];

  @Field('For the requester alone: whether a matching code is approved at once.', FLAG, OPTIONAL)
  approveOnCode?: boolean;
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

  @Field('Up to 50 strings of your own, seen only by you, the platform and the operator.', METADATA, OPTIONAL)
  metadata?: Record<string, string>;
}

/** The columns that a task and a round share, but for the private ones. */
export type StoredBrief = Pick<Task, Exclude<keyof Brief, 'screenOut'> | 'screenOutPayment'>;

/** The codes of a screen-out are left out, unless they are given. */
export function briefOf(row: StoredBrief, screenOutCodes?: string[]): Brief {
  const { screenOutPayment, ...stored } = storedBriefOf(row);
  return {
    ...stored,
    requirements: row.requirements as Requirements,
    minHourlyPay: asNumber(row.minHourlyPay),
    labels: row.labels.length > 0 ? row.labels : null,
    screenOut:
      screenOutPayment === null ? null : { payment: Number(screenOutPayment), codes: screenOutCodes },
  };
}

export function storedBriefOf(row: StoredBrief): StoredBrief {
  return {
    requesterId: row.requesterId,
    title: row.title,
    description: row.description,
    currency: row.currency,
    valuation: row.valuation,
    requirements: row.requirements,
    workSeconds: row.workSeconds,
    reviewSeconds: row.reviewSeconds,
    appealSeconds: row.appealSeconds,
    estimatedMinutes: row.estimatedMinutes,
    visibility: row.visibility,
    partialPay: row.partialPay,
    minHourlyPay: row.minHourlyPay,
    screenOutPayment: row.screenOutPayment,
    labels: row.labels,
    testItems: row.testItems,
    approveAtAccuracy: row.approveAtAccuracy,
  };
}

export type PrivateBrief = Pick<Task, keyof typeof PRIVATE_BRIEF>;

/** As Prisma's `omit`, for a list. */
export const PRIVATE_BRIEF = {
  instructions: true,
  workUrl: true,
  completionCodes: true,
  screenOutCodes: true,
  approveOnCode: true,
} as const;

/**
 * The brief, with as much of its private part as a reader in this role may see. The caller knows that they are
 * involved.
 */
export function briefingOf(row: StoredBrief & Partial<PrivateBrief>, role: Role): Briefing {
  const { instructions, workUrl, completionCodes, screenOutCodes, approveOnCode } = row;
  return role === 'requester'
    ? { ...briefOf(row, screenOutCodes), instructions, workUrl, completionCodes, approveOnCode }
    : { ...briefOf(row), instructions, workUrl };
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
