import type { Transaction } from '../../infrastructure/database/database.js';
import { COUNTS_FOR_LABELS } from '../../tasks/hire-conditions.js';
import type { TaskWorkerView } from './labels.dto.js';
import type { Verdicts } from './verdicts.js';

interface Row extends Omit<TaskWorkerView, 'accuracy'> {
  /** Whether the consensus counts answers of one of their hires, and whether it has left out those of one that ended. */
  isCounted: boolean;
  isLeftOut: boolean;
}

/** Returns the key by which the list is ordered. */
export function keyOf({ workerId, currency }: TaskWorkerView): string {
  return workerId + currency;
}

/** Returns the workers who were hired for a task, starting after a key. */
export async function readTaskWorkers(
  tx: Transaction,
  taskId: string,
  verdicts: Verdicts | undefined,
  { after = '', limit }: { after?: string; limit: number },
): Promise<TaskWorkerView[]> {
  const rows = await tx.$queryRaw<Row[]>`
    SELECT worker_id AS "workerId",
           (SELECT name FROM accounts WHERE id = hired.worker_id) AS "workerName",
           (SELECT json_build_object('asked', cardinality(results), 'right', right_count) FROM worker_tests
            WHERE task_id = ${taskId}::uuid AND worker_id = hired.worker_id AND right_count IS NOT NULL) AS test,
           json_build_object('asked', asked, 'right', right_count) AS checks,
           answers::int AS "answerCount", earned::float8, currency, "isCounted", "isLeftOut"
    FROM (
      SELECT h.worker_id, r.currency, sum(h.answered_count) AS answers, sum(h.earned) AS earned,
             coalesce(sum(h.checks_asked), 0) AS asked, coalesce(sum(h.checks_right), 0) AS right_count,
             bool_or(h.answered_count > 0 AND ${COUNTS_FOR_LABELS}) AS "isCounted",
             bool_or(h.answered_count > 0 AND NOT ${COUNTS_FOR_LABELS} AND h.status <> 'hired') AS "isLeftOut"
      FROM rounds r JOIN hires h ON h.round_id = r.id
      WHERE r.task_id = ${taskId}::uuid AND (h.worker_id || r.currency) COLLATE "C" > ${after}
      GROUP BY h.worker_id, r.currency ORDER BY h.worker_id, r.currency LIMIT ${limit}
    ) AS hired
    ORDER BY worker_id, currency`;
  return rows.map((row) => {
    const { isCounted, isLeftOut, ...worker } = row;
    return { ...worker, accuracy: accuracyOf(row, verdicts) };
  });
}

/** The consensus never sees rejected work, so by itself it would judge a spammer by their test alone. */
function accuracyOf({ workerId, checks, isCounted, isLeftOut }: Row, verdicts?: Verdicts): number | null {
  if (isLeftOut && checks.asked > 0) return checks.right / checks.asked;
  return isLeftOut && !isCounted ? null : (verdicts?.accuracies.get(workerId) ?? null);
}
