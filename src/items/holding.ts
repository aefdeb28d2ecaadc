// Moves items from free to a round, and frees them again when a hire gives them up.
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma, type Round } from '../infrastructure/database/generated/client.js';
import { lockRow } from '../infrastructure/database/lock.js';
import { IS_FREE, markShortItems } from './item-states.js';
import { runsOfHire, runsOfTask } from './runs.js';

export interface HoldingHire {
  id: string;
  round: Pick<Round, 'id' | 'taskId' | 'chainId' | 'overlap'>;
}

/** Sets the first free items aside for a round, and returns how many there were. The task must be locked. */
export async function reserveItems(
  tx: Transaction,
  round: Pick<Round, 'id' | 'taskId'>,
  wanted: number,
): Promise<number> {
  let count = 0;
  for (const run of await runsOfTask(tx, round.taskId)) {
    if (count === wanted) break;
    const free = Prisma.sql`${run} AND ${IS_FREE}`;
    count += await tx.$executeRaw`
      UPDATE items SET round_id = ${round.id}::uuid
      WHERE ${free} AND number <= coalesce(
        (SELECT number FROM items WHERE ${free} ORDER BY number OFFSET ${wanted - count - 1} LIMIT 1), number)`;
  }
  return count;
}

/** Counts a task's free items, and stops counting at `most`. */
export async function countFreeItems(tx: Transaction, taskId: string, most = Infinity): Promise<number> {
  let total = 0;
  for (const run of await runsOfTask(tx, taskId)) {
    if (total >= most) break;
    const [{ count }] = await tx.$queryRaw<[{ count: number }]>`
      SELECT count(*)::int FROM items WHERE ${run} AND ${IS_FREE}`;
    total += count;
  }
  return Math.min(total, most);
}

/** Frees a hire's items, and returns how many. Its answers stay: only its rows without a result are deleted. */
export async function freeItemsOf(
  tx: Transaction,
  { id, round }: HoldingHire,
  which: 'all' | 'unanswered',
): Promise<number> {
  // Two hires who share an item and leave together would otherwise each leave it with the other.
  if (round.overlap) await lockRow(tx, 'tasks', round.taskId);
  // OFFSET keeps this a look-up for each item. With stale statistics, a join would compare every pair.
  const isLeftToNobody = Prisma.sql`
    NOT EXISTS (SELECT FROM answers
                WHERE task_id = i.task_id AND item_number = i.number AND is_held AND hire_id <> ${id}::uuid
                OFFSET 0)
    AND (SELECT status FROM rounds WHERE id = i.round_id) = 'cleared'`;
  let total = 0;
  for (const run of await runsOfHire(tx, id)) {
    const [{ json }] = await tx.$queryRaw<[{ json: string }]>`
      WITH unanswered AS (DELETE FROM answers WHERE ${run} AND result IS NULL RETURNING item_number, is_held),
        answered AS (
          UPDATE answers SET is_held = false
          WHERE ${run} AND result IS NOT NULL AND is_held AND ${which === 'all'}
          RETURNING item_number),
        given_up AS (SELECT item_number FROM unanswered WHERE is_held UNION ALL TABLE answered),
        freed AS (
          UPDATE items i SET round_id = NULL
          WHERE task_id = ${round.taskId}::uuid AND number = ANY (ARRAY(TABLE given_up))
            AND ${round.overlap ? isLeftToNobody : Prisma.sql`true`})
      SELECT array_to_json(ARRAY(TABLE given_up))::text AS json`;
    const numbers = JSON.parse(json) as number[];
    await markShortItems(tx, round, numbers);
    total += numbers.length;
  }
  return total;
}

/**
 * Gives a hire back the items that it answered, where they are unchanged, and free or shared in its chain.
 * Returns how many.
 */
export async function reclaimItemsOf(tx: Transaction, { id, round }: HoldingHire): Promise<number> {
  await lockRow(tx, 'tasks', round.taskId);
  const sharing = Prisma.sql`
    SELECT id FROM rounds WHERE chain_id = ${round.chainId}::uuid AND overlap IS NOT NULL`;
  let count = 0;
  for (const run of await runsOfHire(tx, id)) {
    const taken = await tx.$queryRaw<{ number: number }[]>`
      WITH taken AS (
        UPDATE items SET round_id = coalesce(round_id, ${round.id}::uuid)
        WHERE task_id = ${round.taskId}::uuid AND (${IS_FREE} OR round_id IN (${sharing}))
          AND number = ANY (ARRAY(SELECT item_number FROM answers WHERE ${run} AND former_item IS NULL))
        RETURNING number)
      UPDATE answers SET is_held = true WHERE ${run} AND item_number IN (TABLE taken)
      RETURNING item_number AS number`;
    await markShortItems(
      tx,
      round,
      taken.map(({ number }) => number),
    );
    count += taken.length;
  }
  return count;
}
