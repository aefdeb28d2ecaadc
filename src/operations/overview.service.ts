import { Injectable } from '@nestjs/common';
import { MAX, NIL } from 'uuid';
import { batchView, type BatchView } from '../payouts/batches/batches.dto.js';
import type { PayoutView } from '../payouts/payouts.dto.js';
import { listStranded } from '../payouts/stranded.js';
import { Database } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import { idAt, type Page, pageOf, type PageQuery } from '../infrastructure/http/page.js';

export const OVERDUE_SECONDS = 30;
export const APPEAL_DAYS = 7;
/** A webhook's failures are counted up to here. */
export const FAILURES_COUNTED = 1000;

/** A round that should have cleared by now, as a condition on `rounds`. */
export const OVERDUE = Prisma.sql`status IN ('scheduled', 'open', 'closed')
  AND coalesce(closed_at, closes_at) < now() - make_interval(secs => ${OVERDUE_SECONDS})`;

/** Counts the appeals whose pay has been frozen for too long. */
export const OVERDUE_APPEALS = Prisma.sql`
  SELECT count(*)::int FROM hires WHERE status = 'appealed' AND appealed_at < now() - make_interval(days => ${APPEAL_DAYS})`;

export interface StuckRound {
  id: string;
  title: string;
  closedAt: Date;
  failureCount: number;
  lastError: string | null;
}

export interface Appeal {
  id: string;
  title: string;
  workerName: string;
  payment: number;
  currency: string;
  rejectionReason: string;
  appealReason: string | null;
  appealedAt: Date | null;
}

export interface FailingWebhook {
  id: string;
  url: string;
  owner: string;
  retrying: number;
  failed: number;
  lastError: string;
}

/** What waits for the operator, oldest first. Each list reads an index that holds nothing else. */
@Injectable()
export class OverviewService {
  constructor(private readonly db: Database) {}

  async stuckRounds(query: PageQuery): Promise<Page<StuckRound>> {
    const rounds = await this.db.$queryRaw<StuckRound[]>`
      WITH stuck AS MATERIALIZED (
        SELECT id FROM rounds WHERE status = 'closed' AND failure_count > 0
        UNION
        SELECT id FROM rounds WHERE ${OVERDUE}
      )
      SELECT id, (SELECT title FROM briefs WHERE id = brief_id), coalesce(closed_at, closes_at) AS "closedAt",
             failure_count AS "failureCount", last_error AS "lastError"
      FROM (SELECT id FROM stuck WHERE id > ${idAt(query) ?? NIL}::uuid ORDER BY id LIMIT ${query.limit + 1}) AS page
      JOIN rounds USING (id) ORDER BY id`;
    return pageOf(query, rounds, (round) => round);
  }

  async appeals(query: PageQuery): Promise<Page<Appeal>> {
    const appeals = await this.db.$queryRaw<Appeal[]>`
      SELECT h.id, b.title, a.name AS "workerName", h.earned AS payment, b.currency,
             h.rejection_reason AS "rejectionReason", h.appeal_reason AS "appealReason", h.appealed_at AS "appealedAt"
      FROM hires h JOIN rounds r ON r.id = h.round_id JOIN briefs b ON b.id = r.brief_id
        JOIN accounts a ON a.id = h.worker_id
      WHERE h.status = 'appealed' AND h.id > ${idAt(query) ?? NIL}::uuid ORDER BY h.id LIMIT ${query.limit + 1}`;
    return pageOf(query, appeals, (appeal) => ({ ...appeal, payment: Number(appeal.payment) }));
  }

  async overdueAppealCount(): Promise<number> {
    return (await this.db.$queryRaw<[{ count: number }]>(OVERDUE_APPEALS))[0].count;
  }

  strandedPayouts(query: PageQuery): Promise<Page<PayoutView>> {
    return listStranded(this.db, query);
  }

  /** Those with unsettled transfers, or with an alert. */
  async waitingBatches(query: PageQuery): Promise<Page<BatchView>> {
    const rows = await this.db.$queryRaw<{ id: string }[]>`
      SELECT id
      FROM payout_batches
      WHERE (paid_count + failed_count + returned_count < payout_count OR alert IS NOT NULL)
        AND id > ${idAt(query) ?? NIL}::uuid ORDER BY id LIMIT ${query.limit + 1}`;
    const where = { id: { in: rows.map(({ id }) => id) } };
    return pageOf(query, await this.db.payoutBatch.findMany({ where, orderBy: { id: 'asc' } }), batchView);
  }

  async failingWebhooks(query: PageQuery): Promise<Page<FailingWebhook>> {
    const failing = Prisma.sql`deliveries WHERE status <> 'delivered' AND failure_count > 0`;
    // It steps from one webhook to the next in the index, however many failures lie between.
    const webhooks = await this.db.$queryRaw<FailingWebhook[]>`
      WITH RECURSIVE steps (id, step) AS (
        SELECT ${idAt(query) ?? NIL}::uuid, 0
        UNION ALL
        SELECT (SELECT webhook_id FROM ${failing} AND webhook_id > steps.id ORDER BY webhook_id LIMIT 1), step + 1
        FROM steps WHERE id < ${MAX}::uuid AND step <= ${query.limit})
      SELECT w.id, w.url, coalesce(a.name, 'The platform') AS owner, counts.*,
             (SELECT attempts -> -1 ->> 'error' FROM ${failing} AND webhook_id = w.id ORDER BY id DESC LIMIT 1)
               AS "lastError"
      FROM steps JOIN webhooks w USING (id) LEFT JOIN accounts a ON a.id = w.account_id, LATERAL (
        SELECT (count(*) FILTER (WHERE status = 'pending'))::int AS retrying,
               (count(*) FILTER (WHERE status = 'failed'))::int AS failed
        FROM (SELECT status
              FROM ${failing} AND webhook_id = w.id
              ORDER BY id DESC LIMIT ${FAILURES_COUNTED}) AS latest) AS counts
      WHERE step > 0 ORDER BY w.id`;
    return pageOf(query, webhooks, (webhook) => webhook);
  }
}
