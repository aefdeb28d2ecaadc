import { walkIndexes } from '../../infrastructure/database/chunks.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import { refillOf } from '../../tasks/chain-ids.js';
import { markShortItems } from '../item-states.js';
import { drawChecks } from '../known/known-items.js';
import { takeWanted } from '../overlap/wanted.js';
import { secretRandom, shuffle } from '../random.js';
import { asIntegers, AT_ONCE, readNumbers, runsOfTask } from '../runs.js';
import { dealToMostRoom, type Wanted } from './most-room.js';
import { insertShuffled } from './shuffled-rows.js';
import type { DealingRound, Hand, Taker } from './types.js';

/**
 * Items are shuffled before dealing, and again with each hire's checks, so a position does not reveal a check.
 */
export async function dealShuffled(tx: Transaction, round: DealingRound, hires: Taker[]): Promise<Hand[]> {
  const { taskId, itemsPerLot, checksPerLot } = round;
  await lockRow(tx, 'tasks', taskId);
  const wanted = (await takeWanted(tx, round.id)) ?? (await readReserved(tx, round));
  const rooms = hires.map(({ lots }) => lots * itemsPerLot!);
  const { hands, leftOver } = dealToMostRoom(wanted, rooms, secretRandom);
  const takers = hires.map(({ workerId, lots }) => ({ workerId, count: lots * checksPerLot }));
  const checks = checksPerLot > 0 ? await drawChecks(tx, taskId, takers) : hires.map(() => []);

  await insertShuffled(
    tx,
    taskId,
    hires.map(({ id }, hire) => ({ id, work: hands[hire], checks: checks[hire] })),
  );
  await giveBack(tx, round, leftOver.sort());
  // A first round that has dealt all that it wanted leaves no item short.
  const dealt = hands.reduce((sum, hand) => sum + hand.length, 0);
  if (refillOf(round) || dealt < wanted.numbers.length * (round.overlap ?? 1))
    await markShortItems(tx, round, wanted.numbers.toSorted());
  return hands.map((hand, hire) => ({ work: hand.length, checks: checks[hire].length }));
}

async function readReserved(tx: Transaction, { id, taskId, overlap }: DealingRound): Promise<Wanted> {
  const { itemCount } = await tx.round.findUniqueOrThrow({ where: { id }, select: { itemCount: true } });
  const numbers = new Int32Array(itemCount);
  let count = 0;
  for (const run of await runsOfTask(tx, taskId)) {
    const some = await readNumbers(
      tx,
      Prisma.sql`SELECT number FROM items WHERE ${run} AND round_id = ${id}::uuid`,
    );
    numbers.set(some, count);
    count += some.length;
  }
  return { numbers: shuffle(numbers, secretRandom), counts: new Uint8Array(itemCount).fill(overlap ?? 1) };
}

/** An item that an earlier hire of the chain has stays with the chain. */
async function giveBack(tx: Transaction, round: DealingRound, numbers: Int32Array): Promise<void> {
  await walkIndexes(tx);
  for (let start = 0; start < numbers.length; start += AT_ONCE) {
    await tx.$executeRaw`
      UPDATE items i SET round_id = (
        SELECT ${refillOf(round)}::uuid FROM answers WHERE task_id = i.task_id AND item_number = i.number AND is_held LIMIT 1)
      WHERE task_id = ${round.taskId}::uuid AND number = ANY (${asIntegers(numbers.subarray(start, start + AT_ONCE))})`;
  }
}
