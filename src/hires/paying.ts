import type { Transaction } from '../infrastructure/database/database.js';
import type { Payout } from '../infrastructure/database/generated/client.js';
import { feeOn } from '../ledger/fee.js';
import { advancePayouts, resizePayouts, type Resizing } from '../payouts/lifecycle.js';
import type { Move } from './steps.js';
import type { LockedHire } from './locking.js';

/** Brings the payouts into line with what each hire has earned, in one posting. */
export async function movePayouts(tx: Transaction, all: Move[]): Promise<void> {
  const moves = all.filter(
    ({ before, after, transition }) => transition.paysFrom || after.earned !== before.earned,
  );
  if (moves.length === 0) return;
  const payouts = await readOwnPayouts(
    tx,
    moves.map(({ after }) => after.id),
  );
  const resizings: Resizing[] = [];
  const ids = { approved: [] as string[], revived: [] as string[], voided: [] as string[] };
  for (const {
    before,
    after,
    transition: { paysFrom },
  } of moves) {
    const payout = payouts.get(after.id)!;
    const resizing = { payout, amount: after.earned, feeBasisPoints: after.round.feeBasisPoints };
    if (paysFrom === 'held' && after.earned === 0n && after.status !== 'approved') ids.voided.push(payout.id);
    else if (payout.status === 'pending' || payout.status === 'voided') {
      resizings.push(resizing);
      if (paysFrom) ids[payout.status === 'voided' ? 'revived' : 'approved'].push(payout.id);
    } else if (after.earned > before.earned) {
      ids.approved.push((await addPayout(tx, after, 'topUp', Number(after.earned - before.earned))).id);
    }
  }
  await advancePayouts(tx, ids, await resizePayouts(tx, resizings));
}

/** A further payout for a hire, which is to be approved at once, from the requester's available balance. */
export function addPayout(
  tx: Transaction,
  { id: hireId, roundId, requesterId, workerId, round }: LockedHire,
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
