import type { Transaction } from '../infrastructure/database/database.js';
import { type Book, Prisma } from '../infrastructure/database/generated/client.js';
import type { BookStatementView, StatementQuery, StatementView } from './ledger.dto.js';

interface Sum {
  book: Book;
  /** Null for the opening balance. */
  reason: string | null;
  amount: bigint;
}

/** One statement reads it all, so it adds up however busy the account is. */
export async function readStatement(
  tx: Transaction,
  ownerId: string,
  query: StatementQuery,
): Promise<StatementView> {
  const rows = await readSums(tx, ownerId, query);
  const books = [...new Set(rows.map(({ book }) => book))].map((book) => ({
    book,
    ...totalsOf(rows.filter((row) => row.book === book)),
  }));
  return { currency: query.currency, ...totalsOf(rows), books };
}

/**
 * The opening balance is all that came before the period, and also today's balance less all that has come since.
 * It reads whichever of the two is the shorter time, so that last month's statement does not slow with age.
 */
function readSums(tx: Transaction, ownerId: string, { currency, from, to }: StatementQuery): Promise<Sum[]> {
  const [owner, start] = [Prisma.sql`${ownerId}::uuid`, Prisma.sql`${new Date(from ?? 0)}::timestamptz`];
  const beforeEnd = to ? Prisma.sql`created_at < ${new Date(to)}` : Prisma.sql`true`;
  const moves = (when: Prisma.Sql): Prisma.Sql => Prisma.sql`(
    SELECT to_book AS book, reason, amount
    FROM ledger_transfers
    WHERE to_owner = ${owner} AND currency = ${currency} AND ${when}
    UNION ALL
    SELECT from_book, reason, -amount
    FROM ledger_transfers
    WHERE from_owner = ${owner} AND currency = ${currency} AND ${when}
  ) AS moves`;
  const firstMoveAt = Prisma.sql`least(
    (SELECT min(created_at) FROM ledger_transfers WHERE to_owner = ${owner}),
    (SELECT min(created_at) FROM ledger_transfers WHERE from_owner = ${owner}))`;
  return tx.$queryRaw`
    WITH way AS (
      SELECT coalesce(${start} - ${firstMoveAt} > now() - ${start}, false) AS is_backward
    ), opening AS (
      SELECT book, amount FROM ${moves(Prisma.sql`created_at < ${start}`)} WHERE NOT (SELECT is_backward FROM way)
      UNION ALL
      SELECT book, -amount FROM ${moves(Prisma.sql`created_at >= ${start}`)} WHERE (SELECT is_backward FROM way)
      UNION ALL
      SELECT book, balance
      FROM ledger_balances
      WHERE owner_id = ${owner} AND currency = ${currency} AND (SELECT is_backward FROM way)
    )
    SELECT book::text, NULL AS reason, sum(amount)::bigint AS amount FROM opening GROUP BY 1
    UNION ALL
    SELECT book::text, reason, sum(amount)::bigint
    FROM ${moves(Prisma.sql`created_at >= ${start} AND ${beforeEnd}`)}
    GROUP BY 1, 2
    ORDER BY 1, 2`;
}

function totalsOf(rows: Sum[]): Omit<BookStatementView, 'book'> {
  const total = (some: Sum[]): number => Number(some.reduce((sum, { amount }) => sum + amount, 0n));
  const totalFor = (wanted: string | null): number => total(rows.filter(({ reason }) => reason === wanted));
  const reasons = new Set(rows.flatMap(({ reason }) => reason ?? []));
  const totals = [...reasons]
    .map((reason) => [reason, totalFor(reason)] as const)
    .filter(([, amount]) => amount !== 0);
  return { openingBalance: totalFor(null), totals: Object.fromEntries(totals), closingBalance: total(rows) };
}
