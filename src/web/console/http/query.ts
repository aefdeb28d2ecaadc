import { AccountRole, RoundStatus } from '../../../infrastructure/database/generated/enums.js';
import { CURRENCY, Field, oneOf, OPTIONAL, text } from '../../../infrastructure/http/fields.js';
import { type Done, DONE } from '../view/layout.js';

export const PAGE_SIZE = 25;
const CURSOR = text(100, 'MTA0Mg');

export class ListQuery {
  @Field('Where the page’s table starts.', CURSOR, OPTIONAL)
  cursor?: string;

  @Field('Where its second table starts.', CURSOR, OPTIONAL)
  second?: string;

  @Field('What has just been done.', oneOf(Object.keys(DONE)), OPTIONAL)
  done?: Done;
}

export class AccountsQuery extends ListQuery {
  @Field('What to look for.', text(254, 'Worker 7', 0), OPTIONAL)
  q?: string;

  @Field('Only accounts of this role.', oneOf(Object.values(AccountRole)), OPTIONAL)
  role?: AccountRole;
}

export class RoundsQuery extends ListQuery {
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
