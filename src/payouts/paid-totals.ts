import type { Transaction } from '../infrastructure/database/database.js';
import type { PaidTotal } from '../infrastructure/database/generated/client.js';

/** Call it after the ledger has locked these workers' books, so that it waits for nobody. */
export async function addToPaidTotals(tx: Transaction, changes: PaidTotal[]): Promise<void> {
  if (changes.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO paid_totals (worker_id, currency, amount)
    SELECT worker_id, currency, sum(amount)
    FROM unnest(${changes.map(({ workerId }) => workerId)}::uuid[], ${changes.map(({ currency }) => currency)}::text[],
                ${changes.map(({ amount }) => String(amount))}::bigint[]) AS change (worker_id, currency, amount)
    GROUP BY 1, 2 ORDER BY 1, 2
    ON CONFLICT (worker_id, currency) DO UPDATE SET amount = paid_totals.amount + excluded.amount`;
}
