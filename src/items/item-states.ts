import { walkIndexes } from '../infrastructure/database/chunks.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma, type Round } from '../infrastructure/database/generated/client.js';
import type { ItemState } from './items.dto.js';
import { asIntegers, AT_ONCE } from './runs.js';

/** The condition on `items` that an item is free. */
export const IS_FREE = Prisma.sql`round_id IS NULL AND known IS NULL`;

/** The items that meet a condition on `items`, each with its `state` and its live hires. */
export function itemsWithState(condition: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    SELECT i.*, held.hire_count,
           CASE WHEN held.hire_count = 1 THEN held.hire_id END AS hire_id,
           CASE WHEN held.hire_count = 1 THEN held.result END AS result,
           CASE WHEN i.known IS NOT NULL THEN 'known'
                WHEN i.round_id IS NULL THEN 'free'
                WHEN held.hire_count = 0 OR r.status <> 'cleared' THEN 'reserved'
                WHEN held.hire_count < r.overlap THEN 'short'
                WHEN held.answer_count = held.hire_count THEN 'answered'
                ELSE 'dealt' END AS state
    FROM (SELECT * FROM items WHERE ${condition}) AS i
      LEFT JOIN LATERAL (SELECT status, overlap FROM rounds WHERE id = i.round_id LIMIT 1) AS r ON true,
      LATERAL (
        SELECT count(*)::int AS hire_count, count(result) AS answer_count, min(hire_id::text) AS hire_id,
               min(result) AS result
        FROM answers
        WHERE i.round_id IS NOT NULL AND task_id = i.task_id AND item_number = i.number AND is_held) AS held`;
}

/**
 * A query for the first items of a task after a number, as `itemsWithState` gives them. Each state has a partial index
 * that names its candidates, so the items in other states are not read.
 */
export function itemsInState(
  taskId: string,
  state: ItemState | undefined,
  after: number,
  limit: number,
): Prisma.Sql {
  const inTask = Prisma.sql`task_id = ${taskId}::uuid`;
  const items = (condition: Prisma.Sql): Prisma.Sql =>
    Prisma.sql`SELECT number FROM items WHERE ${inTask} AND number > ${after} AND ${condition} ORDER BY number`;
  const held = (condition: Prisma.Sql): Prisma.Sql => Prisma.sql`
    SELECT DISTINCT ON (item_number) item_number AS number FROM answers
    WHERE ${inTask} AND item_number > ${after} AND is_held AND ${condition} ORDER BY item_number`;
  const candidates = {
    any: items(Prisma.sql`true`),
    free: items(IS_FREE),
    known: items(Prisma.sql`known IS NOT NULL`),
    short: items(Prisma.sql`is_short`),
    dealt: held(Prisma.sql`result IS NULL`),
    answered: held(Prisma.sql`result IS NOT NULL`),
    reserved: Prisma.sql`
      SELECT number FROM rounds r, LATERAL (
        SELECT number FROM items WHERE round_id = r.id AND number > ${after} ORDER BY number LIMIT ${limit}) AS ahead
      WHERE ${inTask} AND status IN ('scheduled', 'open', 'closed') ORDER BY number`,
  }[state ?? 'any'];
  return Prisma.sql`
    SELECT item.*
    FROM (${candidates}) AS candidate,
      LATERAL (${itemsWithState(Prisma.sql`${inTask} AND number = candidate.number`)} OFFSET 0) AS item
    WHERE ${state ? Prisma.sql`state = ${state}` : Prisma.sql`true`}
    ORDER BY candidate.number LIMIT ${limit}`;
}

/** Brings `is_short` up to date, for items that have gained or lost a hire. The task must be locked. */
export async function markShortItems(
  tx: Transaction,
  { taskId, overlap }: Pick<Round, 'taskId' | 'overlap'>,
  numbers: number[] | Int32Array,
): Promise<void> {
  if ((overlap ?? 1) === 1) return;
  await walkIndexes(tx);
  for (let start = 0; start < numbers.length; start += AT_ONCE) {
    const some = asIntegers(numbers.slice(start, start + AT_ONCE));
    const listed = itemsWithState(Prisma.sql`task_id = ${taskId}::uuid AND number = ANY (${some})`);
    await tx.$executeRaw`
      UPDATE items SET is_short = NOT is_short
      WHERE task_id = ${taskId}::uuid
        AND number = ANY (ARRAY(SELECT number FROM (${listed}) AS listed WHERE is_short <> (state = 'short')))`;
  }
}
