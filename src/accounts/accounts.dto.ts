import type { Account, Exclusion } from '../infrastructure/database/generated/client.js';
import { AccountRole } from '../infrastructure/database/generated/enums.js';
import {
  CURRENCY,
  Field,
  FLAG,
  ID,
  METADATA,
  money,
  NULLABLE,
  oneOf,
  OPTIONAL,
  REMOVABLE,
  text,
  TIME,
} from '../infrastructure/http/fields.js';
import { PageQuery } from '../infrastructure/http/page.js';
import { viewOf } from '../infrastructure/http/view.js';
import { EMAIL } from './email.js';

export const NAME = text(200, 'Example account');
export const API_KEY = text(100, 'crewbid_worker_0123456789abcdef0123456789abcdef0123456789abcdef');

export const EXTERNAL_ID = text(200, 'user-1042');

export class AccountLabels {
  @Field(
    'The platform’s own id for this user, unique within a role. Only the platform and the operator set it.',
    EXTERNAL_ID,
    REMOVABLE,
  )
  externalId?: string | null;

  @Field(
    'Up to 50 strings, seen by the account, the platform and the operator. Replaced whole.',
    METADATA,
    OPTIONAL,
  )
  metadata?: Record<string, string>;

  @Field(
    'Signs the account in to the pages, and gets its mail. The platform sets it, or the operator before the account’s first bid, rate, task or sign-in. Its holder confirms their own on the pages.',
    EMAIL,
    REMOVABLE,
  )
  email?: string | null;
}

export class NewRequester extends AccountLabels {
  @Field('Shown to workers beside the requester’s rounds.', NAME)
  name!: string;
}

export class RequesterChanges extends AccountLabels {
  @Field('Shown to workers beside the requester’s rounds.', NAME, OPTIONAL)
  name?: string;
}

export class AccountFilter extends PageQuery {
  @Field('Only the one with this external id.', EXTERNAL_ID, OPTIONAL)
  externalId?: string;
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

  @Field('The platform’s own id for this user.', EXTERNAL_ID, NULLABLE)
  externalId!: string | null;

  @Field('What its owner, the platform or the operator noted.', METADATA)
  metadata!: Record<string, string>;

  @Field('When it was erased.', TIME, NULLABLE)
  erasedAt!: Date | null;

  @Field('Signs it in to the pages, and gets its mail.', EMAIL, NULLABLE)
  email!: string | null;

  @Field('Whether the mail server has refused that address for good.', FLAG)
  emailRefused!: boolean;
}

export class KeyedAccountView extends AccountView {
  @Field('Shown only here. Send it as `Authorization: Bearer KEY`.', API_KEY)
  apiKey!: string;
}

export class LoginLinkView {
  @Field(
    'Signs the account in to its pages, once.',
    text(2000, 'https://work.example/crew/link/made-up-token'),
  )
  url!: string;

  @Field('When it stops working.', TIME)
  expiresAt!: Date;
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

  @Field(
    'On a new deposit: says so if an earlier reference differs from this one only by case or spaces.',
    text(500, 'The earlier deposit …'),
    REMOVABLE,
  )
  warning?: string | null;
}

export function accountView(account: Account & { exclusions: Exclusion[] }): AccountView {
  const metadata = account.metadata as Record<string, string>;
  return viewOf(AccountView, { ...account, metadata, suspended: account.exclusions.length > 0 });
}
