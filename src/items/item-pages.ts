import { walkIndexes } from '../infrastructure/database/chunks.js';
import type { Database, Transaction } from '../infrastructure/database/database.js';
import { inSlices, keyAt, type Page, pageOf, type PageQuery } from '../infrastructure/http/page.js';
import { ITEMS_AT_ONCE } from './items.dto.js';

/** Returns a page of items, which may be large, in the order of their numbers. `read` reads those after a number. */
export function pageOfItems<Row, View>(
  db: Database,
  query: PageQuery,
  read: (tx: Transaction, after: number, limit: number) => Promise<Row[]>,
  view: (row: Row) => View,
  numberOf: (row: Row) => number,
): Promise<Page<View>> {
  return inSlices(query, ITEMS_AT_ONCE, async (slice) => {
    const after = Number(keyAt(slice, (digits) => /^\d{1,7}$/.test(digits)) ?? 0);
    const rows = await db.transaction(async (tx) => {
      await walkIndexes(tx);
      return read(tx, after, slice.limit + 1);
    });
    return pageOf(slice, rows, view, (row) => String(numberOf(row)));
  });
}
