import { v7 as uuid } from 'uuid';
import { emit } from '../../events/outbox.js';
import { insertAll } from '../../infrastructure/database/bulk.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { lockRows } from '../../infrastructure/database/lock.js';
import { secondsAfter } from '../../infrastructure/time.js';
import { feeOn } from '../../ledger/fee.js';
import { moveTickets } from '../../workers/rates/tickets.js';
import type { Clearing } from '../clearing/auction.thread.js';
import type { ClosedRound } from '../clearing/closing.js';
import { Overtaken } from '../clearing/shut-out.js';
import { IS_UNAVAILABLE } from './availability.js';

/**
 * Makes an offer to each winner of an auction of rates. Rounds that choose the same worker take turns on that worker's
 * lock, so the later one sees the offer of the earlier, and is run again without them if they have no room.
 */
export async function makeOffers(
  tx: Transaction,
  round: ClosedRound,
  winners: Clearing['hires'],
  now: Date,
): Promise<void> {
  if (winners.length === 0) return;
  const { id: roundId, chainId, taskId, requesterId, currency } = round;
  const workerIds = winners.map(({ worker }) => worker);
  await lockRows(tx, 'workers', workerIds);
  const unavailable = await tx.$queryRaw<unknown[]>`
    SELECT true FROM rounds r, unnest(${workerIds}::uuid[]) AS b (worker_id)
    WHERE r.id = ${roundId}::uuid AND ${IS_UNAVAILABLE} LIMIT 1`;
  if (unavailable.length > 0) throw new Overtaken();

  const expiresAt = secondsAfter(now, round.offerSeconds!);
  const offers = winners.map(({ worker: workerId, skill = null, value, payment, paySetBy }) => ({
    ...{ id: uuid(), roundId, chainId, taskId, requesterId, workerId, skill, value, paySetBy },
    ...{ payment, fee: feeOn(payment, round.feeBasisPoints), currency, expiresAt, dueAt: expiresAt },
  }));
  await insertAll(tx, 'offers', offers);
  await moveTickets(tx, workerIds);
  await emit(
    tx,
    offers.map(({ id: offerId, workerId, payment }) => ({
      to: [workerId],
      type: 'offer.made',
      data: { offerId, roundId, payment, currency, expiresAt: expiresAt.toISOString() },
    })),
  );
}
