// Reads all that decides whether workers may bid in rounds. `eligibility.ts` judges it.
import { suspensionOf } from '../accounts/exclusions.js';
import { IS_OPEN_OFFER } from '../accounts/withdrawn-offers.js';
import type { Statements } from '../infrastructure/database/direct.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import type { Ratings } from '../workers/reputation.js';
import { refillOf } from './chain-ids.js';
import { IS_APPROVED_IN_FULL, IS_LIVE } from './hire-conditions.js';
import { type Candidate, type Requirements } from './requirements.js';

/** As much of a round as decides who may bid in it, and see it. */
export type RoundRules = Prisma.RoundGetPayload<{ select: typeof ROUND_RULES }>;

export const ROUND_RULES = {
  id: true,
  chainId: true,
  taskId: true,
  requesterId: true,
  firstCome: true,
  offerSeconds: true,
  brief: { select: { requirements: true, valuation: true, visibility: true, testItems: true } },
} as const;

export interface HeldBid {
  place: number;
  /** Null while withdrawn. */
  amount: number | null;
  lots: number | null;
  carryOver: boolean;
  value: number;
  skills: string[];
  attributes: Record<string, string>;
  salt: string;
}

/** Where one worker stands with one round. */
export interface Standing extends Candidate {
  id: string;
  roundId: string;
  skills: string[];
  rosterValue: number | null;
  ownRatings: Ratings | null;
  blocked: boolean;
  /** It is read only for a first-come round. */
  isRequesterSuspended: boolean;
  /** Hired or given an offer earlier in the round's chain, or in conflict with one of its live hires. */
  barred: boolean;
  bid: HeldBid | null;
}

/** Every worker with every round, and the database's clock. It reads only what some round's rules ask for. */
export async function readStandings(
  tx: Statements,
  rounds: RoundRules[],
  workerIds: string[],
): Promise<{ standings: Standing[]; now: Date }> {
  const briefs = rounds.map(({ brief }) => brief);
  const barring = rounds.flatMap(barringTasksOf);
  const qualifying = briefs.flatMap(({ requirements }) => (requirements as Requirements).approvedFor ?? []);
  const valuesOwnRatings = briefs.some(({ valuation }) => valuation === 'ownRatings');
  const isScored = briefs.some(({ valuation, testItems }) => valuation === 'accuracy' || testItems !== null);

  // One JSON value crosses Prisma far faster than as many typed cells.
  const [{ standings, now }] = await tx.$queryRaw<[{ standings: Standing[] | null; now: Date }]>`
    SELECT json_agg(standing) AS standings, clock_timestamp() AS now
    FROM (
      SELECT w.id, r.id AS "roundId", w.skills, w.verified_skills AS "verifiedSkills", w.attributes,
             w.rating_sum AS "ratingSum", w.rating_count AS "ratingCount", w.approved_hires AS "approvedHires",
             w.unrated_hires AS "unratedHires",
             e.worker_id IS NOT NULL AS "onRoster", e.value AS "rosterValue",
             ${valuesOwnRatings ? OWN_RATINGS : NOT_ASKED} AS "ownRatings",
             ${isScored ? SCORE : NOT_ASKED} AS score,
             ${tasksHiredFor(barring)} AS "hiredFor",
             ${tasksHiredFor(qualifying, IS_APPROVED_IN_FULL)} AS "approvedFor",
             ${tasksOfferedFor(barring)} AS "offeredFor",
             ${rounds.some(({ firstCome }) => firstCome) ? IS_REQUESTER_SUSPENDED : Prisma.sql`false`} AS "isRequesterSuspended",
             ${isBarred(rounds, workerIds)} AS barred,
             ${IS_BLOCKED} AS blocked,
             ${HELD_BID} AS bid
      FROM workers w
        CROSS JOIN rounds r
        LEFT JOIN LATERAL (
          SELECT * FROM roster_entries WHERE task_id = r.task_id AND worker_id = w.id LIMIT 1
        ) AS e ON true
      WHERE w.id = ANY (${workerIds}::uuid[]) AND r.id = ANY (${rounds.map(({ id }) => id)}::uuid[])
    ) AS standing`;
  return { standings: standings ?? [], now };
}

/** Returns the tasks for which an earlier hire bars a worker from the round. */
export function barringTasksOf({
  taskId,
  brief,
}: {
  taskId: string;
  brief: { requirements: unknown };
}): string[] {
  const { notHiredBefore, notHiredFor = [] } = brief.requirements as Requirements;
  return notHiredBefore ? [taskId, ...notHiredFor] : notHiredFor;
}

