// An account's `email`, which signs it in and gets its mail. A requester and a worker may have the same.
import { isEmail } from 'class-validator';
import { normalizeEmail, spellingsOf } from '../formats/email.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Account, AccountRole } from '../infrastructure/database/generated/client.js';
import { lockName } from '../infrastructure/database/lock.js';
import type { Caller } from '../infrastructure/http/caller.js';
import type { Rule } from '../infrastructure/http/fields.js';
import { Problem } from '../infrastructure/http/problem.js';
import { endSignIns } from './sessions.js';

export const MAIL_TOPICS = ['invitations', 'results', 'work', 'pay'] as const;
export type MailTopic = (typeof MAIL_TOPICS)[number];

export const REQUESTER_TOPICS = ['review', 'jobs', 'messages', 'deposits'] as const;
export type RequesterTopic = (typeof REQUESTER_TOPICS)[number];

export const EMAIL: Rule = {
  schema: { type: 'string', format: 'idn-email', example: 'worker-1@mail.example' },
  expected: 'an email address, such as name@mail.example',
  // Quotes would let an address hold a line break, or a second address.
  accepts: (value) => typeof value === 'string' && !/[\s"]/.test(value) && isEmail(value),
};

/** The id of the account that has this address. Earlier releases let two hold its two spellings, and each keeps their own. */
export async function holderOf(
  tx: Transaction,
  role: AccountRole,
  email: string,
): Promise<string | undefined> {
  const holders = await tx.account.findMany({
    where: { role, email: { in: spellingsOf(email) } },
    select: { id: true, email: true },
  });
  return (holders.find((holder) => holder.email === email) ?? holders.at(0))?.id;
}

/** Returns those of these accounts that have never been used. The operator may let people in, but never come in as one who is active. */
export async function newcomersAmong(tx: Transaction, ids: string[]): Promise<Set<string>> {
  // Every hire has a bid.
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM accounts a
    WHERE id = ANY (${ids}::uuid[]) AND NOT has_signed_in
      AND (SELECT true FROM bids WHERE worker_id = a.id LIMIT 1) IS NULL
      AND (SELECT true FROM rates WHERE worker_id = a.id LIMIT 1) IS NULL
      AND (SELECT true FROM tasks WHERE requester_id = a.id LIMIT 1) IS NULL`;
  return new Set(rows.map(({ id }) => id));
}

export async function isNewcomer(tx: Transaction, id: string): Promise<boolean> {
  return (await newcomersAmong(tx, [id])).has(id);
}

export async function refuseOperatorUnlessNew(tx: Transaction, caller: Caller, id: string): Promise<void> {
  if (caller.role === 'operator' && !(await isNewcomer(tx, id)))
    throw new Problem(
      'forbidden',
      'The operator can do this only before an account’s first bid, rate, task or sign-in.',
    );
}

/** Gives an account that is locked another address, or none. */
export async function changeEmail(
  tx: Transaction,
  { id, role }: Pick<Account, 'id' | 'role'>,
  given: string | null,
): Promise<void> {
  const email = given && normalizeEmail(given);
  if (email) {
    await lockName(tx, `email ${spellingsOf(email)[0]}`);
    if (await holderOf(tx, role, email))
      throw new Problem('email_taken', 'Another account has this email address.');
  }
  await endSignIns(tx, id);
  await tx.account.updateMany({ where: { id }, data: { email, emailRefused: false, mailToken: null } });
}
