import {
  DEFAULT_THRIFT,
  MAX_LOTS,
  MAX_THRIFT,
  type Mechanism,
  MECHANISMS,
  type Terms,
} from '../auction/index.js';
import { RoundStatus } from '../infrastructure/database/generated/enums.js';
import { field, optional, withFields } from '../infrastructure/http/field-sets.js';
import {
  COUNT,
  Field,
  FLAG,
  FRACTION,
  ID,
  listOf,
  mapOf,
  money,
  Nested,
  oneOf,
  OPTIONAL,
  text,
  TIME,
  whole,
} from '../infrastructure/http/fields.js';
import { PageQuery } from '../infrastructure/http/page.js';
import { YEAR_SECONDS } from '../infrastructure/time.js';
import { MAX_ITEMS } from '../items/items.dto.js';
import { CODES, INSTRUCTIONS, METADATA_FIELD, PERIOD, WORK_URL } from '../tasks/briefs/brief-fields.js';
import { ATTRIBUTE_NAME, ATTRIBUTE_VALUE, SKILL } from '../workers/traits.js';
import { DEFAULT_FOLLOW_UPS, OFFER_SECONDS } from './offers/rules.js';

export const STATUS = oneOf(Object.values(RoundStatus));
const PLACES = whole(0, undefined, 2);
export const LOTS = whole(1, MAX_LOTS, 50);
const OVERLAP = whole(1, 10, 3);
const QUOTAS = mapOf(ATTRIBUTE_NAME, mapOf(ATTRIBUTE_VALUE, PLACES, 1000), 20);

const BUDGET = 'The most to pay in all. It is held, with the fee on it, until the round clears.';

const DEADLINE_FIELD = optional({
  closesAt: field<string>(
    'When bidding ends and the auction runs, or a first-come round closes. Required, unless the round has `offers`.',
    TIME,
  ),
});

export const REFILL_FIELDS = {
  rounds: field<number>(
    `The most follow-ups that open by themselves. With \`offers\` it is ${DEFAULT_FOLLOW_UPS} by default, and may be 0.`,
    whole(0, 10, 3),
  ),
  biddingSeconds: field<number>(
    'How long each takes bids. With `offers` a request leaves it out, and it is `offers.seconds`.',
    PERIOD,
  ),
  ...optional({
    waitSeconds: field<number>(
      'Open a follow-up this long after a place falls vacant, though others are still at work. Otherwise it waits for them.',
      whole(0, YEAR_SECONDS, 600),
    ),
  }),
};

export const PRICE_FIELD = {
  price: field<number>(
    'A posted price for each place or lot. It stands for `minPayment` and `maxPayment`, and a bid needs no amount.',
    money(1, 260),
  ),
};

/** A request may leave these out, and a round then has their defaults. */
export const DEFAULTED_FIELDS = {
  publicAudit: field<boolean>(
    'Whether the audit record, with every amount and no names, opens to the requester and the bidders after clearing.',
    FLAG,
  ),
  firstCome: field<boolean>(
    'With a `price`: there is no auction, and whoever takes a place is hired at once. It goes with no items, lots, conflicts, `publicAudit` or `refill`.',
    FLAG,
  ),
  checksPerLot: field<number>(
    'How many known items are hidden in each lot, on top of `itemsPerLot`, as long as they last. If the task has any, a tenth of `itemsPerLot` by default.',
    whole(0, MAX_ITEMS, 10),
  ),
};

/** A round has null for those of these that it does not use. */
export const ITEM_FIELDS = {
  itemsPerLot: field<number>(
    'How many of the task’s free items are set aside for each lot, or without lots for each place.',
    whole(1, MAX_ITEMS, 100),
  ),
  overlap: field<number>(
    'How many different workers answer each item. `lots` must be a multiple of it, and covers all free items if a request leaves it out.',
    OVERLAP,
  ),
  maxOverlap: field<number>(
    'Follow-ups buy up to so many answers for an item whose label is in doubt. It needs `refill`, and labels on the task.',
    OVERLAP,
  ),
  confidence: field<number>(
    'With `maxOverlap`: a label is in doubt below this confidence. 0.8 by default.',
    FRACTION,
  ),
};

class TermsButBudget {
  @Field(
    'The auction to run. The operator sets the default, which with `lots` is always `frugal`, and with `offers` is `market`. A first-come round has none.',
    oneOf(MECHANISMS),
    OPTIONAL,
  )
  mechanism?: Mechanism;

  @Field('The most workers to hire.', COUNT, OPTIONAL)
  hiringCap?: number;

  @Field(
    'Slots by skill. Each hire fills one slot of a skill that they have.',
    mapOf(SKILL, PLACES, 1000),
    OPTIONAL,
  )
  skillSlots?: Record<string, number>;

  @Field('The most hires by attribute and group. Other groups are unlimited.', QUOTAS, OPTIONAL)
  quotas?: Record<string, Record<string, number>>;

  @Field(
    'Pairs of workers not to hire together. Shown to the requester and the operator, and not in lists.',
    listOf(listOf(ID, 2), 10_000),
    {
      optional: true,
      example: [],
    },
  )
  conflicts?: [string, string][];

  @Field('The least to pay a hire. A lower bid counts as this.', money(0, 500), OPTIONAL)
  minPayment?: number;

  @Field(
    'The most to pay a hire. Under `frugal` and `market`, with no `maxRate`, it defaults to twice the budget over the places. With lots it is at most the budget over the lots.',
    money(0, 6000),
    OPTIONAL,
  )
  maxPayment?: number;

