import type { Transaction } from '../infrastructure/database/database.js';

export interface HireSums extends Record<'paid' | 'fees' | 'held', number> {
  currency: string;
}

/** What some hires have been paid, bonuses aside, with the fees on that, and what is still held for them. By currency. */
export function sumsOfHires(tx: Transaction, hires: { id: string; workerId: string }[]): Promise<HireSums[]> {
  return tx.$queryRaw`
    SELECT currency,
           coalesce(sum(amount) FILTER (WHERE status NOT IN ('pending', 'voided')), 0)::float8 AS paid,
           coalesce(sum(fee) FILTER (WHERE status NOT IN ('pending', 'voided')), 0)::float8 AS fees,
           coalesce(sum(amount + fee) FILTER (WHERE status = 'pending'), 0)::float8 AS held
    FROM payouts
    WHERE worker_id = ANY (${hires.map(({ workerId }) => workerId)}::uuid[])
      AND hire_id = ANY (${hires.map(({ id }) => id)}::uuid[]) AND kind <> 'bonus'
    GROUP BY currency ORDER BY currency`;
}
