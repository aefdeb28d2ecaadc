// The one way that an offer ends, and its money goes on to a hire or back to its requester.
import { emit } from '../../events/outbox.js';
import { wakeChains } from '../../hires/chain-wake.js';
import { IS_AFTER_OUTAGE, movingDeadlines } from '../../hires/uptime.js';
import { updateAll } from '../../infrastructure/database/bulk.js';
import { clock, type Transaction } from '../../infrastructure/database/database.js';
import { type Offer, type OfferStatus, Prisma } from '../../infrastructure/database/generated/client.js';
import { lockRow, lockRows } from '../../infrastructure/database/lock.js';
import { post } from '../../ledger/transfers.js';
import { refundOf } from '../budget.js';
import { IS_HIRED_ELSEWHERE, isCutOff } from './availability.js';
import { applyConsequences } from './consequences.js';

/** The chains with an offer that holds money and is due. Nothing is due until the service is known to have been up. */
export const CHAINS_WITH_DUE_OFFERS = Prisma.sql`
  SELECT DISTINCT chain_id, due_at FROM offers WHERE due_at <= (SELECT served_at FROM uptime)`;

export interface Ending {
  offer: Offer;
  status: Exclude<OfferStatus, 'open'>;
  hireId?: string;
  mutes?: boolean;
}

/** A deadline binds at once, however late its job runs. */
export function statusOfOffer(
  { status, expiresAt }: Pick<Offer, 'status' | 'expiresAt'>,
  now: Date,
): OfferStatus {
  return status === 'open' && expiresAt <= now ? 'missed' : status;
}

/**
 * Locks a chain, then the workers of those of its offers that meet the condition, and then those offers. An offer that
 * was made while a block or a suspension was being stored has escaped it, and is read as withdrawn. So is one whose worker
 * has come to fail its `notHiredFor`.
 */
export async function lockOffers(
  tx: Transaction,
  chainId: string,
  condition: Prisma.Sql,
): Promise<{ offers: Offer[]; now: Date }> {
  await lockRow(tx, 'chains', chainId);
  const found = await tx.$queryRaw<{ id: string; workerId: string; isCutOff: boolean }[]>`
    SELECT id, worker_id AS "workerId", ${isCutOff('o.worker_id', 'o')} OR ${IS_HIRED_ELSEWHERE} AS "isCutOff"
    FROM offers o WHERE chain_id = ${chainId}::uuid AND ${condition}`;
  const ids = found.map(({ id }) => id);
  await lockRows(
    tx,
    'workers',
    found.map(({ workerId }) => workerId),
  );
  await lockRows(tx, 'offers', ids);
  const cutOff = new Set(found.flatMap(({ id, isCutOff }) => (isCutOff ? id : [])));
  const offers = (await tx.offer.findMany({ where: { id: { in: ids } } })).map((offer) =>
    offer.status === 'open' && cutOff.has(offer.id) ? { ...offer, status: 'withdrawn' as const } : offer,
  );
  return { offers, now: await clock(tx) };
}

/** Refuses to hold a deadline against a worker while it is about to be moved. */
export async function refuseAfterOutage(tx: Transaction): Promise<void> {
  const [{ isSo }] = await tx.$queryRaw<[{ isSo: boolean | null }]>`SELECT ${IS_AFTER_OUTAGE} AS "isSo"`;
  if (isSo) throw movingDeadlines();
}

/** The job of a chain with offers. It ends those that were missed, and returns the money of those that were withdrawn. */
export async function endDueOffers(tx: Transaction, chainId: string): Promise<void> {
  const { offers, now } = await lockOffers(tx, chainId, Prisma.sql`due_at <= (SELECT served_at FROM uptime)`);
  const due = offers.filter(({ dueAt }) => dueAt && dueAt <= now);
  await endOffers(
    tx,
    due.map((offer) => ({ offer, status: offer.status === 'withdrawn' ? 'withdrawn' : 'missed' })),
    now,
  );
}

/** The offers must be of one chain, locked, and still hold their money. Take no lock after it. */
export async function endOffers(tx: Transaction, endings: Ending[], now: Date): Promise<void> {
  if (endings.length === 0) return;
  // A chain opens no round while an offer holds money, so all of these are of one round.
  const { roundId, chainId, requesterId, currency } = endings[0].offer;
  await emit(
    tx,
    endings.map(({ offer, status, hireId }) => ({
      to: [offer.workerId],
      type: `offer.${status}`,
      data: { offerId: offer.id, roundId, hireId },
    })),
  );
  await applyConsequences(tx, endings, now);
  await updateAll(
    tx,
    'offers',
    endings.map(({ offer: { id, endedAt }, status, hireId = null }) => ({
      id,
      status,
      hireId,
      endedAt: endedAt ?? now,
      dueAt: null,
    })),
  );
  await tx.$executeRaw`
    UPDATE outcomes SET (hired_count, offer_totals) = (
      SELECT count(hire_id), jsonb_build_object(
        'openOffers', count(due_at),
        'totalValue', coalesce(sum(value) FILTER (WHERE hire_id IS NOT NULL), 0),
        'totalPayment', coalesce(sum(payment) FILTER (WHERE hire_id IS NOT NULL), 0))
      FROM offers WHERE round_id = ${roundId}::uuid)
    WHERE round_id = ${roundId}::uuid`;
  await wakeChains(tx, [chainId]);
  const hold = endings.reduce(
    (sum, { offer, hireId }) => (hireId ? sum : sum + offer.payment + offer.fee),
    0n,
  );
  await post(tx, [refundOf({ id: roundId, requesterId, currency, hold })]);
}
