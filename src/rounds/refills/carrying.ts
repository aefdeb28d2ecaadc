import { suspensionOf } from '../../accounts/exclusions.js';
import { chainOf } from '../../hires/vacancies.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Round } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import { inviteEligible, MAX_TOLD } from '../announce.js';
import { decideBids } from '../bids/bidding.js';
import { type Link, readChain } from './chain.js';

const BIDS_AT_ONCE = 2000;

interface EarlierBid {
  workerId: string;
  amount: number;
  lots?: number;
  carryOver: boolean;
}

/**
 * Invites the chain's earlier bidders to a follow-up, and places the bids that asked to come. Each goes the way of a
 * fresh bid, so it meets the requirements as they stand, and gets today's value, skills and attributes.
 */
export async function bringBiddersAlong(
  tx: Transaction,
  round: Round,
  earlier: Link[],
  now: Date,
): Promise<void> {
  let room = MAX_TOLD;
  for (const [turn, link] of earlier.entries()) {
    for (let start = 0; start < link.placeCount; start += BIDS_AT_ONCE) {
      const bids = await readLatestBids(tx, link, earlier.slice(turn + 1), start, room === 0);
      room -= await inviteEligible(
        tx,
        round,
        bids.map(({ workerId }) => workerId),
        room,
      );
      const carried = bids.filter(({ carryOver }) => carryOver);
      if (carried.length === 0) continue;
      const { write } = await decideBids(tx, round.id, carried, now);
      if (write) await tx.$executeRaw(write);
    }
  }
}

/** Stops a worker's bid from entering the later follow-ups of its chain. It holds whatever state the round is in. */
export async function stopCarrying(
  tx: Transaction,
  workerId: string,
  round: Pick<Round, 'id' | 'refillOf'>,
): Promise<void> {
  // A follow-up opens under this lock, and so sees all of this change or none.
  await lockRow(tx, 'rounds', round.id);
  await lockRow(tx, 'rounds', chainOf(round));
  const chain = await readChain(tx, chainOf(round));
  await tx.bid.updateMany({
    where: { workerId, roundId: { in: chain.map(({ id }) => id) } },
    data: { carryOver: false },
  });
}

/** A run of one round's bids, of workers who have not bid in a later one, and can still act. */
async function readLatestBids(
  tx: Transaction,
  { id }: Link,
  later: Link[],
  start: number,
  carriedOnly: boolean,
): Promise<EarlierBid[]> {
  const [{ bids }] = await tx.$queryRaw<[{ bids: EarlierBid[] | null }]>`
    SELECT json_agg(
      json_strip_nulls(json_build_object('workerId', worker_id, 'amount', amount, 'lots', lots, 'carryOver', carry_over))
      ORDER BY place) AS bids
    FROM bids b
    WHERE round_id = ${id}::uuid AND place >= ${start} AND place < ${start + BIDS_AT_ONCE}
      AND amount IS NOT NULL AND (carry_over OR NOT ${carriedOnly})
      AND NOT EXISTS (SELECT FROM bids
                      WHERE worker_id = b.worker_id AND round_id = ANY (${later.map((link) => link.id)}::uuid[]))
      AND NOT EXISTS (${suspensionOf('b.worker_id')})`;
  return bids ?? [];
}
