import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma, type Round } from '../infrastructure/database/generated/client.js';
import { lockRows } from '../infrastructure/database/lock.js';
import { Problem } from '../infrastructure/http/problem.js';
import { dealItems } from '../items/dealing/dealing.js';
import { post } from '../ledger/transfers.js';
import { announceToAll } from './announce.js';
import { refundOf } from './budget.js';
import { endOffers, lockOffers } from './offers/ending.js';

/** The round must be locked, and not have cleared. */
export async function cancelRound(tx: Transaction, round: Round, now: Date): Promise<void> {
  const data = { status: 'cancelled', closedAt: round.closedAt ?? now, dueAt: null } as const;
  await tx.round.updateMany({ where: { id: round.id }, data });
  await stopRefills(tx, round.chainId);
  if (round.itemsPerLot) await dealItems(tx, round, []);
  await announceToAll(tx, 'round.cancelled', [{ round }]);
  await post(tx, [refundOf(round)]);
}

/**
 * Ends what a chain with offers has under way: its follow-ups, a round that has yet to make its offers, and the offers
 * that are open. Its hires stay. The caller may hold the lock of one of its rounds that has cleared.
 */
export async function cancelOffers(tx: Transaction, chainId: string): Promise<void> {
  const unclearedOf = (): Promise<Round | null> =>
    tx.round.findFirst({ where: { chainId, status: 'closed' } });
  await tx.$executeRaw`SAVEPOINT cancelling`;
  const locked = await unclearedOf();
  await lockRows(tx, 'rounds', locked ? [locked.id] : []);
  const { offers, now } = await lockOffers(tx, chainId, Prisma.sql`due_at IS NOT NULL`);
  const uncleared = await unclearedOf();
  if (uncleared && uncleared.id !== locked?.id) {
    // It opened just before the chain was locked, and its own lock comes before that one. So the locks are taken anew.
    await tx.$executeRaw`ROLLBACK TO cancelling`;
    return cancelOffers(tx, chainId);
  }
  if (uncleared) return cancelRound(tx, uncleared, now);
  if (!(await hasOffersToEnd(tx, chainId)))
    throw new Problem('wrong_state', 'The round has no open offer, and no follow-up to come.');
  await stopRefills(tx, chainId);
  await endOffers(
    tx,
    offers.map((offer) => ({ offer, status: 'withdrawn' })),
    now,
  );
}

export async function hasOffersToEnd(tx: Transaction, id: string): Promise<boolean> {
  const [{ has }] = await tx.$queryRaw<[{ has: boolean }]>`
    SELECT refills_left > 0
      OR EXISTS (SELECT FROM rounds WHERE chain_id = c.id AND status = 'closed')
      OR EXISTS (SELECT FROM offers WHERE chain_id = c.id AND due_at IS NOT NULL) AS has
    FROM chains c WHERE id = ${id}::uuid`;
  return has;
}

/** Whoever cancels a round does not want another to open by itself. */
async function stopRefills(tx: Transaction, id: string): Promise<void> {
  await tx.chain.updateMany({ where: { id }, data: { refillsLeft: 0 } });
}
