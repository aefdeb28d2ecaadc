import { Injectable } from '@nestjs/common';
import { Database } from '../infrastructure/database/database.js';
import type { RoundStatus } from '../infrastructure/database/generated/client.js';

export const TREND_DAYS = 30;
const FOLD_AT_ONCE = 200_000;

export interface WaitingPayouts {
  currency: string;
  /** `stopped` is approved pay that no batch takes as things stand. `approved` is the rest. */
  status: 'pending' | 'approved' | 'stopped' | 'batched';
  count: number;
  total: bigint;
}

/** What moved in one currency on one day, in UTC. */
export interface Day {
  day: string;
  deposits: bigint;
  paid: bigint;
  fees: bigint;
}

export interface Trends {
  currency: string;
  days: Day[];
}

/** Totals that are exact at every instant, and cost the same to read however long the history is. */
@Injectable()
export class Tallies {
  constructor(private readonly db: Database) {}

  rounds(): Promise<{ status: RoundStatus; count: number }[]> {
    return this.db.$queryRaw`
      SELECT kind AS status, sum(count)::int AS count FROM tallies WHERE subject = 'rounds' GROUP BY kind`;
  }

  /** The approved pay that no batch would take is set apart. That part is counted afresh at each reading. */
  payouts(): Promise<WaitingPayouts[]> {
    return this.db.$queryRaw`
      WITH stopped AS (
        SELECT currency, count(*), sum(amount) AS amount FROM (
          SELECT p.id, currency, amount FROM workers w JOIN payouts p ON p.worker_id = w.id
          WHERE (w.payout_hold OR w.payout_email IS NULL) AND p.status = 'approved'
          UNION
          SELECT p.id, currency, amount FROM batch_items i JOIN payouts p ON p.id = i.payout_id
          WHERE i.reported = 'waiting' AND i.status <> 'batched' AND p.status = 'approved'
        ) AS payouts GROUP BY currency
      ), parts AS (
        SELECT currency, kind, count, amount FROM tallies WHERE subject = 'payouts'
        UNION ALL SELECT currency, 'approved', -count, -amount FROM stopped
        UNION ALL SELECT currency, 'stopped', count, amount FROM stopped)
      SELECT currency, kind AS status, sum(count)::int AS count, sum(amount)::bigint AS total FROM parts
      WHERE kind IN ('pending', 'approved', 'stopped', 'batched')
      GROUP BY currency, kind HAVING sum(count) > 0
      ORDER BY currency, array_position('{pending, approved, stopped, batched}', kind)`;
  }

  /** Those in which money has moved lately, the busiest first. */
  async currencies(): Promise<string[]> {
    const rows = await this.db.$queryRaw<{ currency: string }[]>`
      SELECT currency FROM tallies WHERE subject = 'transfers' GROUP BY currency ORDER BY sum(count) DESC, currency`;
    return rows.map(({ currency }) => currency);
  }

  /** For every currency in which money has moved lately, unless some are named. */
  async trends(named?: string[]): Promise<Trends[]> {
    const trends: Trends[] = [];
    for (const currency of named ?? (await this.currencies()))
      trends.push({ currency, days: await this.days(currency) });
    return trends;
  }

  /** Oldest first, and ending with today. */
  private async days(currency: string): Promise<Day[]> {
    const rows = await this.db.$queryRaw<Record<keyof Day, string>[]>`
      SELECT to_char(days.day, 'YYYY-MM-DD') AS day,
             coalesce(sum(amount) FILTER (WHERE kind = 'deposit'), 0)::text AS deposits,
             coalesce(sum(amount) FILTER (WHERE kind = 'payout_paid'), 0)::text AS paid,
             coalesce(sum(amount) FILTER (WHERE kind = 'fee'), 0)::text AS fees
      FROM (SELECT (now() AT TIME ZONE 'UTC')::date - ago AS day
            FROM generate_series(0, ${TREND_DAYS - 1}::int) AS ago) AS days
      LEFT JOIN tallies t ON t.day = days.day AND subject = 'transfers' AND currency = ${currency}
      GROUP BY days.day ORDER BY days.day`;
    return rows.map(({ day, deposits, paid, fees }) => ({
      day,
      deposits: BigInt(deposits),
      paid: BigInt(paid),
      fees: BigInt(fees),
    }));
  }

  /** Replaces each total's rows with their sum, in one statement, and drops the days that no chart shows. */
  fold(): Promise<number> {
    return this.db.$executeRaw`
      WITH scattered AS (
        SELECT id FROM tallies WHERE (subject, kind, currency, day) IN (
          SELECT subject, kind, currency, day FROM tallies GROUP BY 1, 2, 3, 4
          HAVING count(*) > 1 OR (subject = 'transfers' AND day < current_date - ${TREND_DAYS + 1}::int))
        LIMIT ${FOLD_AT_ONCE} FOR UPDATE SKIP LOCKED
      ), taken AS (DELETE FROM tallies WHERE id = ANY (ARRAY(TABLE scattered)) RETURNING *)
      INSERT INTO tallies (subject, kind, currency, day, count, amount)
      SELECT subject, kind, currency, day, sum(count), sum(amount) FROM taken
      WHERE subject <> 'transfers' OR day >= current_date - ${TREND_DAYS + 1}::int GROUP BY 1, 2, 3, 4`;
  }
}
