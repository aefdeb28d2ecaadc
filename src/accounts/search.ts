import { MAX } from 'uuid';
import { spellingsOf } from '../formats/email.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { type AccountRole, Prisma } from '../infrastructure/database/generated/client.js';
import { isId } from '../infrastructure/http/fields.js';
import { idAt, type Page, pageOf, type PageQuery } from '../infrastructure/http/page.js';
import { suspensionOf } from './exclusions.js';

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

const NEWEST_TRIED = 300;

/**
 * Newest first. A common word fills a page from the next few accounts, and any other is looked up in the indexes.
 * Left to choose, the planner would read every account in order for a word that it wrongly takes to be common.
 */
export async function searchAccounts(
  tx: Transaction,
  query: PageQuery & { q?: string; role?: AccountRole },
): Promise<Page<FoundAccount>> {
  const { role, limit } = query;
  const text = query.q?.trim() ?? '';
  const hasRole = role ? Prisma.sql`role = ${role}::account_role` : Prisma.sql`true`;
  const inRange = Prisma.sql`id < ${idAt(query) ?? MAX}::uuid AND ${hasRole}`;
  const ways = waysToMatch(text);
  let found = await tx.$queryRaw<{ id: string }[]>`
    SELECT id
    FROM (SELECT id, name, external_id, email FROM accounts WHERE ${inRange} ORDER BY id DESC LIMIT ${NEWEST_TRIED}) AS newest
    WHERE ${Prisma.join(ways, ' OR ')} ORDER BY id DESC LIMIT ${limit + 1}`;
  if (found.length <= limit && text !== '') {
    const matches = ways.map((way) => Prisma.sql`SELECT id, role FROM accounts WHERE ${way}`);
    found = await tx.$queryRaw`
      WITH matches AS MATERIALIZED (${Prisma.join(matches, ' UNION ')})
      SELECT id FROM matches WHERE ${inRange} ORDER BY id DESC LIMIT ${limit + 1}`;
  }
  const accounts = await tx.$queryRaw<FoundAccount[]>`
    SELECT id, role::text, name, external_id AS "externalId", erased_at AS "erasedAt", created_at AS "createdAt",
           payout_email AS "payoutEmail", payout_hold AS "payoutHold",
           EXISTS (${suspensionOf('a.id')}) AS suspended
    FROM accounts a
      LEFT JOIN LATERAL (SELECT payout_email, payout_hold FROM workers WHERE id = a.id LIMIT 1) AS worker ON true
    WHERE id = ANY (${found.map(({ id }) => id)}::uuid[]) ORDER BY id DESC`;
  return pageOf(query, accounts, (account) => account);
}

function waysToMatch(text: string): Prisma.Sql[] {
  if (text === '') return [Prisma.sql`true`];
  return [
    Prisma.sql`to_tsvector('simple', name) @@ plainto_tsquery('simple', ${text})`,
    Prisma.sql`lower(name) LIKE lower(${`${text.replace(/[\\%_]/g, '\\$&')}%`})`,
    Prisma.sql`external_id = ANY (${[text, text.replace(/^ext:/, '')]}::text[])`,
    Prisma.sql`id = ANY (ARRAY(SELECT id FROM workers WHERE lower(payout_email) = lower(${text})))`,
    Prisma.sql`email = ANY (${spellingsOf(text)}::text[])`,
    ...(isId(text) ? [Prisma.sql`id = ${text}::uuid`] : []),
  ];
}
