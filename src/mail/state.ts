// What the operator is told about mail. It is in the database, as the processes that send are not those that answer.
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import type { Settings } from '../infrastructure/settings.js';
import type { MailStateView } from './mail.dto.js';
import { IS_MARKED } from './refusals.js';
import { maySendPasswordInClear } from './smtp.js';

export async function noteFailure(tx: Transaction, error: string): Promise<void> {
  await tx.$executeRaw`UPDATE mail_server SET last_error = ${error}, failed_at = now()`;
}

export async function noteLogin(tx: Transaction, inClear: boolean): Promise<void> {
  await tx.$executeRaw`UPDATE mail_server SET password_in_clear = ${inClear} WHERE password_in_clear <> ${inClear}`;
}

/** A warning that today's settings rule out is left out. */
export async function readMailState(tx: Transaction, { mail }: Settings): Promise<MailStateView> {
  const failing = mail ? Prisma.sql`(SELECT count(*)::int FROM mail WHERE failure_count > 0)` : Prisma.sql`0`;
  const [state] = await tx.$queryRaw<[MailStateView]>`
    SELECT ${failing} AS "failingCount", last_error AS "lastError", failed_at AS "failedAt",
           (SELECT count(*)::int FROM accounts WHERE ${IS_MARKED}) AS "refusedCount",
           password_in_clear AND ${maySendPasswordInClear(mail?.url ?? '')} AS "passwordInClear"
    FROM mail_server`;
  return state;
}
