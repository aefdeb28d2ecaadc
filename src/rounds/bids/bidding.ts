import { randomUUID } from 'node:crypto';
import { insertionOf } from '../../infrastructure/database/bulk.js';
import type { Decision, Statements } from '../../infrastructure/database/direct.js';
import { Prisma, type Round } from '../../infrastructure/database/generated/client.js';
import { invalidField, notFound, Problem, RequirementNotMet } from '../../infrastructure/http/problem.js';
import { isVisibleTo, whyNotAdmitted } from '../../tasks/eligibility.js';
import { type HeldBid, readStandings, type RoundRules, type Standing } from '../../tasks/standings.js';
import { type Schedule, statusAt } from '../../tasks/round-status.js';
import { traitsOf } from '../../tasks/traits.js';
import { type Way, wayOf } from '../../tasks/ways.js';
import { termsOf } from '../round-view.js';
import { type BiddenRound, bidView, type BidView } from './bids.dto.js';
import type { BidChange, BidSource } from './sources.js';

type OpenRound = Schedule &
  RoundRules &
  BiddenRound &
  Pick<Round, 'placeCount' | 'maxBids' | 'feeBasisPoints' | 'taken'> & { price: number | null };

const HOW_TO_ENTER: Record<Way, string> = {
  bids: 'The round is not first come. To be hired, bid.',
  firstCome: 'The round is first come, and takes no bids. To be hired, take a place.',
  offers: 'The round makes offers from standing rates, and takes nobody else.',
};

/**
 * The one way in for bids. It locks a round, and takes changes to its bids in order. Returns the statement that stores
 * them, and for each change the bid, null for a withdrawal, or a refusal. `admit` has the last word on each worker who
 * has passed all else.
 */
export async function enterBids(
  tx: Statements,
  roundId: string,
  source: BidSource,
  changes: BidChange[],
  admit?: (bidder: Standing) => Problem | undefined,
): Promise<Decision<(BidView | null | Problem)[]>> {
  const round = await readOpenRound(tx, roundId, 'lock');
  const { standings, now } = await readStandings(
    tx,
    [round],
    changes.map(({ workerId }) => workerId),
  );
  const bidders = new Map(standings.map((bidder) => [bidder.id, bidder]));

  const changed = new Set<Standing>();
  const hasLots = termsOf(round).lots !== undefined;
  const answers = changes.map((change) => {
    const { workerId, amount = round.price, lots = 1, carryOver } = change;
    const bidder = bidders.get(workerId)!;
    const refusal = refusalOf(round, source, bidder, change, now) ?? admit?.(bidder);
    if (refusal) return refusal;
    const bid = bidder.bid ?? firstBid(round, bidder, round.placeCount++);
    bidder.bid = { ...bid, amount, lots: hasLots ? lots : null, carryOver: carryOver ?? bid.carryOver };
    changed.add(bidder);
    return amount === null ? null : bidView(round, { ...bidder.bid, amount });
  });

  if (changed.size === 0) return { answer: answers };
  const bids = [...changed].map(({ id, bid }) => ({ ...bid!, roundId, workerId: id }));
  const write = Prisma.sql`
    WITH counted AS (
      UPDATE rounds
      SET place_count = ${round.placeCount}
      WHERE id = ${roundId}::uuid AND place_count < ${round.placeCount})
    ${insertionOf('bids', bids)}
    ON CONFLICT (worker_id, round_id) DO UPDATE
    SET amount = excluded.amount, lots = excluded.lots, carry_over = excluded.carry_over`;
  return { answer: answers, write };
}

/**
 * The lock orders bids against the close, which takes the same one. A bid that finds the round
 * open therefore commits before the round can close, and is there when the clearing reads.
 */
export async function readOpenRound(tx: Statements, id: string, lock?: 'lock'): Promise<OpenRound> {
  const [round] = await tx.$queryRaw<OpenRound[]>`
    SELECT id, chain_id AS "chainId", task_id AS "taskId", requester_id AS "requesterId", status::text,
           opens_at AS "opensAt", closes_at AS "closesAt", currency, terms, price::float8,
           place_count AS "placeCount", max_bids AS "maxBids", fee_basis_points AS "feeBasisPoints",
           first_come AS "firstCome", offer_seconds AS "offerSeconds", taken,
           (SELECT json_build_object(
              'title', title, 'valuation', valuation, 'requirements', requirements, 'visibility', visibility,
              'testItems', test_items, 'workSeconds', work_seconds, 'appealSeconds', appeal_seconds)
            FROM briefs WHERE id = brief_id) AS brief
    FROM rounds WHERE id = ${id}::uuid ${lock ? Prisma.sql`FOR NO KEY UPDATE` : Prisma.empty}`;
  if (!round) throw notFound('round');
  return round;
}

export function refusalOf(
  round: OpenRound,
  source: BidSource,
  bidder: Standing,
  { amount, lots }: BidChange,
  now: Date,
): Problem | undefined {
  if (!isVisibleTo(round, bidder)) return notFound('round');
  // A program that bids on whatever it finds already passes over a round with this code.
  if (wayOf(round) !== source.way) return new Problem('round_not_open', HOW_TO_ENTER[wayOf(round)]);
  if (amount === undefined && round.price === null) return invalidField('/amount', 'is required');
  const status = statusAt(round, now);
  if (status !== 'open' && !source.atOpening) {
    return new Problem(
      'round_not_open',
      `The round ${status === 'scheduled' ? `opens at ${round.opensAt.toISOString()}` : `is ${status}`}.`,
    );
  }
  if (amount === null) return typeof bidder.bid?.amount === 'number' ? undefined : notFound('bid');
  if (lots !== undefined && !termsOf(round).lots)
    return invalidField('/lots', 'must be left out, as the round has no lots');
  const unmet = whyNotAdmitted(round, bidder);
  if (unmet) return new RequirementNotMet(unmet);
  if (bidder.bid || round.placeCount < round.maxBids) return undefined;
  return new Problem('limit_reached', `The round is full: its terms allow ${round.maxBids} bids.`);
}

/** Fixes all but the amount and the lots, so that nothing else about a bid can depend on them. */
function firstBid(round: OpenRound, bidder: Standing, place: number): Omit<HeldBid, 'amount' | 'lots'> {
  const salt = randomUUID().replaceAll('-', '');
  return { ...traitsOf(round, bidder), place, carryOver: false, salt };
}
