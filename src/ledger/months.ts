import type { Transaction } from '../infrastructure/database/database.js';

/** What came to a requester in one month of UTC, and what left. A trigger keeps the sums. */
export interface MonthOfMoney extends Record<
  'opening' | 'deposits' | 'withdrawals' | 'pay' | 'fees' | 'closing',
  number
> {
  month: Date;
}

/** The latest first. The balances are of available and held money together. */
export function readMonths(
  tx: Transaction,
  requesterId: string,
  currency: string,
  limit: number,
): Promise<MonthOfMoney[]> {
  return tx.$queryRaw`
    SELECT month, deposits, withdrawals, pay, fees,
           (sum(change) OVER (ORDER BY month) - change)::float8 AS opening, (sum(change) OVER (ORDER BY month))::float8 AS closing
    FROM (
      SELECT month, sum(amount) AS change,
             coalesce(sum(amount) FILTER (WHERE reason = 'deposit'), 0)::float8 AS deposits,
             coalesce(-sum(amount) FILTER (WHERE reason = 'withdrawal'), 0)::float8 AS withdrawals,
             coalesce(-sum(amount) FILTER (WHERE reason = 'payout_approved'), 0)::float8 AS pay,
             coalesce(-sum(amount) FILTER (WHERE reason = 'fee'), 0)::float8 AS fees
      FROM ledger_months WHERE owner_id = ${requesterId}::uuid AND currency = ${currency} GROUP BY month
    ) AS months
    ORDER BY month DESC LIMIT ${limit}`;
}
