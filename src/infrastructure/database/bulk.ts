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
  payouts: Prisma.PayoutCreateManyInput;
  roster_entries: Prisma.RosterEntryCreateManyInput;
}

/**
 * Inserts rows in order, as one statement with one parameter: `createMany` is far slower in bulk.
 * The first row names the columns. Ids that Prisma would make must be given.
 */
export async function insertAll<Table extends keyof Rows>(
  tx: Statements,
  table: Table,
  rows: Rows[Table][],
  onConflict: Prisma.Sql = Prisma.empty,
): Promise<void> {
  if (rows.length > 0) await tx.$executeRaw`${insertionOf(table, rows)} ${onConflict}`;
}

/** The statement of `insertAll`, for at least one row. */
export function insertionOf<Table extends keyof Rows>(table: Table, rows: Rows[Table][]): Prisma.Sql {
  const { names, source } = asTable(table, rows);
  const columns = Prisma.raw(names.join(', '));
  return Prisma.sql`INSERT INTO ${Prisma.raw(table)} (${columns}) SELECT ${columns} FROM ${source}`;
}

/** Updates rows by their `id`, as one statement. The first row names the columns. */
export async function updateAll<Table extends 'hires' | 'payouts'>(
  tx: Statements,
  table: Table,
  rows: (Partial<Rows[Table]> & { id: string })[],
): Promise<void> {
  if (rows.length === 0) return;
  const { names, source } = asTable(table, rows);
  const changes = names.filter((name) => name !== 'id').map((name) => `${name} = given.${name}`);
  await tx.$executeRaw`
    UPDATE ${Prisma.raw(table)} AS stored SET ${Prisma.raw(changes.join(', '))} FROM ${source} AS given
    WHERE stored.id = given.id AND stored.id = ANY (${rows.map(({ id }) => id)}::uuid[])`;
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
