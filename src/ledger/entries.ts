import { formatMoney } from '../formats/money.js';
import type { Database } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import { type Columns, readInChunks, writeTableFile } from '../infrastructure/http/table-file.js';
import type { LedgerEntryView, Period } from './ledger.dto.js';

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
  const conditions = [
    Prisma.sql`e.owner_id = ${ownerId}::uuid`,
    // It is always so, and lets a period be found in the transfers' indexes.
    (from || to) && Prisma.sql`(t.from_owner = ${ownerId}::uuid OR t.to_owner = ${ownerId}::uuid)`,
    from && Prisma.sql`t.created_at >= ${new Date(from)}`,
    to && Prisma.sql`t.created_at < ${new Date(to)}`,
  ];
  const roundId = Prisma.sql`coalesce((SELECT round_id FROM payouts WHERE id = t.subject_id), t.subject_id)`;
  return Prisma.sql`
    SELECT e.id, e.book::text, e.amount, e.balance_after AS "balanceAfter", e.currency,
           t.reason, t.subject_id AS "subjectId", t.created_at AS "createdAt",
           coalesce(
             (SELECT reference FROM fundings WHERE id = t.subject_id),
             (SELECT title FROM briefs WHERE id = (SELECT brief_id FROM rounds WHERE id = ${roundId})),
             '') AS description
    FROM ledger_entries e JOIN ledger_transfers t ON t.id = e.transfer_id
    WHERE ${Prisma.join(conditions.filter(Boolean), ' AND ')}`;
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
