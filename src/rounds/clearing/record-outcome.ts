import { v7 as uuid } from 'uuid';
import { ENGINE_VERSION } from '../../auction/index.js';
import { wakeChains } from '../../hires/chain-wake.js';
import { slicesOf } from '../../infrastructure/database/bulk.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import { dealItems } from '../../items/dealing/dealing.js';
import { withFee } from '../../ledger/fee.js';
import { post } from '../../ledger/transfers.js';
import { announceToAll } from '../announce.js';
import { refundOf } from '../budget.js';
import { type NewHire, recordHires } from '../hiring.js';
import { makeOffers } from '../offers/making.js';
import type { Clearing } from './auction.thread.js';
import type { ClosedRound } from './closing.js';
import { hiredElsewhere, Overtaken } from './shut-out.js';
import { withholdReasons } from './unfilled-reasons.js';

/** Hires a statement: few enough that preparing one does not hold up the event loop. */
const CHUNK = 2500;

export interface Result extends Clearing {
  round: ClosedRound;
}

/** Records outcomes, hires or offers, payouts, events and refunds. It passes over a round that another job has recorded first. */
export async function recordOutcomes(tx: Transaction, offered: Result[], startedAtMs: number): Promise<void> {
  const claims = await tx.$queryRaw<{ id: string; now: Date }[]>`
    UPDATE rounds SET status = 'cleared', due_at = NULL, failure_count = 0, last_error = NULL
    WHERE id = ANY (${offered.map(({ round }) => round.id)}::uuid[]) AND status::text = 'closed'
    RETURNING id, clock_timestamp() AS now`;
  if (claims.length === 0) return;
  const results = offered.filter(({ round }) => claims.some(({ id }) => id === round.id));

  const { now } = claims.at(-1)!;
  await wakeChains(
    tx,
    results.map(({ round }) => round.chainId),
  );
  let hires: NewHire[] = [];
  for (const result of results) {
    if (result.round.offerSeconds) await makeOffers(tx, result.round, result.hires, now);
    else hires = hires.concat(await withItems(tx, result));
  }
  for (const some of slicesOf(hires, CHUNK)) await recordHires(tx, some, now);
  for (const { round } of results) await refuseOvertaken(tx, round);
  await announceToAll(
    tx,
    'round.cleared',
    results.map(({ round, hires, summary: { totalPayment } }) => ({
      round,
      data: round.offerSeconds
        ? { hiredCount: 0, totalPayment: 0, currency: round.currency, offerCount: hires.length }
        : { hiredCount: hires.length, totalPayment, currency: round.currency },
    })),
  );
  const outcomes: Prisma.OutcomeCreateManyInput[] = [];
  for (const { round, summary, bidCount, hires, reasons, unfilled } of results) {
    outcomes.push({
      roundId: round.id,
      engineVersion: ENGINE_VERSION,
      summary: summary as Prisma.InputJsonObject,
      bidCount,
      hiredCount: round.offerSeconds ? 0 : hires.length,
      offerTotals: round.offerSeconds
        ? { openOffers: hires.length, totalValue: 0, totalPayment: 0 }
        : undefined,
      reasons,
      unfilled: await withholdReasons(tx, round, unfilled),
      clearingMs: Math.round(performance.now() - startedAtMs),
    });
  }
  await tx.outcome.createMany({ data: outcomes });
  await post(
    tx,
    results.map((result) => refundOf(result.round, committedBy(result))),
  );
}

function committedBy({ round, hires }: Result): number {
  return hires.reduce((sum, { payment }) => sum + withFee(payment, round.feeBasisPoints), 0);
}

/** Gives each winner an id, and their items if the round has any. */
async function withItems(tx: Transaction, { round, hires: winners }: Result): Promise<NewHire[]> {
  const hires = winners.map((winner): NewHire => ({ ...winner, id: uuid(), round }));
  if (!round.itemsPerLot) return hires;
  const hands = await dealItems(
    tx,
    round,
    hires.map(({ id, worker, lots = 1 }) => ({ id, workerId: worker, lots })),
  );
  return hires.map((hire, n) => ({ ...hire, hand: hands[n] }));
}

/** A requester's rounds with such a rule take turns here, so the later of two sees the hires of the earlier. */
async function refuseOvertaken(tx: Transaction, round: ClosedRound): Promise<void> {
  const barred = hiredElsewhere(round);
  if (barred.length === 0) return;
  await lockRow(tx, 'accounts', round.requesterId);
  const winners = Prisma.raw(round.offerSeconds ? 'offers' : 'hires');
  const twice = await tx.$queryRaw<unknown[]>`
    SELECT true FROM ${winners} won
    WHERE round_id = ${round.id}::uuid AND (${Prisma.join(
      barred.map((workers) => Prisma.sql`won.worker_id IN (${workers})`),
      ' OR ',
    )}) LIMIT 1`;
  if (twice.length > 0) throw new Overtaken();
}
