import { emit } from '../../events/outbox.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Statements } from '../../infrastructure/database/direct.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';

/** Not the brief or the conflicts, which can be long. */
const FOR_CLEARING = {
  id: true,
  taskId: true,
  requesterId: true,
  requirements: true,
  currency: true,
  hold: true,
  feeBasisPoints: true,
  placeCount: true,
  maxBids: true,
  itemsPerLot: true,
  checksPerLot: true,
  overlap: true,
  refillOf: true,
  refillsLeft: true,
} as const;

export type ClosedRound = Prisma.RoundGetPayload<{ select: typeof FOR_CLEARING }>;

/** What tells how much work a round's clearing is. */
export type Weighed = Pick<
  ClosedRound,
  'id' | 'taskId' | 'requesterId' | 'requirements' | 'placeCount' | 'maxBids' | 'itemsPerLot'
>;

export type Glimpse = Weighed & { hasEnded: boolean };

/** And its close is not stored yet. */
const IS_PAST_DEADLINE = Prisma.sql`(status::text IN ('scheduled', 'open') AND closes_at <= clock_timestamp())`;

/** A first look at some rounds, which takes no lock and no transaction. */
export function lookAt(db: Statements, ids: string[]): Promise<Glimpse[]> {
  return glimpsesOf(db, Prisma.sql`id = ANY (${ids}::uuid[])`);
}

/** The same, at the first rounds whose deadline has come, and whose close nobody has stored yet. */
export function lookAtUnclosed(db: Statements, limit: number): Promise<Glimpse[]> {
  return glimpsesOf(db, Prisma.sql`due_at <= now() AND status::text = 'open' ORDER BY due_at LIMIT ${limit}`);
}

function glimpsesOf(db: Statements, condition: Prisma.Sql): Promise<Glimpse[]> {
  return db.$queryRaw`
    SELECT id, task_id AS "taskId", requester_id AS "requesterId", requirements, place_count AS "placeCount",
           max_bids AS "maxBids", items_per_lot AS "itemsPerLot",
           status::text = 'closed' OR ${IS_PAST_DEADLINE} AS "hasEnded"
    FROM rounds WHERE ${condition}`;
}

/**
 * Stores the close of the rounds whose deadline has come, and answers with all of them that are due for clearing.
 * It waits for no lock: a round that another transaction holds stays as it is.
 */
export async function closeDue(tx: Transaction, ids: string[]): Promise<ClosedRound[]> {
  const [{ closed, now }] = await tx.$queryRaw<[{ closed: string[]; now: Date }]>`
    WITH closed AS (
      UPDATE rounds SET status = 'closed', closed_at = closes_at, due_at = closes_at WHERE id = ANY (ARRAY(
        SELECT id FROM rounds WHERE id = ANY (${ids}::uuid[]) AND ${IS_PAST_DEADLINE}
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
