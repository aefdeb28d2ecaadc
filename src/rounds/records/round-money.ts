import type { Transaction } from '../../infrastructure/database/database.js';
import { Prisma, type Round } from '../../infrastructure/database/generated/client.js';
import type { RoundMoney } from '../../records/report/report-data.js';

/** For each round of this one's chain, in order. Late approvals can take a first-come round beyond its budget. */
export async function readRoundMoney(tx: Transaction, { id, chainId }: Round): Promise<RoundMoney[]> {
  const budget = Prisma.sql`(r.terms ->> 'budget')::bigint`;
  const hasEnded = Prisma.sql`r.status IN ('cleared', 'cancelled')`;
  const rows = await tx.$queryRaw<{ money: RoundMoney }[]>`
    SELECT json_build_object(
      'isThisRound', r.id = ${id}::uuid,
      'status', r.status,
      'hires', p.hires, 'owed', p.owed, 'paid', p.paid, 'fees', p.fees,
      'held', CASE WHEN ${hasEnded} THEN p.pending + o.offered ELSE ${budget} END,
      'refunded', CASE WHEN ${hasEnded} THEN greatest(0, ${budget} - p.kept - o.offered) ELSE 0 END) AS money
    FROM rounds r, LATERAL (
      SELECT count(*) FILTER (WHERE kind = 'hire') AS hires,
             coalesce(sum(amount) FILTER (WHERE status = 'pending'), 0) AS pending,
             coalesce(sum(amount) FILTER (WHERE status IN ('approved', 'batched')), 0) AS owed,
             coalesce(sum(amount) FILTER (WHERE status IN ('paid', 'written_off')), 0) AS paid,
             coalesce(sum(amount) FILTER (WHERE kind = 'hire' AND status <> 'voided'), 0) AS kept,
             coalesce(sum(fee) FILTER (WHERE status NOT IN ('pending', 'voided')), 0) AS fees
      FROM payouts WHERE round_id = r.id) AS p,
      LATERAL (SELECT coalesce(sum(payment), 0) AS offered FROM offers WHERE round_id = r.id AND due_at IS NOT NULL) AS o
    WHERE r.chain_id = ${chainId}::uuid ORDER BY r.created_at`;
  return rows.map(({ money }) => money);
}
