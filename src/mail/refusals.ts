// The mark `emailRefused`, which stops an account's mail.
import { NIL } from 'uuid';
import { spellingsOf } from '../formats/email.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import { notFound } from '../infrastructure/http/problem.js';
import type { ClearedView } from './mail.dto.js';

/** A condition on `accounts`, which has an index. */
export const IS_MARKED = Prisma.sql`email_refused AND email IS NOT NULL`;

const AT_ONCE = 5000;

export async function markRefused(tx: Transaction, email: string): Promise<void> {
  await tx.account.updateMany({ where: { email: { in: spellingsOf(email) } }, data: { emailRefused: true } });
}

export async function clearRefusal(tx: Transaction, id: string): Promise<ClearedView> {
  if ((await tx.account.count({ where: { id } })) === 0) throw notFound('account');
  const { count } = await tx.account.updateMany({
    where: { id, emailRefused: true },
    data: { emailRefused: false },
  });
  return { clearedCount: count };
}

export async function clearAllRefusals(tx: Transaction): Promise<ClearedView> {
  let clearedCount = 0;
  for (let after: string = NIL; ;) {
    const marked = await tx.$queryRaw<{ id: string }[]>`
      SELECT id FROM accounts WHERE ${IS_MARKED} AND id > ${after}::uuid
      ORDER BY id LIMIT ${AT_ONCE} FOR NO KEY UPDATE`;
    if (marked.length === 0) return { clearedCount };
    const ids = marked.map(({ id }) => id);
    clearedCount +=
      await tx.$executeRaw`UPDATE accounts SET email_refused = false WHERE id = ANY (${ids}::uuid[])`;
    after = ids.at(-1)!;
  }
}
