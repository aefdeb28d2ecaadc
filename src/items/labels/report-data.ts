import { walkIndexes } from '../../infrastructure/database/chunks.js';
import type { Database } from '../../infrastructure/database/database.js';
import type { Task } from '../../infrastructure/database/generated/client.js';
import { CONFIDENCE_BINS, type TaskReport } from '../../records/report/task/report-data.js';
import { itemsWithState } from '../item-states.js';
import { runsOfTask } from '../runs.js';
import { readTaskWorkers } from './task-workers.js';
import type { Verdicts } from './verdicts.js';

const MOST_WORKERS = 2000;

export async function readTaskReport(db: Database, task: Task, verdicts?: Verdicts): Promise<TaskReport> {
  return readReport(db, task, verdicts, await countStates(db, task.id));
}

/** Enough for the charts of labels. Its `states` counts only the known items, as counting the others reads every answer. */
export async function readLabelsReport(db: Database, task: Task, verdicts: Verdicts): Promise<TaskReport> {
  const known = await db.item.count({ where: { taskId: task.id, known: { not: null } } });
  return readReport(db, task, verdicts, new Map([['known', known]]));
}

async function readReport(
  db: Database,
  task: Task,
  verdicts: Verdicts | undefined,
  states: TaskReport['states'],
): Promise<TaskReport> {
  const spending = await db.$queryRaw<TaskReport['spending']>`
    SELECT r.currency, sum(h.earned)::float8 AS earned,
           coalesce(sum(h.earned) FILTER (WHERE h.status = 'hired' AND h.revision_count = 0), 0)::float8 AS "atWork",
           count(DISTINCT h.worker_id)::int AS workers
    FROM rounds r JOIN hires h ON h.round_id = r.id
    WHERE r.task_id = ${task.id}::uuid
    GROUP BY r.currency ORDER BY count(*) DESC`;
  return {
    title: task.title,
    states,
    hires: task.itemCount === 0 ? await countHires(db, task.id) : undefined,
    spending:
      spending.length > 0 ? spending : [{ currency: task.currency, earned: 0, atWork: 0, workers: 0 }],
    workers: await readTaskWorkers(db, task.id, verdicts, { limit: MOST_WORKERS }),
    labels: verdicts && tally(verdicts, task.labels),
  };
}

async function countHires(db: Database, taskId: string): Promise<Map<string, number>> {
  const rows = await db.$queryRaw<{ state: string; count: number }[]>`
    SELECT CASE WHEN h.screened_out THEN 'screenedOut' ELSE h.status::text END AS state, count(*)::int
    FROM rounds r JOIN hires h ON h.round_id = r.id
    WHERE r.task_id = ${taskId}::uuid
    GROUP BY state`;
  return new Map(rows.map(({ state, count }) => [state, count]));
}

async function countStates(db: Database, taskId: string): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const run of await runsOfTask(db, taskId)) {
    const rows = await db.transaction(async (tx) => {
      await walkIndexes(tx);
      return tx.$queryRaw<{ state: string; count: number }[]>`
        SELECT state, count(*)::int FROM (${itemsWithState(run)}) AS items GROUP BY state`;
    });
    for (const { state, count } of rows) counts.set(state, (counts.get(state) ?? 0) + count);
  }
  return counts;
}

function tally({ labels, confidences, answerCounts }: Verdicts, names: string[]): TaskReport['labels'] {
  const counts = names.map((label) => ({ label, count: 0 }));
  const bins = Array<number>(CONFIDENCE_BINS).fill(0);
  let [answerCount, confidenceSum] = [0, 0];
  labels.forEach((label, place) => {
    counts[label].count++;
    bins[Math.min(CONFIDENCE_BINS - 1, Math.floor(CONFIDENCE_BINS * confidences[place]))]++;
    answerCount += answerCounts[place];
    confidenceSum += confidences[place];
  });
  return { total: labels.length, counts, bins, answerCount, confidenceSum };
}
