// A worker's `email`, which signs them in and gets their mail.
import { isEmail } from 'class-validator';
import { endSignIns } from '../accounts/sessions.js';
import { normalizeEmail, spellingsOf } from '../formats/email.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { lockName } from '../infrastructure/database/lock.js';
import type { Caller } from '../infrastructure/http/caller.js';
import type { Rule } from '../infrastructure/http/fields.js';
import { Problem } from '../infrastructure/http/problem.js';

export const MAIL_TOPICS = ['invitations', 'results', 'work', 'pay'] as const;
export type MailTopic = (typeof MAIL_TOPICS)[number];

export const EMAIL: Rule = {
  schema: { type: 'string', format: 'idn-email', example: 'worker-1@mail.example' },
  expected: 'an email address, such as name@mail.example',
  // Quotes would let an address hold a line break, or a second address.
  accepts: (value) => typeof value === 'string' && !/[\s"]/.test(value) && isEmail(value),
};

/** The id of the worker who has this address. Earlier releases let two hold its two spellings, and each keeps their own. */
export async function holderOf(tx: Transaction, email: string): Promise<string | undefined> {
  const holders = await tx.worker.findMany({
    where: { email: { in: spellingsOf(email) } },
    select: { id: true, email: true },
  });
  return (holders.find((holder) => holder.email === email) ?? holders.at(0))?.id;
}

/** The operator may let a worker in, but never come in as one who is active. */
export async function isNewcomer(tx: Transaction, id: string): Promise<boolean> {
  const where = { id, account: { hasSignedIn: false }, bids: { none: {} }, rates: { none: {} } };
  return (await tx.worker.count({ where })) > 0;
}

export async function refuseOperatorUnlessNew(tx: Transaction, caller: Caller, id: string): Promise<void> {
  if (caller.role === 'operator' && !(await isNewcomer(tx, id)))
    throw new Problem(
      'forbidden',
      'The operator can do this only before a worker’s first bid, rate or sign-in.',
    );
}

/** Gives a worker whose account is locked another address, or none. */
export async function changeEmail(tx: Transaction, id: string, given: string | null): Promise<void> {
  const email = given && normalizeEmail(given);
  if (email) {
    await lockName(tx, `email ${spellingsOf(email)[0]}`);
    if (await holderOf(tx, email))
      throw new Problem('email_taken', 'Another account has this email address.');
  }
  await endSignIns(tx, id);
  await tx.worker.updateMany({ where: { id }, data: { email, emailRefused: false, mailToken: null } });
}
