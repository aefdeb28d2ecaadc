/** The running totals that differ from a fresh count of hires, payouts and balances. */
export function miscountedTotals({ sql }) {
  return sql(`
    SELECT id, kind, sum(count) AS count, sum(amount) AS amount
    FROM (
      SELECT round_id AS id, kind, count, amount + fee AS amount FROM round_totals
      UNION ALL SELECT round_id, kind, count, amount + fee FROM round_total_changes
      UNION ALL SELECT round_id, hire_kind(status, due_at, screened_out), -1, late_amount - earned FROM hires
      UNION ALL SELECT round_id, payout_class(status, kind), -1, -amount - fee FROM payouts
      UNION ALL SELECT owner_id, currency, 0, amount FROM ledger_months
      UNION ALL SELECT a.id, t.currency, 0, t.amount * ((a.id = from_owner) IS TRUE)::int - t.amount * ((a.id = to_owner) IS TRUE)::int
                FROM ledger_transfers t, LATERAL (SELECT from_owner UNION SELECT to_owner) AS owner (id)
                  JOIN accounts a ON a.id = owner.id AND a.role = 'requester'
    ) AS differences
    GROUP BY 1, 2 HAVING sum(count) <> 0 OR sum(amount) <> 0`);
}
