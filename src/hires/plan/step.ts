// What one transition does to a hire's row, its items and its pay.
import type { EventFields, EventType } from '../../events/outbox.js';
import { secondsAfter } from '../../infrastructure/time.js';
import { isAmong } from '../../tasks/briefs/codes.js';
import { takesRating } from './earning.js';
import type { Facts, HireState, Notes } from './state.js';
import { CUT_SHORT_BY, type Transition, type TransitionName, TRANSITIONS } from './transitions.js';

export type ItemMove = NonNullable<Transition['items']> | 'undoRevision';

/**
 * `reduce`, `approve` and `void` settle the payout that holds the hire's money. After it has ended, `revive` pays that
 * payout if it was voided, and `topUp` adds another.
 */
export interface Payment {
  move: 'reduce' | 'approve' | 'void' | 'revive' | 'topUp';
  amount: bigint;
}

export interface Step {
  name: string;
  /** The hire as this step leaves it, but for `heldCount`, which is known only once its items have moved. */
  after: HireState;
  event?: { type: EventType; data: EventFields };
  submission?: Pick<Notes, 'result'>;
  itemMoves?: ItemMove[];
  payment?: Payment;
}

/** The step must be allowed. */
export function stepOf(name: TransitionName, hire: HireState, notes: Notes, facts: Facts, now: Date): Step {
  const transition = TRANSITIONS[name];
  const { event, submits, unasked } = transition;
  const after = hireAfter(name, hire, notes, now);
  // The checks are scored by the first step, which submits or ends the hire. A score that moved would show them.
  if (hire.checksAsked === null && facts.score)
    [after.checksAsked, after.checksRight] = [facts.score.asked, facts.score.right];
  // If the time for a revision ends with no answer changed, the earlier submission stands.
  const isSubmission = submits && !(unasked && hire.revisionCount > 0 && !facts.hasRevisedAnswers);
  return {
    name,
    after: isSubmission ? withSubmission(name, after, notes, now) : after,
    event: { type: event, data: { unasked } },
    submission: isSubmission ? { result: notes.result } : undefined,
    itemMoves: itemMovesOf(hire, transition),
    payment: paymentOf(hire, after, transition),
  };
}

function hireAfter(name: TransitionName, hire: HireState, notes: Notes, now: Date): HireState {
  const { to, period, reason, earns, offers, paysFrom, marks, cutsShort, rating } = TRANSITIONS[name];
  const after = {
    ...hire,
    ...marks,
    status: to,
    dueAt: period ? secondsAfter(now, hire.brief[period]) : null,
  };
  if (name === 'revise') after.revisionCount++;
  if (name === 'appeal') after.appealedAt = now;
  if (reason) after[reason] = notes.reason ?? hire[reason];

  const amount = notes.amount === undefined ? null : BigInt(notes.amount);
  if (offers) after.offeredAmount = amount;
  else after.earned = amount ?? earns?.(hire, notes) ?? hire.earned;
  if (cutsShort)
    [after.cutShortBy, after.cutShortCause, after.partPay] = [
      CUT_SHORT_BY[cutsShort],
      cutsShort,
      after.earned,
    ];
  if (paysFrom === 'available') after.lateAmount = after.earned - hire.earned;

  // The requester's tool may be why the time ran out.
  const isExcused = hire.tokenUsed && (name === 'expire' || after.cutShortCause === 'deadline');
  const ratingIfNoneGiven = to === 'approved' && after.cutShortBy === 'worker' && !isExcused ? 1 : null;
  const isRated = takesRating(hire) && !hire.isRatingStruck && !(isExcused && to === 'expired');
  after.rating = isRated ? (rating ?? notes.rating ?? ratingIfNoneGiven) : null;
  after.isRatingRemoved ||= hire.rating !== null && after.rating === null;
  return after;
}

function withSubmission(name: TransitionName, hire: HireState, notes: Notes, now: Date): HireState {
  const code = notes.code ?? hire.code;
  return {
    ...hire,
    code,
    codeMatches: hire.screenedOut || matchOf(code, hire.brief.completionCodes),
    submissionCount: hire.submissionCount + 1,
    submittedAt: now,
    submittedRevision: hire.revisionCount,
    submittedByToken: name === 'submitByToken',
  };
}

/** Returns null where no code is asked for, and none was given. */
function matchOf(code: string | null, completionCodes: string[]): boolean | null {
  if (code === null) return completionCodes.length > 0 ? false : null;
  return isAmong(code, completionCodes);
}

function itemMovesOf(hire: HireState, { items, submits }: Transition): ItemMove[] {
  if (hire.itemCount === null) return [];
  const moves: ItemMove[] = [];
  if (hire.status === 'hired' && hire.revisionCount > 0 && !submits) moves.push('undoRevision');
  // A hire that was screened out has answered nothing, and so has nothing to get back.
  if (items && !(items === 'reclaim' && hire.screenedOut)) moves.push(items);
  return moves;
}

/** Returns what keeps the sum of the hire's payouts equal to what it has earned. */
function paymentOf(before: HireState, after: HireState, { paysFrom }: Transition): Payment | undefined {
  const { earned: amount, status } = after;
  if (paysFrom === 'held')
    return { move: amount === 0n && status !== 'approved' ? 'void' : 'approve', amount };
  if (paysFrom === 'available' && before.earned === 0n) return { move: 'revive', amount };
  if (amount === before.earned) return undefined;
  return paysFrom ? { move: 'topUp', amount: amount - before.earned } : { move: 'reduce', amount };
}
