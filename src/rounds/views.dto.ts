import { IntersectionType } from '@nestjs/swagger';
import { NAME } from '../accounts/accounts.dto.js';
import type { RoundStatus } from '../infrastructure/database/generated/enums.js';
import {
  COUNT,
  CURRENCY,
  Field,
  FLAG,
  FRACTION,
  ID,
  METADATA,
  money,
  Nested,
  NULLABLE,
  OPTIONAL,
  TIME,
  TOTAL,
  whole,
} from '../infrastructure/http/fields.js';
import { WARNINGS } from '../tasks/brief-fields.js';
import { Briefing } from '../tasks/brief.dto.js';
import {
  CHECKS_PER_LOT,
  ITEMS_PER_LOT,
  OVERLAP,
  POSTED_PRICE,
  Refill,
  RoundTerms,
  STATUS,
} from './rounds.dto.js';

export const GUARANTEE = whole(1, undefined, 4);

export class RoundPreview extends RoundTerms {
  @Field('The currency of all money here.', CURRENCY)
  currency!: string;

  @Field('What creating the round would hold: the budget and the fee on it.', TOTAL)
  hold!: number;

  @Field('The fee if the whole budget is spent.', money(0, 0))
  fee!: number;

  @Field(
    'The crew will be worth at least 1/guarantee of the best that the budget could buy at cost. Left out with a `price`.',
    GUARANTEE,
    OPTIONAL,
  )
  guarantee?: number;

  @Field('The most that one hire can be paid, with the roster’s values as they stand.', money(0))
  highestPayment!: number;

  @Field('The posted price, if there is one.', POSTED_PRICE, NULLABLE)
  price!: number | null;

  @Field(
    'The median pay for a place or a lot in your last cleared round of this task and its whole chain, or else of its `approvedFor` tasks.',
    money(0),
    NULLABLE,
  )
  recentPayment!: number | null;

  @Field('What may surprise you at the close, in plain words.', WARNINGS)
  warnings!: string[];
}

export class OutcomeView {
  @Field(
    'How many bids were counted. It can tell who lost, so it takes `publicAudit` or the operator’s key.',
    COUNT,
    OPTIONAL,
  )
  bidCount?: number;

  @Field('How many workers were hired.', COUNT)
  hiredCount!: number;

  @Field('The sum of their values.', whole(0, undefined, 150))
  totalValue!: number;

  @Field('The sum of their payments.', TOTAL)
  totalPayment!: number;

  @Field(
    'The crew is worth at least 1/guarantee of the best that the budget could buy at cost. Left out with a `price`.',
    GUARANTEE,
    OPTIONAL,
  )
  guarantee?: number;

  @Field('When the payouts were recorded.', TIME)
  clearedAt!: Date;
}

export class RequesterRecordView {
  @Field('How many of their hires were approved.', COUNT)
  approved!: number;

  @Field('How many were finally rejected.', COUNT)
  rejected!: number;

  @Field('How many were screened out.', COUNT)
  screenedOut!: number;

  @Field('How many were released, by them or the operator, whatever became of them afterwards.', COUNT)
  released!: number;
}

/** Apart from `Refill`, as only this one may be null. */
class RefillView extends Refill {}

export class RoundView extends IntersectionType(RoundTerms, Briefing) {
  @Field('The round.', ID)
  id!: string;

  @Field('Its task.', ID)
  taskId!: string;

  @Field('The name of who is hiring.', NAME)
  requesterName!: string;

  @Nested('How that requester’s hires have ended.', RequesterRecordView)
  requesterRecord!: RequesterRecordView;

  @Field('The posted price for a place or a lot. With one, a bid needs no amount.', POSTED_PRICE, NULLABLE)
  price!: number | null;

  @Field('Bids are taken while it is `open`.', STATUS)
  status!: RoundStatus;

  @Field('When bidding starts.', TIME)
  opensAt!: Date;

  @Field('When bidding is due to end.', TIME)
  closesAt!: Date;

  @Field('When bidding ended, which is earlier if it was closed by hand or cancelled.', TIME, NULLABLE)
  closedAt!: Date | null;

  @Field('Whether the requester and the bidders will see every amount, without names, after clearing.', FLAG)
  publicAudit!: boolean;

  @Field('The platform’s fee, in hundredths of a percent, on top of each payment.', whole(0, 10_000))
  feeBasisPoints!: number;

  @Field('How many pairs of workers may not be hired together.', whole(0))
  conflictCount!: number;

  @Field('The most workers who can bid.', whole(1, undefined, 2_000_000))
  maxBids!: number;

  @Nested('Set once the round has cleared.', OutcomeView, NULLABLE)
  outcome!: OutcomeView | null;

  @Field(
    'Only in the answer that creates or mends it: what may surprise you, in plain words.',
    WARNINGS,
    OPTIONAL,
  )
  warnings?: string[];

  @Field('When it was created.', TIME)
  createdAt!: Date;

  @Field('How many items go with each lot, or each place.', ITEMS_PER_LOT, NULLABLE)
  itemsPerLot!: number | null;

  @Field(
    'How many known items are hidden in each lot, on top of those, as long as they last.',
    CHECKS_PER_LOT,
  )
  checksPerLot!: number;

  @Field('How many different workers answer each item.', OVERLAP, NULLABLE)
  overlap!: number | null;

  @Field('The most answers that an item in doubt can get.', OVERLAP, NULLABLE)
  maxOverlap!: number | null;

  @Field('Below this confidence, a label is in doubt.', FRACTION, NULLABLE)
  confidence!: number | null;

  @Nested('How vacant places are refilled. Only the first round of a chain has it.', RefillView, NULLABLE)
  refill!: Refill | null;

  @Field('For a follow-up, the first round of its chain.', ID, NULLABLE)
  refillOf!: string | null;

  @Field('Up to 50 strings of your own, seen only by you, the platform and the operator.', METADATA, OPTIONAL)
  metadata?: Record<string, string>;
}
