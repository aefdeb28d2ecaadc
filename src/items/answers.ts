import { walkIndexes } from '../infrastructure/database/chunks.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { type Item, Prisma } from '../infrastructure/database/generated/client.js';
import { runsOfHire } from './runs.js';

/** Joined to `answers a`, this gives `i.external_id` and `i.input` as they were when the answer was given. */
export const ITEM_AS_ANSWERED = Prisma.sql`LATERAL (
  (SELECT a.former_item ->> 0 AS external_id, a.former_item ->> 1 AS input WHERE a.former_item IS NOT NULL)
  UNION ALL
  (SELECT external_id, input FROM items WHERE a.former_item IS NULL AND task_id = a.task_id AND number = a.item_number)
  LIMIT 1) AS i`;

export interface AnswerRow {
  position: number;
  input: string;
  result: string | null;
  /** A check's right label, if that was asked for. */
  known: string | null;
}

/**
 * Saves results, as JSON text by position, for a hire that is locked. In a revision, it keeps what each replaces.
 * @returns The rows that the hire has among those positions.
 */
export async function saveAnswers(
  tx: Transaction,
  hireId: string,
  results: Map<number, string>,
  revision: number,
  isByToken: boolean,
): Promise<{ position: number; isNew: boolean }[]> {
  await walkIndexes(tx);
  const positions = [...results.keys()];
  const mine = Prisma.sql`hire_id = ${hireId}::uuid AND position = ANY (${positions}::int[])`;
  const given = Prisma.sql`((TABLE given) ->> position::text)`;
  return tx.$queryRaw`
    WITH given AS MATERIALIZED (SELECT ${JSON.stringify(Object.fromEntries(results))}::text::jsonb), saved AS (
      UPDATE answers SET
        result = ${given},
        is_by_token = ${isByToken} AND (is_by_token OR result IS DISTINCT FROM ${given}),
        before_revision = CASE WHEN ${revision > 0}
          THEN jsonb_build_object(${String(revision)}::text, result) || coalesce(before_revision, '{}') END
      WHERE ${mine})
    SELECT position, result IS NULL AS "isNew" FROM answers WHERE ${mine}`;
}

export async function hasRevisedAnswers(tx: Transaction, hireId: string, revision: number): Promise<boolean> {
  for (const run of await runsOfHire(tx, hireId)) {
    const revised = await tx.$queryRaw<unknown[]>`
      SELECT true FROM answers WHERE ${run} AND before_revision ->> ${String(revision)}::text <> result LIMIT 1`;
    if (revised.length > 0) return true;
  }
  return false;
}

/** Restores the earlier answers when a worker declines a revision. */
export async function undoRevision(tx: Transaction, hireId: string, revision: number): Promise<void> {
  const key = Prisma.sql`${String(revision)}::text`;
  for (const run of await runsOfHire(tx, hireId)) {
    await tx.$executeRaw`
      UPDATE answers SET result = before_revision ->> ${key}, before_revision = before_revision - ${key}
      WHERE ${run} AND before_revision -> ${key} IS NOT NULL`;
  }
}

/** Before an item is changed or removed, its answers get a copy of it. */
export async function keepItemWithAnswers(
  tx: Transaction,
  { taskId, number, externalId, input }: Item,
): Promise<void> {
  await tx.answer.updateMany({
    where: { taskId, itemNumber: number, formerItem: { equals: Prisma.DbNull } },
    data: { formerItem: [externalId, input] },
  });
}

/** Returns the position of a hire's next unanswered item, starting again from the first if need be. */
export async function nextUnanswered(
  tx: Transaction,
  hireId: string,
  after: number,
): Promise<number | undefined> {
  await walkIndexes(tx);
  const next = await tx.answer.findFirst({
    where: { hireId, result: null, position: { gt: after } },
    orderBy: { position: 'asc' },
    select: { position: true },
  });
  return next?.position ?? (after > 0 ? nextUnanswered(tx, hireId, 0) : undefined);
}

/** Reads a hire's items after a position, with their current results, or those submitted after `revision` revisions. */
export function readAnswers(
  tx: Transaction,
  hireId: string,
  {
    after,
    limit,
    revision,
    withKnown,
  }: { after: number; limit: number; revision?: number; withKnown: boolean },
): Promise<AnswerRow[]> {
  const asSubmitted = Prisma.sql`(
    SELECT value FROM jsonb_each_text(a.before_revision) WHERE key::int > ${revision ?? null} ORDER BY key LIMIT 1)`;
  const known = withKnown
    ? Prisma.sql`(SELECT known FROM items WHERE a.is_check AND task_id = a.task_id AND number = a.item_number)`
    : Prisma.sql`NULL::text`;
  return tx.$queryRaw`
    SELECT a.position, i.input, coalesce(${asSubmitted}, a.result) AS result, ${known} AS known
    FROM answers a, ${ITEM_AS_ANSWERED}
    WHERE a.hire_id = ${hireId}::uuid AND a.position > ${after}
    ORDER BY a.position LIMIT ${limit}`;
}
