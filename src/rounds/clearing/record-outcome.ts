import { v7 as uuid } from 'uuid';
import { ENGINE_VERSION } from '../../auction/index.js';
import { emit } from '../../events/outbox.js';
import { lookForVacancies } from '../../hires/lifecycle.js';
import { feeOn } from '../../ledger/fee.js';
import { post } from '../../ledger/transfers.js';
import { insertAll } from '../../infrastructure/database/bulk.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Prisma } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import { secondsAfter } from '../../infrastructure/time.js';
import { dealItems } from '../../items/dealing.js';
import { announceToAll } from '../announce.js';
import { refundOf } from '../budget.js';
import type { Clearing } from './auction.thread.js';
import type { ClosedRound } from './closing.js';
import { hiredElsewhere } from './shut-out.js';

/** Hires a statement: few enough that preparing one does not hold up the event loop. */
const CHUNK = 2000;

/** Another round has hired one of the winners meanwhile, which bars them from this one. The auction must run again. */
export class Overtaken extends Error {}

export interface Result extends Clearing {
  round: ClosedRound;
}

type NewHire = Clearing['hires'][number] & { id: string; round: ClosedRound; itemCount: number | null };

/** Records outcomes, hires, payouts, events and refunds. It passes over a round that another job has recorded first. */
export async function recordOutcomes(tx: Transaction, offered: Result[], startedAtMs: number): Promise<void> {
  const claims = await tx.$queryRaw<{ id: string; now: Date }[]>`
    UPDATE rounds SET status = 'cleared', due_at = NULL, last_error = NULL
    WHERE id = ANY (${offered.map(({ round }) => round.id)}::uuid[]) AND status::text = 'closed' RETURNING id, clock_timestamp() AS now`;
  if (claims.length === 0) return;
  const results = offered.filter(({ round }) => claims.some(({ id }) => id === round.id));

  let hires: NewHire[] = [];
  for (const result of results) hires = hires.concat(await withItems(tx, result));
  for (let start = 0; start < hires.length; start += CHUNK)
    await recordHires(tx, hires.slice(start, start + CHUNK), claims.at(-1)!.now);
  for (const { round } of results) await refuseOvertaken(tx, round);
  await lookForVacancies(
    tx,
    results.map(({ round }) => round.refillOf ?? (round.refillsLeft > 0 && round.id)),
  );
  await announceToAll(
    tx,
    'round.cleared',
    results.map(({ round, hires, summary: { totalPayment } }) => ({
      round,
      data: { hiredCount: hires.length, totalPayment, currency: round.currency },
    })),
  );
  await tx.outcome.createMany({
    data: results.map(({ round, summary, bidCount, hires, reasons }) => ({
      roundId: round.id,
      engineVersion: ENGINE_VERSION,
      summary: summary as Prisma.InputJsonObject,
      bidCount,
      hiredCount: hires.length,
      reasons,
      clearingMs: Math.round(performance.now() - startedAtMs),
    })),
  });
  await post(
    tx,
    results.map((result) => refundOf(result.round, committedBy(result))),
  );
}

function committedBy({ round, hires }: Result): number {
  return hires.reduce((sum, { payment }) => sum + payment + feeOn(payment, round.feeBasisPoints), 0);
}

/** Gives each winner an id, and their items if the round has any. */
async function withItems(tx: Transaction, { round, hires: winners }: Result): Promise<NewHire[]> {
  const hires = winners.map((winner): NewHire => ({ ...winner, id: uuid(), round, itemCount: null }));
  const { itemsPerLot } = round;
  if (!itemsPerLot) return hires;
  const counts = await dealItems(
    tx,
    round,
    hires.map(({ id, lots = 1 }) => ({ id, wanted: lots * itemsPerLot })),
  );
  return hires.map((hire, n) => ({ ...hire, itemCount: counts[n] }));
}

/** A requester's rounds with such a rule take turns here, so the later of two sees the hires of the earlier. */
async function refuseOvertaken(tx: Transaction, round: ClosedRound): Promise<void> {
  const [barred] = hiredElsewhere(round);
  if (!barred) return;
  await lockRow(tx, 'accounts', round.requesterId);
  const twice = await tx.$queryRaw<
    unknown[]
  >`SELECT true FROM hires WHERE round_id = ${round.id}::uuid AND worker_id IN (${barred}) LIMIT 1`;
  if (twice.length > 0) throw new Overtaken();
}

async function recordHires(tx: Transaction, hires: NewHire[], now: Date): Promise<void> {
  await insertAll(
    tx,
    'hires',
    hires.map(({ id, round, worker, skill, lots, value, payment, paySetBy, itemCount }) => ({
      id,
      roundId: round.id,
      requesterId: round.requesterId,
      workerId: worker,
      skill,
      lots,
      value,
      payment,
      paySetBy,
      itemCount,
      dueAt: secondsAfter(now, round.workSeconds),
    })),
  );
  await insertAll(
    tx,
    'payouts',
    hires.map(({ id, round, worker, payment }) => ({
      id: uuid(),
      hireId: id,
      roundId: round.id,
      requesterId: round.requesterId,
      workerId: worker,
      kind: 'hire' as const,
      status: 'pending' as const,
      amount: payment,
      fee: feeOn(payment, round.feeBasisPoints),
      currency: round.currency,
    })),
  );
  await emit(
    tx,
    hires.map(({ id, round: { id: roundId, currency }, worker, lots, payment }) => ({
      to: [worker],
      type: 'hire.created',
      data: { hireId: id, roundId, workerId: worker, payment, currency, ...(lots && { lots }) },
    })),
  );
}
