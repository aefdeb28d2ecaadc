import type { Payout } from '../platform/database/generated/client.js';
import { PayoutKind, PayoutStatus } from '../platform/database/generated/enums.js';
import {
  CURRENCY,
  Field,
  ID,
  money,
  NULLABLE,
  oneOf,
  OPTIONAL,
  text,
  TIME,
} from '../platform/http/fields.js';
import { paged } from '../platform/http/page.js';
import { TITLE } from '../tasks/tasks.dto.js';
import { WorkFilter } from './work-filter.js';

const STATUS = oneOf(Object.values(PayoutStatus));

export class PayoutFileFilter extends WorkFilter {
  @Field('Only those in this status.', STATUS, OPTIONAL)
  status?: PayoutStatus;
}

export class PayoutFilter extends paged(PayoutFileFilter) {}

export class PayoutView {
  @Field('The payout.', ID)
  id!: string;

  @Field('The payment for a hire, or a bonus on top.', oneOf(Object.values(PayoutKind)))
  kind!: PayoutKind;

  @Field('The hire that it is for.', ID)
  hireId!: string;

  @Field('The hire’s round.', ID)
  roundId!: string;

  @Field('The round’s title.', TITLE)
  title!: string;

  @Field('Who is paid.', ID)
  workerId!: string;

  @Field('What the worker gets.', money(0))
  amount!: number;

  @Field('The platform’s fee, which the requester pays on top.', money(0, 0))
  fee!: number;

  @Field('The currency.', CURRENCY)
  currency!: string;

  @Field('How far it has come.', STATUS)
  status!: PayoutStatus;

  @Field('What a bonus is for.', text(2000, 'Delivered early'), NULLABLE)
  reason!: string | null;

  @Field('When it was recorded.', TIME)
  createdAt!: Date;
}

export const PAYOUT_RELATIONS = { round: { select: { title: true } } } as const;

export function payoutView(payout: Payout & { round: { title: string } }): PayoutView {
  const { id, kind, hireId, roundId, workerId, amount, fee, currency, status, reason, createdAt } = payout;
  return {
    id,
    kind,
    hireId,
    roundId,
    title: payout.round.title,
    workerId,
    amount: Number(amount),
    fee: Number(fee),
    currency,
    status,
    reason,
    createdAt,
  };
}
