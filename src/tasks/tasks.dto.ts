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
  Nested,
  NULLABLE,
  oneOf,
  OPTIONAL,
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
const CODES = listOf(CODE, 100);

class TaskOptions {
  @Field('What is to be done.', DESCRIPTION, OPTIONAL)
  description?: string;

  @Field(
    'A worker’s value where the roster gives none: `reputation` (the default), `equal` (1), or `ownRatings`, the reputation that your ratings alone would give.',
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
    estimatedMinutes: row.estimatedMinutes,
    visibility: row.visibility,
  };
}

export type PrivateBrief = Pick<Task, keyof typeof PRIVATE_BRIEF>;

/** As Prisma's `omit`, for a list. */
export const PRIVATE_BRIEF = {
  instructions: true,
  workUrl: true,
  completionCodes: true,
  approveOnCode: true,
} as const;

/** As much of the private part as a reader in this role may see. The caller knows that they are involved. */
export function privateBriefOf(
  { instructions, workUrl, completionCodes, approveOnCode }: Partial<PrivateBrief>,
  role: Role,
): Partial<PrivateBrief> {
  return { instructions, workUrl, ...(role === 'requester' && { completionCodes, approveOnCode }) };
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
        ...privateBriefOf(task, role),
        itemCount: task.itemCount,
        metadata: task.metadata as Record<string, string>,
      };
}
