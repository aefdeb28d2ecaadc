import { hasReferenceLike } from '../accounts/funding.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { FundingKind } from '../infrastructure/database/generated/client.js';
import { isId } from '../infrastructure/http/fields.js';

const MOST_FOUND = 10;

/** Money that moved outside Crewbid. `subjectId` is a deposit's or a withdrawal's requester, or a transfer's batch. */
export interface Referenced {
  kind: FundingKind | 'transfer';
  reference: string;
  subjectId: string;
  name: string;
  amount: bigint;
  currency: string;
  createdAt: Date;
}

export interface Identified {
  kind: 'hire' | 'batch' | 'round' | 'task' | 'payout';
  /** The id of the page that shows it: a payout's hire, or a task's latest round. */
  id: string;
}

/** Finds what has this id. A batch is also found by the end of its id, which is its name. */
export async function findById(tx: Transaction, written: string): Promise<Identified | undefined> {
  const text = written.trim().toLowerCase();
  const ending = /^(?:batch +)?([\da-f]{8})$/.exec(text)?.[1];
  if (ending) {
    const batches = await tx.$queryRaw<Identified[]>`
      SELECT 'batch' AS kind, id FROM payout_batches WHERE right(id::text, 8) = ${ending} LIMIT 1`;
    return batches.at(0);
  }
  if (!isId(text)) return undefined;
  const found = await tx.$queryRaw<Identified[]>`
    SELECT 'hire' AS kind, id FROM hires WHERE id = ${text}::uuid
    UNION ALL SELECT 'batch', id FROM payout_batches WHERE id = ${text}::uuid
    UNION ALL SELECT 'round', id FROM rounds WHERE id = ${text}::uuid
    UNION ALL SELECT 'payout', hire_id FROM payouts WHERE id = ${text}::uuid
    UNION ALL (SELECT 'task', id FROM rounds WHERE task_id = ${text}::uuid ORDER BY id DESC LIMIT 1)`;
  return found.at(0);
}

/** Case and spaces do not count, as banks change both. */
export function findByReference(tx: Transaction, written: string): Promise<Referenced[]> {
  return tx.$queryRaw`
    (SELECT kind::text, reference, requester_id AS "subjectId", a.name, amount, currency, f.created_at AS "createdAt"
     FROM fundings f JOIN accounts a ON a.id = requester_id
     WHERE ${hasReferenceLike(written)}
     LIMIT ${MOST_FOUND})
    UNION ALL
    SELECT 'transfer', reference, batch_id, min(recipient), sum(p.amount + i.rounding)::bigint, b.currency, b.created_at
    FROM batch_items i JOIN payouts p ON p.id = payout_id JOIN payout_batches b ON b.id = batch_id
    WHERE reference = ${written.replace(/\s/g, '').toUpperCase()}
    GROUP BY reference, batch_id, b.id`;
}
