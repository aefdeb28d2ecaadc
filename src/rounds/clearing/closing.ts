import { emit } from '../../events/outbox.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Statements } from '../../infrastructure/database/direct.js';
import { Prisma, type Round } from '../../infrastructure/database/generated/client.js';
import type { DealingRound } from '../../items/dealing/types.js';
import type { Requirements } from '../../tasks/requirements.js';

/** As much of a round as its clearing needs. It leaves out the terms and the conflicts, which can be long. */
export interface ClosedRound
  extends
    DealingRound,
    Pick<
      Round,
      'requesterId' | 'currency' | 'feeBasisPoints' | 'placeCount' | 'maxBids' | 'firstCome' | 'offerSeconds'
    > {
  hold: number;
  brief: { requirements: Requirements };
}

export type Glimpse = ClosedRound & { hasEnded: boolean; hasCleared: boolean };

/** The round's deadline has come, and its close is not stored yet. */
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
    SELECT id, chain_id AS "chainId", task_id AS "taskId", requester_id AS "requesterId", currency, hold::float8,
           fee_basis_points AS "feeBasisPoints", place_count AS "placeCount", max_bids AS "maxBids",
           items_per_lot AS "itemsPerLot", checks_per_lot AS "checksPerLot", overlap,
           first_come AS "firstCome", offer_seconds AS "offerSeconds",
           (SELECT json_build_object('requirements', requirements) FROM briefs WHERE id = brief_id) AS brief,
           status::text = 'closed' OR ${IS_PAST_DEADLINE} AS "hasEnded", status::text = 'cleared' AS "hasCleared"
    FROM rounds WHERE ${condition}`;
}

/**
 * Stores the close of the rounds whose deadline has come, and returns all of them that are due for clearing.
 * It waits for no lock: a round that another transaction holds stays as it is.
 */
export async function closeDue(tx: Transaction, ids: string[]): Promise<ClosedRound[]> {
  const [{ closed, now }] = await tx.$queryRaw<[{ closed: string[]; now: Date }]>`
    WITH locked AS (
      SELECT id FROM rounds WHERE id = ANY (${ids}::uuid[]) AND ${IS_PAST_DEADLINE} FOR NO KEY UPDATE SKIP LOCKED)
    SELECT coalesce(json_agg(id), '[]') AS closed, clock_timestamp() AS now FROM locked`;
  if (closed.length > 0)
    await tx.$executeRaw`
      UPDATE rounds SET status = 'closed', closed_at = closes_at, due_at = closes_at WHERE id = ANY (${closed}::uuid[])`;
  const due = await glimpsesOf(
    tx,
    Prisma.sql`id = ANY (${ids}::uuid[]) AND status::text = 'closed' AND due_at <= ${now}`,
  );
  await emit(
    tx,
    due
      .filter(({ id }) => closed.includes(id))
      .map(({ id, requesterId }) => ({ to: [requesterId], type: 'round.closed', data: { roundId: id } })),
  );
  return due;
}
