import { writeCsv } from '../formats/csv-writer.js';
import { formatMoney } from '../formats/money.js';
import type { Database } from '../platform/database/database.js';
import { HIRE_RELATIONS, hireDetailView, type HireDetailView } from './hires.dto.js';

const COLUMNS: Record<string, (hire: HireDetailView) => string> = {
  hire_id: (hire) => hire.id,
  worker_id: (hire) => hire.workerId,
  name: (hire) => hire.workerName,
  skill: (hire) => hire.skill ?? '',
  value: (hire) => String(hire.value),
  payment: (hire) => formatMoney(hire.payment, hire.currency),
  currency: (hire) => hire.currency,
  status: (hire) => hire.status,
  rating: (hire) => String(hire.rating ?? ''),
  result: ({ result }) =>
    typeof result === 'string' || result === null ? (result ?? '') : JSON.stringify(result),
  lots: (hire) => String(hire.lots ?? ''),
};

/** Small, as each row can carry a result of 1 MiB. */
const ROWS_AT_ONCE = 100;

export async function* writeHiresFile(db: Database, roundId: string): AsyncIterable<string> {
  yield writeCsv([Object.keys(COLUMNS)], { bom: true });
  let after: string | undefined;
  do {
    const hires = await db.hire.findMany({
      where: { roundId, id: { gt: after } },
      orderBy: { id: 'asc' },
      take: ROWS_AT_ONCE,
      include: HIRE_RELATIONS,
    });
    const rows = hires.map(hireDetailView).map((hire) => Object.values(COLUMNS).map((cell) => cell(hire)));
    yield writeCsv(rows, { bom: false });
    after = hires.at(ROWS_AT_ONCE - 1)?.id;
  } while (after);
}
