// The items whose label is known, and their two uses: the test, and the checks that are hidden among work.
import { slicesOf } from '../../infrastructure/database/bulk.js';
import { walkIndexes } from '../../infrastructure/database/chunks.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { Prisma, type Task } from '../../infrastructure/database/generated/client.js';
import { Problem } from '../../infrastructure/http/problem.js';
import type { Score } from '../../tasks/accuracy.js';
import { questionOf } from '../question.js';
import { secretRandom } from '../random.js';
import { readNumbers, runsOfHire } from '../runs.js';
import { drawEvenly } from './draw.js';

const WORKERS_AT_ONCE = 1000;

/** Counts the known items of each label, including those in the test. */
export async function countKnownItems(tx: Transaction, taskId: string): Promise<Map<string, number>> {
  const rows = await tx.$queryRaw<{ known: string; count: number }[]>`
    SELECT known, count(*)::int FROM items WHERE task_id = ${taskId}::uuid AND known IS NOT NULL GROUP BY known`;
  return new Map(rows.map(({ known, count }) => [known, count]));
}

export function refuseTooFewForTest({ testItems }: Task, knownCount: number, which = ''): void {
  if (knownCount >= (testItems ?? 0)) return;
  throw new Problem(
    'wrong_state',
    `The test needs ${testItems} known items, and the task has ${knownCount}${which}. Add items with a known label, or lower testItems.`,
  );
}

/** Draws a locked task's test items, once. They are never checks, so a second account learns no check from the test. */
export async function setTestApart(tx: Transaction, task: Task): Promise<void> {
  const { id, testItems, testNumbers } = task;
  if (testItems === null || testNumbers.length > 0) return;
  const met = await readNumbers(
    tx,
    Prisma.sql`SELECT DISTINCT unnest(item_numbers) FROM met_checks WHERE task_id = ${id}::uuid`,
  );
  const drawn = drawEvenly(await readPools(tx, id), testItems, secretRandom, new Set(met));
  refuseTooFewForTest(task, drawn.length, ' that were never checks');
  await tx.task.updateMany({ where: { id }, data: { testNumbers: drawn } });
}

/**
 * Draws so many checks for each worker, of those that they have not met, and notes them as met. The task must be
 * locked.
 */
export async function drawChecks(
  tx: Transaction,
  taskId: string,
  takers: { workerId: string; count: number }[],
): Promise<number[][]> {
  const pools = await readPools(tx, taskId);
  const checks: number[][] = [];
  for (const some of slicesOf(takers, WORKERS_AT_ONCE)) {
    const earlier = await tx.metChecks.findMany({
      where: { taskId, workerId: { in: some.map(({ workerId }) => workerId) } },
    });
    const met = new Map(earlier.map(({ workerId, itemNumbers }) => [workerId, new Set(itemNumbers)]));
    const drawn = some.map(({ workerId, count }) => ({
      worker: workerId,
      numbers: drawEvenly(pools, count, secretRandom, met.get(workerId)),
    }));
    await tx.$executeRaw`
      INSERT INTO met_checks AS met (task_id, worker_id, item_numbers)
      SELECT ${taskId}::uuid, worker, numbers
      FROM json_to_recordset(${JSON.stringify(drawn)}::json) AS drawn (worker uuid, numbers int[])
      ON CONFLICT (task_id, worker_id) DO UPDATE SET item_numbers = met.item_numbers || excluded.item_numbers`;
    checks.push(...drawn.map(({ numbers }) => numbers));
  }
  return checks;
}

/** Answered checks of one task. Those with the same result and right answer are counted together. */
interface AnsweredChecks {
  labels: string[];
  tallies: [result: unknown, known: string | null, count: number][];
}

/** Scores the checks that a hire has answered. */
export async function scoreChecks(tx: Transaction, hireId: string): Promise<Score> {
  const score = { asked: 0, right: 0 };
  for (const run of await runsOfHire(tx, hireId)) {
    const [answered] = await tx.$queryRaw<[AnsweredChecks?]>`
      WITH tallies AS (
        SELECT task_id, result, count(*),
               (SELECT known FROM items WHERE task_id = a.task_id AND number = a.item_number) AS known
        FROM answers a
        WHERE ${run} AND is_check AND result IS NOT NULL
        GROUP BY task_id, result, known)
      SELECT (SELECT labels FROM tasks WHERE id = task_id) AS labels,
             json_agg(json_build_array(result::json, known, count)) AS tallies
      FROM tallies
      GROUP BY task_id`;
    if (!answered) continue;
    const question = questionOf(answered);
    for (const [result, known, count] of answered.tallies) {
      score.asked += count;
      if (question.isRight(result, known)) score.right += count;
    }
  }
  return score;
}

/** Returns whether a worker may have seen this item in the test or as a check. */
export async function isInUse(tx: Transaction, { id, testNumbers }: Task, number: number): Promise<boolean> {
  if (testNumbers.includes(number)) return true;
  const where = { taskId: id, itemNumbers: { has: number } };
  return (await tx.metChecks.findFirst({ where, select: { workerId: true } })) !== null;
}

/** Returns the numbers of the known items outside the test, in one list for each label. */
async function readPools(tx: Transaction, taskId: string): Promise<number[][]> {
  await walkIndexes(tx);
  const pools = await tx.$queryRaw<{ json: string }[]>`
    SELECT json_agg(number)::text AS json FROM items
    WHERE task_id = ${taskId}::uuid AND known IS NOT NULL
      AND number NOT IN (SELECT unnest(test_numbers) FROM tasks WHERE id = ${taskId}::uuid)
    GROUP BY known`;
  return pools.map(({ json }) => JSON.parse(json) as number[]);
}
