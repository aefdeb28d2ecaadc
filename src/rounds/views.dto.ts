import { IntersectionType } from '@nestjs/swagger';
import { type EmptyPlaces, UNFILLED_REASONS, type UnfilledReason } from '../auction/index.js';
import { NAME } from '../accounts/accounts.dto.js';
import type { RoundStatus } from '../infrastructure/database/generated/enums.js';
import { field, nullable, optional, withFields } from '../infrastructure/http/field-sets.js';
import {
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
  TIME,
  TOTAL,
  whole,
} from '../infrastructure/http/fields.js';
import { METADATA_FIELD, WARNINGS } from '../tasks/briefs/brief-fields.js';
import { Briefing } from '../tasks/briefs/brief.dto.js';
import { SKILL } from '../workers/traits.js';
import {
  DEFAULTED_FIELDS,
  ITEM_FIELDS,
  Offers,
  PRICE_FIELD,
  REFILL_FIELDS,
  RoundTerms,
  STATUS,
} from './rounds.dto.js';

export const GUARANTEE = whole(1, undefined, 4);

export class RoundPreview extends withFields(nullable(PRICE_FIELD), RoundTerms) {
  @Field('The currency of all money here.', CURRENCY)
  currency!: string;

  @Field('What creating the round would hold: the budget and the fee on it.', TOTAL)
  hold!: number;

  @Field('The fee if the whole budget is spent.', money(0, 0))
  fee!: number;

  @Field(
    'The crew will be worth at least 1/guarantee of the best that the budget could buy at cost. Left out with a `price`. Null under `market`, where it depends on who bids.',
    GUARANTEE,
    { ...OPTIONAL, ...NULLABLE },
  )
  guarantee?: number | null;

  @Field('The most that one hire can be paid, with the roster’s values as they stand.', money(0))
  highestPayment!: number;

  @Field(
    'The median pay for a place or a lot in your last cleared round of this task and its whole chain, or else of its `approvedFor` tasks.',
    money(0),
    NULLABLE,
  )
  recentPayment!: number | null;

  @Field(
    'How many workers have the skills and attributes that it asks for, rounded down to tens, and 100,000 at most. No other requirement counts, and no roster.',
    whole(0, 100_000, 120),
  )
  matchingWorkers!: number;

  @Field('What may surprise you at the close, in plain words.', WARNINGS)
  warnings!: string[];
}

export class UnfilledView implements EmptyPlaces {
  @Field('The slot that has room. Null in a round with a cap and no slots.', SKILL, NULLABLE)
  skill!: string | null;

  @Field('How many places stayed empty.', whole(1))
  places!: number;

  @Field(
    'The first that holds. `passed_over`: an eligible bidder who fits the place was not hired, as the budget ran out or the mechanism is not `market`. `above_ceiling`: somebody who fits it asked for more than the round may pay. `no_bids`: nobody else who fits it bid. Null where it could tell of a particular worker: under `rosterOnly`, `approvedFor` or `offers`, and in a follow-up that has a `maxRate`, or whose requester has blocked somebody since the first round was created.',
    oneOf(UNFILLED_REASONS),
    NULLABLE,
  )
  reason!: UnfilledReason | null;
}

export class OutcomeView {
  @Field(
    'How many bids were counted. It can tell who lost, so it takes `publicAudit` or the operator’s key.',
    COUNT,
    OPTIONAL,
  )
  bidCount?: number;

  @Field(
    'How many workers were hired: with `offers`, so far, and if first come, those who had a place at the close.',
    COUNT,
  )
  hiredCount!: number;

  @Field('The sum of their values.', whole(0, undefined, 150))
  totalValue!: number;

  @Field('The sum of their payments. If first come, it is all that the round had spent at the close.', TOTAL)
  totalPayment!: number;

  @Field(
    'The crew is worth at least 1/guarantee of the best that the budget could buy at cost. Left out with a `price`. Null under `market`, where it would tell of those who lost, and only the audit record has it.',
    GUARANTEE,
    { ...OPTIONAL, ...NULLABLE },
  )
  guarantee?: number | null;

  @Nested(
    'For the requester and the operator: the places that the auction left empty. It needs a cap or slots, no conflicts, and either slots or quotas on one attribute at most.',
    [UnfilledView],
    OPTIONAL,
  )
  unfilled?: UnfilledView[];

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

/** These two are schemas of their own, as they may be null and those of a request may not. */
export class RefillView extends withFields(REFILL_FIELDS) {}
class OffersView extends Offers {}

export const USES_TOOL_FIELD = {
  usesTool: field<boolean>(
    'Whether the work is done in the requester’s own tool, which sees it before Crewbid does, and can save and submit it in the worker’s name.',
    FLAG,
  ),
};

export class RoundView extends withFields(
  {
    ...DEFAULTED_FIELDS,
    ...USES_TOOL_FIELD,
    ...nullable({ ...PRICE_FIELD, ...ITEM_FIELDS }),
    ...optional(METADATA_FIELD),
  },
  IntersectionType(RoundTerms, Briefing),
) {
  @Field('The round.', ID)
  id!: string;

  @Field('Its task.', ID)
  taskId!: string;

  @Field('The name of who is hiring.', NAME)
  requesterName!: string;

  @Nested('How that requester’s hires have ended.', RequesterRecordView)
  requesterRecord!: RequesterRecordView;

  @Field('Bids are taken while it is `open`.', STATUS)
  status!: RoundStatus;

  @Field('When bidding starts.', TIME)
  opensAt!: Date;

  @Field('When bidding is due to end.', TIME)
  closesAt!: Date;

  @Field('When bidding ended, which is earlier if it was closed by hand or cancelled.', TIME, NULLABLE)
  closedAt!: Date | null;

  @Field('The platform’s fee, in hundredths of a percent, on top of each payment.', whole(0, 10_000))
  feeBasisPoints!: number;

  @Field('How many pairs of workers may not be hired together.', whole(0))
  conflictCount!: number;

  @Field('The most workers who can bid.', whole(1, undefined, 2_000_000))
  maxBids!: number;

  @Nested('Set once the round has cleared.', OutcomeView, NULLABLE)
  outcome!: OutcomeView | null;

  @Field(
    'Only in the answer that creates, mends or refills it: what may surprise you, in plain words.',
    WARNINGS,
    OPTIONAL,
  )
  warnings?: string[];

  @Field('When it was created.', TIME)
  createdAt!: Date;

  @Nested('How vacant places are refilled. Only the first round of a chain has it.', RefillView, NULLABLE)
  refill!: RefillView | null;

  @Nested('Set if it hires from standing rates.', OffersView, NULLABLE)
  offers!: Offers | null;

  @Field(
    'With `offers`, for the requester and the operator: how many of this round’s are open.',
    COUNT,
    OPTIONAL,
  )
  openOffers?: number;

  @Field('In the same case: how many more follow-ups its chain can open by itself.', COUNT, OPTIONAL)
  refillsLeft?: number;

  @Field(
    'In a first-come round that has not closed: how many places are open, as far as its money goes.',
    COUNT,
    OPTIONAL,
  )
  placesLeft?: number;

  @Field('For a follow-up, the first round of its chain.', ID, NULLABLE)
  refillOf!: string | null;
}
