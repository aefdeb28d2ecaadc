import { NAME } from '../accounts/accounts.dto.js';
import { tokenOf } from '../accounts/hire-tokens.js';
import { PAY_SETTERS, type PaySetter } from '../auction/index.js';
import { asNumber } from '../formats/money.js';
import type { Brief, Prisma } from '../infrastructure/database/generated/client.js';
import { HireStatus } from '../infrastructure/database/generated/enums.js';
import { isFinal } from '../infrastructure/database/hire-phases.js';
import type { Caller } from '../infrastructure/http/caller.js';
import {
  ANY_JSON,
  COUNT,
  CURRENCY,
  Field,
  FLAG,
  ID,
  money,
  Nested,
  NULLABLE,
  oneOf,
  OPTIONAL,
  PERCENT,
  REMOVABLE,
  text,
  TIME,
  whole,
} from '../infrastructure/http/fields.js';
import { paged } from '../infrastructure/http/page.js';
import { viewOf } from '../infrastructure/http/view.js';
import { ScoreOrNone } from '../items/known/test.dto.js';
import { WorkFilter } from '../payouts/work-filter.js';
import { CODE, INSTRUCTIONS, LABELS, TITLE, WORK_URL } from '../tasks/briefs/brief-fields.js';
import { fillWorkUrl } from '../tasks/briefs/work-url.js';
import { SKILL } from '../workers/traits.js';
import { scoreOf } from './plan/self-approval.js';
import { CUT_SHORT_BY, MAX_REVISIONS } from './plan/transitions.js';

export const STATUS = oneOf(Object.values(HireStatus));
export const RATING = whole(1, 5, 5);
export const REASON = text(2000, 'The second page is missing.');

export class HireFileFilter extends WorkFilter {
  @Field('Only those in this status.', STATUS, OPTIONAL)
  status?: HireStatus;

  @Field('Only those who got at most this percentage of their checks right.', PERCENT, OPTIONAL)
  maxAccuracy?: number;
}

export class HireFilter extends paged(HireFileFilter) {}

export class HireView {
  @Field('The hire.', ID)
  id!: string;

  @Field('The round that made it.', ID)
  roundId!: string;

  @Field('That round’s task.', ID)
  taskId!: string;

  @Field('That round’s title.', TITLE)
  title!: string;

  @Field('Who was hired.', ID)
  workerId!: string;

  @Field('Their name.', NAME)
  workerName!: string;

  @Field('The slot that they fill, in a round with slots.', SKILL, NULLABLE)
  skill!: string | null;

  @Field(
    'How many lots they got, in a round with lots. The payment is for all of them.',
    whole(1, undefined, 50),
    NULLABLE,
  )
  lots!: number | null;

  @Field('Their value in the round.', whole(1, undefined, 50))
  value!: number;

  @Field('What the auction set for the whole job.', money(0))
  payment!: number;

  @Field('What the hire pays as things stand. A rejection changes it only once that is final.', money(0))
  earned!: number;

  @Field('The part of the pay that a rejection offers.', money(0, 500), NULLABLE)
  offeredAmount!: number | null;

  @Field('Whether they submitted a screen-out code.', FLAG)
  screenedOut!: boolean;

  @Field(
    'Who ended it with some items unanswered, for their share of the pay.',
    oneOf(['worker', 'requester']),
    NULLABLE,
  )
  cutShortBy!: string | null;

  @Field(
    'How: the worker submitted a part, the time ran out, they were released, or they gave a screen-out code. Null if release 1.2.0 ended it.',
    oneOf(Object.keys(CUT_SHORT_BY)),
    NULLABLE,
  )
  cutShortCause!: string | null;

  @Field('The currency.', CURRENCY)
  currency!: string;

  @Field('How far it has come.', STATUS)
  status!: HireStatus;

  @Field(
    'Whether the status can no longer change, but for a late approval. Until then a rejection can be appealed.',
    FLAG,
  )
  final!: boolean;

  @Field(
    'When the work, the review or the time to appeal ends. Null once nothing is running.',
    TIME,
    NULLABLE,
  )
  dueAt!: Date | null;

  @Field('The rating that counted.', RATING, NULLABLE)
  rating!: number | null;

  @Field('The requester’s reason, if they rejected it.', REASON, NULLABLE)
  rejectionReason!: string | null;

  @Field('The worker’s reason, if they appealed.', REASON, NULLABLE)
  appealReason!: string | null;

  @Field('The operator’s reason, if they ruled.', REASON, NULLABLE)
  rulingReason!: string | null;

  @Field('The requester’s reason, if they last sent the work back.', REASON, NULLABLE)
  revisionReason!: string | null;

  @Field('How often the work was sent back.', whole(0, MAX_REVISIONS))
  revisionCount!: number;

