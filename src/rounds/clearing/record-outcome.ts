import { v7 as uuid } from 'uuid';
import { ENGINE_VERSION } from '../../auction/index.js';
import { emit } from '../../events/outbox.js';
import { lookForVacancies } from '../../hires/lifecycle.js';
import { feeOn } from '../../ledger/fee.js';
import { insertAll } from '../../platform/database/bulk.js';
import type { Transaction } from '../../platform/database/database.js';
import type { Prisma, Round } from '../../platform/database/generated/client.js';
import { lockRow } from '../../platform/database/lock.js';
import { secondsAfter } from '../../platform/time.js';
import { dealItems } from '../../tasks/items/dealing.js';
import { announceToAll } from '../announce.js';
import { returnBudget } from '../budget.js';
import type { Clearing } from './auction.thread.js';
import { hiredElsewhere } from './shut-out.js';

/** Hires a statement: few enough that preparing one does not hold up the event loop. */
const CHUNK = 2000;

/** Another round has hired one of the winners meanwhile, which bars them from this one. The auction must run again. */
export class Overtaken extends Error {}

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

  const { summary, bidCount, reasons } = clearing;
  const hires = clearing.hires.map((hire) => ({ ...hire, id: uuid() }));
  const { itemsPerLot } = round;
  const itemCounts = itemsPerLot
    ? await dealItems(
        tx,
        round,
        hires.map(({ id, lots = 1 }) => ({ id, wanted: lots * itemsPerLot })),
      )
    : [];
  const dueAt = secondsAfter(claim.now, round.workSeconds);
  for (let start = 0; start < hires.length; start += CHUNK) {
    await recordHires(
      tx,
      round,
      hires.slice(start, start + CHUNK),
      itemCounts.slice(start, start + CHUNK),
      dueAt,
    );
  }
  await refuseOvertaken(tx, round);
  await lookForVacancies(tx, [round.refillOf ?? (round.refillsLeft > 0 && round.id)]);
  const hiredCount = hires.length;
  await announceToAll(tx, round, 'round.cleared', {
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

/** A requester's rounds with such a rule take turns here, so the later of two sees the hires of the earlier. */
async function refuseOvertaken(tx: Transaction, round: Round): Promise<void> {
  const [barred] = hiredElsewhere(round);
  if (!barred) return;
  await lockRow(tx, 'accounts', round.requesterId);
  const twice = await tx.$queryRaw<
    unknown[]
  >`SELECT true FROM hires WHERE round_id = ${round.id}::uuid AND worker_id IN (${barred}) LIMIT 1`;
  if (twice.length > 0) throw new Overtaken();
}

async function recordHires(
  tx: Transaction,
  round: Round,
  winners: (Clearing['hires'][number] & { id: string })[],
  itemCounts: number[],
  dueAt: Date,
): Promise<void> {
  const { id: roundId, requesterId, currency, feeBasisPoints } = round;
  const hires = winners.map(({ id, worker, skill, lots, value, payment, paySetBy }, n) => ({
    id,
    roundId,
    requesterId,
    workerId: worker,
    skill,
    lots,
    value,
    payment,
    paySetBy,
    itemCount: itemCounts[n],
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
