// An item's way from free to a hire and back. Each statement takes a bounded run of a task's numbers.
import { walkIndexes } from '../infrastructure/database/chunks.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma, type Round } from '../infrastructure/database/generated/client.js';

const AT_ONCE = 20_000;

type Holder = Pick<Round, 'id' | 'taskId'>;

/** Sets the first free items aside for a round, and answers with how many there were. The task must be locked. */
export async function reserveItems(tx: Transaction, round: Holder, wanted: number): Promise<number> {
  let count = 0;
  for (const run of await runsOf(tx, round)) {
    if (count === wanted) break;
    count += await tx.$executeRaw`
      UPDATE items SET round_id = ${round.id}::uuid WHERE ${run} AND round_id IS NULL AND number <= coalesce(
        (SELECT number FROM items WHERE ${run} AND round_id IS NULL ORDER BY number OFFSET ${wanted - count - 1} LIMIT 1), number)`;
  }
  return count;
}

/** Gives a round's items to its hires in order, and frees the rest. Answers with how many each got. */
export async function dealItems(
  tx: Transaction,
  round: Holder,
  hires: { id: string; wanted: number }[],
): Promise<number[]> {
  const dealt = hires.map(() => 0);
  let turn = 0;
  for (const run of await runsOf(tx, round)) {
    const reserved = Prisma.sql`${run} AND round_id = ${round.id}::uuid`;
    const [{ list }] = await tx.$queryRaw<[{ list: string }]>`
      SELECT array_to_json(ARRAY(SELECT number FROM items WHERE ${reserved} ORDER BY number))::text AS list`;
    const numbers = JSON.parse(list) as number[];
    if (numbers.length === 0) continue;

    // Each hire takes the numbers from their start up to the next start. After the last come those that nobody takes.
    const [starts, takers]: [number[], string[]] = [[], []];
    let place = 0;
    while (place < numbers.length && turn < hires.length) {
      const count = Math.min(hires[turn].wanted - dealt[turn], numbers.length - place);
      starts.push(numbers[place]);
      takers.push(hires[turn].id);
      place += count;
      if ((dealt[turn] += count) === hires[turn].wanted) turn++;
    }
    if (place < numbers.length) starts.push(numbers[place]);
    const taker = Prisma.sql`(${takers}::uuid[])[width_bucket(number, ${starts}::int[])]`;
    await tx.$executeRaw`
      UPDATE items SET hire_id = ${taker}, round_id = CASE WHEN ${taker} IS NOT NULL THEN round_id END WHERE ${reserved}`;
  }
  return dealt;
}

/** What a hire that fell through had saved goes too: it was not paid for. */
export function freeItemsOf(tx: Transaction, hireId: string): Promise<void> {
  return updateItemsOf(
    tx,
    hireId,
    Prisma.sql`round_id = NULL, hire_id = NULL, result = NULL, earlier_result = NULL`,
  );
}

/** Ends a revision, with its changes kept or undone. */
export function endRevisionOf(tx: Transaction, hireId: string, isSubmitted: boolean): Promise<void> {
  const result = isSubmitted ? Prisma.sql`result` : Prisma.sql`earlier_result`;
  return updateItemsOf(
    tx,
    hireId,
    Prisma.sql`result = ${result}, earlier_result = NULL`,
    Prisma.sql`earlier_result IS NOT NULL`,
  );
}

async function updateItemsOf(
  tx: Transaction,
  hireId: string,
  changes: Prisma.Sql,
  condition = Prisma.sql`true`,
): Promise<void> {
  await walkIndexes(tx);
  const [{ first, last }] = await tx.$queryRaw<[{ first: number | null; last: number }]>`
    SELECT min(number) AS first, max(number) AS last FROM items WHERE hire_id = ${hireId}::uuid`;
  for (let start = first ?? Infinity; start <= last; start += AT_ONCE) {
    await tx.$executeRaw`
      UPDATE items SET ${changes} WHERE hire_id = ${hireId}::uuid AND number >= ${start} AND number < ${start + AT_ONCE} AND ${condition}`;
  }
}

async function runsOf(tx: Transaction, { taskId }: Holder): Promise<Prisma.Sql[]> {
  await walkIndexes(tx);
  const { itemCount } = await tx.task.findUniqueOrThrow({
    where: { id: taskId },
    select: { itemCount: true },
  });
  return Array.from(
    { length: Math.ceil(itemCount / AT_ONCE) },
    (_, run) =>
      Prisma.sql`task_id = ${taskId}::uuid AND number > ${run * AT_ONCE} AND number <= ${(run + 1) * AT_ONCE}`,
  );
}
