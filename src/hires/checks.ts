// What a hire's hidden checks and its code mean for its steps.
import type { Transaction } from '../infrastructure/database/database.js';
import type { Hire } from '../infrastructure/database/generated/client.js';
import { scoreChecks } from '../items/known/known-items.js';
import { reaches, type Score } from '../tasks/accuracy.js';
import { shareOfPay } from './earning.js';
import type { LockedHire } from './locking.js';
import type { Move } from './steps.js';

type Scored = Pick<Hire, 'checksAsked' | 'checksRight'>;

/** Fewer could be passed by luck. */
export const LEAST_CHECKS = 5;

export function scoreOf({ checksAsked, checksRight }: Scored): Score | null {
  return checksAsked === null ? null : { asked: checksAsked, right: checksRight! };
}

/**
 * They are scored by a hire's first step, which submits or ends it, and never again: a score that moved would show
 * them.
 */
export async function scoredAfter(tx: Transaction, { before }: Move): Promise<Scored> {
  const { id, checksAsked, checksRight, round } = before;
  if (checksAsked !== null || round.checksPerLot === 0) return { checksAsked, checksRight };
  const { asked, right } = await scoreChecks(tx, id);
  return { checksAsked: asked, checksRight: right };
}

/** Whether a hire that waits for review is approved without one: for its code, or for its score on the checks. */
export function isApprovedByItself(hire: LockedHire): boolean {
  if (hire.status !== 'submitted' || hire.codeMatches === false) return false;
  // A part that earns more than its answers' share does so for a file or a result, at which somebody has to look.
  if (hire.cutShortBy && hire.earned > shareOfPay(hire)) return false;
  return (hire.codeMatches === true && hire.round.approveOnCode) || passesOnChecks(hire);
}

function passesOnChecks(hire: LockedHire): boolean {
  const [score, { approveAtAccuracy }] = [scoreOf(hire), hire.round];
  const isWholeAndFirst = !hire.cutShortBy && !hire.screenedOut && hire.revisionCount === 0;
  if (!isWholeAndFirst || score === null || approveAtAccuracy === null) return false;
  return score.asked >= LEAST_CHECKS && reaches(score, approveAtAccuracy);
}
