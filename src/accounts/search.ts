import { MAX } from 'uuid';
import type { Transaction } from '../platform/database/database.js';
import { type AccountRole, Prisma } from '../platform/database/generated/client.js';
import { isId } from '../platform/http/fields.js';
import { idAt, type Page, pageOf, type PageQuery } from '../platform/http/page.js';

export interface FoundAccount {
  id: string;
  role: AccountRole;
  name: string;
  externalId: string | null;
  payoutEmail: string | null;
  payoutHold: boolean | null;
  suspended: boolean;
  erasedAt: Date | null;
  createdAt: Date;
}

/** Newest first. Each way of matching has an index, and gives at most a page. */
export async function searchAccounts(
  tx: Transaction,
  query: PageQuery & { q?: string; role?: AccountRole },
): Promise<Page<FoundAccount>> {
  const { role, limit } = query;
  const matches = waysToMatch(query.q?.trim() ?? '').map(
    (match) => Prisma.sql`(
      SELECT id FROM accounts WHERE ${match} AND id < ${idAt(query) ?? MAX}::uuid
      ${role ? Prisma.sql`AND role = ${role}::account_role` : Prisma.empty} ORDER BY id DESC LIMIT ${limit + 1})`,
  );
  const accounts = await tx.$queryRaw<FoundAccount[]>`
    SELECT id, role::text, name, external_id AS "externalId", erased_at AS "erasedAt", created_at AS "createdAt",
           payout_email AS "payoutEmail", payout_hold AS "payoutHold",
           EXISTS (SELECT FROM exclusions WHERE account_id = a.id AND task_id IS NULL AND ended_at IS NULL) AS suspended
    FROM accounts a LEFT JOIN LATERAL (SELECT payout_email, payout_hold FROM workers WHERE id = a.id LIMIT 1) AS worker ON true
    WHERE id = ANY (ARRAY(${Prisma.join(matches, ' UNION ')})) ORDER BY id DESC LIMIT ${limit + 1}`;
  return pageOf(query, accounts, (account) => account);
}

function waysToMatch(text: string): Prisma.Sql[] {
  if (text === '') return [Prisma.sql`true`];
  return [
    Prisma.sql`to_tsvector('simple', name) @@ plainto_tsquery('simple', ${text})`,
    Prisma.sql`lower(name) LIKE lower(${`${text.replace(/[\\%_]/g, '\\$&')}%`})`,
    Prisma.sql`external_id = ANY (${[text, text.replace(/^ext:/, '')]}::text[])`,
    Prisma.sql`id = ANY (ARRAY(SELECT id FROM workers WHERE lower(payout_email) = lower(${text})))`,
    ...(isId(text) ? [Prisma.sql`id = ${text}::uuid`] : []),
  ];
}
