// Locks hires, and reads them as a plan needs them.
import type { Transaction } from '../infrastructure/database/database.js';
import { type Caller, ownedBy } from '../infrastructure/http/caller.js';
import { notFound } from '../infrastructure/http/problem.js';
import { LATEST_BRIEF } from '../tasks/briefs/versions.js';
import type { HireState } from './plan/state.js';
import { IS_AFTER_OUTAGE, movingDeadlines } from './uptime.js';

type Rules = Pick<HireState, 'roundId' | 'briefVersion' | 'round' | 'brief'>;

/** Locks those of these hires that are the caller's, in the order of their ids, and reads the clock after that. */
export async function lockHires(
  tx: Transaction,
  caller: Caller,
  ids: string[],
): Promise<{ hires: HireState[]; now: Date }> {
  const { requesterId = null, workerId = null } = ownedBy(caller);
  const [{ now, isAfterOutage }] = await tx.$queryRaw<[{ now: Date; isAfterOutage: boolean | null }]>`
    WITH locked AS MATERIALIZED (
      SELECT FROM hires
      WHERE id = ANY (${ids}::uuid[])
        AND coalesce(requester_id = ${requesterId}::uuid, worker_id = ${workerId}::uuid, true)
      ORDER BY id FOR NO KEY UPDATE
    )
    SELECT count(*), clock_timestamp() AS now, ${IS_AFTER_OUTAGE} AS "isAfterOutage"
    FROM locked`;
  const hires = await readStates(tx, caller, ids);
  if (isAfterOutage && hires.some(({ dueAt }) => dueAt && dueAt <= now)) throw movingDeadlines();
  return { hires, now };
}

export async function lockHire(
  tx: Transaction,
  caller: Caller,
  id: string,
): Promise<{ hire: HireState; now: Date }> {
  const { hires, now } = await lockHires(tx, caller, [id]);
  if (hires.length === 0) throw notFound('hire');
  return { hire: hires[0], now };
}

/** Reads a hire of the caller's without locking it. */
export async function readState(tx: Transaction, caller: Caller, id: string): Promise<HireState> {
  const [hire] = await readStates(tx, caller, [id]);
  if (!hire) throw notFound('hire');
  return hire;
}

async function readStates(tx: Transaction, caller: Caller, ids: string[]): Promise<HireState[]> {
  const hires = await tx.hire.findMany({
    where: { ...ownedBy(caller), id: { in: ids } },
    omit: { result: true },
  });
  if (hires.length === 0) return [];
  // Prisma would take a round trip for each of these tables, on every step.
  const rows = await tx.$queryRaw<Rules[]>`
    SELECT round_id AS "roundId", brief_version AS "briefVersion",
           json_build_object(
             'id', r.id, 'chainId', r.chain_id, 'taskId', r.task_id, 'currency', r.currency,
             'feeBasisPoints', r.fee_basis_points, 'checksPerLot', r.checks_per_lot, 'overlap', r.overlap,
             'firstCome', r.first_come, 'refillsLeft', (SELECT refills_left FROM chains WHERE id = r.chain_id)) AS round,
           json_build_object(
             'workSeconds', b.work_seconds, 'reviewSeconds', b.review_seconds, 'appealSeconds', b.appeal_seconds,
             'partialPay', b.partial_pay, 'screenOutPayment', b.screen_out_payment,
             'approveOnCode', b.approve_on_code, 'approveAtAccuracy', b.approve_at_accuracy,
             'completionCodes', b.completion_codes, 'screenOutCodes', b.screen_out_codes,
             'isReworded', b.rewordings > (
               SELECT rewordings FROM briefs WHERE chain_id = r.chain_id AND version = brief_version)) AS brief
    FROM (SELECT DISTINCT round_id, brief_version FROM hires WHERE id = ANY (${ids}::uuid[])) AS wanted,
      LATERAL (SELECT * FROM rounds WHERE id = round_id OFFSET 0) AS r,
      ${LATEST_BRIEF}`;
  const rules = new Map(rows.map((row) => [row.roundId + row.briefVersion, row]));
  return hires.map((hire) => ({ ...hire, ...rules.get(hire.roundId + hire.briefVersion)! }));
}
