import { Injectable } from '@nestjs/common';
import { PatientDatabase } from '../platform/database/database.js';
import { Prisma, type RoundStatus } from '../platform/database/generated/client.js';
import { type QueueDepth, Timers } from '../platform/queue/timers.js';
import { checkLedger } from './ledger-check.js';

export const OVERDUE_SECONDS = 30;
export const ROWS_SHOWN = 50;

/** A round that should have cleared by now, as a condition on `rounds`. */
export const OVERDUE = Prisma.sql`status IN ('scheduled', 'open', 'closed')
  AND coalesce(closed_at, closes_at) < now() - make_interval(secs => ${OVERDUE_SECONDS})`;

export interface Overview {
  rounds: { status: RoundStatus; count: number }[];
  stuck: { id: string; title: string; closedAt: Date; failureCount: number; lastError: string | null }[];
  queues: QueueDepth[] | null;
  payouts: { currency: string; status: string; count: number; total: bigint }[];
  batches: { id: string; currency: string; unsettled: number; createdAt: Date }[];
  appeals: { id: string; title: string; rejectionReason: string; appealReason: string | null }[];
  webhooks: { url: string; owner: string; retrying: number; failed: number; lastError: string }[];
  ledgerFaults: string[];
}

@Injectable()
export class OverviewService {
  constructor(
    private readonly db: PatientDatabase,
    private readonly timers: Timers,
  ) {}

  /** One query after another, so that a look at the console takes one connection from the pool. */
  async read(): Promise<Overview> {
    const { db } = this;
    return {
      rounds: await db.$queryRaw`SELECT status::text, count(*)::int FROM rounds GROUP BY status`,
      stuck: await db.$queryRaw`
        SELECT id, title, coalesce(closed_at, closes_at) AS "closedAt", failure_count AS "failureCount", last_error AS "lastError"
        FROM rounds WHERE (status = 'closed' AND failure_count > 0) OR (${OVERDUE})
        ORDER BY failure_count = 0, 3 LIMIT ${ROWS_SHOWN}`,
      queues: await this.timers.depths(),
      payouts: await db.$queryRaw`
        SELECT currency, status::text, count(*)::int, sum(amount)::bigint AS total FROM payouts
        WHERE status IN ('pending', 'approved', 'batched') AND amount > 0
        GROUP BY currency, payouts.status ORDER BY currency, payouts.status`,
      batches: await db.$queryRaw`
        SELECT id, currency, payout_count - paid_count - failed_count - returned_count AS unsettled, created_at AS "createdAt"
        FROM payout_batches WHERE paid_count + failed_count + returned_count < payout_count ORDER BY id LIMIT ${ROWS_SHOWN}`,
      appeals: await db.$queryRaw`
        SELECT h.id, r.title, h.rejection_reason AS "rejectionReason", h.appeal_reason AS "appealReason"
        FROM hires h JOIN rounds r ON r.id = h.round_id WHERE h.status = 'appealed' ORDER BY h.id LIMIT ${ROWS_SHOWN}`,
      webhooks: await db.$queryRaw`
        SELECT w.url, coalesce(a.name, 'The platform') AS owner, (count(*) FILTER (WHERE d.status = 'pending'))::int AS retrying,
               (count(*) FILTER (WHERE d.status = 'failed'))::int AS failed,
               (array_agg(d.attempts -> -1 ->> 'error' ORDER BY d.id DESC))[1] AS "lastError"
        FROM deliveries d JOIN webhooks w ON w.id = d.webhook_id LEFT JOIN accounts a ON a.id = w.account_id
        WHERE d.status <> 'delivered' AND d.failure_count > 0
        GROUP BY w.id, a.name ORDER BY count(*) DESC LIMIT ${ROWS_SHOWN}`,
      ledgerFaults: await checkLedger(db),
    };
  }
}
