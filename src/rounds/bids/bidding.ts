import { randomUUID } from 'node:crypto';
import { insertAll } from '../../infrastructure/database/bulk.js';
import type { Statements } from '../../infrastructure/database/direct.js';
import { Prisma, type Round } from '../../infrastructure/database/generated/client.js';
import { invalidField, notFound, Problem } from '../../infrastructure/http/problem.js';
import {
  type HeldBid,
  isVisibleTo,
  readStandings,
  type RoundRules,
  type Standing,
  whyIneligible,
} from '../../tasks/eligibility.js';
import type { Requirements } from '../../tasks/requirements.js';
import { reputationOf } from '../../workers/reputation.js';
import { termsOf } from '../round-view.js';
import { type Schedule, statusAt } from '../status.js';
import { type BiddenRound, bidView, type BidView } from './bids.dto.js';

export interface BidChange {
  workerId: string;
  /** Null withdraws the bid. */
  amount: number | null;
  lots?: number;
  carryOver?: boolean;
}

type OpenRound = Schedule & RoundRules & BiddenRound & Pick<Round, 'placeCount' | 'maxBids'>;

/** Applies changes to one round's bids in order, and answers each: with the bid, null for a withdrawal, or a refusal. */
export async function applyBidChanges(
  tx: Statements,
  roundId: string,
  changes: BidChange[],
): Promise<(BidView | null | Problem)[]> {
  const round = await lockRound(tx, roundId);
  const { standings, now } = await readStandings(
    tx,
    [round],
    changes.map(({ workerId }) => workerId),
  );
  const bidders = new Map(standings.map((bidder) => [bidder.id, bidder]));

  const placesBefore = round.placeCount;
  const changed = new Set<Standing>();
  const hasLots = termsOf(round).lots !== undefined;
  const answers = changes.map((change) => {
    const { workerId, amount, lots = 1, carryOver } = change;
    const bidder = bidders.get(workerId)!;
    const refusal = refusalOf(round, bidder, change, now);
    if (refusal) return refusal;
    const bid = bidder.bid ?? firstBid(round, bidder, round.placeCount++);
    bidder.bid = { ...bid, amount, lots: hasLots ? lots : null, carryOver: carryOver ?? bid.carryOver };
    changed.add(bidder);
    return amount === null ? null : bidView(round, { ...bidder.bid, amount });
  });

  await insertAll(
    tx,
    'bids',
    [...changed].map(({ id, bid }) => ({ ...bid!, roundId, workerId: id })),
    Prisma.sql`ON CONFLICT (worker_id, round_id) DO UPDATE SET amount = excluded.amount, lots = excluded.lots, carry_over = excluded.carry_over`,
  );
  if (round.placeCount > placesBefore) {
    await tx.$executeRaw`UPDATE rounds SET place_count = ${round.placeCount} WHERE id = ${roundId}::uuid`;
  }
  return answers;
}

/**
 * The lock that orders bids against the close, which takes the same one. A bid that finds the round
 * open therefore commits before the round can close, and is there when the clearing reads.
 */
async function lockRound(tx: Statements, id: string): Promise<OpenRound> {
  const [round] = await tx.$queryRaw<OpenRound[]>`
    SELECT id, task_id AS "taskId", status::text, opens_at AS "opensAt", closes_at AS "closesAt", currency,
           valuation::text, requirements, terms, skills, place_count AS "placeCount", max_bids AS "maxBids",
           requester_id AS "requesterId", visibility::text, refill_of AS "refillOf", title, work_seconds AS "workSeconds", appeal_seconds AS "appealSeconds"
    FROM rounds WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  if (!round) throw notFound('round');
  return round;
}

function refusalOf(
  round: OpenRound,
  bidder: Standing,
  { amount, lots }: BidChange,
  now: Date,
): Problem | undefined {
  if (!isVisibleTo(round, bidder)) return notFound('round');
  const status = statusAt(round, now);
  if (status !== 'open') {
    return new Problem(
      'round_not_open',
      `The round ${status === 'scheduled' ? `opens at ${round.opensAt.toISOString()}` : `is ${status}`}.`,
    );
  }
  if (amount === null) return typeof bidder.bid?.amount === 'number' ? undefined : notFound('bid');
  if (lots !== undefined && !termsOf(round).lots)
    return invalidField('/lots', 'must be left out, as the round has no lots');
  const unmet = whyIneligible(round, bidder);
  if (unmet) return new Problem('requirement_not_met', unmet);
  if (bidder.bid || round.placeCount < round.maxBids) return undefined;
  return new Problem('limit_reached', `The round is full: its terms allow ${round.maxBids} bids.`);
}

/** Fixes all but the amount and the lots, so that nothing else about a bid can depend on them. */
function firstBid(round: OpenRound, bidder: Standing, place: number): Omit<HeldBid, 'amount' | 'lots'> {
  const { skills, verifiedSkills, attributes, rosterValue } = bidder;
  return {
    place,
    carryOver: false,
    value: rosterValue ?? (round.valuation === 'equal' ? 1 : reputationOf(bidder.ownRatings ?? bidder)),
    skills: (round.requirements as Requirements).verifiedSkillsOnly
      ? skills.filter((skill) => verifiedSkills.includes(skill))
      : skills,
    attributes,
    salt: randomUUID().replaceAll('-', ''),
  };
}
