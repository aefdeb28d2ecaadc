import type { Hire } from '../../infrastructure/database/generated/client.js';
import { reaches, type Score } from '../../tasks/accuracy.js';
import { shareOfPay } from './earning.js';
import type { HireState } from './state.js';

/** Fewer could be passed by luck. */
export const LEAST_CHECKS = 5;

export function scoreOf({
  checksAsked,
  checksRight,
}: Pick<Hire, 'checksAsked' | 'checksRight'>): Score | null {
  return checksAsked === null ? null : { asked: checksAsked, right: checksRight! };
}

/** Whether a hire that waits for review is approved without one: for its code, or for its score on the checks. */
export function isApprovedByItself(hire: HireState): boolean {
  if (hire.status !== 'submitted' || hire.codeMatches === false) return false;
  // A part that earns more than its answers' share does so for a file or a result, at which somebody has to look.
  if (hire.cutShortBy && hire.earned > shareOfPay(hire)) return false;
  return (hire.codeMatches === true && hire.brief.approveOnCode) || passesOnChecks(hire);
}

function passesOnChecks(hire: HireState): boolean {
  const [score, { approveAtAccuracy }] = [scoreOf(hire), hire.brief];
  const isWholeAndFirst = !hire.cutShortBy && !hire.screenedOut && hire.revisionCount === 0;
  if (!isWholeAndFirst || score === null || approveAtAccuracy === null) return false;
  return score.asked >= LEAST_CHECKS && reaches(score, approveAtAccuracy);
}
