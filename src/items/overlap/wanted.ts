// Keeps the list of answers that a follow-up with overlap is to buy, from when it opens until its items are dealt.
import { walkIndexes } from '../../infrastructure/database/chunks.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Round } from '../../infrastructure/database/generated/client.js';
import type { Wanted } from '../dealing/most-room.js';
import { asIntegers, AT_ONCE } from '../runs.js';

/** Sets the items aside. The task must be locked. */
export async function reserveWanted(
  tx: Transaction,
  { id, taskId }: Pick<Round, 'id' | 'taskId'>,
  { numbers, counts }: Wanted,
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO wanted_answers (round_id, item_numbers, counts)
    VALUES (${id}::uuid, ${asIntegers(numbers)}, ${asIntegers(counts)})`;
  await walkIndexes(tx);
  const sorted = numbers.toSorted();
  for (let start = 0; start < sorted.length; start += AT_ONCE) {
    await tx.$executeRaw`
      UPDATE items SET round_id = ${id}::uuid, is_short = false
      WHERE task_id = ${taskId}::uuid AND number = ANY (${asIntegers(sorted.subarray(start, start + AT_ONCE))})`;
  }
}

/** Returns undefined unless the round is a follow-up with overlap. */
export async function takeWanted(tx: Transaction, roundId: string): Promise<Wanted | undefined> {
  const [row] = await tx.$queryRaw<{ json: string }[]>`
    DELETE FROM wanted_answers WHERE round_id = ${roundId}::uuid
    RETURNING json_build_array(item_numbers, counts)::text AS json`;
  if (!row) return undefined;
  const [numbers, counts] = JSON.parse(row.json) as number[][];
  return { numbers: Int32Array.from(numbers), counts: Uint8Array.from(counts) };
}
