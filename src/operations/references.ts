import { hasReferenceLike } from '../accounts/funding.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { FundingKind } from '../infrastructure/database/generated/client.js';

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
