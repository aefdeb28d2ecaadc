import type { Valuation, Visibility } from '../infrastructure/database/generated/enums.js';
import {
  CURRENCY,
  Field,
  FLAG,
  ID,
  money,
  Nested,
  NULLABLE,
  OPTIONAL,
  PERCENT,
  REMOVABLE,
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
} from './brief-fields.js';
import { Requirements } from './requirements.js';

export class ScreenOutView {
  @Field('What a hire who is screened out earns, or their payment if that is less.', money(0, 25))
  payment!: number;

  @Field('For the requester alone, and not in lists: the codes that say so.', CODES, OPTIONAL)
  codes?: string[];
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
