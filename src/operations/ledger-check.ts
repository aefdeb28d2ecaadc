import type { Transaction } from '../infrastructure/database/database.js';

/**
 * Recomputes the ledger from its entries, and from the rounds, offers and payouts that it should mirror.
 * One statement sees one instant, so the check holds under load. It reads every entry.
 * @returns a line for each fault, and none if all is well.
 */
export async function checkLedger(tx: Transaction): Promise<string[]> {
  const faults = await tx.$queryRaw<{ fault: string }[]>`
    WITH expected (owner_id, currency, book, amount) AS (
      SELECT requester_id, currency, 'held', hold FROM rounds WHERE status IN ('scheduled', 'open', 'closed')
      UNION ALL SELECT requester_id, currency, 'held', amount + fee FROM payouts WHERE status = 'pending'
      UNION ALL SELECT requester_id, currency, 'held', payment + fee FROM offers WHERE due_at IS NOT NULL
      UNION ALL SELECT worker_id, currency, 'available', amount FROM payouts WHERE status = 'approved'
      UNION ALL SELECT worker_id, currency, 'held', amount FROM payouts WHERE status = 'batched'
      UNION ALL SELECT NULL, currency, 'paid_out', amount FROM payouts WHERE status = 'paid'
      UNION ALL SELECT NULL, currency, 'written_off', amount FROM payouts WHERE status = 'written_off'
      UNION ALL SELECT NULL, b.currency, side.book, side.sign * i.rounding
                FROM batch_items i
                  JOIN payout_batches b ON b.id = i.batch_id
                  CROSS JOIN (VALUES ('paid_out', 1), ('rounding', -1)) AS side (book, sign)
                WHERE i.status = 'paid' AND i.rounding > 0
      UNION ALL SELECT NULL, currency, 'fees', fee FROM payouts WHERE status NOT IN ('pending', 'voided')
      UNION ALL SELECT NULL, currency, 'deposits', CASE kind WHEN 'deposit' THEN -amount ELSE amount END FROM fundings
    ), booked AS (
      -- A requester's available money is whatever remains, so the sum to zero checks it.
      SELECT a.id, b.currency, b.book::text, -b.balance FROM ledger_balances b LEFT JOIN accounts a ON a.id = b.owner_id
      WHERE (a.role, b.book) IS DISTINCT FROM ('requester', 'available')
    )
    SELECT format('The %s books do not sum to zero.', currency) AS fault
    FROM ledger_balances GROUP BY currency HAVING sum(balance) <> 0
    UNION ALL
    SELECT format('The %s %s book of %s differs from its entries.', currency, book, owner_id)
    FROM (SELECT owner_id, currency, book, amount FROM ledger_entries
          UNION ALL SELECT owner_id, currency, book, -balance FROM ledger_balances) AS sides
    GROUP BY owner_id, currency, book HAVING sum(amount) <> 0
    UNION ALL
    SELECT format('The %s %s book of %s differs from the rounds, payouts and deposits.',
                  currency, book, coalesce(owner_id::text, 'the platform'))
    FROM (TABLE expected UNION ALL TABLE booked) AS sides
    GROUP BY owner_id, currency, book HAVING sum(amount) <> 0
    LIMIT 50`;
  return faults.map(({ fault }) => fault);
}
