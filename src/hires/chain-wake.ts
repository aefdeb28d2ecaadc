import type { Transaction } from '../infrastructure/database/database.js';
import { lockRows } from '../infrastructure/database/lock.js';

/**
 * Locks these chains, and marks those that refill by themselves as due. Their job opens a follow-up if a place is
 * vacant. The lock keeps that job from clearing the mark before this change has committed.
 */
export async function wakeChains(tx: Transaction, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await lockRows(tx, 'chains', ids);
  await tx.$executeRaw`
    UPDATE chains SET due_at = CASE WHEN refills_left > 0 THEN now() END WHERE id = ANY (${ids}::uuid[])`;
}
