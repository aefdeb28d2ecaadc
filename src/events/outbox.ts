import { v7 as uuid } from 'uuid';
import { insertAll } from '../platform/database/bulk.js';
import type { Database, Transaction } from '../platform/database/database.js';

export const EVENT_TYPES = [
  'round.opened',
  'round.closed',
  'round.cleared',
  'round.cancelled',
  'hire.created',
  'hire.submitted',
  'hire.approved',
  'hire.rejected',
  'hire.appealed',
  'hire.declined',
  'hire.expired',
  'payout.approved',
  'payout.voided',
  'payout.batched',
  'payout.paid',
  'payout.failed',
  'deposit.recorded',
  'withdrawal.recorded',
] as const;

export type EventType = (typeof EVENT_TYPES)[number];

export interface NewEvent {
  /** Each of these accounts gets its own copy. */
  to: string[];
  type: EventType;
  data: Record<string, string | number | boolean | null>;
}

const PUBLISHER_LOCK = 0x63726577;
const PUBLISH_BATCH = 2000;

/** Writes events in the transaction of the change that they report, so that they commit or vanish with it. */
export function emit(tx: Transaction, events: NewEvent[]): Promise<void> {
  return insertAll(
    tx,
    'events',
    events.flatMap(({ to, type, data }) => to.map((accountId) => ({ accountId, type, data }))),
  );
}

/**
 * Gives committed events their positions in the feed, and their webhook deliveries. After `forMs` it leaves the rest.
 *
 * Ids cannot order the feed: a transaction that took a low id may commit after a reader has passed
 * it. Positions go only to committed rows, by one publisher at a time, so none appears behind a cursor.
 */
export async function publish(db: Database, forMs: number): Promise<void> {
  const until = performance.now() + forMs;
  const [{ last }] = await db.$queryRaw<[{ last: bigint | null }]>`
    SELECT max(id) AS last FROM events WHERE position IS NULL`;
  if (last === null) return;
  while (
    (await db.transaction((tx) => publishBatch(tx, last))) === PUBLISH_BATCH &&
    performance.now() < until
  );
}

async function publishBatch(tx: Transaction, lastId: bigint): Promise<number> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${PUBLISHER_LOCK})`;
  const [{ start }] = await tx.$queryRaw<[{ start: bigint }]>`
    SELECT coalesce(max(position), 0) AS start FROM events`;
  const count = await tx.$executeRaw`
    UPDATE events SET position = ${start} + batch.rank
    FROM (SELECT id, row_number() OVER (ORDER BY id) AS rank FROM events
          WHERE position IS NULL AND id <= ${lastId} ORDER BY id LIMIT ${PUBLISH_BATCH}) AS batch
    WHERE events.id = batch.id`;
  const wanted = await tx.$queryRaw<{ webhookId: string; eventId: bigint; dueAt: Date }[]>`
    SELECT w.id AS "webhookId", e.id AS "eventId", now() AS "dueAt"
    FROM events e JOIN webhooks w ON w.account_id = e.account_id AND w.created_at <= e.created_at
    WHERE e.position > ${start} AND w.disabled_at IS NULL AND (w.event_types = '{}' OR e.type = ANY (w.event_types))
    ORDER BY e.position FOR KEY SHARE OF w`;
  await insertAll(
    tx,
    'deliveries',
    wanted.map((row) => ({ ...row, id: uuid(), eventId: Number(row.eventId) })),
  );
  return count;
}
