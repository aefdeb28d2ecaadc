import type { Transaction } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { readNumbers, runsOfTask } from '../runs.js';
import type { DealingRound, Hand, Taker } from './types.js';

/** Each hire gets the next stretch of items. An item's position is its number. */
export async function dealInOrder(tx: Transaction, round: DealingRound, hires: Taker[]): Promise<Hand[]> {
  const rooms = hires.map(({ lots }) => lots * round.itemsPerLot!);
  const dealt = hires.map(() => 0);
  let turn = 0;
  for (const run of await runsOfTask(tx, round.taskId)) {
    const reserved = Prisma.sql`${run} AND round_id = ${round.id}::uuid`;
    const numbers = await readNumbers(
      tx,
      Prisma.sql`SELECT number FROM items WHERE ${reserved} ORDER BY number`,
    );

    // Each hire takes the numbers from their start up to the next start.
    const [starts, takers]: [number[], string[]] = [[], []];
    let place = 0;
    while (place < numbers.length && turn < hires.length) {
      const count = Math.min(rooms[turn] - dealt[turn], numbers.length - place);
      starts.push(numbers[place]);
      takers.push(hires[turn].id);
      place += count;
      if ((dealt[turn] += count) === rooms[turn]) turn++;
    }
    if (place > 0)
      await tx.$executeRaw`
        INSERT INTO answers (hire_id, position, task_id, item_number)
        SELECT (${takers}::uuid[])[width_bucket(number, ${starts}::int[])], number, task_id, number
        FROM items WHERE ${reserved} AND number <= ${numbers[place - 1]}`;
    if (place < numbers.length)
      await tx.$executeRaw`UPDATE items SET round_id = NULL WHERE ${reserved} AND number >= ${numbers[place]}`;
  }
  return dealt.map((work) => ({ work, checks: 0 }));
}
