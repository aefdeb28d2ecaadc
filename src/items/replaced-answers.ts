// The tool that holds a hire's token is the requester's. So what it overwrites is kept, as evidence for an appeal.
import type { Transaction } from '../infrastructure/database/database.js';
import { ITEM_AS_ANSWERED } from './answers.js';

export const MOST_REPLACED = 10;

export interface ReplacedRow {
  id: bigint;
  position: number;
  input: string;
  result: string;
  isByToken: boolean;
  replacedAt: Date;
}

/**
 * Keeps the answers that these results are about to replace. Of too many for one item, it keeps those that the worker
 * saved with their own key, and then the earliest, so that a tool cannot push any out by writing again and again.
 */
export async function keepReplaced(
  tx: Transaction,
  hireId: string,
  results: Map<number, string>,
): Promise<void> {
  const kept = await tx.$queryRaw<{ position: number }[]>`
    INSERT INTO replaced_answers (hire_id, position, result, is_by_token)
    SELECT hire_id, position, a.result, is_by_token
    FROM unnest(${[...results.keys()]}::int[], ${[...results.values()]}::text[]) AS given (at, result),
      LATERAL (SELECT * FROM answers WHERE hire_id = ${hireId}::uuid AND position = given.at LIMIT 1) AS a
    WHERE a.result <> given.result
    RETURNING position`;
  if (kept.length === 0) return;
  await tx.$executeRaw`
    DELETE FROM replaced_answers WHERE id = ANY (ARRAY(
      SELECT id FROM unnest(${kept.map(({ position }) => position)}::int[]) AS at, LATERAL (
        SELECT id FROM replaced_answers WHERE hire_id = ${hireId}::uuid AND position = at
        ORDER BY is_by_token, id OFFSET ${MOST_REPLACED}) AS beyond))`;
}

export function readReplaced(
  tx: Transaction,
  hireId: string,
  after: bigint,
  limit: number,
): Promise<ReplacedRow[]> {
  return tx.$queryRaw`
    SELECT kept.id, kept.position, i.input, kept.result, kept.is_by_token AS "isByToken", replaced_at AS "replacedAt"
    FROM (SELECT * FROM replaced_answers WHERE hire_id = ${hireId}::uuid AND id > ${after} ORDER BY id LIMIT ${limit}) AS kept,
      LATERAL (SELECT * FROM answers WHERE hire_id = kept.hire_id AND position = kept.position LIMIT 1) AS a,
      ${ITEM_AS_ANSWERED}
    ORDER BY kept.id`;
}
