import { OmitType } from '@nestjs/swagger';
import { REASONS } from '../../auction/index.js';
import type { Round } from '../../platform/database/generated/client.js';
import { RoundStatus } from '../../platform/database/generated/enums.js';
import {
  CURRENCY,
  Field,
  FLAG,
  ID,
  money,
  Nested,
  NULLABLE,
  oneOf,
  OPTIONAL,
  text,
  whole,
} from '../../platform/http/fields.js';
import { SKILL } from '../../workers/traits.js';
import { receiptOf } from '../../records/audit/receipt.js';
import { warningOf } from './warning.js';

export class NewBid {
  @Field('The least that you would do the work for. If hired, you are paid at least this.', money(0))
  amount!: number;
}

export class BidResultView {
  @Field('Whether you were hired.', FLAG, { example: true })
  hired!: boolean;

  @Field('Why. `excluded` means blocked or suspended at the close.', oneOf([...REASONS, 'excluded']))
  reason!: string;

  @Field('The reason in words.', text(500, 'You were hired.'))
  detail!: string;

  @Field('Your hire, if you were hired.', ID, OPTIONAL)
  hireId?: string;

  @Field('What it pays.', money(0), OPTIONAL)
  payment?: number;

  @Field('The slot that you fill.', SKILL, OPTIONAL)
  skill?: string;

  @Field(
    'The highest amount that would have been hired, or null if none. Given up to 10,000 bids.',
    money(0),
    { optional: true, nullable: true },
  )
  highestWinningAmount?: number | null;
}

export class BidView {
  @Field('The round.', ID)
  roundId!: string;

  @Field('What you bid. No other key can see it before clearing.', money(0))
  amount!: number;

  @Field('The currency.', CURRENCY)
  currency!: string;

  @Field('Your value in this round, fixed by your first bid.', whole(1, undefined, 50))
  value!: number;

  @Field('Stands for this bid in the audit record. It changes with the amount.', text(64, '5f'.repeat(32)))
  receipt!: string;

  @Field('The random part of the receipt.', text(32, 'c3'.repeat(16)))
  salt!: string;

  @Field(
    'Says so if the terms alone show that this bid cannot win.',
    text(200, 'This bid cannot win: …'),
    NULLABLE,
  )
  warning!: string | null;

  @Nested('Set once the round has cleared.', BidResultView, NULLABLE)
  result!: BidResultView | null;
}

export class ListedBidView extends OmitType(BidView, ['result']) {
  @Field('Once it is `cleared`, get the bid by its round for the result.', oneOf(Object.values(RoundStatus)))
  roundStatus!: RoundStatus;
}

export function bidView(
  round: Pick<Round, 'id' | 'currency' | 'terms' | 'skills'>,
  bid: { amount: number; value: number; salt: string; skills: string[] },
): BidView {
  const { amount, value, salt } = bid;
  const sealed = { roundId: round.id, amount, value, salt };
  const warning = warningOf(round, bid);
  return { ...sealed, currency: round.currency, receipt: receiptOf(sealed), warning, result: null };
}
