import type { Statements } from '../infrastructure/database/direct.js';
import { Prisma } from '../infrastructure/database/generated/client.js';

/** A condition on `offers`. Its first half is there for the partial indexes. */
export const IS_OPEN_OFFER = Prisma.sql`(due_at IS NOT NULL AND status = 'open')`;

/**
 * Ends the open offers that meet a condition. They stay due, so their chain's job returns their money and fills their
 * places: that takes locks which the caller is too late for. After a block the job comes only when they would have run
 * out, or a requester could block one worker after another, and see who holds an offer.
 */
export async function withdrawOffers(
  tx: Statements,
  cause: 'block' | 'suspension',
  condition: Prisma.Sql,
): Promise<void> {
  const locked = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM offers WHERE ${IS_OPEN_OFFER} AND ${condition} ORDER BY id FOR NO KEY UPDATE`;
  if (locked.length === 0) return;
  await tx.$executeRaw`
    UPDATE offers SET status = 'withdrawn', ended_at = now(), due_at = CASE WHEN ${cause === 'block'} THEN due_at ELSE now() END
    WHERE id = ANY (${locked.map(({ id }) => id)}::uuid[])`;
}
