import type { Transaction } from '../../infrastructure/database/database.js';
import { Prisma, type Round } from '../../infrastructure/database/generated/client.js';
import { COUNTS_FOR_LABELS } from '../../tasks/hire-conditions.js';
import { IS_FREE } from '../item-states.js';
import { placeOf, type Verdicts } from '../labels/verdicts.js';
import { readNumbers, runsOfTask } from '../runs.js';
import type { ChainItems } from './follow-up.js';

/**
 * The items that are with a chain's rounds, and as many free ones as it has lost. The task must be locked.
 * @param verdicts Without them, no item has a confidence.
 */
export async function readChainItems(
  tx: Transaction,
  first: Pick<Round, 'taskId' | 'itemCount'>,
  roundIds: string[],
  verdicts?: Verdicts,
): Promise<ChainItems> {
  const uncounted = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM hires h WHERE round_id = ANY (${roundIds}::uuid[]) AND held_count > 0 AND NOT ${COUNTS_FOR_LABELS}`;
  const [numbers, liveHires, confidences]: number[][] = [[], [], []];
  const runs = await runsOfTask(tx, first.taskId);
  for (const run of runs) {
    const [{ json }] = await tx.$queryRaw<[{ json: string }]>`
      SELECT coalesce(json_agg(json_build_array(number, live, is_counted)), '[]')::text AS json
      FROM items i, LATERAL (
        SELECT count(*) AS live, bool_and(hire_id <> ALL (${uncounted.map(({ id }) => id)}::uuid[])) AS is_counted
        FROM answers WHERE task_id = i.task_id AND item_number = i.number AND is_held) AS held
      WHERE ${run} AND round_id = ANY (${roundIds}::uuid[])`;
    for (const [number, live, isCounted] of JSON.parse(json) as [number, number, boolean][]) {
      numbers.push(number);
      liveHires.push(live);
      confidences.push((isCounted ? verdicts?.confidences[placeOf(verdicts, number)] : undefined) ?? NaN);
    }
  }
  for (const run of runs) {
    const lost = first.itemCount - numbers.length;
    if (lost <= 0) break;
    const free = Prisma.sql`SELECT number FROM items WHERE ${run} AND ${IS_FREE} ORDER BY number LIMIT ${lost}`;
    for (const number of await readNumbers(tx, free)) {
      numbers.push(number);
      liveHires.push(0);
      confidences.push(NaN);
    }
  }
  return {
    numbers: Int32Array.from(numbers),
    liveHires: Uint8Array.from(liveHires),
    confidences: Float64Array.from(confidences),
  };
}
