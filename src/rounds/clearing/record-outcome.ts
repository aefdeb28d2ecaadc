import { v7 as uuid } from 'uuid';
import { ENGINE_VERSION } from '../../auction/index.js';
import { emit } from '../../events/outbox.js';
import { feeOn } from '../../ledger/fee.js';
import { insertAll } from '../../platform/database/bulk.js';
import type { Transaction } from '../../platform/database/database.js';
import type { Prisma, Round } from '../../platform/database/generated/client.js';
import { secondsAfter } from '../../platform/time.js';
import { announceEnd } from '../announce.js';
import { returnBudget } from '../budget.js';
import type { Clearing } from './auction.thread.js';

/** Hires a statement: few enough that preparing one does not hold up the event loop. */
const CHUNK = 2000;

/** Records the outcome, hires, payouts, events and refund. If another job has done so first, it does nothing. */
export async function recordOutcome(
  tx: Transaction,
  round: Round,
  clearing: Clearing,
  startedAtMs: number,
): Promise<void> {
  const [claim] = await tx.$queryRaw<{ now: Date }[]>`
    UPDATE rounds SET status = 'cleared', due_at = NULL, last_error = NULL
    WHERE id = ${round.id}::uuid AND status = 'closed' RETURNING clock_timestamp() AS now`;
  if (!claim) return;

  const { summary, hires, bidCount, reasons } = clearing;
  const dueAt = secondsAfter(claim.now, round.workSeconds);
  for (let start = 0; start < hires.length; start += CHUNK) {
    await recordHires(tx, round, hires.slice(start, start + CHUNK), dueAt);
  }
  const hiredCount = hires.length;
  await announceEnd(tx, round, 'round.cleared', {
    hiredCount,
    totalPayment: summary.totalPayment,
    currency: round.currency,
  });
  await tx.outcome.createMany({
    data: {
      roundId: round.id,
      engineVersion: ENGINE_VERSION,
      summary: summary as Prisma.InputJsonObject,
      bidCount,
      hiredCount,
      reasons,
      clearingMs: Math.round(performance.now() - startedAtMs),
    },
  });
  const committed = hires.reduce(
    (sum, { payment }) => sum + payment + feeOn(payment, round.feeBasisPoints),
    0,
  );
  await returnBudget(tx, round, committed);
}

async function recordHires(
  tx: Transaction,
  round: Round,
  winners: Clearing['hires'],
  dueAt: Date,
): Promise<void> {
  const { id: roundId, requesterId, currency, feeBasisPoints } = round;
  const hires = winners.map(({ worker, skill, lots, value, payment }) => ({
    id: uuid(),
    roundId,
    requesterId,
    workerId: worker,
    skill,
    lots,
    value,
    payment,
    dueAt,
  }));
  await insertAll(tx, 'hires', hires);
  await insertAll(
    tx,
    'payouts',
    hires.map(({ id, workerId, payment }) => ({
      id: uuid(),
      hireId: id,
      roundId,
      requesterId,
      workerId,
      kind: 'hire' as const,
      status: 'pending' as const,
      amount: payment,
      fee: feeOn(payment, feeBasisPoints),
      currency,
    })),
  );
  await emit(
    tx,
    hires.map(({ id, workerId, lots, payment }) => ({
      to: [workerId],
      type: 'hire.created',
      data: { hireId: id, roundId, workerId, payment, currency, ...(lots && { lots }) },
    })),
  );
}
