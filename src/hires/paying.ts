import type { Transaction } from '../infrastructure/database/database.js';
import type { Payout } from '../infrastructure/database/generated/client.js';
import { feeOn } from '../ledger/fee.js';
import type { Transfer } from '../ledger/transfers.js';
import { movePayouts, resizePayouts, type Resizing } from '../payouts/lifecycle.js';
import type { HireState } from './plan/state.js';
import type { Step } from './plan/step.js';

/** Carries out the payments of steps of different hires. Returns their transfers, which the caller must post. */
export async function makePayments(tx: Transaction, steps: Step[]): Promise<Transfer[]> {
  const paying = steps.flatMap(({ after: hire, payment }) => (payment ? { hire, ...payment } : []));
  if (paying.length === 0) return [];
  const payouts = await readOwnPayouts(
    tx,
    paying.map(({ hire }) => hire.id),
  );
  const resizings: Resizing[] = [];
  const ids = { approved: [] as string[], revived: [] as string[], voided: [] as string[] };
  for (const { hire, move, amount } of paying) {
    const payout = payouts.get(hire.id)!;
    if (move === 'topUp') ids.approved.push((await addPayout(tx, hire, 'topUp', Number(amount))).id);
    else if (move === 'void') ids.voided.push(payout.id);
    else resizings.push({ payout, amount, feeBasisPoints: hire.round.feeBasisPoints });
    if (move === 'approve') ids.approved.push(payout.id);
    if (move === 'revive') ids.revived.push(payout.id);
  }
  const refunds = await resizePayouts(tx, resizings);
  return (await movePayouts(tx, ids)).transfers.concat(refunds);
}

/** A further payout for a hire, which is to be approved at once, from the requester's available balance. */
export function addPayout(
  tx: Transaction,
  { id: hireId, roundId, requesterId, workerId, round }: HireState,
  kind: 'bonus' | 'topUp',
  amount: number,
  reason?: string,
): Promise<Payout> {
  const money = { amount, fee: feeOn(amount, round.feeBasisPoints), currency: round.currency };
  return tx.payout.create({
    data: { ...money, kind, status: 'pending', hireId, roundId, requesterId, workerId, reason },
  });
}

/** The payout that the auction made for each hire. */
async function readOwnPayouts(tx: Transaction, hireIds: string[]): Promise<Map<string, Payout>> {
  // Prisma would cast the kind, which keeps the planner from the partial index.
  const payouts = await tx.$queryRaw<Payout[]>`
    SELECT id, hire_id AS "hireId", round_id AS "roundId", requester_id AS "requesterId", worker_id AS "workerId",
           kind::text, amount, fee, currency, status::text, reason, created_at AS "createdAt"
    FROM payouts
    WHERE hire_id = ANY (${hireIds}::uuid[]) AND kind = 'hire'`;
  return new Map(payouts.map((payout) => [payout.hireId, payout]));
}
