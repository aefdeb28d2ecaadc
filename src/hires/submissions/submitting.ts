import type { Transaction } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { isAmong } from '../../tasks/codes.js';
import { isApprovedByItself } from '../checks.js';
import { hasSavedWork, unansweredOf } from '../earning.js';
import { advance, advanceAll, lockForTwoSteps } from '../lifecycle.js';
import { type LockedHire, lockHire, lockHires } from '../locking.js';
import type { Submission } from '../review/review.dto.js';
import { type Action, hasResult, inEffect, TRANSITIONS } from '../transitions.js';
import { type Codes, readCodes } from './recording.js';
import { readSubmissions } from './submissions.service.js';

const RECHECKED_AT_ONCE = 1000;

const WORK_STANDS = 'That is a screen-out code, which cannot replace work that you have done.';

/** Returns a warning if the submission came to something else than the worker asked for. */
export async function submit(
  tx: Transaction,
  worker: Caller,
  id: string,
  submission: Submission,
): Promise<string | undefined> {
  const { hire, now } = await lockHire(tx, worker, id);
  const codes = await readCodes(tx, hire.roundId);
  refuseUnsuited(hire, submission, codes);
  const isScreenOut = submission.code !== undefined && isAmong(submission.code, codes.screenOutCodes);
  const action = isScreenOut
    ? await actionForScreenOut(tx, worker, hire, submission)
    : actionFor(hire, submission);
  if (hire.round.approveOnCode && 'earns' in TRANSITIONS[action]) await lockForTwoSteps(tx, hire);
  const { screenedOut } = await advance(tx, { hire, action, work: submission }, now);
  return isScreenOut && !screenedOut ? `${WORK_STANDS} Your work has gone to review instead.` : undefined;
}

/** Counts the codes that were submitted in these rounds, and that only now are completion codes, as matches. */
export async function acceptCodes(
  tx: Transaction,
  requester: Caller,
  roundIds: string[],
  added: string[],
): Promise<void> {
  const waiting = { status: 'submitted', codeMatches: false } as const;
  const tried = await tx.hire.findMany({
    where: { ...waiting, roundId: { in: roundIds }, code: { not: null } },
    select: { id: true, code: true },
  });
  const ids = tried.filter(({ code }) => isAmong(code!, added)).map(({ id }) => id);
  for (let start = 0; start < ids.length; start += RECHECKED_AT_ONCE) {
    const { hires, now } = await lockHires(tx, requester, ids.slice(start, start + RECHECKED_AT_ONCE));
    const matching = hires.filter((hire) => hire.status === 'submitted' && isAmong(hire.code!, added));
    await tx.hire.updateMany({
      where: { id: { in: matching.map(({ id }) => id) } },
      data: { codeMatches: true },
    });
    const approved = matching.map((hire) => ({ ...hire, codeMatches: true })).filter(isApprovedByItself);
    await advanceAll(
      tx,
      approved.map((hire) => ({ hire, action: 'approve' })),
      now,
    );
  }
}

function refuseUnsuited(
  hire: LockedHire,
  { result, code, partial }: Submission,
  { completionCodes, screenOutCodes }: Codes,
): void {
  if (code !== undefined && completionCodes.length + screenOutCodes.length === 0)
    throw invalidField('/code', 'must be left out, as the task has no completion code');
  if (result === undefined && code === undefined && hire.itemCount === null && !hire.hasSentFile)
    throw invalidField(completionCodes.length > 0 ? '/code' : '/result', 'is required');
  if (partial && hire.itemCount === null)
    throw invalidField('/partial', 'must be left out, as the hire has no items');
  if (partial && !hire.round.partialPay && unansweredOf(hire) > 0)
    throw invalidField(
      '/partial',
      'must be left out, as this task pays only for all of the items. Ask the requester to release you, which submits what you have saved',
    );
}

function isAnotherTry({ status, codeMatches }: LockedHire): boolean {
  return status === 'submitted' && codeMatches === false;
}

function actionFor(hire: LockedHire, { partial }: Submission): Action {
  if (isAnotherTry(hire)) return 'resubmit';
  return partial ? inEffect('submitPart', hire) : 'submit';
}

/**
 * A screen-out never replaces a result, an answer or a file. Only the requester knows which code is which, so they
 * could otherwise name this one in their instructions, and have finished work for a screen-out's pay.
 */
async function actionForScreenOut(
  tx: Transaction,
  worker: Caller,
  hire: LockedHire,
  submission: Submission,
): Promise<Action> {
  const earlier = await readSubmissions(tx, worker, hire.id);
  const hasWork =
    hasSavedWork(hire) ||
    hasResult(submission) ||
    hire.revisionCount > 0 ||
    earlier.some(({ result }) => result !== 'null');
  if (!hasWork) return isAnotherTry(hire) ? 'screenOutOnRetry' : 'screenOut';
  if (hire.status === 'submitted') throw new Problem('wrong_state', `${WORK_STANDS} It is in review.`);
  if (hire.status === 'hired' && hire.revisionCount > 0)
    throw new Problem('wrong_state', `${WORK_STANDS} Submit it without that code.`);
  return inEffect('submitPartOnScreenOut', hire);
}
