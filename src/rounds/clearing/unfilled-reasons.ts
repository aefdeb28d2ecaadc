// The reason for an empty place is withheld wherever it could tell the requester of a particular worker's bid or rate.
import type { EmptyPlaces } from '../../auction/index.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { refillOf } from '../../tasks/chain-ids.js';
import { namedPools } from '../../tasks/pools.js';
import type { ClosedRound } from './closing.js';

export async function withholdReasons(
  tx: Transaction,
  round: ClosedRound,
  unfilled: EmptyPlaces[] | undefined,
): Promise<EmptyPlaces[] | undefined> {
  if (!unfilled?.length) return unfilled;
  const isForNamed = namedPools(round.taskId, round.brief.requirements).length > 0;
  const isTelling =
    isForNamed ||
    round.offerSeconds !== null ||
    (refillOf(round) !== null && (await canSingleOut(tx, round)));
  return isTelling ? unfilled.map((places) => ({ ...places, reason: null })) : unfilled;
}

/**
 * The same carried bids enter one follow-up after another. A requester could shut one worker out of each, by a block or
 * by a low roster value under `maxRate`, and see whether the reason changes.
 */
async function canSingleOut(tx: Transaction, { chainId }: ClosedRound): Promise<boolean> {
  const [{ can }] = await tx.$queryRaw<[{ can: boolean }]>`
    SELECT terms ->> 'maxRate' IS NOT NULL
      OR EXISTS (SELECT FROM blocks WHERE requester_id = first.requester_id AND started_at >= first.created_at)
      OR EXISTS (SELECT FROM exclusions WHERE task_id = first.task_id AND started_at >= first.created_at) AS can
    FROM rounds first
    WHERE id = ${chainId}::uuid`;
  return can;
}
