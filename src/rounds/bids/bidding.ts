import { randomUUID } from 'node:crypto';
import { insertionOf } from '../../infrastructure/database/bulk.js';
import type { Decision, Statements } from '../../infrastructure/database/direct.js';
import { Prisma, type Round, type Valuation } from '../../infrastructure/database/generated/client.js';
import { invalidField, notFound, Problem, RequirementNotMet } from '../../infrastructure/http/problem.js';
import { accuracyValueOf } from '../../tasks/accuracy.js';
import { isVisibleTo, whyIneligible, whyUntested } from '../../tasks/eligibility.js';
import { type HeldBid, readStandings, type RoundRules, type Standing } from '../../tasks/standings.js';
import type { Requirements } from '../../tasks/requirements.js';
import { type Schedule, statusAt } from '../../tasks/round-status.js';
import { reliabilityOf } from '../../workers/reliability.js';
import { reputationOf } from '../../workers/reputation.js';
import { termsOf } from '../round-view.js';
import { type BiddenRound, bidView, type BidView } from './bids.dto.js';
import type { BidChange, BidSource } from './sources.js';

type OpenRound = Schedule &
  RoundRules &
  BiddenRound &
  Pick<Round, 'placeCount' | 'maxBids'> & { price: number | null };

const VALUATIONS: Record<Valuation, (bidder: Standing) => number> = {
  reputation: reputationOf,
  reliability: reliabilityOf,
  equal: () => 1,
  ownRatings: ({ ownRatings }) => reputationOf(ownRatings!),
  accuracy: ({ score }) => accuracyValueOf(score!, score!.labelCount),
};

/**
 * The one way in for bids. It locks a round, and takes changes to its bids in order. Returns the statement that stores
 * them, and for each change the bid, null for a withdrawal, or a refusal.
 */
export async function enterBids(
  tx: Statements,
  roundId: string,
  source: BidSource,
  changes: BidChange[],
): Promise<Decision<(BidView | null | Problem)[]>> {
  const round = await lockRound(tx, roundId);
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
    const refusal = refusalOf(round, bidder, change, source.atOpening ? round.opensAt : now);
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
 * The lock that orders bids against the close, which takes the same one. A bid that finds the round
 * open therefore commits before the round can close, and is there when the clearing reads.
 */
async function lockRound(tx: Statements, id: string): Promise<OpenRound> {
  const [round] = await tx.$queryRaw<OpenRound[]>`
    SELECT id, chain_id AS "chainId", task_id AS "taskId", requester_id AS "requesterId", status::text,
           opens_at AS "opensAt", closes_at AS "closesAt", currency, terms, price::float8,
           place_count AS "placeCount", max_bids AS "maxBids",
           (SELECT json_build_object(
              'title', title, 'valuation', valuation, 'requirements', requirements, 'visibility', visibility,
              'testItems', test_items, 'workSeconds', work_seconds, 'appealSeconds', appeal_seconds)
            FROM briefs WHERE id = brief_id) AS brief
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
  if (amount === undefined && round.price === null) return invalidField('/amount', 'is required');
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
  const unmet = whyIneligible(round, bidder) ?? whyUntested(round, bidder);
  if (unmet) return new RequirementNotMet(unmet);
  if (bidder.bid || round.placeCount < round.maxBids) return undefined;
  return new Problem('limit_reached', `The round is full: its terms allow ${round.maxBids} bids.`);
}

/** Fixes all but the amount and the lots, so that nothing else about a bid can depend on them. */
function firstBid(round: OpenRound, bidder: Standing, place: number): Omit<HeldBid, 'amount' | 'lots'> {
  const salt = randomUUID().replaceAll('-', '');
  return { ...traitsOf(round, bidder), place, carryOver: false, salt };
}

/** What the auction would know of a worker who first bid now. */
export function traitsOf(
  round: RoundRules,
  bidder: Standing,
): Pick<HeldBid, 'value' | 'skills' | 'attributes'> {
  const { skills, verifiedSkills, attributes, rosterValue } = bidder;
  return {
    value: rosterValue ?? VALUATIONS[round.brief.valuation](bidder),
    skills: (round.brief.requirements as Requirements).verifiedSkillsOnly
      ? skills.filter((skill) => verifiedSkills.includes(skill))
      : skills,
    attributes,
  };
}
