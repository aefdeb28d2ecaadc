import type { Transaction } from '../infrastructure/database/database.js';
import type { Prisma } from '../infrastructure/database/generated/client.js';
import { type Caller, ownedBy } from '../infrastructure/http/caller.js';
import { notFound, Problem } from '../infrastructure/http/problem.js';
import { obstacleToWorking } from './transitions.js';

export const LOCKED = {
  omit: { result: true },
  include: {
    round: {
      select: {
        id: true,
        taskId: true,
        title: true,
        currency: true,
        feeBasisPoints: true,
        workSeconds: true,
        reviewSeconds: true,
        appealSeconds: true,
        refillOf: true,
        refillsLeft: true,
        partialPay: true,
        checksPerLot: true,
        overlap: true,
        approveOnCode: true,
        approveAtAccuracy: true,
        screenOutPayment: true,
        instructionsChangedAt: true,
      },
    },
  },
} as const;

export type LockedHire = Prisma.HireGetPayload<typeof LOCKED>;

/** Locks those of these hires that are the caller's, in one order, and reads the clock after that. */
export async function lockHires(
  tx: Transaction,
  caller: Caller,
  ids: string[],
): Promise<{ hires: LockedHire[]; now: Date }> {
  const { requesterId = null, workerId = null } = ownedBy(caller);
  const [{ now, isAfterOutage }] = await tx.$queryRaw<[{ now: Date; isAfterOutage: boolean | null }]>`
    WITH locked AS MATERIALIZED (
      SELECT FROM hires
      WHERE id = ANY (${ids}::uuid[])
        AND coalesce(requester_id = ${requesterId}::uuid, worker_id = ${workerId}::uuid, true)
      ORDER BY id FOR NO KEY UPDATE
    )
    SELECT count(*), clock_timestamp() AS now,
           (SELECT served_at + make_interval(secs => outage_seconds) < now() FROM uptime) AS "isAfterOutage"
    FROM locked`;
  const hires = await tx.hire.findMany({ where: { ...ownedBy(caller), id: { in: ids } }, ...LOCKED });
  if (isAfterOutage && hires.some(({ dueAt }) => dueAt && dueAt <= now)) {
    throw new Problem('unavailable', 'Deadlines are being moved after an outage. Try again shortly.');
  }
  return { hires, now };
}

export async function lockHire(
  tx: Transaction,
  caller: Caller,
  id: string,
): Promise<{ hire: LockedHire; now: Date }> {
  const { hires, now } = await lockHires(tx, caller, [id]);
  if (hires.length === 0) throw notFound('hire');
  return { hire: hires[0], now };
}

/** Refuses a hire whose work period is not running. */
export async function lockHireAtWork(
  tx: Transaction,
  caller: Caller,
  id: string,
): Promise<{ hire: LockedHire; now: Date }> {
  const locked = await lockHire(tx, caller, id);
  const obstacle = obstacleToWorking(locked.hire, locked.now);
  if (obstacle) throw new Problem('wrong_state', obstacle);
  return locked;
}
