import { randomUUID } from 'node:crypto';
import { insertAll } from '../../platform/database/bulk.js';
import type { Transaction } from '../../platform/database/database.js';
import { Prisma, type Round } from '../../platform/database/generated/client.js';
import { invalidField, notFound, Problem } from '../../platform/http/problem.js';
import { type Candidate, type Requirements, unmetRequirement } from '../../tasks/requirements.js';
import { reputationOf } from '../../workers/reputation.js';
import { termsOf } from '../round-view.js';
import { type Schedule, statusAt } from '../status.js';
import { bidView, type BidView } from './bids.dto.js';

export interface BidChange {
  workerId: string;
  /** Null withdraws the bid. */
  amount: number | null;
  lots?: number;
}

type OpenRound = Schedule &
  Pick<Round, 'id' | 'taskId' | 'currency' | 'valuation' | 'terms' | 'skills' | 'placeCount' | 'maxBids'> & {
    requirements: Requirements;
  };

interface HeldBid {
  place: number;
  amount: number | null;
  lots: number | null;
  value: number;
  skills: string[];
  attributes: Record<string, string>;
  salt: string;
}

interface Bidder extends Candidate {
  id: string;
  skills: string[];
  rosterValue: number | null;
  blocked: boolean;
  bid: HeldBid | null;
}

/** Applies changes to one round's bids in order, and answers each: with the bid, null for a withdrawal, or a refusal. */
export async function applyBidChanges(
  tx: Transaction,
  roundId: string,
  changes: BidChange[],
): Promise<(BidView | null | Problem)[]> {
  const round = await lockRound(tx, roundId);
  const { bidders, now } = await readBidders(tx, round, changes);
  refuseUnlessOpen(round, now);

  const placesBefore = round.placeCount;
  const changed = new Set<Bidder>();
  const hasLots = termsOf(round).lots !== undefined;
  const answers = changes.map(({ workerId, amount, lots }) => {
    if (lots !== undefined && !hasLots)
      return invalidField('/lots', 'must be left out, as the round has no lots');
    const bidder = bidders.get(workerId)!;
    const refusal = refusalOf(round, bidder, amount);
    if (refusal) return refusal;
    bidder.bid = {
      ...(bidder.bid ?? firstBid(round, bidder, round.placeCount++)),
      amount,
      lots: hasLots ? (lots ?? 1) : null,
    };
    changed.add(bidder);
    return amount === null ? null : bidView(round, { ...bidder.bid, amount });
  });

  await insertAll(
    tx,
    'bids',
    [...changed].map(({ id, bid }) => ({ ...bid!, roundId, workerId: id })),
    Prisma.sql`ON CONFLICT (worker_id, round_id) DO UPDATE SET amount = excluded.amount, lots = excluded.lots`,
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
async function lockRound(tx: Transaction, id: string): Promise<OpenRound> {
  const [round] = await tx.$queryRaw<OpenRound[]>`
    SELECT id, task_id AS "taskId", status::text, opens_at AS "opensAt", closes_at AS "closesAt", currency,
           valuation::text, requirements, terms, skills, place_count AS "placeCount", max_bids AS "maxBids"
    FROM rounds WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  if (!round) throw notFound('round');
  return round;
}

async function readBidders(
  tx: Transaction,
  round: OpenRound,
  changes: BidChange[],
): Promise<{ bidders: Map<string, Bidder>; now: Date }> {
  const hiredBefore = round.requirements.notHiredBefore
    ? Prisma.sql`EXISTS (SELECT FROM hires h JOIN rounds r ON r.id = h.round_id WHERE h.worker_id = w.id AND r.task_id = ${round.taskId}::uuid)`
    : Prisma.sql`false`;
  // One JSON value crosses Prisma far faster than as many typed cells.
  const [{ rows, now }] = await tx.$queryRaw<[{ rows: Bidder[]; now: Date }]>`
    SELECT json_agg(bidder) AS rows, clock_timestamp() AS now FROM (
      SELECT w.id, w.skills, w.verified_skills AS "verifiedSkills", w.attributes, w.rating_sum AS "ratingSum",
             w.rating_count AS "ratingCount", w.approved_hires AS "approvedHires", ${hiredBefore} AS "hiredBefore",
             e.worker_id IS NOT NULL AS "onRoster", e.value AS "rosterValue",
             (SELECT count(*) > 0 FROM exclusions
              WHERE account_id = w.id AND task_id = ${round.taskId}::uuid AND ended_at IS NULL) AS blocked,
             (SELECT to_json(bid) FROM (SELECT place, amount, lots, value, skills, attributes, salt FROM bids
              WHERE worker_id = w.id AND round_id = ${round.id}::uuid) AS bid) AS bid
      FROM workers w LEFT JOIN roster_entries e ON e.task_id = ${round.taskId}::uuid AND e.worker_id = w.id
      WHERE w.id = ANY (${changes.map(({ workerId }) => workerId)}::uuid[])
    ) AS bidder`;
  return { bidders: new Map(rows.map((bidder) => [bidder.id, bidder])), now };
}

function refuseUnlessOpen(round: OpenRound, now: Date): void {
  const status = statusAt(round, now);
  if (status === 'open') return;
  const state = status === 'scheduled' ? `opens at ${round.opensAt.toISOString()}` : `is ${status}`;
  throw new Problem('round_not_open', `The round ${state}.`);
}

function refusalOf(round: OpenRound, bidder: Bidder, amount: number | null): Problem | undefined {
  if (amount === null) return typeof bidder.bid?.amount === 'number' ? undefined : notFound('bid');
  if (bidder.blocked)
    return new Problem('requirement_not_met', 'blocked: the requester has blocked you from this task.');
  if (bidder.bid) return undefined;
  const unmet = unmetRequirement(round.requirements, bidder);
  if (unmet) return new Problem('requirement_not_met', unmet);
  if (round.placeCount < round.maxBids) return undefined;
  return new Problem('limit_reached', `The round is full: its terms allow ${round.maxBids} bids.`);
}

/** Fixes all but the amount and the lots, so that nothing else about a bid can depend on them. */
function firstBid(round: OpenRound, bidder: Bidder, place: number): Omit<HeldBid, 'amount' | 'lots'> {
  const { skills, verifiedSkills, attributes, rosterValue } = bidder;
  return {
    place,
    value: rosterValue ?? (round.valuation === 'equal' ? 1 : reputationOf(bidder)),
    skills: round.requirements.verifiedSkillsOnly
      ? skills.filter((skill) => verifiedSkills.includes(skill))
      : skills,
    attributes,
    salt: randomUUID().replaceAll('-', ''),
  };
}
