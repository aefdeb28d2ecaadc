import { emit } from '../../events/outbox.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Prisma } from '../../infrastructure/database/generated/client.js';

/** Not the brief or the conflicts, which can be long. */
const FOR_CLEARING = {
  id: true,
  taskId: true,
  requesterId: true,
  requirements: true,
  currency: true,
  hold: true,
  feeBasisPoints: true,
  workSeconds: true,
  placeCount: true,
  maxBids: true,
  itemsPerLot: true,
  refillOf: true,
  refillsLeft: true,
} as const;

export type ClosedRound = Prisma.RoundGetPayload<{ select: typeof FOR_CLEARING }>;

/**
 * Stores the close of the rounds whose deadline has come, and answers with all of them that are due for clearing.
 * It waits for no lock: a round that another transaction holds stays as it is.
 */
export async function closeDue(tx: Transaction, ids: string[]): Promise<ClosedRound[]> {
  const [{ closed, now }] = await tx.$queryRaw<[{ closed: string[]; now: Date }]>`
    WITH closed AS (
      UPDATE rounds SET status = 'closed', closed_at = closes_at, due_at = closes_at WHERE id = ANY (ARRAY(
        SELECT id FROM rounds WHERE id = ANY (${ids}::uuid[]) AND status::text IN ('scheduled', 'open') AND closes_at <= clock_timestamp()
        FOR NO KEY UPDATE SKIP LOCKED
      )) RETURNING id
    ) SELECT coalesce(json_agg(id), '[]') AS closed, clock_timestamp() AS now FROM closed`;
  const due = await tx.round.findMany({
    where: { id: { in: ids }, status: 'closed', dueAt: { lte: now } },
    select: FOR_CLEARING,
  });
  await emit(
    tx,
    due
      .filter(({ id }) => closed.includes(id))
      .map(({ id, requesterId }) => ({ to: [requesterId], type: 'round.closed', data: { roundId: id } })),
  );
  return due;
}
