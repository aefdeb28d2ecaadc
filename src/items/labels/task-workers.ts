import type { Transaction } from '../../infrastructure/database/database.js';
import type { TaskWorkerView } from './labels.dto.js';
import type { Verdicts } from './verdicts.js';

/** Orders the list. */
export function keyOf({ workerId, currency }: TaskWorkerView): string {
  return workerId + currency;
}

/** Those who were hired for a task, after a key. */
export async function readTaskWorkers(
  tx: Transaction,
  taskId: string,
  verdicts: Verdicts | undefined,
  { after = '', limit }: { after?: string; limit: number },
): Promise<TaskWorkerView[]> {
  const rows = await tx.$queryRaw<Omit<TaskWorkerView, 'accuracy'>[]>`
    SELECT worker_id AS "workerId",
           (SELECT name FROM accounts WHERE id = hired.worker_id) AS "workerName",
           (SELECT json_build_object('asked', cardinality(results), 'right', right_count) FROM worker_tests
            WHERE task_id = ${taskId}::uuid AND worker_id = hired.worker_id AND right_count IS NOT NULL) AS test,
           json_build_object('asked', asked, 'right', right_count) AS checks,
           answers::int AS "answerCount", earned::float8, currency
    FROM (
      SELECT h.worker_id, r.currency, sum(h.answered_count) AS answers, sum(h.earned) AS earned,
             coalesce(sum(h.checks_asked), 0) AS asked, coalesce(sum(h.checks_right), 0) AS right_count
      FROM rounds r JOIN hires h ON h.round_id = r.id
      WHERE r.task_id = ${taskId}::uuid AND (h.worker_id || r.currency) COLLATE "C" > ${after}
      GROUP BY h.worker_id, r.currency ORDER BY h.worker_id, r.currency LIMIT ${limit}
    ) AS hired
    ORDER BY worker_id, currency`;
  return rows.map((row) => ({ ...row, accuracy: verdicts?.accuracies.get(row.workerId) ?? null }));
}
