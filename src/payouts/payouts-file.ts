import { formatMoney } from '../formats/money.js';
import type { Database } from '../infrastructure/database/database.js';
import { type Payout, Prisma } from '../infrastructure/database/generated/client.js';
import { type Columns, readInChunks, writeTableFile } from '../infrastructure/http/table-file.js';

type Row = Payout & { name: string; title: string; paidAt: Date | null };

const COLUMNS: Columns<Row> = {
  payout_id: (payout) => payout.id,
  kind: (payout) => payout.kind,
  title: (payout) => payout.title,
  round_id: (payout) => payout.roundId,
  hire_id: (payout) => payout.hireId,
  worker_id: (payout) => payout.workerId,
  name: (payout) => payout.name,
  amount: (payout) => formatMoney(payout.amount, payout.currency),
  fee: (payout) => formatMoney(payout.fee, payout.currency),
  currency: (payout) => payout.currency,
  status: (payout) => payout.status,
  reason: (payout) => payout.reason ?? '',
  created_at: (payout) => payout.createdAt.toISOString(),
  paid_at: (payout) => payout.paidAt?.toISOString() ?? '',
};

/** `wanted` is a condition on `payouts x`. */
export function writePayoutsFile(db: Database, wanted: Prisma.Sql): AsyncIterable<string> {
  const all = {
    from: Prisma.sql`payouts x WHERE ${wanted}`,
    key: Prisma.sql`x.id`,
    bytes: Prisma.sql`coalesce(octet_length(x.reason), 0)`,
  };
  const select = (chunk: Prisma.Sql): Prisma.Sql => Prisma.sql`
    SELECT x.id, x.kind::text, b.title, x.round_id AS "roundId", x.hire_id AS "hireId",
           x.worker_id AS "workerId", a.name,
           x.amount, x.fee, x.currency, x.status::text, x.reason, x.created_at AS "createdAt",
           (SELECT settled_at FROM batch_items WHERE payout_id = x.id AND status = 'paid') AS "paidAt"
    FROM payouts x
      JOIN accounts a ON a.id = x.worker_id
      JOIN rounds r ON r.id = x.round_id
      JOIN briefs b ON b.id = r.brief_id
    WHERE ${wanted} AND ${chunk} ORDER BY x.id`;
  return writeTableFile(COLUMNS, readInChunks<Row>(db, all, select));
}
