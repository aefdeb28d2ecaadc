import type { Statements } from '../infrastructure/database/direct.js';
import type { Caller } from '../infrastructure/http/caller.js';
import type { Unmet } from '../infrastructure/http/problem.js';
import { type Requirements, unmetRequirement } from './requirements.js';
import { RoundRules, Standing, readStandings } from './standings.js';

/** Why the worker may not bid, if they may not. Once they have, only a block stops them from amending. */
export function whyIneligible(round: RoundRules, standing: Standing): Unmet | undefined {
  if (standing.blocked) return { rule: 'blocked', reason: 'the requester has blocked you from this task.' };
  if (standing.bid) return undefined;
  if (standing.barred)
    return {
      rule: 'refill',
      reason: 'you were hired earlier for this job, or may not work beside someone who was.',
    };
  return unmetRequirement(round.brief.requirements as Requirements, standing, round.taskId);
}

/** A test that is still to be taken hides no round, as the worker must find the round to take it. */
export function whyUntested(
  { taskId, brief: { testItems } }: RoundRules,
  { score }: Standing,
): Unmet | undefined {
  if (testItems === null || score?.isTested) return undefined;
  const reason = `take the task’s unpaid test of ${testItems} items first, with POST /v1/tasks/${taskId}/test.`;
  return { rule: 'test', reason };
}

export function isVisibleTo(round: RoundRules, standing: Standing): boolean {
  return (
    round.brief.visibility === 'public' ||
    standing.bid !== null ||
    whyIneligible(round, standing) === undefined
  );
}

/** The rounds that the caller may see, or with `mustBeEligible`, those in which a worker may bid. */
export async function visibleAmong<Rules extends RoundRules>(
  tx: Statements,
  caller: Caller,
  rounds: Rules[],
  mustBeEligible = false,
): Promise<Rules[]> {
  const isOpenToAll = (round: RoundRules): boolean => round.brief.visibility === 'public' && !mustBeEligible;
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
