import type { Transaction } from '../../infrastructure/database/database.js';
import type { BatchItemStatus } from '../../infrastructure/database/generated/client.js';

/** One payment to one recipient: an item of a batch, or in a merged batch all of theirs. */
export interface BatchTransfer {
  reference: string;
  recipient: string;
  status: BatchItemStatus;
  payoutIds: string[];
  /** Of the first payout. */
  workerId: string;
  name: string;
  /** Several can share an address, and so a merged transfer. */
  workers: { id: string; name: string }[];
  /** With the rounding. */
  amount: bigint;
  rounding: bigint;
  note: string;
  reason: string | null;
  isLeftOut: boolean;
  /** What the provider last said of it. */
  reported: ReportedState | null;
  /** While that is `waiting`: their own word for it. */
  reportedAs: string | null;
  /** All of its payouts wait for a batch, as they do after it has failed and until another takes them. */
  isOwed: boolean;
}

/** `disputed` is `unpaid`, said of a transfer that the operator had settled as paid, until they answer. */
export const REPORTED_STATES = ['paid', 'waiting', 'unpaid', 'disputed'] as const;
export type ReportedState = (typeof REPORTED_STATES)[number];

export function readTransfers(tx: Transaction, batchId: string): Promise<BatchTransfer[]> {
  return tx.$queryRaw`
    SELECT i.reference, min(i.recipient) AS recipient, min(i.status::text) AS status,
           min(i.reason) AS reason, min(i.reported) AS reported, bool_or(i.is_left_out) AS "isLeftOut",
           min(i.reported_as) AS "reportedAs", bool_and(p.status = 'approved') AS "isOwed",
           jsonb_agg(DISTINCT jsonb_build_object('id', a.id, 'name', a.name)) AS workers,
           array_agg(p.id::text ORDER BY p.id) AS "payoutIds",
           (array_agg(a.id ORDER BY p.id))[1] AS "workerId",
           (array_agg(a.name ORDER BY p.id))[1] AS name,
           sum(p.amount + i.rounding)::bigint AS amount, sum(i.rounding)::bigint AS rounding,
           min(CASE p.kind WHEN 'bonus' THEN 'Bonus: ' ELSE '' END || b.title)
             || CASE WHEN count(*) > 1 THEN format(', and %s more', count(*) - 1) ELSE '' END AS note
    FROM batch_items i
      JOIN payouts p ON p.id = i.payout_id
      JOIN accounts a ON a.id = p.worker_id
      JOIN rounds r ON r.id = p.round_id
      JOIN briefs b ON b.id = r.brief_id
    WHERE i.batch_id = ${batchId}::uuid
    GROUP BY i.reference
    ORDER BY min(p.id::text)`;
}

/** All that may ever be sent or put in a file. Read it under the batch's lock. */
export async function readUnsettled(tx: Transaction, batchId: string): Promise<BatchTransfer[]> {
  return (await readTransfers(tx, batchId)).filter(({ status }) => status === 'batched');
}
