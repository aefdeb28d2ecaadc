import { CURRENCY, Field, ID, oneOf, text, TIME, TOTAL, whole } from '../platform/http/fields.js';
import { Book } from '../platform/database/generated/enums.js';
import { TRANSFER_REASONS } from './transfers.js';

export class BalanceView {
  @Field('The currency.', CURRENCY)
  currency!: string;

  @Field('What a requester can spend, or a worker’s approved pay.', TOTAL)
  available!: number;

  @Field('A requester’s money in rounds and pending payouts, or a worker’s pay in a batch.', TOTAL)
  held!: number;
}

export class LedgerEntryView {
  @Field('The entry’s number.', text(20, '1042'))
  id!: string;

  @Field('The book that changed. The last three are the operator’s.', oneOf(Object.values(Book)))
  book!: Book;

  @Field('The change, negative when money left the book.', whole(-Number.MAX_SAFE_INTEGER, undefined, 1500))
  amount!: number;

  @Field('The book’s balance after it.', whole(-Number.MAX_SAFE_INTEGER, undefined, 10_000))
  balanceAfter!: number;

  @Field('The currency.', CURRENCY)
  currency!: string;

  @Field('Why the money moved.', oneOf(TRANSFER_REASONS))
  reason!: string;

  @Field('The deposit, withdrawal, round or payout behind it.', ID)
  subjectId!: string;

  @Field('When it moved.', TIME)
  createdAt!: Date;
}