  @Field('The reason, if they were released.', REASON, NULLABLE)
  releaseReason!: string | null;

  @Field('The worker’s reason, if they declined.', REASON, NULLABLE)
  declineReason!: string | null;

  @Field(
    'Whether the submitted code is one of the task’s. Null before a submission, or if it has none.',
    FLAG,
    NULLABLE,
  )
  codeMatches!: boolean | null;

  @Field('How many items they were dealt, checks included, in a round with items.', COUNT, NULLABLE)
  itemCount!: number | null;

  @Field('How many of those have an answer.', COUNT, NULLABLE)
  answeredCount!: number | null;

  @Nested(
    'Their score on the hidden checks, as of their first submission or their end. Null before, or with none.',
    ScoreOrNone,
    NULLABLE,
  )
  checks!: ScoreOrNone | null;

  @Field('What set the pay. Null for a hire from release 1.0.0.', oneOf(PAY_SETTERS), NULLABLE)
  paySetBy!: PaySetter | null;

  @Field('When they were hired.', TIME)
  createdAt!: Date;
}

export class EarlierInstructionsView {
  @Field('The instructions as they were.', INSTRUCTIONS, NULLABLE)
  text!: string | null;

  @Field('When they were replaced.', TIME)
  replacedAt!: Date;
}

export class HireDetailView extends HireView {
  @Field('What the worker submitted, or null. Lists leave it out.', ANY_JSON)
  result!: unknown;

  @Field('The task’s instructions.', INSTRUCTIONS, NULLABLE)
  instructions!: string | null;

  @Field('The only results that an item takes.', LABELS, NULLABLE)
  labels!: string[] | null;

  @Nested('Those that were replaced after this hire began, oldest first.', [EarlierInstructionsView])
  earlierInstructions!: EarlierInstructionsView[];

  @Field(
    'Where the work is done, with this hire’s ids filled in. Only its worker gets `{token}` filled in.',
    WORK_URL,
    NULLABLE,
  )
  workUrl!: string | null;

  @Field('Whether its token was ever used. Running out of time then gives no rating.', FLAG)
  tokenUsed!: boolean;

  @Field('Whether its token made the latest submission, and not the worker’s own key.', FLAG)
  submittedByToken!: boolean;

  @Field('The code that the worker last submitted. The operator does not see it.', CODE, REMOVABLE)
  code?: string | null;

  @Field(
    'Only in the response to a step: if a release or a screen-out code sent work to review, or if after a late approval items lack an answer or a follow-up may fill the same place.',
    text(300, 'The follow-up is open.'),
    OPTIONAL,
  )
  warning?: string;
}

/** What a view needs beside the hire's own row. */
export const HIRE_RELATIONS = {
  round: { select: { brief: { select: { currency: true, taskId: true, title: true } } } },
  worker: { select: { account: { select: { name: true } } } },
} as const;

export const HIRE_DETAILS = {
  ...HIRE_RELATIONS,
  round: { select: { chainId: true, task: { select: { labels: true } } } },
} as const;

type LoadedHire = Prisma.HireGetPayload<{ include: typeof HIRE_RELATIONS }>;

export function hireView(hire: Omit<LoadedHire, 'result'>): HireView {
  return viewOf(HireView, {
    ...hire.round.brief,
    ...hire,
    workerName: hire.worker.account.name,
    payment: Number(hire.payment),
    earned: Number(hire.earned),
    offeredAmount: asNumber(hire.offeredAmount),
    final: isFinal(hire),
    answeredCount: hire.itemCount === null ? null : hire.answeredCount,
    checks: scoreOf(hire),
    paySetBy: hire.paySetBy as PaySetter | null,
  });
}

export function hireDetailView(
  hire: Prisma.HireGetPayload<{ include: typeof HIRE_DETAILS }>,
  brief: Brief,
  earlierInstructions: EarlierInstructionsView[],
  reader: Caller,
): HireDetailView {
  const { labels } = hire.round.task;
  const { id, workerId, roundId, tokenSecret } = hire;
  const isWorker = reader.role === 'worker' && !reader.tokenFor;
  const token = isWorker && tokenSecret ? tokenOf({ id, tokenSecret }) : undefined;
  return {
    ...hireView({ ...hire, round: { brief } }),
    result: JSON.parse(hire.result ?? 'null') as unknown,
    instructions: brief.instructions,
    labels: labels.length > 0 ? labels : null,
    earlierInstructions,
    workUrl: brief.workUrl && fillWorkUrl(brief.workUrl, { hireId: id, workerId, roundId, token }),
    tokenUsed: hire.tokenUsed,
    submittedByToken: hire.submittedByToken,
    code: reader.role === 'operator' ? undefined : hire.code,
  };
}
