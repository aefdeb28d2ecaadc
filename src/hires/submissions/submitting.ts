import type { Transaction } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { invalidField } from '../../infrastructure/http/problem.js';
import { isAmong } from '../../tasks/codes.js';
import { unansweredOf } from '../earning.js';
import { advance, advanceAll, lockForTwoSteps } from '../lifecycle.js';
import { type LockedHire, lockHire, lockHires } from '../locking.js';
import type { Submission } from '../review/review.dto.js';
import { type Action, inEffect, TRANSITIONS } from '../transitions.js';
import { type Codes, readCodes } from './recording.js';

const RECHECKED_AT_ONCE = 1000;

export async function submit(
  tx: Transaction,
  worker: Caller,
  id: string,
  submission: Submission,
): Promise<void> {
  const { hire, now } = await lockHire(tx, worker, id);
  const codes = await readCodes(tx, hire.roundId);
  refuseUnsuited(hire, submission, codes);
  const action = actionFor(hire, submission, codes);
  if (codes.approveOnCode && 'earns' in TRANSITIONS[action]) await lockForTwoSteps(tx, hire);
  const submitted = await advance(tx, { hire, action, work: submission }, now);
  if (submitted.status === 'submitted' && submitted.codeMatches && codes.approveOnCode)
    await advance(tx, { hire: submitted, action: 'approve' }, now);
}

/** Counts the codes that were submitted in these rounds, and that only now are completion codes, as matches. */
export async function acceptCodes(
  tx: Transaction,
  requester: Caller,
  roundIds: string[],
  added: string[],
  approves: boolean,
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
    if (approves)
      await advanceAll(
        tx,
        matching.map((hire) => ({ hire, action: 'approve' })),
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

function actionFor(hire: LockedHire, { code, partial }: Submission, { screenOutCodes }: Codes): Action {
  const isAnotherTry = hire.status === 'submitted' && hire.codeMatches === false;
  if (code !== undefined && isAmong(code, screenOutCodes))
    return isAnotherTry ? 'screenOutOnRetry' : 'screenOut';
  if (isAnotherTry) return 'resubmit';
  return partial ? inEffect('submitPart', hire) : 'submit';
}
