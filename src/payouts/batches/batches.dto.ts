import { PickType } from '@nestjs/swagger';
import { NAME } from '../../accounts/accounts.dto.js';
import type { PayoutBatch } from '../../platform/database/generated/client.js';
import { BatchItemStatus } from '../../platform/database/generated/enums.js';
import {
  COUNT,
  CURRENCY,
  Field,
  FLAG,
  ID,
  listOf,
  Nested,
  NULLABLE,
  oneOf,
  OPTIONAL,
  text,
  TIME,
  TOTAL,
} from '../../platform/http/fields.js';
import { PayoutView } from '../payouts.dto.js';

/** The most rows that PayPal takes in a file. A batch is always one file. */
export const MAX_BATCH_SIZE = 5000;

const LAYOUTS = ['plain', 'paypal'] as const;
export type Layout = (typeof LAYOUTS)[number];

const PAYOUT_NAMES = listOf(text(36, ID.schema.example as string), MAX_BATCH_SIZE);

export class NewBatch {
  @Field('The currency to pay.', CURRENCY)
  currency!: string;
}

export class BatchFileQuery {
  @Field('`plain` (the default) has a header; `paypal` is PayPal’s Payouts layout.', oneOf(LAYOUTS), OPTIONAL)
  layout: Layout = 'plain';
}

export class Settlement {
  @Field('The transfers that went through, by payout id or by the file’s reference.', PAYOUT_NAMES, OPTIONAL)
  paid: string[] = [];

  @Field('The transfers that failed. These payouts go back to `approved`.', PAYOUT_NAMES, {
    optional: true,
    example: [],
  })
  failed: string[] = [];

  @Field(
    'Count every unsettled payout that is not named as paid. Otherwise it stays `batched`.',
    FLAG,
    OPTIONAL,
  )
  othersPaid: boolean = false;
}

export class BatchView {
  @Field('The batch.', ID)
  id!: string;

  @Field('The currency of all its payouts.', CURRENCY)
  currency!: string;

  @Field('`settled` once every payout in it is paid or has failed.', oneOf(['open', 'settled']))
  status!: 'open' | 'settled';

  @Field('How many payouts it holds.', COUNT)
  payoutCount!: number;

  @Field('Their sum.', TOTAL)
  totalAmount!: number;

  @Field('How many were paid.', COUNT)
  paidCount!: number;

  @Field('How many failed.', COUNT)
  failedCount!: number;

  @Field('When it was gathered.', TIME)
  createdAt!: Date;
}

export class BatchItemView extends PickType(PayoutView, ['workerId', 'amount']) {
  @Field('The payout.', ID)
  payoutId!: string;

  @Field('The name of this transfer in the file.', text(30, 'CB0123456789ABCDEF01234567'))
  reference!: string;

  @Field('The address that the batch fixed.', text(254, 'worker-1@mail.example'))
  recipient!: string;

  @Field(
    'How this transfer went, whatever became of the payout later.',
    oneOf(Object.values(BatchItemStatus)),
  )
  status!: BatchItemStatus;

  @Field('When it was recorded as paid or failed.', TIME, NULLABLE)
  settledAt!: Date | null;
}

export class LeftOutView {
  @Field('The worker.', ID)
  workerId!: string;

  @Field('Their name.', NAME)
  name!: string;
}

export class CreatedBatchView extends BatchView {
  @Nested('Workers with approved pay but no `payoutEmail`, at most 5,000.', [LeftOutView])
  leftOut!: LeftOutView[];

  @Field('The batch is full and more payouts wait: gather another.', FLAG)
  hasMore!: boolean;
}

export function batchView(batch: PayoutBatch): BatchView {
  const { id, currency, payoutCount, paidCount, failedCount, createdAt } = batch;
  const status = paidCount + failedCount === payoutCount ? 'settled' : 'open';
  return {
    id,
    currency,
    status,
    payoutCount,
    totalAmount: Number(batch.totalAmount),
    paidCount,
    failedCount,
    createdAt,
  };
}
