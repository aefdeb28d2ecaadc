import type { Account, Exclusion } from '../platform/database/generated/client.js';
import { AccountRole } from '../platform/database/generated/enums.js';
import { CURRENCY, Field, FLAG, ID, money, oneOf, text, TIME } from '../platform/http/fields.js';

export const NAME = text(200, 'Example account');
export const API_KEY = text(100, 'crewbid_worker_0123456789abcdef0123456789abcdef0123456789abcdef');

export class NewRequester {
  @Field('Shown to workers beside the requester’s rounds.', NAME)
  name!: string;
}

export class AccountView {
  @Field('The account.', ID)
  id!: string;

  @Field('What the account does.', oneOf(Object.values(AccountRole)))
  role!: AccountRole;

  @Field('Its name.', NAME)
  name!: string;

  @Field('A suspended account can only read.', FLAG)
  suspended!: boolean;

  @Field('When it signed up.', TIME)
  createdAt!: Date;
}

export class KeyedAccountView extends AccountView {
  @Field('Shown only here. Send it as `Authorization: Bearer KEY`.', API_KEY)
  apiKey!: string;
}

export class NewFunding {
  @Field('The money moved.', money(1, 10_000))
  amount!: number;

  @Field('Its currency.', CURRENCY)
  currency!: string;

  @Field('The bank’s or provider’s name for the transfer. Each is recorded once.', text(200, 'wire-1042'))
  reference!: string;
}

export class FundingView extends NewFunding {
  @Field('The deposit or withdrawal.', ID)
  id!: string;

  @Field('Whose money it is.', ID)
  requesterId!: string;

  @Field('When it was first recorded.', TIME)
  createdAt!: Date;
}

export function accountView({
  id,
  role,
  name,
  exclusions,
  createdAt,
}: Account & { exclusions: Exclusion[] }): AccountView {
  return { id, role, name, suspended: exclusions.length > 0, createdAt };
}
