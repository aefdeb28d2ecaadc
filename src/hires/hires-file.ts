import { jsonCell } from '../formats/tables/csv-writer.js';
import { formatMoney } from '../formats/money.js';
import type { Database } from '../infrastructure/database/database.js';
import { type Hire, Prisma } from '../infrastructure/database/generated/client.js';
import { type Columns, readInChunks, writeTableFile } from '../infrastructure/http/table-file.js';

type Row = Hire & { name: string; title: string; currency: string };

const COLUMNS: Columns<Row> = {
  hire_id: (hire) => hire.id,
  worker_id: (hire) => hire.workerId,
  name: (hire) => hire.name,
  skill: (hire) => hire.skill ?? '',
  value: (hire) => String(hire.value),
  payment: (hire) => formatMoney(hire.payment, hire.currency),
  currency: (hire) => hire.currency,
  status: (hire) => hire.status,
  rating: (hire) => String(hire.rating ?? ''),
  result: (hire) => jsonCell(hire.result),
};

const LATER_COLUMNS = {
  lots: (hire) => String(hire.lots ?? ''),
  title: (hire) => hire.title,
  round_id: (hire) => hire.roundId,
  created_at: (hire) => hire.createdAt.toISOString(),
  earned: (hire) => formatMoney(hire.earned, hire.currency),
  screened_out: (hire) => String(hire.screenedOut),
} satisfies Columns<Row>;

export type LaterColumn = keyof typeof LATER_COLUMNS;

/** `wanted` is a condition on `hires x`. */
export function writeHiresFile(
  db: Database,
  wanted: Prisma.Sql,
  later = Object.keys(LATER_COLUMNS) as LaterColumn[],
): AsyncIterable<string> {
  const all = {
    from: Prisma.sql`hires x WHERE ${wanted}`,
    key: Prisma.sql`x.id`,
    bytes: Prisma.sql`coalesce(octet_length(x.result), 0)`,
  };
  const select = (chunk: Prisma.Sql): Prisma.Sql => Prisma.sql`
    SELECT x.id, x.worker_id AS "workerId", a.name, x.skill, x.lots, x.value, x.payment, x.earned,
           b.currency, x.status::text, x.rating, x.result, x.screened_out AS "screenedOut",
           b.title, x.round_id AS "roundId", x.created_at AS "createdAt"
    FROM hires x
      JOIN accounts a ON a.id = x.worker_id
      JOIN rounds r ON r.id = x.round_id
      JOIN briefs b ON b.id = r.brief_id
    WHERE ${wanted} AND ${chunk}
    ORDER BY x.id`;
  const columns = { ...COLUMNS, ...Object.fromEntries(later.map((name) => [name, LATER_COLUMNS[name]])) };
  return writeTableFile(columns, readInChunks<Row>(db, all, select));
}
