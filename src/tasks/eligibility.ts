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

/** All that a worker must pass to enter a round, whether by a bid, by their rate or by taking a place. */
export function whyNotAdmitted(round: RoundRules, standing: Standing): Unmet | undefined {
  return whyIneligible(round, standing) ?? whyUntested(round, standing);
}

export function isVisibleTo(round: RoundRules, standing: Standing): boolean {
  return (
    round.brief.visibility === 'public' ||
    standing.bid !== null ||
    whyIneligible(round, standing) === undefined
  );
}

/** The rounds that the caller may see. For a worker, `isWanted` narrows them to some of those in which they may bid. */
export async function visibleAmong<Rules extends RoundRules>(
  tx: Statements,
  caller: Caller,
  rounds: Rules[],
  isWanted?: (round: Rules, standing: Standing) => boolean,
): Promise<Rules[]> {
  const isOpenToAll = (round: RoundRules): boolean => round.brief.visibility === 'public' && !isWanted;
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
      (isWanted ? !whyIneligible(round, standing) && isWanted(round, standing) : isVisibleTo(round, standing))
    );
  });
}
