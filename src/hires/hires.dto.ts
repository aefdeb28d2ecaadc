import { NAME } from '../accounts/accounts.dto.js';
import type { Hire } from '../platform/database/generated/client.js';
import { HireStatus } from '../platform/database/generated/enums.js';
import {
  ANY_JSON,
  CURRENCY,
  Field,
  FLAG,
  ID,
  money,
  NULLABLE,
  oneOf,
  OPTIONAL,
  text,
  TIME,
  whole,
} from '../platform/http/fields.js';
import { PageQuery } from '../platform/http/page.js';
import { SKILL } from '../workers/traits.js';
import { isFinal } from './transitions.js';

const STATUS = oneOf(Object.values(HireStatus));
const RATING = whole(1, 5, 5);
const REASON = text(2000, 'The second page is missing.');

export class HireFilter extends PageQuery {
  @Field('Only those in this status.', STATUS, OPTIONAL)
  status?: HireStatus;
}

export class Submission {
  @Field('The work, or where to find it.', ANY_JSON)
  result!: unknown;
}

export class Approval {
  @Field('Feeds the worker’s reputation.', RATING, OPTIONAL)
  rating?: number;
}

export class Rejection {
  @Field('Shown to the worker, and to the operator on appeal.', REASON)
  reason!: string;
}

export class Appeal {
  @Field('Why the rejection is wrong.', REASON, { optional: true, example: 'Both pages are in the file.' })
  reason?: string;
}

export class Ruling {
  @Field('`approve` pays the worker; `reject` refunds the requester.', oneOf(['approve', 'reject']))
  decision!: 'approve' | 'reject';

  @Field('Shown to both sides.', REASON, OPTIONAL)
  reason?: string;
}

export class NewBonus {
  @Field('Taken from the available balance, with the fee on top.', money(1, 250))
  amount!: number;

  @Field('Shown to the worker.', REASON, { example: 'Delivered early' })
  reason!: string;
}

export class HireView {
  @Field('The hire.', ID)
  id!: string;

  @Field('The round that made it.', ID)
  roundId!: string;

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

  @Field('What the auction pays them.', money(0))
  payment!: number;

  @Field('The currency.', CURRENCY)
  currency!: string;

  @Field('How far it has come.', STATUS)
  status!: HireStatus;

  @Field('Whether the status can no longer change. Until then a rejection can be appealed.', FLAG)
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

  @Field('When the round cleared.', TIME)
  createdAt!: Date;
}

export class HireDetailView extends HireView {
  @Field('What the worker submitted, or null. Lists leave it out.', ANY_JSON)
  result!: unknown;
}

/** What a view needs beside the hire's own row. */
export const HIRE_RELATIONS = {
  round: { select: { currency: true } },
  worker: { select: { account: { select: { name: true } } } },
} as const;

export type LoadedHire = Hire & { round: { currency: string }; worker: { account: { name: string } } };

export function hireView(hire: Omit<LoadedHire, 'result'>): HireView {
  return {
    id: hire.id,
    roundId: hire.roundId,
    workerId: hire.workerId,
    workerName: hire.worker.account.name,
    skill: hire.skill,
    lots: hire.lots,
    value: hire.value,
    payment: Number(hire.payment),
    currency: hire.round.currency,
    status: hire.status,
    final: isFinal(hire),
    dueAt: hire.dueAt,
    rating: hire.rating,
    rejectionReason: hire.rejectionReason,
    appealReason: hire.appealReason,
    rulingReason: hire.rulingReason,
    createdAt: hire.createdAt,
  };
}

export function hireDetailView(hire: LoadedHire): HireDetailView {
  return { ...hireView(hire), result: JSON.parse(hire.result ?? 'null') as unknown };
}
