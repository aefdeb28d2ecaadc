import {
  COUNT,
  CURRENCY,
  Field,
  FLAG,
  ID,
  money,
  OPTIONAL,
  REMOVABLE,
  text,
  TIME,
  TOTAL,
  whole,
} from '../infrastructure/http/fields.js';

/** Every field that an event's `data` can have. Which ones it does have depends on its type. */
export class EventData {
  @Field('In the events of rounds, offers, hires, messages and payouts.', ID, OPTIONAL)
  roundId?: string;

  @Field('In the events of hires, messages and payouts, and in `offer.accepted`.', ID, OPTIONAL)
  hireId?: string;

  @Field('In the events of hires, messages and payouts: the hire’s worker.', ID, OPTIONAL)
  workerId?: string;

  @Field('In the events of offers, which only their worker gets.', ID, OPTIONAL)
  offerId?: string;

  @Field('In `offer.made`.', TIME, OPTIONAL)
  expiresAt?: string;

  @Field(
    'On `round.invited`: the round takes no bids, and a place in it can be taken at once.',
    FLAG,
    OPTIONAL,
  )
  firstCome?: boolean;

  @Field(
    'In `round.cleared`, for a round with offers: how many it made. Nobody is hired yet.',
    COUNT,
    OPTIONAL,
  )
  offerCount?: number;

  @Field('In the events of payouts.', ID, OPTIONAL)
  payoutId?: string;

  @Field('In the events of payouts, deposits and withdrawals.', money(0), OPTIONAL)
  amount?: number;

  @Field('Wherever there is money.', CURRENCY, OPTIONAL)
  currency?: string;

  @Field(
    'In `round.opened` and `round.invited`: for a follow-up, the first round of its chain.',
    ID,
    REMOVABLE,
  )
  refillOf?: string | null;

  @Field('In `round.extended` and `round.invited`.', TIME, OPTIONAL)
  closesAt?: string;

  @Field('In `round.cleared`.', COUNT, OPTIONAL)
  hiredCount?: number;

  @Field('In `round.cleared`.', TOTAL, OPTIONAL)
  totalPayment?: number;

  @Field('In `round.refill_failed`: the code of the refusal.', text(100, 'insufficient_funds'), OPTIONAL)
  code?: string;

  @Field('In `round.refill_failed`: its cause, for people.', text(2000, 'The task is archived.'), OPTIONAL)
  detail?: string;

  @Field('In `hire.created` and `offer.made`.', money(0), OPTIONAL)
  payment?: number;

  @Field('In `hire.created`, in a round with lots.', COUNT, OPTIONAL)
  lots?: number;

  @Field('In a hire’s later events: whether its status is final.', FLAG, OPTIONAL)
  final?: boolean;

  @Field('In `hire.extended`.', TIME, OPTIONAL)
  dueAt?: string;

  @Field('In the events of a hire’s steps: what it pays as things stand.', money(0), OPTIONAL)
  earned?: number;

  @Field(
    'On `hire.submitted`: a deadline or a release submitted the saved work, and not its worker.',
    FLAG,
    OPTIONAL,
  )
  unasked?: boolean;

  @Field(
    'On `payout.failed`: the transfer was never sent, as its worker was held or suspended.',
    FLAG,
    OPTIONAL,
  )
  leftOut?: boolean;

  @Field('In `hire.rated`. Null if the rating was struck.', whole(1, 5), REMOVABLE)
  rating?: number | null;

  @Field('In `file.created` and `file.removed`.', ID, OPTIONAL)
  fileId?: string;

  @Field('In `message.created`.', ID, OPTIONAL)
  messageId?: string;

  @Field(
    'In `message.created` and the events of files: the role of who sent it.',
    text(20, 'worker'),
    OPTIONAL,
  )
  sender?: string;

  @Field('In `account.updated`.', ID, OPTIONAL)
  accountId?: string;

  @Field(
    'In `account.updated` and `hire.updated`: the fields that were changed, separated by commas.',
    text(100, 'payoutEmail'),
    OPTIONAL,
  )
  changed?: string;

  @Field('In `account.updated`: the role of who changed it.', text(20, 'operator'), OPTIONAL)
  by?: string;

  @Field(
    'In the events of deposits and withdrawals, until the account is erased.',
    text(200, 'wire-1042'),
    OPTIONAL,
  )
  reference?: string;
}
