import type { Transaction } from '../infrastructure/database/database.js';
import type { Round } from '../infrastructure/database/generated/client.js';

type Link = Pick<Round, 'id' | 'refillOf'>;

/** The id of a chain's first round, which stands for the chain and holds its state. */
export function chainOf({ id, refillOf }: Link): string {
  return refillOf ?? id;
}

/**
 * Marks the chains of these rounds as due, if they refill by themselves. Their job opens a follow-up if one is called
 * for.
 */
export async function lookForVacancies(
  tx: Transaction,
  rounds: (Link & Pick<Round, 'refillsLeft'>)[],
): Promise<void> {
  // A follow-up does not know how many its chain has left.
  const chains = rounds
    .filter(({ refillOf, refillsLeft }) => refillOf !== null || refillsLeft > 0)
    .map(chainOf);
  if (chains.length === 0) return;
  // Also if it is marked already: the lock keeps a job from clearing the mark before this change has committed.
  await tx.$executeRaw`
    UPDATE rounds SET due_at = now()
    WHERE id = ANY (${chains}::uuid[]) AND status = 'cleared' AND refills_left > 0`;
}
