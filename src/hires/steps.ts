// What one step does to a hire's own row. It reads and writes nothing.
import { moneyToSend } from '../infrastructure/http/problem.js';
import type { Hire } from '../infrastructure/database/generated/client.js';
import { secondsAfter } from '../infrastructure/time.js';
import { takesRating } from './earning.js';
import type { LockedHire } from './locking.js';
import { type Action, type Transition, TRANSITIONS, type Work } from './transitions.js';

const REASONS = [
  'rejectionReason',
  'appealReason',
  'rulingReason',
  'revisionReason',
  'releaseReason',
  'declineReason',
] as const;

/** All that a step can change, but for its submission, which is stored as it is recorded. */
const MOVED_COLUMNS = [
  'id',
  'status',
  'dueAt',
  'rating',
  'revisionCount',
  'earned',
  'offeredAmount',
  'lateAmount',
  'screenedOut',
  'cutShortBy',
  'partPay',
  'approvedLate',
  'checksAsked',
  'checksRight',
  'heldCount',
  'appealedAt',
  ...REASONS,
] as const;
type MovedColumns = Pick<Hire, (typeof MOVED_COLUMNS)[number]>;

export interface Step {
  hire: LockedHire;
  action: Action;
  notes?: Partial<Pick<Hire, (typeof REASONS)[number]>> & { rating?: number; amount?: number };
  /** What the worker sent with a submission. */
  work?: Work;
}

/** One hire before and after a step. */
export interface Move {
  before: LockedHire;
  after: LockedHire;
  transition: Transition;
}

export function hireAfter({ hire, action, notes = {}, work = {} }: Step, now: Date): LockedHire {
  const transition: Transition = TRANSITIONS[action];
  const { to, period, earns, offers, paysFrom, marks } = transition;
  const after = {
    ...hire,
    ...marks,
    status: to,
    dueAt: period ? secondsAfter(now, hire.round[period]) : null,
  };
  if (action === 'revise') after.revisionCount++;
  if (action === 'appeal') after.appealedAt = now;
  for (const reason of REASONS) after[reason] = notes[reason] ?? hire[reason];

  const amount = notes.amount === undefined ? null : BigInt(notes.amount);
  if (offers) after.offeredAmount = amount;
  else after.earned = amount ?? earns?.(hire, work) ?? hire.earned;
  if (marks?.cutShortBy) after.partPay = after.earned;
  if (paysFrom === 'available') after.lateAmount = after.earned - hire.earned;

  const ratingIfNoneGiven = to === 'approved' && after.cutShortBy === 'worker' ? 1 : null;
  const isRated = takesRating(hire) && !hire.isRatingStruck;
  after.rating = isRated ? (transition.rating ?? notes.rating ?? ratingIfNoneGiven) : null;
  return after;
}

export function movedColumnsOf(hire: LockedHire): MovedColumns {
  return Object.fromEntries(MOVED_COLUMNS.map((column) => [column, hire[column]])) as MovedColumns;
}

/** What is wrong with the amount that the step was given, if anything. */
export function amountFault(
  { hire, action, notes: { amount } = {} }: Step,
  write = moneyToSend,
): string | undefined {
  if (amount === undefined) return undefined;
  const { amounts, submits, earns }: Transition = TRANSITIONS[action];
  const written = (money: bigint): string => write(money, hire.round.currency);
  if (submits)
    return `must be left out, as the worker has saved work. A release submits it, for ${written(earns?.(hire, {}) ?? hire.earned)}`;
  if (!amounts) return `must be left out, as this pays all of ${written(hire.earned)}`;

  const [least, most] = amounts(hire);
  const whyMost = most === hire.payment ? 'the hire’s payment' : 'the pay for what was submitted';
  const whyLeast = action === 'uphold' ? 'which the requester offered' : 'which the work has earned';
  if (amount > most) return `must be at most ${written(most)}, ${whyMost}`;
  if (amount < least) return `must be at least ${written(least)}, ${whyLeast}`;
  return undefined;
}
