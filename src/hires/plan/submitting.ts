// Which transition a worker's submission comes to, by its code and by the work that they have done.
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { isAmong } from '../../tasks/briefs/codes.js';
import { hasSavedWork, unansweredOf } from './earning.js';
import type { Facts, HireState, Notes } from './state.js';
import { hasResult, type TransitionName } from './transitions.js';

export const WORK_STANDS = 'That is a screen-out code, which cannot replace work that you have done.';

export function actionOfSubmission(hire: HireState, notes: Notes, facts: Facts): TransitionName {
  refuseUnsuited(hire, notes);
  if (isScreenOutCode(hire, notes.code)) return actionOfScreenOut(hire, notes, facts);
  if (isAnotherTry(hire)) return 'resubmit';
  return notes.partial ? 'submitPart' : 'submit';
}

/** A code or a part could cut the pay, which is not for the requester's tool to do. */
export function refuseFromToken(hire: HireState, { result, code, partial }: Notes): void {
  if (code !== undefined || partial)
    throw new Problem('forbidden', 'A token submits the whole job, and gives no code.');
  if (result === undefined && !hasWorkApart(hire)) throw invalidField('/result', 'is required');
}

export function isScreenOutCode({ brief }: HireState, code?: string | null): boolean {
  return typeof code === 'string' && isAmong(code, brief.screenOutCodes);
}

export function takesCode({ brief }: HireState): boolean {
  return brief.completionCodes.length + brief.screenOutCodes.length > 0;
}

export function isAnotherTry({ status, codeMatches }: HireState): boolean {
  return status === 'submitted' && codeMatches === false;
}

export function hasDoneWork(hire: HireState, { hasSentResult = false }: Facts): boolean {
  return hasSavedWork(hire) || hire.revisionCount > 0 || hasSentResult;
}

/** Its work is in its items or a file, so a submission needs no result. */
function hasWorkApart({ itemCount, hasSentFile }: HireState): boolean {
  return itemCount !== null || hasSentFile;
}

function refuseUnsuited(hire: HireState, { result, code, partial }: Notes): void {
  if (code !== undefined && !takesCode(hire))
    throw invalidField('/code', 'must be left out, as the task has no completion code');
  if (result === undefined && code === undefined && !hasWorkApart(hire))
    throw invalidField(hire.brief.completionCodes.length > 0 ? '/code' : '/result', 'is required');
  if (partial && hire.itemCount === null)
    throw invalidField('/partial', 'must be left out, as the hire has no items');
  if (partial && !hire.brief.partialPay && unansweredOf(hire) > 0)
    throw invalidField(
      '/partial',
      'must be left out, as this task pays only for all of the items. Ask the requester to release you, which submits what you have saved',
    );
}

/**
 * A screen-out never replaces a result, an answer or a file. Only the requester knows which code is which, so they
 * could otherwise name this one in their instructions, and have finished work for a screen-out's pay.
 */
function actionOfScreenOut(hire: HireState, notes: Notes, facts: Facts): TransitionName {
  if (!hasDoneWork(hire, facts) && !hasResult(notes))
    return isAnotherTry(hire) ? 'screenOutOnRetry' : 'screenOut';
  if (hire.status === 'submitted') throw new Problem('wrong_state', `${WORK_STANDS} It is in review.`);
  if (hire.status === 'hired' && hire.revisionCount > 0)
    throw new Problem('wrong_state', `${WORK_STANDS} Submit it without that code.`);
  return 'submitPartOnScreenOut';
}
