// A follow-up and the bidders of its chain's earlier rounds.
import { suspensionOf } from '../../accounts/exclusions.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Round } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import { refillOf } from '../../tasks/chain-ids.js';
import { readLinks } from '../chains/chains.js';

const BIDS_AT_ONCE = 2000;

interface EarlierBid {
  workerId: string;
  amount: number;
  lots?: number;
  carryOver: boolean;
}

/** Yields each worker's latest bid in the chain's earlier rounds, in runs, if it stands and they are not suspended. */
export async function* earlierBids(
  tx: Transaction,
  round: Pick<Round, 'id' | 'chainId'>,
  which: 'all' | 'carried',
): AsyncIterable<EarlierBid[]> {
  if (!refillOf(round)) return;
  const earlier = (await readLinks(tx, round.chainId)).filter(({ id }) => id !== round.id);
  for (const [turn, { id, placeCount }] of earlier.entries()) {
    const later = earlier.slice(turn + 1).map((link) => link.id);
    for (let start = 0; start < placeCount; start += BIDS_AT_ONCE) {
      const [{ bids }] = await tx.$queryRaw<[{ bids: EarlierBid[] | null }]>`
        SELECT json_agg(
          json_strip_nulls(json_build_object('workerId', worker_id, 'amount', amount, 'lots', lots, 'carryOver', carry_over))
          ORDER BY place) AS bids
        FROM bids b
        WHERE round_id = ${id}::uuid AND place >= ${start} AND place < ${start + BIDS_AT_ONCE}
          AND amount IS NOT NULL AND (carry_over OR ${which === 'all'})
          AND NOT EXISTS (SELECT FROM bids WHERE worker_id = b.worker_id AND round_id = ANY (${later}::uuid[]))
          AND NOT EXISTS (${suspensionOf('b.worker_id')})`;
      if (bids) yield bids;
    }
  }
}

/** Stops a worker's bid from entering the later follow-ups of its chain. It holds whatever state the round is in. */
export async function stopCarrying(
  tx: Transaction,
  workerId: string,
  { id, chainId }: Pick<Round, 'id' | 'chainId'>,
): Promise<void> {
  await lockRow(tx, 'rounds', id);
  // A follow-up opens under this lock, and so sees all of this change or none.
  await lockRow(tx, 'chains', chainId);
  const links = await readLinks(tx, chainId);
  await tx.bid.updateMany({
    where: { workerId, roundId: { in: links.map((link) => link.id) } },
    data: { carryOver: false },
  });
}
