// A task or a hire can have a million items, so each statement takes a bounded run of them.
import { walkIndexes } from '../infrastructure/database/chunks.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';

export const AT_ONCE = 20_000;

/** Returns conditions on `answers` that together cover all the answers of one hire. */
export async function runsOfHire(tx: Transaction, hireId: string): Promise<Prisma.Sql[]> {
  await walkIndexes(tx);
  const [{ first, last }] = await tx.$queryRaw<[{ first: number | null; last: number }]>`
    SELECT min(position) AS first, max(position) AS last FROM answers WHERE hire_id = ${hireId}::uuid`;
  const runs: Prisma.Sql[] = [];
  for (let start = first ?? Infinity; start <= last; start += AT_ONCE)
    runs.push(
      Prisma.sql`hire_id = ${hireId}::uuid AND position >= ${start} AND position < ${start + AT_ONCE}`,
    );
  return runs;
}

/** Returns conditions on `items` that together cover all the items of one task. */
export async function runsOfTask(tx: Transaction, taskId: string): Promise<Prisma.Sql[]> {
  await walkIndexes(tx);
  const { lastItemNumber } = await tx.task.findUniqueOrThrow({
    where: { id: taskId },
    select: { lastItemNumber: true },
  });
  return Array.from(
    { length: Math.ceil(lastItemNumber / AT_ONCE) },
    (_, run) =>
      Prisma.sql`task_id = ${taskId}::uuid AND number > ${run * AT_ONCE} AND number <= ${(run + 1) * AT_ONCE}`,
  );
}

/** Reads a query's one column of whole numbers. Prisma carries them far faster as one text than as rows. */
export async function readNumbers(tx: Transaction, query: Prisma.Sql): Promise<number[]> {
  const [{ list }] = await tx.$queryRaw<
    [{ list: string }]
  >`SELECT array_to_json(ARRAY(${query}))::text AS list`;
  return JSON.parse(list) as number[];
}

/** Passes whole numbers to a statement as one text, for the same reason. */
export function asIntegers(numbers: { join(): string }): Prisma.Sql {
  return Prisma.sql`${`{${numbers.join()}}`}::text::int[]`;
}
