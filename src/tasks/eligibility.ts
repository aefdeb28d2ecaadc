import type { Statements } from '../infrastructure/database/direct.js';
import { Prisma, type Round } from '../infrastructure/database/generated/client.js';
import type { Caller } from '../infrastructure/http/caller.js';
import type { Ratings } from '../workers/reputation.js';
import { barringTasks, type Candidate, type Requirements, unmetRequirement } from './requirements.js';

/** As much of a round as decides who may bid in it, and see it. */
export type RoundRules = Pick<
  Round,
  'id' | 'taskId' | 'requesterId' | 'requirements' | 'valuation' | 'visibility' | 'refillOf'
>;

export const ROUND_RULES = {
  id: true,
  taskId: true,
  requesterId: true,
  requirements: true,
  valuation: true,
  visibility: true,
  refillOf: true,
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
  /** Hired earlier in the round's chain, or in conflict with one of its live hires. */
  barred: boolean;
  bid: HeldBid | null;
}

/** A condition on `hires h`: it has not fallen through. A late approval gives back no items, so with them it fills no place. */
export const IS_LIVE = Prisma.sql`(h.status NOT IN ('declined', 'expired', 'released')
  AND NOT (h.status = 'rejected' AND h.due_at IS NULL) AND NOT (h.approved_late AND h.item_count IS NOT NULL))`;

/** The workers who may not bid in the follow-up `r`. */
export const BARRED_FROM_CHAIN = Prisma.sql`
  SELECT h.worker_id FROM rounds c JOIN hires h ON h.round_id = c.id WHERE r.refill_of IN (c.id, c.refill_of) AND c.id <> r.id
  UNION ALL
  SELECT (pair ->> 1 - side)::uuid FROM jsonb_array_elements(coalesce(r.conflicts, '[]')) AS pair, generate_series(0, 1) AS side
  WHERE EXISTS (SELECT FROM hires h JOIN rounds c ON c.id = h.round_id
                WHERE h.worker_id = (pair ->> side)::uuid AND r.refill_of IN (c.id, c.refill_of) AND c.id <> r.id AND ${IS_LIVE})`;

/** Every worker with every round, and the database's clock. It reads only what some round's rules ask for. */
export async function readStandings(
  tx: Statements,
  rounds: RoundRules[],
  workerIds: string[],
): Promise<{ standings: Standing[]; now: Date }> {
  const tasksIn = (pick: (requirements: Requirements, taskId: string) => string[]): string[] =>
    rounds.flatMap(({ requirements, taskId }) => pick(requirements as Requirements, taskId));
  const hiredAmong = (tasks: string[], condition = Prisma.empty): Prisma.Sql =>
    tasks.length === 0
      ? Prisma.sql`'{}'::uuid[]`
      : Prisma.sql`ARRAY(SELECT DISTINCT c.task_id FROM hires h JOIN rounds c ON c.id = h.round_id
                         WHERE h.worker_id = w.id AND c.task_id = ANY (${tasks}::uuid[]) ${condition})`;
  const ownRatings = rounds.some(({ valuation }) => valuation === 'ownRatings')
    ? Prisma.sql`(SELECT json_build_object('ratingSum', coalesce(sum(rating), 0), 'ratingCount', count(rating))
                  FROM hires WHERE worker_id = w.id AND requester_id = r.requester_id)`
    : Prisma.sql`NULL::json`;
  const barred = rounds.some(({ refillOf }) => refillOf)
    ? Prisma.sql`w.id IN (${BARRED_FROM_CHAIN})`
    : Prisma.sql`false`;
  // One JSON value crosses Prisma far faster than as many typed cells.
  const [{ standings, now }] = await tx.$queryRaw<[{ standings: Standing[] | null; now: Date }]>`
    SELECT json_agg(standing) AS standings, clock_timestamp() AS now FROM (
      SELECT w.id, r.id AS "roundId", w.skills, w.verified_skills AS "verifiedSkills", w.attributes, w.rating_sum AS "ratingSum",
             w.rating_count AS "ratingCount", w.approved_hires AS "approvedHires", ${ownRatings} AS "ownRatings",
             ${hiredAmong(tasksIn(barringTasks))} AS "hiredFor", ${barred} AS barred,
             ${hiredAmong(
               tasksIn(({ approvedFor = [] }) => approvedFor),
               Prisma.sql`AND h.status = 'approved'`,
             )} AS "approvedFor",
             e.worker_id IS NOT NULL AS "onRoster", e.value AS "rosterValue",
             (SELECT count(*) FROM exclusions WHERE account_id = w.id AND task_id = r.task_id AND ended_at IS NULL)
               + (SELECT count(*) FROM blocks WHERE worker_id = w.id AND requester_id = r.requester_id AND ended_at IS NULL) > 0 AS blocked,
             (SELECT to_json(bid) FROM (SELECT place, amount, lots, carry_over AS "carryOver", value, skills, attributes, salt
              FROM bids WHERE worker_id = w.id AND round_id = r.id) AS bid) AS bid
      FROM workers w CROSS JOIN rounds r
        LEFT JOIN LATERAL (SELECT * FROM roster_entries WHERE task_id = r.task_id AND worker_id = w.id LIMIT 1) AS e ON true
      WHERE w.id = ANY (${workerIds}::uuid[]) AND r.id = ANY (${rounds.map(({ id }) => id)}::uuid[])
    ) AS standing`;
  return { standings: standings ?? [], now };
}

/** Why the worker may not bid, if they may not. Once they have, only a block stops them from amending. */
export function whyIneligible(round: RoundRules, standing: Standing): string | undefined {
  if (standing.blocked) return 'blocked: the requester has blocked you from this task.';
  if (standing.bid) return undefined;
  if (standing.barred)
    return 'refill: you were hired earlier for this job, or may not work beside someone who was.';
  return unmetRequirement(round.requirements as Requirements, standing, round.taskId);
}

export function isVisibleTo(round: RoundRules, standing: Standing): boolean {
  return (
    round.visibility === 'public' || standing.bid !== null || whyIneligible(round, standing) === undefined
  );
}

/** The rounds that the caller may see, or with `mustBeEligible`, those in which a worker may bid. */
export async function visibleAmong<Rules extends RoundRules>(
  tx: Statements,
  caller: Caller,
  rounds: Rules[],
  mustBeEligible = false,
): Promise<Rules[]> {
  const isOpenToAll = (round: RoundRules): boolean => round.visibility === 'public' && !mustBeEligible;
  if (caller.role === 'operator' || rounds.every(isOpenToAll)) return rounds;
  if (caller.role === 'requester')
    return rounds.filter((round) => isOpenToAll(round) || round.requesterId === caller.id);
  const { standings } = await readStandings(
    tx,
    rounds.filter((round) => !isOpenToAll(round)),
    [caller.id],
  );
  const standingIn = new Map(standings.map((standing) => [standing.roundId, standing]));
  return rounds.filter((round) => {
    const standing = standingIn.get(round.id);
    return (
      !standing ||
      (mustBeEligible ? whyIneligible(round, standing) === undefined : isVisibleTo(round, standing))
    );
  });
}
