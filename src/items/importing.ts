import { readFile } from 'node:fs/promises';
import { RowTally } from '../formats/tables/table-report.js';
import { walkIndexes } from '../infrastructure/database/chunks.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma, type Task } from '../infrastructure/database/generated/client.js';
import { Problem } from '../infrastructure/http/problem.js';
import { hiddenFieldWarnings } from '../tasks/hidden-fields.js';
import { type ItemImportView, MAX_ITEMS } from './items.dto.js';
import type { ReadItems } from './read-items.thread.js';

/** An item's id has room for six hexadecimal digits, and a cursor for seven decimal ones. */
const LAST_NUMBER = 9_999_999;

/** Adds the items that were read to a task that is locked. One whose externalId is there already is skipped. */
export async function storeItems(tx: Transaction, task: Task, read: ReadItems): Promise<ItemImportView> {
  await walkIndexes(tx);
  let [addedCount, knownCount] = [0, 0];
  let { conflicts } = read;
  for (const [place, part] of read.parts.entries()) {
    await noteProgress(
      tx,
      task.requesterId,
      Math.floor((read.rowCount * place) / read.parts.length),
      read.rowCount,
    );
    const stored = await storePart(
      tx,
      task.id,
      task.lastItemNumber + addedCount,
      await readFile(part, 'utf8'),
    );
    addedCount += stored.count;
    knownCount += stored.knownCount;
    conflicts = conflicts.concat(stored.conflicts);
    if (task.itemCount + addedCount > MAX_ITEMS || task.lastItemNumber + addedCount > LAST_NUMBER)
      throw new Problem(
        'limit_reached',
        `A task may have ${MAX_ITEMS} items, and this one has ${task.itemCount}. Put the rest in another task.`,
      );
  }
  const { itemCount } = await tx.task.update({
    where: { id: task.id },
    data: { itemCount: { increment: addedCount }, lastItemNumber: { increment: addedCount } },
    select: { itemCount: true },
  });
  const warnings = [
    ...read.warnings,
    ...conflictWarning(conflicts, read),
    ...(await hiddenFieldWarnings(tx, { ...task, itemCount })),
  ];
  const table = read.table && { ...read.table, warnings };
  return {
    addedCount,
    ...(task.labels.length > 0 && { knownCount }),
    skippedCount: read.rowCount - addedCount,
    itemCount,
    warnings,
    table,
  };
}

/** Nothing else that a transaction does can be seen before it ends, so it tells its progress in its connection's name. */
async function noteProgress(tx: Transaction, requesterId: string, done: number, all: number): Promise<void> {
  await tx.$executeRaw`SELECT set_config('application_name', ${`items ${requesterId} ${done} ${all}`}, true)`;
}

/** How far an import of the requester's has come, if one is being stored. */
export async function progressOfImport(
  tx: Transaction,
  requesterId: string,
): Promise<{ done?: number; all?: number }> {
  const [progress] = await tx.$queryRaw<{ done: number; all: number }[]>`
    SELECT split_part(application_name, ' ', 3)::int AS done, split_part(application_name, ' ', 4)::int AS "all"
    FROM pg_stat_activity WHERE application_name LIKE ${`items ${requesterId} %`} LIMIT 1`;
  return progress ?? {};
}

interface Stored {
  count: number;
  knownCount: number;
  conflicts: number[];
}

async function storePart(tx: Transaction, taskId: string, lastNumber: number, json: string): Promise<Stored> {
  // Null for a new item. Only the index of external ids can answer this: given `task_id =`, the planner may walk a
  // task that it takes for empty.
  const isSameAsStored = Prisma.sql`(
    SELECT CASE WHEN (external_id, task_id) = (item ->> 0, ${taskId}::uuid) 
                THEN (input, known) IS NOT DISTINCT FROM (item ->> 1, item ->> 3) END
    FROM items
    WHERE external_id IS NOT NULL AND (external_id, task_id) >= (item ->> 0, ${taskId}::uuid)
    ORDER BY external_id, task_id LIMIT 1)`;
  const [stored] = await tx.$queryRaw<[Stored]>`
    WITH given AS MATERIALIZED (
      SELECT item, turn, CASE WHEN item ->> 0 IS NOT NULL THEN ${isSameAsStored} END AS is_same
      FROM jsonb_array_elements(${json}::text::jsonb) WITH ORDINALITY AS given (item, turn)
    ), added AS (
      INSERT INTO items (task_id, number, external_id, input, known)
      SELECT ${taskId}::uuid, ${lastNumber} + row_number() OVER (ORDER BY turn), item ->> 0, item ->> 1, item ->> 3
      FROM given WHERE is_same IS NULL
    )
    SELECT (count(*) FILTER (WHERE is_same IS NULL))::int AS count,
           (count(item ->> 3) FILTER (WHERE is_same IS NULL))::int AS "knownCount",
           coalesce(json_agg(item -> 2) FILTER (WHERE NOT is_same), '[]') AS conflicts
    FROM given`;
  return stored;
}

function conflictWarning(places: number[], { unit, labels }: ReadItems): string[] {
  if (places.length === 0) return [];
  const tally = new RowTally();
  for (const place of Int32Array.from(places).sort()) tally.add(place);
  return [
    `skipped ${tally.describe(...unit)}: an earlier item has the same externalId and another input${labels.length > 0 ? ' or known label' : ''}. Give each item an id of its own, or mend the earlier one with PATCH`,
  ];
}
