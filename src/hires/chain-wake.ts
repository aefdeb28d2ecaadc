import type { Transaction } from '../infrastructure/database/database.js';

/**
 * Marks these chains as due, if they refill by themselves. Their job opens a follow-up if a place is vacant. A chain
 * that is marked already is still locked, which keeps its job from clearing the mark before this change has committed.
 */
export async function wakeChains(tx: Transaction, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await tx.$executeRaw`
    UPDATE chains SET due_at = now()
    WHERE id = ANY (ARRAY(
      SELECT id FROM chains WHERE id = ANY (${ids}::uuid[]) AND refills_left > 0 ORDER BY id FOR NO KEY UPDATE))`;
}
