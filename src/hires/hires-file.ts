import { type Cell, jsonCell, writeCsv } from '../formats/csv-writer.js';
import { formatMoney } from '../formats/money.js';
import { chunksOf } from '../platform/database/chunks.js';
import type { Database } from '../platform/database/database.js';
import { type Hire, Prisma } from '../platform/database/generated/client.js';

type Row = Pick<
  Hire,
  'id' | 'workerId' | 'skill' | 'lots' | 'value' | 'payment' | 'status' | 'rating' | 'result'
> & {
  name: string;
  currency: string;
};

const COLUMNS: Record<string, (hire: Row) => Cell> = {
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

const WITH_LOTS: typeof COLUMNS = { ...COLUMNS, lots: (hire) => String(hire.lots) };

export async function* writeHiresFile(db: Database, roundId: string): AsyncIterable<string> {
  const { terms } = await db.round.findUniqueOrThrow({ where: { id: roundId }, select: { terms: true } });
  const columns = 'lots' in (terms as object) ? WITH_LOTS : COLUMNS;
  yield writeCsv([Object.keys(columns)], { bom: true });
  const wanted = Prisma.sql`h.round_id = ${roundId}::uuid`;
  const all = {
    from: Prisma.sql`hires h WHERE ${wanted}`,
    key: Prisma.sql`h.id`,
    bytes: Prisma.sql`coalesce(octet_length(h.result), 0)`,
  };
  for await (const chunk of chunksOf(db, all)) {
    const hires = await db.$queryRaw<Row[]>`
      SELECT h.id, h.worker_id AS "workerId", a.name, h.skill, h.lots, h.value, h.payment, r.currency, h.status::text, h.rating, h.result
      FROM hires h JOIN accounts a ON a.id = h.worker_id JOIN rounds r ON r.id = h.round_id
      WHERE ${wanted} AND ${chunk} ORDER BY h.id`;
    yield writeCsv(
      hires.map((hire) => Object.values(columns).map((cell) => cell(hire))),
      { bom: false },
    );
  }
}
