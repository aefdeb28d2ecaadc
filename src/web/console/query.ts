import { AccountRole, RoundStatus } from '../../infrastructure/database/generated/enums.js';
import { CURRENCY, Field, oneOf, OPTIONAL, text, whole } from '../../infrastructure/http/fields.js';
import { CONSOLE, type Done } from './site.js';

export const PAGE_SIZE = 25;
const CURSOR = text(100, 'MTA0Mg');

export class ListQuery {
  @Field('Where the page’s table starts.', CURSOR, OPTIONAL)
  cursor?: string;

  @Field('Where its second table starts.', CURSOR, OPTIONAL)
  second?: string;

  @Field('Where its third table starts.', CURSOR, OPTIONAL)
  third?: string;

  @Field('What has just been done.', oneOf(Object.keys(CONSOLE.notices)), OPTIONAL)
  done?: Done;
}

export class AccountQuery extends ListQuery {
  @Field('Which part of the account to show.', oneOf(['hires', 'ledger']), OPTIONAL)
  tab?: 'hires' | 'ledger';
}

class SearchQuery extends ListQuery {
  @Field('What to look for.', text(254, 'Worker 7', 0), OPTIONAL)
  q?: string;
}

export class AccountsQuery extends SearchQuery {
  @Field('Only accounts of this role.', oneOf(Object.values(AccountRole)), OPTIONAL)
  role?: AccountRole;
}

export class RoundsQuery extends SearchQuery {
  @Field('Only rounds of this status.', oneOf(Object.values(RoundStatus)), OPTIONAL)
  status?: RoundStatus;
}

export class CurrencyQuery extends ListQuery {
  @Field('The currency to start with.', CURRENCY, OPTIONAL)
  currency?: string;
}

export function pageAt(cursor?: string): { limit: number; cursor?: string } {
  return { limit: PAGE_SIZE, cursor };
}

export class HireQuery extends ListQuery {
  @Field('Shows the answers as they were in this submission.', whole(1, 100), OPTIONAL)
  submission?: number;
}

export class QuestionQuery extends ListQuery {
  @Field('The key of the question to change.', text(100, 'country'), OPTIONAL)
  edit?: string;
}
