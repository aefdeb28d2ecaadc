import { EXTERNAL_ID, NAME } from '../../accounts/accounts.dto.js';
import { EMAIL } from '../../accounts/email.js';
import {
  COUNT,
  Field,
  FLAG,
  ID,
  Nested,
  NULLABLE,
  oneOf,
  OPTIONAL,
  text,
} from '../../infrastructure/http/fields.js';
import { TableQuery, TableView } from '../../infrastructure/http/table-import.dto.js';
import { ATTRIBUTES, SKILLS } from '../traits.js';
import { PAYOUT_EMAIL } from '../workers.dto.js';

export const MAX_PEOPLE = 5000;

export const FATES = ['added', 'waiting', 'active'] as const;

export class InvitedRequester {
  @Field('Their name. Without one they are “New member”, until they change it.', NAME, OPTIONAL)
  name?: string;

  @Field(
    'Where the invitation is mailed. A person needs this or an `externalId`, by which a repeat finds them.',
    EMAIL,
    OPTIONAL,
  )
  email?: string;

  @Field('Your own id for them.', EXTERNAL_ID, OPTIONAL)
  externalId?: string;
}

export class InvitedWorker extends InvitedRequester {
  @Field('Where pay is sent.', PAYOUT_EMAIL, OPTIONAL)
  payoutEmail?: string;

  @Field('What they can do.', SKILLS, OPTIONAL)
  skills?: string[];

  @Field('Their answers to profile questions, and any other attributes.', ATTRIBUTES, OPTIONAL)
  attributes?: Record<string, string>;
}

export class PeopleQuery extends TableQuery {
  @Field('Say what the import would do, and change nothing.', FLAG, OPTIONAL)
  preview?: boolean;

  @Field('False makes the accounts, and no invitations.', FLAG, OPTIONAL)
  invite?: boolean;
}

export class ImportedPersonView {
  @Field('The account. Null in a preview, if it would be new.', ID, NULLABLE)
  id!: string | null;

  @Field(
    '`added`: the account is new. `waiting`: it was there and has never been used, so it took what the list says. `active`: it is in use, and was left as it is.',
    oneOf(FATES),
  )
  fate!: (typeof FATES)[number];

  @Field(
    'Their invitation, if it could not be mailed. It works once, for 7 days.',
    text(2000, 'https://work.example/crew/link/made-up-token'),
    OPTIONAL,
  )
  link?: string;
}

export class PeopleImportView {
  @Field('How many accounts are new.', COUNT)
  addedCount!: number;

  @Field('How many invitations are mailed. Somebody whose invitation still works is not mailed again.', COUNT)
  mailedCount!: number;

  @Nested('One for each person, in the order of the list.', [ImportedPersonView])
  people!: ImportedPersonView[];

  @Nested('What was made of the file, if it is a table.', TableView, OPTIONAL)
  table?: TableView;
}
