import type { Prisma } from '../infrastructure/database/generated/client.js';
import { PayoutKind, PayoutStatus } from '../infrastructure/database/generated/enums.js';
import type { Role } from '../infrastructure/http/caller.js';
import {
  CURRENCY,
  Field,
  ID,
  money,
  NULLABLE,
  oneOf,
  OPTIONAL,
  REMOVABLE,
  text,
  TIME,
} from '../infrastructure/http/fields.js';
import { paged } from '../infrastructure/http/page.js';
import { viewOf } from '../infrastructure/http/view.js';
import { TITLE } from '../tasks/briefs/brief-fields.js';
import { WorkFilter } from './work-filter.js';

const STATUS = oneOf(Object.values(PayoutStatus));

export class PayoutFileFilter extends WorkFilter {
  @Field('Only those in this status.', STATUS, OPTIONAL)
  status?: PayoutStatus;
}

export class PayoutFilter extends paged(PayoutFileFilter) {}

export class Resolution {
  @Field(
    '`paid` records that you have paid the worker in another way. `written_off` moves the money to your book of that name, for good.',
    oneOf(['paid', 'written_off']),
  )
  outcome!: 'paid' | 'written_off';
}

export class PayoutView {
  @Field('The payout.', ID)
  id!: string;

  @Field(
    'The pay for a hire, a bonus, or what a late approval added to pay that was approved already.',
    oneOf(Object.values(PayoutKind)),
  )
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

  @Field('When it was recorded as paid.', TIME, NULLABLE)
  paidAt!: Date | null;

  @Field(
    'For the worker and the operator: the address of its latest transfer.',
    text(254, 'worker-1@mail.example'),
    REMOVABLE,
  )
  recipient?: string | null;

  @Field(
    'For the same readers: why that transfer failed or came back, if a reason was given.',
    text(500, 'The account is closed.'),
    REMOVABLE,
  )
  failureReason?: string | null;

  @Field(
    'For the same readers: when that transfer was recorded as paid, failed or come back, or until then, when it was gathered.',
    TIME,
    REMOVABLE,
  )
  transferAt?: Date | null;

  @Field(
    'Only in the response to a bonus that repeats an earlier one.',
    text(300, 'Both are paid.'),
    OPTIONAL,
  )
  warning?: string;
}

export const PAYOUT_RELATIONS = {
  round: { select: { brief: { select: { title: true } } } },
  batchItems: {
    where: { isLeftOut: false },
    orderBy: { batchId: 'desc' },
    include: { batch: { select: { createdAt: true } } },
  },
} as const;

export function payoutView(
  payout: Prisma.PayoutGetPayload<{ include: typeof PAYOUT_RELATIONS }>,
  role: Role,
): PayoutView {
  const paid = payout.batchItems.find((item) => item.status === 'paid');
  const latest = paid ?? payout.batchItems.at(0);
  return viewOf(PayoutView, {
    ...payout,
    title: payout.round.brief.title,
    amount: Number(payout.amount),
    fee: Number(payout.fee),
    paidAt: paid?.settledAt ?? null,
    ...(role !== 'requester' && {
      recipient: latest?.recipient ?? null,
      failureReason: latest?.reason ?? null,
      transferAt: latest?.settledAt ?? latest?.batch.createdAt ?? null,
    }),
  });
}
