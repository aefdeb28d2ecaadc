import { query } from '../../infrastructure/threads/queries.js';
import {
  type BidPoints,
  countSlot,
  type HireRow,
  MOST_ROWS,
  type ReportData,
} from '../../records/report/report-data.js';
import { drawReport } from '../../records/report/report.js';
import { readBidColumns } from '../clearing/bid-columns.js';
import { NOT_COUNTED, REASON_CODES } from '../clearing/reason-codes.js';

export interface ReportOrder extends Omit<ReportData, 'rows' | 'payments' | 'lots' | 'filled' | 'points'> {
  roundId: string;
  hiredCount: number;
  /** The outcome's byte for each place, for a reader who may see the amounts. */
  reasons?: Uint8Array;
  /** A worker who reads it sees no names. */
  workerId?: string;
}

const HIRES_PER_QUERY = 20_000;
const BEFORE_EVERY_ID = '00000000-0000-0000-0000-000000000000';

export default async function renderStoredReport(order: ReportOrder): Promise<string> {
  return drawReport({
    ...order,
    ...(await tallyHires(order)),
    rows: await readRows(order),
    points: order.reasons && (await readPoints(order.roundId, order.reasons)),
  });
}

/** The column of `hires` that the report shows as their pay. */
function payOf({ showsAwards }: ReportOrder): string {
  return showsAwards ? 'payment' : 'earned';
}

async function readRows(order: ReportOrder): Promise<HireRow[]> {
  const { roundId, workerId, reasons } = order;
  const rows = await query<{ row: HireRow & { worker: string } }>(
    `SELECT json_strip_nulls(json_build_object('worker', h.worker_id, 'name', a.name, 'skill', h.skill, 'lots', h.lots,
              'value', h.value, 'payment', h.${payOf(order)}, 'awarded', nullif(h.payment, h.${payOf(order)}),
              'amount', CASE WHEN $3 THEN b.amount END)) AS row
     FROM (SELECT * FROM hires WHERE round_id = $1 ORDER BY id LIMIT $2) AS h
       JOIN accounts a ON a.id = h.worker_id
       JOIN bids b ON b.worker_id = h.worker_id AND b.round_id = $1
       ORDER BY h.id`,
    [roundId, MOST_ROWS, reasons !== undefined],
  );
  return rows.map(({ row }, n) =>
    workerId ? { ...row, name: row.worker === workerId ? 'You' : `Hire ${n + 1}` } : row,
  );
}

async function tallyHires(order: ReportOrder): Promise<Pick<ReportData, 'payments' | 'lots' | 'filled'>> {
  const { roundId, hiredCount } = order;
  const tally = { payments: new Float64Array(hiredCount), lots: 0, filled: new Map<string, number>() };
  for (let [count, after] = [0, BEFORE_EVERY_ID]; count < hiredCount;) {
    const rows = await query<{
      id: string;
      payment: string;
      skill: string | null;
      lots: number | null;
    }>(
      `SELECT id, ${payOf(order)} AS payment, skill, lots FROM hires WHERE round_id = $1 AND id > $2 ORDER BY id LIMIT $3`,
      [roundId, after, HIRES_PER_QUERY],
    );
    for (const { payment, skill, lots } of rows) {
      tally.payments[count++] = Number(payment);
      tally.lots += lots ?? 0;
      countSlot(tally.filled, skill);
    }
    after = rows.at(-1)!.id;
  }
  return tally;
}

async function readPoints(roundId: string, reasons: Uint8Array): Promise<BidPoints> {
  const [{ amounts, values }] = await readBidColumns([{ id: roundId, placeCount: reasons.length }]);
  const isHired = new Uint8Array(reasons.length);
  let count = 0;
  reasons.forEach((reason, place) => {
    if (reason === NOT_COUNTED) return;
    [amounts[count], values[count]] = [amounts[place], values[place]];
    isHired[count++] = Number(reason === REASON_CODES.hired);
  });
  return {
    amounts: amounts.subarray(0, count),
    values: values.subarray(0, count),
    isHired: isHired.subarray(0, count),
  };
}
