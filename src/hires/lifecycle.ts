import { emit, type EventFields, type EventType, type NewEvent } from '../events/outbox.js';
import { updateAll } from '../infrastructure/database/bulk.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { lockRow } from '../infrastructure/database/lock.js';
import { OPERATOR } from '../infrastructure/http/caller.js';
import { invalidField, Problem } from '../infrastructure/http/problem.js';
import { hasRevisedAnswers, undoRevision } from '../items/answers.js';
import { freeItemsOf, reclaimItemsOf } from '../items/holding.js';
import { available, FEES, held, lockBooks } from '../ledger/transfers.js';
import { isApprovedByItself, scoredAfter } from './checks.js';
import { type LockedHire, lockHire } from './locking.js';
import { movePayouts } from './paying.js';
import { addToRequestersRecords, addToWorkersRecords, lockRequestersRecord } from './records.js';
import { amountFault, hireAfter, type Move, movedColumnsOf, type Step } from './steps.js';
import { recordSubmission } from './submissions/recording.js';
import { dueAction, isFinal, obstacleTo, type Transition, TRANSITIONS } from './transitions.js';
import { lookForVacancies } from './vacancies.js';

/** Does whatever follows from the end of the hire's period, if it has ended. */
export async function lapse(tx: Transaction, id: string): Promise<void> {
  const { hire, now } = await lockHire(tx, OPERATOR, id);
  const action = dueAction(hire, now);
  if (action) await advance(tx, { hire, action }, now);
}

/**
 * Takes one step, or refuses it. A submission that needs no review is approved too. Returns the hire as it then is.
 */
export async function advance(tx: Transaction, step: Step, now: Date): Promise<LockedHire> {
  const obstacle = obstacleTo(step.action, step.hire, now);
  if (obstacle) throw new Problem('wrong_state', obstacle);
  const fault = amountFault(step);
  if (fault) throw invalidField('/amount', (money) => amountFault(step, money)!);
  const [hire] = await advanceAll(tx, [step], now);
  return isApprovedByItself(hire) ? advance(tx, { hire, action: 'approve' }, now) : hire;
}

/**
 * The only way that a hire's status changes: with its rating, its items, its event and its money. The steps must be
 * allowed, and for different hires. Locks are taken in one order: workers, the chain, the task, and the ledger last.
 */
export async function advanceAll(tx: Transaction, steps: Step[], now: Date): Promise<LockedHire[]> {
  const moves: Move[] = [];
  for (const step of steps) moves.push(await startMove(tx, step, now));
  await addToWorkersRecords(tx, moves);
  await lookForVacancies(
    tx,
    moves.map(({ after }) => after.round),
  );
  for (const move of moves)
    move.after = { ...move.after, ...(await scoredAfter(tx, move)), heldCount: await moveItems(tx, move) };
  await updateAll(
    tx,
    'hires',
    moves.map(({ after }) => movedColumnsOf(after)),
  );
  await addToRequestersRecords(tx, moves);
  await emit(
    tx,
    moves.map(({ after, transition: { event, unasked } }) => hireEvent(after, event, { unasked })),
  );
  await movePayouts(tx, moves);
  return moves.map(({ after }) => after);
}

/**
 * Call it before the first of two steps that both move money. The second would otherwise take its locks with the
 * ledger already held.
 */
export async function lockForTwoSteps(tx: Transaction, hire: LockedHire): Promise<void> {
  const { requesterId, workerId, round } = hire;
  await lockRow(tx, 'workers', workerId);
  await lookForVacancies(tx, [round]);
  if (hire.itemCount !== null) await lockRow(tx, 'tasks', round.taskId);
  await lockRequestersRecord(tx, requesterId);
  const fees = round.feeBasisPoints > 0 ? [FEES] : [];
  await lockBooks(tx, round.currency, [
    held(requesterId),
    available(requesterId),
    available(workerId),
    ...fees,
  ]);
}

async function startMove(tx: Transaction, step: Step, now: Date): Promise<Move> {
  const { hire, action, work = {} } = step;
  const transition: Transition = TRANSITIONS[action];
  const after = hireAfter(step, now);
  // If the time for a revision ends with no answer changed, the earlier submission stands.
  const isUnchanged =
    transition.unasked &&
    hire.revisionCount > 0 &&
    !(await hasRevisedAnswers(tx, hire.id, hire.revisionCount));
  const submission = transition.submits && !isUnchanged && (await recordSubmission(tx, after, work, now));
  return { before: hire, after: { ...after, ...submission }, transition };
}

export function hireEvent(hire: LockedHire, type: EventType, data: EventFields = {}): NewEvent {
  const { id: hireId, roundId, requesterId, workerId } = hire;
  return {
    to: [requesterId, workerId],
    type,
    data: { hireId, roundId, workerId, final: isFinal(hire), earned: Number(hire.earned), ...data },
  };
}

/** Answers with how many items the hire then has. */
async function moveItems(tx: Transaction, { before: hire, transition }: Move): Promise<number> {
  if (hire.itemCount === null) return 0;
  if (hire.status === 'hired' && hire.revisionCount > 0 && !transition.submits)
    await undoRevision(tx, hire.id, hire.revisionCount);
  switch (transition.items) {
    case 'freeAll':
      await freeItemsOf(tx, hire, 'all');
      return 0;
    case 'freeUnanswered':
      return hire.heldCount - (await freeItemsOf(tx, hire, 'unanswered'));
    case 'reclaim':
      return hire.screenedOut ? 0 : reclaimItemsOf(tx, hire);
    default:
      return hire.heldCount;
  }
}
