import { Prisma } from '../infrastructure/database/generated/client.js';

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
