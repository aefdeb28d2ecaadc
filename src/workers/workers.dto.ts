import { isEmail } from 'class-validator';
import { AccountLabels, AccountView, API_KEY, NAME } from '../accounts/accounts.dto.js';
import { MAIL_TOPICS, type MailTopic } from '../accounts/email.js';
import type { Account, Worker } from '../infrastructure/database/generated/client.js';
import {
  COUNT,
  Field,
  FLAG,
  listOf,
  NULLABLE,
  oneOf,
  OPTIONAL,
  type Rule,
  whole,
} from '../infrastructure/http/fields.js';
import { HOLD_REASONS, type HoldReason, holdReasonOf } from './holds.js';
import { reliabilityOf } from './reliability.js';
import { reputationOf } from './reputation.js';
import { ATTRIBUTE_NAME, ATTRIBUTES, SKILLS } from './traits.js';

export const PAYOUT_EMAIL: Rule = {
  schema: { type: 'string', format: 'email', example: 'worker-1@mail.example' },
  expected: 'an email address that starts with a letter, a digit or _',
  // A batch file would have to escape an address that looks like a formula, and so pay the wrong one.
  accepts: (value) => typeof value === 'string' && /^[\p{L}\p{N}_]/u.test(value) && isEmail(value),
};

const MUTED_MAIL = listOf(oneOf(MAIL_TOPICS), MAIL_TOPICS.length);

class WorkerTraits extends AccountLabels {
  @Field('What the worker can do. Stored in lower case.', SKILLS, OPTIONAL)
  skills?: string[];

  @Field(
    'Facts that quotas and requirements can use. One with the key of a profile question is its answer, which a change keeps if it leaves it out.',
    ATTRIBUTES,
    OPTIONAL,
  )
  attributes?: Record<string, string>;

  @Field('Where pay is sent. Without one, it waits.', PAYOUT_EMAIL, { optional: true, nullable: true })
  payoutEmail?: string | null;
}

export class NewWorker extends WorkerTraits {
  @Field('Shown to a requester who hires the worker.', NAME)
  name!: string;
}

export class WorkerChanges extends WorkerTraits {
  @Field('Shown to a requester who hires the worker.', NAME, OPTIONAL)
  name?: string;

  @Field('For the operator alone: the skills that they have checked.', SKILLS, OPTIONAL)
  verifiedSkills?: string[];

  @Field(
    'For the operator alone: keep their pay out of batches, or lift any hold. A new `payoutEmail` lifts the operator’s hold only if the operator gives it.',
    FLAG,
    OPTIONAL,
  )
  payoutHold?: boolean;

  @Field('The kinds of mail that they do not want.', MUTED_MAIL, OPTIONAL)
  mutedMail?: MailTopic[];
}

export class WorkerView extends AccountView {
  @Field('What the worker says they can do.', SKILLS)
  skills!: string[];

  @Field('The skills that the operator has checked.', SKILLS)
  verifiedSkills!: string[];

  @Field('Facts that quotas and requirements can use.', ATTRIBUTES)
  attributes!: Record<string, string>;

  @Field(
    'The keys of the profile questions whose answers they have withdrawn for good.',
    listOf(ATTRIBUTE_NAME, 1000),
  )
  withdrawnAnswers!: string[];

  @Field('Where pay is sent.', PAYOUT_EMAIL, NULLABLE)
  payoutEmail!: string | null;

  @Field('From ratings. A newcomer has 50.', whole(20, 100, 50))
  reputation!: number;

  @Field(
    'From ratings, and from hires that were approved in full and never rated, which count as a 5. A newcomer has 81.',
    whole(1, 100, 81),
  )
  reliability!: number;

  @Field('How many ratings they have.', COUNT)
  ratingCount!: number;

  @Field('How many hires were approved.', COUNT)
  approvedHires!: number;

  @Field('Whether their pay is kept out of batches.', FLAG)
  payoutHold!: boolean;

  @Field(
    'Why. A hold for a failed transfer ends when they give another address.',
    oneOf(HOLD_REASONS),
    NULLABLE,
  )
  holdReason!: HoldReason | null;

  @Field('The kinds of mail that they do not want.', MUTED_MAIL)
  mutedMail!: MailTopic[];
}

export class KeyedWorkerView extends WorkerView {
  @Field('Shown only here. Send it as `Authorization: Bearer KEY`.', API_KEY)
  apiKey!: string;
}

export function workerView<View extends AccountView>(
  account: View,
  worker: Worker & { account: Pick<Account, 'mutedMail'> },
): View & WorkerView {
  return {
    ...account,
    skills: worker.skills,
    verifiedSkills: worker.verifiedSkills,
    attributes: worker.attributes as Record<string, string>,
    payoutEmail: worker.payoutEmail,
    payoutHold: worker.payoutHold,
    holdReason: holdReasonOf(worker),
    withdrawnAnswers: worker.withdrawnAnswers,
    mutedMail: worker.account.mutedMail as MailTopic[],
    reputation: reputationOf(worker),
    reliability: reliabilityOf(worker),
    ratingCount: worker.ratingCount,
    approvedHires: worker.approvedHires,
  };
}