// Each part below is about the worker `w` and the round `r`.

const NOT_ASKED = Prisma.sql`NULL::json`;

const OWN_RATINGS = Prisma.sql`(
  SELECT json_build_object('ratingSum', coalesce(sum(rating), 0), 'ratingCount', count(rating))
  FROM hires
  WHERE worker_id = w.id AND requester_id = r.requester_id)`;

/** On the known items of the round's task: in its test, and in the checks of all their hires. */
const SCORE = Prisma.sql`(
  SELECT json_build_object(
    'asked', coalesce(cardinality(test.results), 0) + checks.asked,
    'right', coalesce(test.right_count, 0) + checks.right_count,
    'isTested', test.right_count IS NOT NULL,
    'labelCount', (SELECT greatest(2, cardinality(labels)) FROM tasks WHERE id = r.task_id))
  FROM (
    SELECT coalesce(sum(checks_asked), 0) AS asked, coalesce(sum(checks_right), 0) AS right_count
    FROM hires h JOIN rounds c ON c.id = h.round_id
    WHERE h.worker_id = w.id AND h.checks_asked > 0 AND c.task_id = r.task_id
  ) AS checks
    LEFT JOIN worker_tests test ON test.task_id = r.task_id AND test.worker_id = w.id)`;

/** From the task, or from all of its requester's. */
const IS_BLOCKED = Prisma.sql`
  (SELECT count(*) FROM exclusions WHERE account_id = w.id AND task_id = r.task_id AND ended_at IS NULL)
  + (SELECT count(*) FROM blocks WHERE worker_id = w.id AND requester_id = r.requester_id AND ended_at IS NULL) > 0`;

const IS_REQUESTER_SUSPENDED = Prisma.sql`(${suspensionOf('r.requester_id')}) IS NOT NULL`;

const HELD_BID = Prisma.sql`(
  SELECT to_json(bid)
  FROM (
    SELECT place, amount, lots, carry_over AS "carryOver", value, skills, attributes, salt
    FROM bids
    WHERE worker_id = w.id AND round_id = r.id
  ) AS bid)`;

/** Those of these tasks in which they have a hire `h` that meets the condition. */
function tasksHiredFor(taskIds: string[], condition = Prisma.sql`true`): Prisma.Sql {
  if (taskIds.length === 0) return Prisma.sql`'{}'::uuid[]`;
  return Prisma.sql`ARRAY(
    SELECT DISTINCT c.task_id
    FROM hires h JOIN rounds c ON c.id = h.round_id
    WHERE h.worker_id = w.id AND c.task_id = ANY (${taskIds}::uuid[]) AND ${condition})`;
}

function tasksOfferedFor(taskIds: string[]): Prisma.Sql {
  if (taskIds.length === 0) return Prisma.sql`'{}'::uuid[]`;
  return Prisma.sql`ARRAY(SELECT task_id FROM offers WHERE worker_id = w.id AND ${IS_OPEN_OFFER})`;
}

/** Its subquery names nothing outside itself, and so is worked out once for all the workers. */
function isBarred(rounds: RoundRules[], workerIds: string[]): Prisma.Sql {
  const followUps = rounds.filter(refillOf).map(({ id }) => id);
  if (followUps.length === 0) return Prisma.sql`false`;
  return Prisma.sql`(r.id, w.id) IN (
    SELECT r.id, barred.*
    FROM rounds r, LATERAL (${barredFromChain(workerIds)}) AS barred
    WHERE r.id = ANY (${followUps}::uuid[]))`;
}

/** A query for the workers who may not bid in the follow-up `r`: all of them, or those among some. */
export function barredFromChain(among?: string[]): Prisma.Sql {
  const isAsked = among ? Prisma.sql`worker_id = ANY (${among}::uuid[])` : Prisma.sql`true`;
  const isInOtherRound = Prisma.sql`
    h.round_id = ANY (ARRAY(SELECT id FROM rounds WHERE chain_id = r.chain_id AND id <> r.id))`;
  return Prisma.sql`
    SELECT worker_id FROM hires h WHERE ${isAsked} AND ${isInOtherRound}
    UNION ALL
    SELECT worker_id FROM offers h WHERE ${isAsked} AND ${isInOtherRound}
    UNION ALL
    SELECT worker_id FROM rivalries
    WHERE round_id = r.id AND ${isAsked}
      AND (SELECT count(*) FROM hires h WHERE h.worker_id = rival_id AND ${isInOtherRound} AND ${IS_LIVE}) > 0`;
}
