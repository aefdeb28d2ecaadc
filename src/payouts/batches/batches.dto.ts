import { PickType } from '@nestjs/swagger';
import { NAME } from '../../accounts/accounts.dto.js';
import { BatchStage, type PayoutBatch } from '../../infrastructure/database/generated/client.js';
import { BatchItemStatus } from '../../infrastructure/database/generated/enums.js';
import {
  COUNT,
  CURRENCY,
  Field,
  FLAG,
  ID,
  listOf,
  mapOf,
  Nested,
  NULLABLE,
  oneOf,
  OPTIONAL,
  text,
  TIME,
  TOTAL,
  whole,
} from '../../infrastructure/http/fields.js';
import { viewOf } from '../../infrastructure/http/view.js';
import { PayoutView } from '../payouts.dto.js';
import { REPORTED_STATES } from './transfers.js';
import { isSettled } from './transitions.js';

/** The most rows that PayPal takes in a file. A batch is always one file. */
export const MAX_BATCH_SIZE = 5000;

const LAYOUTS = ['plain', 'paypal'] as const;
export type Layout = (typeof LAYOUTS)[number];

const LEFT_OUT_FOR = ['no_address', 'hold', 'provider_limit', 'provider_paying'] as const;

const PAYOUT_NAMES = listOf(text(36, ID.schema.example as string), MAX_BATCH_SIZE);

export class NewBatch {
  @Field('The currency to pay.', CURRENCY)
  currency!: string;

  @Field('Make one transfer for each recipient, however many payouts they have.', FLAG, OPTIONAL)
  merge?: boolean;

  @Field(
    'Take only what this provider can pay. Such a batch can be sent through its API.',
    oneOf(['paypal']),
    OPTIONAL,
  )
  provider?: 'paypal';
}

export class BatchFileQuery {
  @Field('`plain` (the default) has a header; `paypal` is PayPal’s Payouts layout.', oneOf(LAYOUTS), OPTIONAL)
  layout: Layout = 'plain';
}

export class Settlement {
  @Field(
    'The transfers that went through, by payout id or by the file’s reference. One that was marked failed by mistake can be named, while its payout waits for a batch.',
    PAYOUT_NAMES,
    OPTIONAL,
  )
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

  @Field('The transfers that came back after they were paid. Their workers are owed again.', PAYOUT_NAMES, {
    optional: true,
    example: [],
  })
  returned: string[] = [];

  @Field(
    'For a transfer that failed or came back, why. The worker sees it.',
    mapOf(text(36, 'CB0123456789ABCDEF01234567'), text(500, 'The account is closed.'), MAX_BATCH_SIZE),
    { optional: true, example: {} },
  )
  reasons: Record<string, string> = {};

  @Field(
    'Keep those whose transfer failed or came back out of batches, until their address changes.',
    FLAG,
    OPTIONAL,
  )
  hold: boolean = false;
}

export class ProviderFee {
  @Field('The sum of the fees.', whole(0, undefined, 25))
  amount!: number;

  @Field('Their currency, which may not be the batch’s.', CURRENCY)
  currency!: string;
}

export class BatchView {
  @Field('The batch.', ID)
  id!: string;

  @Field('The currency of all its payouts.', CURRENCY)
  currency!: string;

  @Field(
    '`settled` once every payout in it is paid, has failed or has come back.',
    oneOf(['open', 'settled']),
  )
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

  @Field('How many came back after they were paid. They no longer count as paid.', COUNT)
  returnedCount!: number;

  @Field('How many of the failed were never sent, as their workers were held or suspended in time.', COUNT)
  leftOutCount!: number;

  @Field('The provider that it was gathered for.', oneOf(['paypal']), NULLABLE)
  provider!: string | null;

  @Field('Whether it has one transfer for each recipient.', FLAG)
  merged!: boolean;

  @Field(
    'What the operator adds to the total, to round transfers up where the provider takes no decimals.',
    whole(0),
  )
  rounding!: number;

  @Field('When its file was first fetched.', TIME, NULLABLE)
  fetchedAt!: Date | null;

  @Field('When it was handed over to be sent through the provider.', TIME, NULLABLE)
  sentAt!: Date | null;

  @Field('The provider’s own id for it, once they have taken it.', text(100, 'FYXMPQTX4JC9N'), NULLABLE)
  providerBatchId!: string | null;

  @Field(
    'Why the provider refused it, or why the last try to reach them failed.',
    text(1000, 'PayPal answered 422 INSUFFICIENT_FUNDS.'),
    NULLABLE,
  )
  lastError!: string | null;

  @Field(
    'What you have to look into at the provider.',
    text(1000, 'PayPal shows another amount for …'),
    NULLABLE,
  )
  alert!: string | null;

  @Field(
    'Who is to act. You may settle transfers by hand unless it is `in_doubt` or `followed`, when PayPal may be paying them.',
    oneOf(Object.values(BatchStage)),
  )
  stage!: BatchStage;

  @Field(
    'Whether the provider may have taken the batch, though they have not said so. Look for it there before you settle it by hand.',
    FLAG,
  )
  isInDoubt!: boolean;

  @Nested('What the provider reports that they charged you, on top of the total.', [ProviderFee])
  providerFees!: ProviderFee[];

  @Field(
    'Where you get or send one batch: the unsettled transfers whose workers have since been held or suspended, or have changed their address.',
    listOf(text(1000, 'This batch has 1 transfer for a worker whose pay is on hold: …'), 3),
    OPTIONAL,
  )
  warnings?: string[];
}

export class BatchItemView extends PickType(PayoutView, ['workerId', 'amount']) {
  @Field('The payout.', ID)
  payoutId!: string;

  @Field(
    'The name of this transfer in the file. Merged payouts share one.',
    text(30, 'CB0123456789ABCDEF01234567'),
  )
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

  @Field('What the operator adds to this transfer. In a merged one, it stands on the first item.', whole(0))
  rounding!: number;

  @Field('Why it failed or came back.', text(500, 'The account is closed.'), NULLABLE)
  reason!: string | null;

  @Field(
    'What the provider last said of it. `disputed` means unpaid, though you settled it as paid.',
    oneOf(REPORTED_STATES),
    NULLABLE,
  )
  reported!: string | null;

  @Field('While that is `waiting`: the provider’s own word for it.', text(20, 'UNCLAIMED'), NULLABLE)
  reportedAs!: string | null;

  @Field('Whether it counts as failed but was never sent, as its worker was held or suspended.', FLAG)
  isLeftOut!: boolean;
}

export class LeftOutView {
  @Field('The worker.', ID)
  workerId!: string;

  @Field('Their name.', NAME)
  name!: string;

  @Field(
    'Why: no `payoutEmail`, a hold, a payout or an address that the provider would not take, or an earlier transfer that they may still pay.',
    oneOf(LEFT_OUT_FOR),
  )
  reason!: (typeof LEFT_OUT_FOR)[number];
}

export class CreatedBatchView extends BatchView {
  @Nested('Workers whose approved pay was left out, at most 5,000.', [LeftOutView])
  leftOut!: LeftOutView[];

  @Field('The batch is full and more payouts wait: gather another.', FLAG)
  hasMore!: boolean;
}

export function batchView(batch: PayoutBatch): BatchView {
  return viewOf(BatchView, {
    ...batch,
    status: isSettled(batch) ? 'settled' : 'open',
    isInDoubt: batch.providerBatchId === null && batch.triesInDoubt > 0,
    totalAmount: Number(batch.totalAmount),
    rounding: Number(batch.rounding),
    providerFees: batch.providerFees as unknown as ProviderFee[],
  });
}
