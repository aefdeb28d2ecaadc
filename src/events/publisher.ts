import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { Batcher } from '../infrastructure/batcher.js';
import { insertAll } from '../infrastructure/database/bulk.js';
import { afterCommit, Database, type Transaction } from '../infrastructure/database/database.js';
import { PLATFORM } from '../infrastructure/http/caller.js';
import { Timers } from '../infrastructure/queue/timers.js';
import { outbox } from './outbox.js';

export const PUBLISH_MS = 3000;

const PUBLISHER_LOCK = 0x63726577;
const PUBLISH_BATCH = 2000;
/** For each webhook. The sender that finishes one of these sets off the next. */
const TIMERS_EACH = 4;

/**
 * Gives committed events their positions in the feed, and their webhook deliveries.
 *
 * Ids cannot order the feed: a transaction that took a low id may commit after a reader has passed
 * it. Positions go only to committed rows, by one publisher at a time, so none appears behind a cursor.
 */
@Injectable()
export class Publisher implements OnModuleInit, OnModuleDestroy {
  // Calls that arrive together share one publication, and so one connection.
  private readonly publications = new Batcher<void, void>({ waitMs: PUBLISH_MS }, async () => {
    await this.publishWaiting();
    return [];
  });

  // An event that a webhook waits for is published at once. Any other is left to the poll, or to its reader.
  private readonly wakings = new Batcher<string[], void>({ waitMs: PUBLISH_MS }, async (recipients) => {
    const listeners = [PLATFORM.id, ...recipients.flat()];
    const [{ isAwaited }] = await this.db.$queryRaw<[{ isAwaited: boolean }]>`
      SELECT EXISTS (SELECT FROM webhooks WHERE account_id = ANY (${listeners}::uuid[])) AS "isAwaited"`;
    if (isAwaited) await this.publish();
    return [];
  });

  private readonly wake = (recipients: string[]): void =>
    void this.wakings.submit(recipients).catch(() => undefined);

  constructor(
    private readonly db: Database,
    private readonly timers: Timers,
  ) {}

  onModuleInit(): void {
    outbox.on('emitted', this.wake);
  }

  onModuleDestroy(): void {
    outbox.off('emitted', this.wake);
  }

  /** Publishes what has committed so far. Of a backlog that takes more than `PUBLISH_MS`, it leaves the rest. */
  publish(): Promise<void> {
    return this.publications.submit();
  }

  private async publishWaiting(): Promise<void> {
    const until = performance.now() + PUBLISH_MS;
    const [{ last }] = await this.db.$queryRaw<[{ last: bigint | null }]>`
      SELECT max(id) AS last FROM events WHERE position IS NULL`;
    if (last === null) return;
    while (
      (await this.db.transaction((tx) => this.publishBatch(tx, last))) === PUBLISH_BATCH &&
      performance.now() < until
    );
  }

  private async publishBatch(tx: Transaction, lastId: bigint): Promise<number> {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(${PUBLISHER_LOCK})`;
    const [{ start, count }] = await tx.$queryRaw<[{ start: bigint; count: number }]>`
      WITH feed AS (SELECT coalesce(max(position), 0) AS start FROM events), placed AS (
        UPDATE events SET position = (SELECT start FROM feed) + batch.rank
        FROM (SELECT id, row_number() OVER (ORDER BY id) AS rank FROM events
              WHERE position IS NULL AND id <= ${lastId} ORDER BY id LIMIT ${PUBLISH_BATCH}) AS batch
        WHERE events.id = batch.id RETURNING 1
      ) SELECT start, (SELECT count(*)::int FROM placed) AS count FROM feed`;
    const wanted = await tx.$queryRaw<{ webhookId: string; eventId: bigint; dueAt: Date }[]>`
      SELECT w.id AS "webhookId", e.id AS "eventId", date_trunc('milliseconds', now()) AS "dueAt"
      FROM events e
        JOIN webhooks w ON w.account_id IN (e.account_id, ${PLATFORM.id}::uuid) AND w.created_at <= e.created_at
      WHERE e.position > ${start} AND w.disabled_at IS NULL AND (w.event_types = '{}' OR e.type = ANY (w.event_types))
      ORDER BY e.position FOR KEY SHARE OF w`;
    const deliveries = wanted.map((row) => ({ ...row, id: uuid(), eventId: Number(row.eventId) }));
    await insertAll(tx, 'deliveries', deliveries);

    const first = firstOfEachWebhook(deliveries);
    if (first.length > 0) afterCommit(tx, () => this.timers.offer('deliveries', first, first[0].dueAt));
    return count;
  }
}

function firstOfEachWebhook<Delivery extends { webhookId: string }>(deliveries: Delivery[]): Delivery[] {
  const counts = new Map<string, number>();
  return deliveries.filter(({ webhookId }) => {
    const earlier = counts.get(webhookId) ?? 0;
    counts.set(webhookId, earlier + 1);
    return earlier < TIMERS_EACH;
  });
}
