import { formatMoney } from '../formats/money.js';
import type { Database, Transaction } from '../infrastructure/database/database.js';
import { type Book, Prisma } from '../infrastructure/database/generated/client.js';
import { type Columns, readInChunks, writeTableFile } from '../infrastructure/http/table-file.js';
import type {
  BookStatementView,
  LedgerEntryView,
  Period,
  StatementQuery,
  StatementView,
} from './ledger.dto.js';

export type EntryRow = Omit<LedgerEntryView, 'id' | 'amount' | 'balanceAfter'> &
  Record<'id' | 'amount' | 'balanceAfter', bigint>;

const COLUMNS: Columns<EntryRow> = {
  entry_id: (entry) => String(entry.id),
  created_at: (entry) => entry.createdAt.toISOString(),
  book: (entry) => entry.book,
  reason: (entry) => entry.reason,
  description: (entry) => entry.description,
  amount: (entry) => formatMoney(entry.amount, entry.currency),
  balance_after: (entry) => formatMoney(entry.balanceAfter, entry.currency),
  currency: (entry) => entry.currency,
  subject_id: (entry) => entry.subjectId,
};

/** An owner's entries in a period, up to the end of a WHERE clause on `ledger_entries e`. */
export function selectEntries(ownerId: string, { from, to }: Period): Prisma.Sql {
  return Prisma.sql`
    SELECT e.id, e.book::text, e.amount, e.balance_after AS "balanceAfter", e.currency, t.reason, t.subject_id AS "subjectId", t.created_at AS "createdAt",
           coalesce((SELECT reference FROM fundings WHERE id = t.subject_id),
                    (SELECT title FROM rounds WHERE id = coalesce((SELECT round_id FROM payouts WHERE id = t.subject_id), t.subject_id)), '') AS description
    FROM ledger_entries e JOIN ledger_transfers t ON t.id = e.transfer_id WHERE e.owner_id = ${ownerId}::uuid
      ${from ? Prisma.sql`AND t.created_at >= ${new Date(from)}` : Prisma.empty} ${to ? Prisma.sql`AND t.created_at < ${new Date(to)}` : Prisma.empty}`;
}

/** Oldest first. */
export function writeLedgerFile(db: Database, ownerId: string, period: Period): AsyncIterable<string> {
  const all = {
    from: Prisma.sql`ledger_entries e WHERE e.owner_id = ${ownerId}::uuid`,
    key: Prisma.sql`e.id`,
    bytes: Prisma.sql`1`,
  };
  const select = (chunk: Prisma.Sql): Prisma.Sql =>
    Prisma.sql`${selectEntries(ownerId, period)} AND ${chunk} ORDER BY e.id`;
  return writeTableFile(COLUMNS, readInChunks<EntryRow>(db, all, select));
}

/** One statement reads it all, so it adds up however busy the account is. */
export async function readStatement(
  tx: Transaction,
  ownerId: string,
  { currency, from, to }: StatementQuery,
): Promise<StatementView> {
  const rows = await tx.$queryRaw<{ book: Book; reason: string | null; amount: bigint }[]>`
    SELECT e.book::text, CASE WHEN t.created_at >= ${new Date(from ?? 0)} THEN t.reason END AS reason, sum(e.amount)::bigint AS amount
    FROM ledger_entries e JOIN ledger_transfers t ON t.id = e.transfer_id
    WHERE e.owner_id = ${ownerId}::uuid AND e.currency = ${currency} ${to ? Prisma.sql`AND t.created_at < ${new Date(to)}` : Prisma.empty}
    GROUP BY 1, 2 ORDER BY 1, 2`;
  const total = (some: typeof rows): number => Number(some.reduce((sum, { amount }) => sum + amount, 0n));
  function sumsOf(some: typeof rows): Omit<BookStatementView, 'book'> {
    const totalFor = (wanted: string | null): number => total(some.filter(({ reason }) => reason === wanted));
    const reasons = new Set(some.flatMap(({ reason }) => reason ?? []));
    const totals = [...reasons]
      .map((reason) => [reason, totalFor(reason)] as const)
      .filter(([, amount]) => amount !== 0);
    return {
      openingBalance: totalFor(null),
      totals: Object.fromEntries(totals),
      closingBalance: total(some),
    };
  }
  const books = [...new Set(rows.map(({ book }) => book))].map((book) => ({
    book,
    ...sumsOf(rows.filter((row) => row.book === book)),
  }));
  return { currency, ...sumsOf(rows), books };
}
