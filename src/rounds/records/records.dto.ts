import { IntersectionType, OmitType, PickType } from '@nestjs/swagger';
import { type Hire, type Mechanism, MECHANISMS, type Outcome, type Rate } from '../../auction/index.js';
import {
  COUNT,
  CURRENCY,
  Field,
  ID,
  listOf,
  money,
  Nested,
  NULLABLE,
  oneOf,
  OPTIONAL,
  text,
  TIME,
  whole,
} from '../../infrastructure/http/fields.js';
import { type AuditBid, type AuditRecord, LATEST_FORMAT } from '../../records/audit/record.js';
import { ATTRIBUTES, SKILL, SKILLS } from '../../workers/traits.js';
import { BidView } from '../bids/bids.dto.js';
import { LOTS, RoundTerms } from '../rounds.dto.js';
import { GUARANTEE, OutcomeView } from '../views.dto.js';

const SHA_256 = text(64, '5f'.repeat(32));

class AuditBidView extends PickType(BidView, ['salt', 'amount', 'value']) implements AuditBid {
  @Field('The bid’s receipt.', SHA_256)
  worker!: string;

  @Field('The worker’s skills when they first bid.', SKILLS)
  skills!: string[];

  @Field('Their attributes when they first bid.', ATTRIBUTES)
  attributes!: Record<string, string>;

  @Field('How many lots it offered, in a round with lots.', LOTS, OPTIONAL)
  lots?: number;
}

class AuditHireView implements Hire {
  @Field('The receipt of the hired bid.', SHA_256)
  worker!: string;

  @Field('What it is paid.', money(0))
  payment!: number;

  @Field('The slot that it fills.', SKILL, OPTIONAL)
  skill?: string;

  @Field('How many lots it got.', LOTS, OPTIONAL)
  lots?: number;
}

class RateView implements Rate {
  @Field('This many minor units…', whole(0, undefined, 5000))
  amount!: number;

  @Field('…for this much value.', whole(1, undefined, 9))
  value!: number;
}

class AuditOutcomeView
  extends IntersectionType(
    PickType(OutcomeView, ['totalValue', 'totalPayment']),
    PickType(RoundTerms, ['thrift', 'maxPayment']),
  )
  implements Outcome
{
  @Field('The crew is worth at least 1/guarantee of the best that the budget could buy at cost.', GUARANTEE)
  guarantee!: number;

  @Field('The auction that ran.', oneOf(MECHANISMS))
  mechanism!: Mechanism;

  @Nested('In the order of the bids.', [AuditHireView])
  hires!: AuditHireView[];

  @Nested('The exact clearing rate, if there was one.', RateView, NULLABLE)
  rate!: RateView | null;
}

class AuditTermsView extends OmitType(RoundTerms, ['conflicts']) {
  @Field('Pairs of bids not to hire together, by their receipts.', listOf(listOf(SHA_256, 2), 10_000), {
    optional: true,
    example: [],
  })
  conflicts?: [string, string][];
}

export class AuditRecordView implements AuditRecord {
  @Field(
    'The version of this format: 3 for a `market` round, 2 for a `frugal` one, and 1 for any other.',
    whole(1, LATEST_FORMAT),
  )
  formatVersion!: number;

  @Field('The version of the auction engine that cleared the round.', whole(1))
  engineVersion!: number;

  @Field('The round.', ID)
  roundId!: string;

  @Field('The currency.', CURRENCY)
  currency!: string;

  @Field('When bidding ended.', TIME)
  closedAt!: string;

  @Field('When the payouts were recorded.', TIME)
  clearedAt!: string;

  @Nested('The terms.', AuditTermsView)
  terms!: AuditTermsView;

  @Nested('Every counted bid, in order.', [AuditBidView])
  bids!: AuditBidView[];

  @Field('How many there are.', COUNT)
  bidCount!: number;

  @Field('A hash of the bids and of every field before them.', SHA_256)
  digest!: string;

  @Nested('What the auction decided.', AuditOutcomeView)
  outcome!: AuditOutcomeView;
}
