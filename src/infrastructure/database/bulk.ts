import type { Statements } from './direct.js';
import { Prisma } from './generated/client.js';

interface Rows {
  bids: Prisma.BidCreateManyInput;
  batch_items: Prisma.BatchItemCreateManyInput;
  blocks: Prisma.BlockCreateManyInput;
  deliveries: Prisma.DeliveryCreateManyInput;
  events: Prisma.EventCreateManyInput;
  exclusions: Prisma.ExclusionCreateManyInput;
  hires: Prisma.HireCreateManyInput;
  ledger_transfers: Prisma.LedgerTransferCreateManyInput;
  offers: Prisma.OfferCreateManyInput;
  payouts: Prisma.PayoutCreateManyInput;
  roster_entries: Prisma.RosterEntryCreateManyInput;
}

/** Few enough that a statement ends in time, also with triggers, and that Prisma can send a parameter for each. */
export const ROWS_AT_ONCE = 10_000;

export function* slicesOf<Row>(rows: Row[], size = ROWS_AT_ONCE): Iterable<Row[]> {
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}

/**
 * Inserts rows in order, with one parameter for many of them: `createMany` is far slower in bulk.
 * The first row names the columns. Ids that Prisma would make must be given.
 */
export async function insertAll<Table extends keyof Rows>(
  tx: Statements,
  table: Table,
  rows: Rows[Table][],
  onConflict: Prisma.Sql = Prisma.empty,
): Promise<void> {
  for (const slice of slicesOf(rows)) await tx.$executeRaw`${insertionOf(table, slice)} ${onConflict}`;
}

/** The statement of `insertAll`, for at least one row. */
export function insertionOf<Table extends keyof Rows>(table: Table, rows: Rows[Table][]): Prisma.Sql {
  const { names, source } = asTable(table, rows);
  const columns = Prisma.raw(names.join(', '));
  return Prisma.sql`INSERT INTO ${Prisma.raw(table)} (${columns}) SELECT ${columns} FROM ${source}`;
}

/** Updates rows by their `id`, many in a statement. The first row names the columns. */
export async function updateAll<Table extends 'hires' | 'offers' | 'payouts'>(
  tx: Statements,
  table: Table,
  all: (Partial<Rows[Table]> & { id: string })[],
): Promise<void> {
  for (const rows of slicesOf(all)) {
    const { names, source } = asTable(table, rows);
    const changes = names.filter((name) => name !== 'id').map((name) => `${name} = given.${name}`);
    await tx.$executeRaw`
    UPDATE ${Prisma.raw(table)} AS stored SET ${Prisma.raw(changes.join(', '))} FROM ${source} AS given
    WHERE stored.id = given.id AND stored.id = ANY (${rows.map(({ id }) => id)}::uuid[])`;
  }
}

function asTable<Row extends object>(
  table: keyof Rows,
  rows: Row[],
): { names: string[]; source: Prisma.Sql } {
  const fields = Object.keys(rows[0]) as (keyof Row & string)[];
  const names = fields.map((field) => field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`));
  const json = JSON.stringify(
    rows.map((row) => {
      const renamed: Record<string, unknown> = {};
      fields.forEach((field, index) => {
        const value = row[field];
        renamed[names[index]] = typeof value === 'bigint' ? String(value) : value;
      });
      return renamed;
    }),
  );
  return { names, source: Prisma.sql`json_populate_recordset(NULL::${Prisma.raw(table)}, ${json}::json)` };
}
