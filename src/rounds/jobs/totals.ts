// Running totals of each round's hires and payouts, so that a job of a million hires is as quick to show as one of ten.
// Triggers add rows to `round_total_changes`, and a reader adds those to `round_totals`, so the sums are always exact.
import type { Database, Transaction } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';

export const UNFINISHED_KINDS = ['working', 'inReview', 'appealable', 'appealed'] as const;
export const HIRE_KINDS = [...UNFINISHED_KINDS, 'approved', 'screenedOut', 'fallen'] as const;
export type HireKind = (typeof HIRE_KINDS)[number];

const COLUMNS = Prisma.sql`round_id, requester_id, kind, skill, fills, count, lots, items, amount, fee, changes`;
const AT_ONCE = 20_000;
const PASS_MS = 5000;

export interface Total {
  taskId: string;
  /** Null for all the chains that were not asked for, together. */
  chainId: string | null;
  currency: string;
  /** Hires are counted by their phase, and payouts as `pending`, `voided`, or once approved as `pay` or `bonus`. */
  kind: HireKind | 'pending' | 'voided' | 'pay' | 'bonus';
  /** These two are for hires: their slot or `''`, and whether they fill their place. */
  skill: string;
  fills: boolean;
  count: number;
  lots: number;
  /** How many items of work are with them. */
  items: number;
  /** For hires, it is what they have earned of their chain's budget. */
  amount: number;
  fee: number;
  /** It rises with each change of a hire. */
  changes: number;
}

/** The rows of both tables that meet a condition. */
export function totalsWhere(condition: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(
    SELECT ${COLUMNS} FROM round_totals WHERE ${condition}
    UNION ALL
    SELECT ${COLUMNS} FROM round_total_changes WHERE ${condition})`;
}

export function readTotals(tx: Transaction, taskIds: string[], chainIds: string[]): Promise<Total[]> {
  return tx.$queryRaw`
    SELECT r.task_id AS "taskId", CASE WHEN r.chain_id = ANY (${chainIds}::uuid[]) THEN r.chain_id END AS "chainId",
           r.currency, t.kind, t.skill, t.fills, sum(t.count)::float8 AS count, sum(t.lots)::float8 AS lots,
           sum(t.items)::float8 AS items, sum(t.amount)::float8 AS amount, sum(t.fee)::float8 AS fee,
           sum(t.changes)::float8 AS changes
    FROM unnest(${taskIds}::uuid[]) AS task (id),
      LATERAL (SELECT id, task_id, chain_id, currency FROM rounds WHERE task_id = task.id OFFSET 0) AS r,
      LATERAL (SELECT * FROM ${totalsWhere(Prisma.sql`round_id = r.id`)} AS both_tables OFFSET 0) AS t
    GROUP BY 1, 2, 3, 4, 5, 6`;
}

/** Moves the changes into the totals. Of several processes, one does it at a time. */
export async function addUpTotals(db: Database): Promise<void> {
  const until = performance.now() + PASS_MS;
  while ((await addUpSome(db)) === AT_ONCE && performance.now() < until);
}

async function addUpSome(db: Database): Promise<number> {
  const [{ count }] = await db.$queryRaw<[{ count: number }]>`
    WITH moved AS (
      DELETE FROM round_total_changes
      WHERE id = ANY (ARRAY(SELECT id FROM round_total_changes ORDER BY id LIMIT ${AT_ONCE}))
        AND (SELECT pg_try_advisory_xact_lock(hashtextextended('round totals', 0)))
      RETURNING *
    ), added AS (
      INSERT INTO round_totals AS t (${COLUMNS})
      SELECT round_id, requester_id, kind, skill, fills, sum(count), sum(lots), sum(items), sum(amount), sum(fee), sum(changes)
      FROM moved GROUP BY 1, 2, 3, 4, 5
      ON CONFLICT (round_id, kind, skill, fills) DO UPDATE
      SET count = t.count + excluded.count, lots = t.lots + excluded.lots, items = t.items + excluded.items,
          amount = t.amount + excluded.amount, fee = t.fee + excluded.fee, changes = t.changes + excluded.changes
    )
    SELECT count(*)::int FROM moved`;
  return count;
}
