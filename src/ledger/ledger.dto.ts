import {
  CURRENCY,
  Field,
  ID,
  mapOf,
  Nested,
  oneOf,
  OPTIONAL,
  text,
  TIME,
  TOTAL,
  whole,
} from '../infrastructure/http/fields.js';
import { Book } from '../infrastructure/database/generated/enums.js';
import { paged } from '../infrastructure/http/page.js';
import { TRANSFER_REASONS } from './transfers.js';

export class BalanceView {
  @Field('The currency.', CURRENCY)
  currency!: string;

  @Field('What a requester can spend, or a worker’s approved pay.', TOTAL)
  available!: number;

  @Field('A requester’s money in rounds and pending payouts, or a worker’s pay in a batch.', TOTAL)
  held!: number;
}

const SIGNED = whole(-Number.MAX_SAFE_INTEGER, undefined, 10_000);

export class Period {
  @Field('From this time on.', TIME, OPTIONAL)
  from?: string;

  @Field('Up to this time, and without it.', TIME, OPTIONAL)
  to?: string;
}

export class LedgerFilter extends paged(Period) {}

export class StatementQuery extends Period {
  @Field('The currency.', CURRENCY)
  currency!: string;
}

class Sums {
  @Field('The balance at the start.', SIGNED)
  openingBalance!: number;

  @Field(
    'The change in between, by its reason.',
    mapOf(oneOf(TRANSFER_REASONS), SIGNED, TRANSFER_REASONS.length),
  )
  totals!: Record<string, number>;

  @Field('The balance at the end: the opening one and all the totals.', SIGNED)
  closingBalance!: number;
}

export class BookStatementView extends Sums {
  @Field('The book.', oneOf(Object.values(Book)))
  book!: Book;
}

export class StatementView extends Sums {
  @Field('The currency.', CURRENCY)
  currency!: string;

  @Nested(
    'The same for each book. The figures above are for all together, in which a move between two cancels out.',
    [BookStatementView],
  )
  books!: BookStatementView[];
}

export class LedgerEntryView {
  @Field('The entry’s number.', text(20, '1042'))
  id!: string;

  @Field('The book that changed. All but the first two are the operator’s.', oneOf(Object.values(Book)))
  book!: Book;

  @Field('The change, negative when money left the book.', SIGNED)
  amount!: number;

  @Field('The book’s balance after it.', SIGNED)
  balanceAfter!: number;

  @Field('The currency.', CURRENCY)
  currency!: string;

  @Field('Why the money moved.', oneOf(TRANSFER_REASONS))
  reason!: string;

  @Field('The deposit, withdrawal, round or payout behind it.', ID)
  subjectId!: string;

  @Field(
    'The round’s title, or the reference of the deposit or withdrawal.',
    text(200, 'Translate a leaflet'),
  )
  description!: string;

  @Field('When it moved.', TIME)
  createdAt!: Date;
}