  @Field('No worker is paid more than this times their value.', money(0, 600), OPTIONAL)
  maxRate?: number;

  @Field(
    `Only with \`frugal\`: the percentage of a worker’s value that you would give up to get them for nothing instead of at their full price. ${DEFAULT_THRIFT} by default.`,
    whole(1, MAX_THRIFT, DEFAULT_THRIFT),
    OPTIONAL,
  )
  thrift?: number;

  @Field(
    'Splits the job into so many equal parts, in place of a cap, slots, quotas and conflicts. Bids, `minPayment`, `maxPayment` and `maxRate` are then per lot.',
    LOTS,
    OPTIONAL,
  )
  lots?: number;

  @Field('The most lots to give one worker.', LOTS, OPTIONAL)
  maxLotsEach?: number;
}

export class RoundTerms extends TermsButBudget implements Terms {
  @Field(BUDGET, money(1, 10_000))
  budget!: number;
}

export class Refill extends withFields({
  ...REFILL_FIELDS,
  ...optional({ biddingSeconds: REFILL_FIELDS.biddingSeconds }),
}) {}

export class Offers {
  @Field(
    'How long a worker has to answer: from ten minutes to three days.',
    whole(OFFER_SECONDS.least, OFFER_SECONDS.most, 1800),
  )
  seconds!: number;
}

export class Deadline {
  @Field('When bidding ends and the auction runs, or a first-come round closes.', TIME)
  closesAt!: string;
}

export class NewRefill extends withFields(DEADLINE_FIELD) {
  @Field('Open it though others are still at work.', FLAG, OPTIONAL)
  early?: boolean;

  @Field(
    'Raises what the chain may commit in all. A place’s even share stays as it was. Under `market`, no bid carries over from then on.',
    money(1, 1000),
    OPTIONAL,
  )
  addBudget?: number;

  @Field(
    'The follow-up’s own budget, up to what the chain has left with `addBudget`. No bid carries into such a follow-up, and earlier bidders are invited.',
    money(1, 1000),
    OPTIONAL,
  )
  budget?: number;

  @Field(
    'The follow-up’s own `maxPayment`, in place of the first round’s. No bid carries into such a follow-up either.',
    money(0, 1000),
    OPTIONAL,
  )
  maxPayment?: number;
}

export class RoundChanges {
  @Field('Live hires may then decline with no rating. Ten times at most.', INSTRUCTIONS, OPTIONAL)
  instructions?: string;

  @Field('Where the work is done.', WORK_URL, OPTIONAL)
  workUrl?: string;

  @Field('Are added to those that the round has.', CODES, OPTIONAL)
  completionCodes?: string[];

  @Field(
    'For a first-come round that has not closed: a higher cap. Unless you give a `budget` too, that grows by the price of each new place.',
    COUNT,
    OPTIONAL,
  )
  hiringCap?: number;

  @Field(
    'For such a round: a higher budget. The difference is held, with the fee on it.',
    money(1, 10_000),
    OPTIONAL,
  )
  budget?: number;
}

export class AskedTerms extends withFields(optional(PRICE_FIELD), TermsButBudget) {
  @Field(`${BUDGET} With \`price\`, it defaults to that for each place or lot.`, money(1, 10_000), OPTIONAL)
  budget?: number;
}

const maxOverlap = { ...ITEM_FIELDS.maxOverlap, example: 5 };

class RoundOptions extends withFields(
  optional({ ...DEFAULTED_FIELDS, ...ITEM_FIELDS, maxOverlap, ...METADATA_FIELD }),
  AskedTerms,
) {
  @Field('When bidding starts. At once, if left out.', TIME, {
    optional: true,
    example: '2030-01-30T09:00:00Z',
  })
  opensAt?: string;

  @Nested(
    'Opens follow-up rounds for places that stay or fall vacant. It needs a cap, slots or lots.',
    Refill,
    OPTIONAL,
  )
  refill?: Refill;

  @Nested(
    'Hires from standing rates, and takes no bids. The task needs `estimatedMinutes`, and the round a cap or slots. It goes with no `price`, items, lots, conflicts, `publicAudit`, `rosterOnly`, `approvedFor` or test.',
    Offers,
    OPTIONAL,
  )
  offers?: Offers;
}

export class NewRound extends withFields(DEADLINE_FIELD, RoundOptions) {}

export class RoundDraft extends NewRound {}

export class RoundFilter extends PageQuery {
  @Field('Only those in this status.', STATUS, OPTIONAL)
  status?: RoundStatus;

  @Field('Only those with a slot for this skill, or that require it.', SKILL, OPTIONAL)
  skill?: string;

  @Field('Only those of this task.', ID, OPTIONAL)
  taskId?: string;

  @Field('Only those of this requester.', ID, OPTIONAL)
  requesterId?: string;

  @Field('Only the follow-ups of this round.', ID, OPTIONAL)
  refillOf?: string;

  @Field(
    'Only those with all of these words in their title or description.',
    text(200, 'french leaflet'),
    OPTIONAL,
  )
  q?: string;

  @Field(
    'For a worker: only those whose requirements they meet, and if first come, with a place open to them.',
    FLAG,
    OPTIONAL,
  )
  eligible?: boolean;

  @Field(
    'A worker’s list has first-come rounds only with this, as they refuse bids.',
    oneOf(['firstCome']),
    OPTIONAL,
  )
  include?: 'firstCome';

  @Field(
    '`closesAt` lists the earliest deadline first. By default the newest round comes first.',
    oneOf(['closesAt']),
    OPTIONAL,
  )
  sort?: 'closesAt';
}
