import { OmitType } from '@nestjs/swagger';
import { PAY_SETTERS, type PaySetter, REASONS } from '../../auction/index.js';
import type { Brief, Round } from '../../infrastructure/database/generated/client.js';
import { RoundStatus } from '../../infrastructure/database/generated/enums.js';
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
} from '../../infrastructure/http/fields.js';
import { viewOf } from '../../infrastructure/http/view.js';
import type { HeldBid } from '../../tasks/standings.js';
import { SKILL } from '../../workers/traits.js';
import { receiptOf } from '../../records/audit/receipt.js';
import { TITLE } from '../../tasks/briefs/brief-fields.js';
import { LOTS } from '../rounds.dto.js';
import { warningOf } from './warning.js';

export class NewBid {
  @Field(
    'The least that you would do the work for. If hired, you are paid at least this. In a round with lots, it is for one lot. Required, unless the round has a `price`, or you only take `carryOver` back.',
    money(0),
    OPTIONAL,
  )
  amount?: number;

  @Field(
    'Only in a round with lots: the most that you will take. 1 if left out, also when you amend.',
    LOTS,
    OPTIONAL,
  )
  lots?: number;

  @Field(
    'Enter each follow-up of this round with the same bid, unless you are hired. You are invited to bid again instead where a follow-up has its own `budget` or `maxPayment`, or a `market` chain was given more budget. If left out, it stays as it was. False is taken at any time, also after the round has ended.',
    FLAG,
    OPTIONAL,
  )
  carryOver?: boolean;
}

export class BidResultView {
  @Field('Whether you were hired.', FLAG, { example: true })
  hired!: boolean;

  @Field(
    'Why. `excluded` means blocked, suspended or no longer eligible at the close.',
    oneOf([...REASONS, 'excluded']),
  )
  reason!: string;

  @Field('The reason in words.', text(500, 'You were hired.'))
  detail!: string;

  @Field('Your hire, if you were hired.', ID, OPTIONAL)
  hireId?: string;

  @Field('What it pays.', money(0), OPTIONAL)
  payment?: number;

  @Field('The slot that you fill.', SKILL, OPTIONAL)
  skill?: string;

  @Field('How many lots you got. The payment is for all of them.', LOTS, OPTIONAL)
  lots?: number;

  @Field(
    'The highest amount that would have been hired, for at least one lot if there are lots, or null if none. Given up to 10,000 bids.',
    money(0),
    { optional: true, nullable: true },
  )
  highestWinningAmount?: number | null;

  @Field('What set your pay.', oneOf(PAY_SETTERS), OPTIONAL)
  paySetBy?: PaySetter;

  @Field(
    'The same in words.',
    text(500, 'The pay is the price at which the budget covered the whole crew.'),
    OPTIONAL,
  )
  payDetail?: string;
}

export class BidView {
  @Field('The round.', ID)
  roundId!: string;

  @Field('Its title.', TITLE)
  title!: string;

  @Field('Whether the bid enters the round’s follow-ups by itself.', FLAG)
  carryOver!: boolean;

  @Field('What you bid. No other key can see it before clearing.', money(0))
  amount!: number;

  @Field('How many lots you offered, in a round with lots.', LOTS, NULLABLE)
  lots!: number | null;

  @Field('The currency.', CURRENCY)
  currency!: string;

  @Field('Your value in this round, fixed by your first bid.', whole(1, undefined, 50))
  value!: number;

  @Field(
    'Stands for this bid in the audit record. It changes with the amount and the lots.',
    text(64, '5f'.repeat(32)),
  )
  receipt!: string;

  @Field('The random part of the receipt.', text(32, 'c3'.repeat(16)))
  salt!: string;

  @Field(
    'Says so if the terms alone show that this bid cannot win, or that the round’s periods are very short.',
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

  @Field('Whether you were hired. Null until the round has cleared.', FLAG, NULLABLE)
  won!: boolean | null;

  @Field('The round’s posted price, if it has one.', money(1, 260), NULLABLE)
  price!: number | null;
}

export type BiddenRound = Pick<Round, 'id' | 'currency' | 'terms'> & {
  brief: Pick<Brief, 'title' | 'workSeconds' | 'appealSeconds'>;
};

export function bidView(round: BiddenRound, bid: Omit<HeldBid, 'attributes'> & { amount: number }): BidView {
  const { amount, lots, value, salt } = bid;
  return viewOf(BidView, {
    ...bid,
    roundId: round.id,
    title: round.brief.title,
    currency: round.currency,
    receipt: receiptOf({ roundId: round.id, amount, value, salt, lots: lots ?? undefined }),
    warning: warningOf(round, bid),
    result: null,
  });
}
