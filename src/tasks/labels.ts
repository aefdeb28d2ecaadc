// Which labels a task may have, what they require of its other fields, and when they may change.
import { walkIndexes } from '../infrastructure/database/chunks.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Task } from '../infrastructure/database/generated/client.js';
import { invalidField, Problem } from '../infrastructure/http/problem.js';
import type { Requirements } from './requirements.js';

/**
 * The labels of a request as text. Two that a worker could not tell apart are refused, unless the request only repeats
 * the labels that the task has.
 */
export function settleLabels(given: (string | number)[] | null, current: string[] = []): string[] {
  const labels = (given ?? []).map(String);
  if (areSameLabels(labels, current)) return labels;
  const looks = labels.map((label) => label.replaceAll('\u200B', '').normalize().replace(/\s+/g, ' ').trim());
  const twin = looks.findIndex((look, place) => looks.indexOf(look) < place);
  if (twin < 0) return labels;
  throw invalidField(
    `/labels/${twin}`,
    `looks the same as labels/${looks.indexOf(looks[twin])}: they differ only in spaces, or in how a letter is encoded`,
  );
}

export function refuseWithoutLabels({
  labels,
  testItems,
  approveAtAccuracy,
  valuation,
  requirements,
}: Task): void {
  const needLabels = {
    testItems: testItems !== null,
    approveAtAccuracy: approveAtAccuracy !== null,
    valuation: valuation === 'accuracy',
  };
  for (const [field, isSet] of Object.entries(needLabels))
    if (isSet && labels.length === 0) throw invalidField(`/${field}`, 'needs labels on the task');
  if ((requirements as Requirements).minAccuracy !== undefined && testItems === null)
    throw invalidField('/requirements/minAccuracy', 'needs a test: set testItems on the task');
}

/**
 * Waits for the answers that are being saved under `holdLabels`. It must come before the task's ordinary lock, as those
 * whom it waits for may be waiting for a transaction that wants that lock.
 */
export async function lockLabels(tx: Transaction, requesterId: string, taskId: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM tasks WHERE id = ${taskId}::uuid AND requester_id = ${requesterId}::uuid FOR UPDATE`;
}

/** The task must be locked, and its labels too if they are given. */
export async function refuseFixedChanges(
  tx: Transaction,
  task: Task,
  { labels = task.labels, testItems }: { labels?: string[] | null; testItems?: number | null },
): Promise<void> {
  const setApart = task.testNumbers.length;
  if (testItems && setApart > 0 && testItems !== setApart)
    throw new Problem(
      'wrong_state',
      `testItems can only be ${setApart} or null, as that many items are set apart.`,
    );
  if (areSameLabels(labels ?? [], task.labels)) return;

  await walkIndexes(tx);
  const [{ isFixed }] = await tx.$queryRaw<[{ isFixed: boolean }]>`
    SELECT EXISTS (SELECT FROM items WHERE task_id = ${task.id}::uuid AND known IS NOT NULL)
        OR EXISTS (SELECT FROM answers WHERE task_id = ${task.id}::uuid AND result IS NOT NULL) AS "isFixed"`;
  if (isFixed)
    throw new Problem(
      'wrong_state',
      'The labels are fixed, as an item has an answer or a known label. Post a new task.',
    );
}

/** A task's labels, which then stay as they are until the transaction ends. It holds up no other change of the task. */
export async function holdLabels(tx: Transaction, taskId: string): Promise<string[]> {
  const [{ labels }] = await tx.$queryRaw<[{ labels: string[] }]>`
    SELECT labels FROM tasks WHERE id = ${taskId}::uuid FOR KEY SHARE`;
  return labels;
}

export function areSameLabels(a: string[], b: string[]): boolean {
  return a.length === b.length && a.every((label, place) => label === b[place]);
}
