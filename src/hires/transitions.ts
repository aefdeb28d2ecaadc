import type { EventType } from '../events/outbox.js';
import type { Hire, HireStatus, Round } from '../infrastructure/database/generated/client.js';
import { greaterOf, hasSavedWork, lesserOf, shareOfPay, unansweredOf, worthOf } from './earning.js';

export type State = Pick<
  Hire,
  | 'status'
  | 'dueAt'
  | 'createdAt'
  | 'revisionCount'
  | 'submissionCount'
  | 'payment'
  | 'earned'
  | 'offeredAmount'
  | 'itemCount'
  | 'answeredCount'
  | 'hasSentFile'
  | 'screenedOut'
  | 'cutShortBy'
  | 'partPay'
> & { round: Pick<Round, 'partialPay' | 'screenOutPayment' | 'instructionsChangedAt'> };

/** What a worker sends with a submission. Whatever a later one leaves out stays as it was. */
export interface Work {
  result?: unknown;
  code?: string;
}

export interface Transition {
  from: HireStatus[];
  to: HireStatus;
  event: EventType;
  /** The round's period that starts to run. */
  period?: 'workSeconds' | 'reviewSeconds' | 'appealSeconds';
  /** What `earned` becomes, unless the step is given an amount. Otherwise it stays. */
  earns?: (hire: State, work: Work) => bigint;
  /** The least and the most, where the step can be given an amount. */
  amounts?: (hire: State) => [bigint, bigint];
  /** The amount is only an offer, which is earned once the rejection is final. */
  offers?: true;
  /** The hire ends, and what it has earned is paid from this book of the requester's. */
  paysFrom?: 'held' | 'available';
  /** What becomes of its items. */
  items?: 'freeAll' | 'freeUnanswered' | 'reclaim';
  /** The work as it stands is recorded as a submission. */
  submits?: true;
  /** It goes to review, though the worker did not send it there. */
  unasked?: true;
  marks?: Partial<Pick<Hire, 'screenedOut' | 'cutShortBy' | 'approvedLate'>>;
  /**
   * Walking away, or work that is finally rejected, counts as the lowest rating: bidding low would otherwise cost
   * nothing.
   */
  rating?: number;
  /** Why this hire cannot take the step, though its status would allow it. */
  unless?: (hire: State) => string | undefined;
}

export const MAX_REVISIONS = 2;
export const MAX_SUBMISSIONS = 5;

const IN_REVIEW = { to: 'submitted', event: 'hire.submitted', period: 'reviewSeconds' } as const;
const SUBMITTED = { ...IN_REVIEW, submits: true } as const;
const PART_SUBMITTED = { ...SUBMITTED, items: 'freeUnanswered' } as const;
const LEFT_BY_WORKER = {
  ...PART_SUBMITTED,
  earns: (hire: State) => (hire.answeredCount > 0 ? shareOfPay(hire) : worthOf(hire)),
  marks: { cutShortBy: 'worker' },
} as const;
const ENDED_BY_REQUESTER = { ...PART_SUBMITTED, earns: worthOf, marks: { cutShortBy: 'requester' } } as const;
const SCREENED_OUT = {
  ...SUBMITTED,
  earns: screenOutPay,
  items: 'freeAll',
  marks: { screenedOut: true },
} as const;
const UNASKED = { from: ['hired'], unasked: true } satisfies Partial<Transition>;
const APPROVED = { to: 'approved', event: 'hire.approved', paysFrom: 'held' } as const;
const FALLEN = { earns: () => 0n, paysFrom: 'held', items: 'freeAll' } as const;
const FINALLY_REJECTED = {
  ...FALLEN,
  to: 'rejected',
  event: 'hire.rejected',
  earns: offerOf,
  rating: 1,
} as const;
const DECLINED = { from: ['hired'], ...FALLEN, to: 'declined', event: 'hire.declined' } satisfies Transition;

export const TRANSITIONS = {
  submit: {
    from: ['hired'],
    ...SUBMITTED,
    unless: (hire) =>
      unansweredOf(hire) === 0
        ? undefined
        : `${unansweredOf(hire)} of your ${hire.itemCount} items have no result yet.${hire.round.partialPay ? ' To be paid for the others alone, send {"partial": true}.' : ''}`,
  },
  submitPart: {
    from: ['hired'],
    ...LEFT_BY_WORKER,
    unless: ({ answeredCount }) =>
      answeredCount > 0 ? undefined : 'No item has a result yet. To leave, decline the hire.',
  },
  resubmit: { from: ['submitted'], ...SUBMITTED, unless: isOutOfTries },
  screenOut: { from: ['hired'], ...SCREENED_OUT },
  screenOutOnRetry: { from: ['submitted'], ...SCREENED_OUT, unless: isOutOfTries },
  submitPartOnScreenOut: {
    from: ['hired'],
    ...ENDED_BY_REQUESTER,
    // A result, like a file, may hold the whole job.
    earns: (hire, work) => (hasResult(work) ? hire.payment : greaterOf(worthOf(hire), screenOutPay(hire))),
  },
  submitAtDeadline: { ...UNASKED, ...SUBMITTED },
  submitPartAtDeadline: { ...UNASKED, ...LEFT_BY_WORKER },
  submitOnRelease: { ...UNASKED, ...SUBMITTED },
  submitPartOnRelease: { ...UNASKED, ...ENDED_BY_REQUESTER },
  decline: { ...DECLINED, rating: 1 },
  declineChangedWork: DECLINED,
  expire: { from: ['hired'], ...FALLEN, to: 'expired', event: 'hire.expired', rating: 1 },
  release: {
    from: ['hired'],
    ...FALLEN,
    to: 'released',
    event: 'hire.released',
    amounts: ({ earned }) => [0n, earned],
    unless: ({ revisionCount }) =>
      revisionCount > 0 ? 'This hire has submitted work, which must be approved or rejected.' : undefined,
  },
  revise: {
    from: ['submitted'],
    to: 'hired',
    event: 'hire.revision_requested',
    period: 'workSeconds',
    unless: ({ revisionCount, screenedOut }) => {
      if (screenedOut) return 'A screen-out has no work to send back. Approve or reject it.';
      return revisionCount >= MAX_REVISIONS
        ? 'Work can be sent back twice at most. Approve or reject it.'
        : undefined;
    },
  },
  dropRevision: { from: ['hired'], ...IN_REVIEW },
  approve: { from: ['submitted', 'rejected', 'appealed'], ...APPROVED },
  approveLate: {
    from: ['expired', 'released', 'rejected', 'declined'],
    ...APPROVED,
    paysFrom: 'available',
    earns: (hire) => (hire.cutShortBy || hire.screenedOut ? leastLatePay(hire) : hire.payment),
    amounts: (hire) => [leastLatePay(hire), hire.payment],
    items: 'reclaim',
    marks: { approvedLate: true },
    unless: (hire) => {
      if (!isFinal(hire)) return 'The rejection is not final yet, so only the requester can approve it.';
      return hire.status === 'declined' && !hasSavedWork(hire)
        ? 'The worker declined, and saved no work.'
        : undefined;
    },
  },
  reject: {
    from: ['submitted'],
    to: 'rejected',
    event: 'hire.rejected',
    period: 'appealSeconds',
    amounts: ({ earned }) => [0n, earned],
    offers: true,
  },
  appeal: { from: ['rejected'], to: 'appealed', event: 'hire.appealed' },
  forfeit: { from: ['rejected'], ...FINALLY_REJECTED },
  overturn: { from: ['appealed'], ...APPROVED },
  uphold: { from: ['appealed'], ...FINALLY_REJECTED, amounts: (hire) => [offerOf(hire), hire.earned] },
} satisfies Record<string, Transition>;

export type Action = keyof typeof TRANSITIONS;

const isRevising = ({ revisionCount }: State): boolean => revisionCount > 0;
const hasSavedAll = (hire: State): boolean => hasSavedWork(hire) && unansweredOf(hire) === 0;

/** Steps that come to another for some hires, so that no work is had for nothing. The first that fits is taken. */
const IN_EFFECT: Partial<Record<Action, [fits: (hire: State) => boolean, instead: Action][]>> = {
  decline: [
    [isRevising, 'dropRevision'],
    [({ round, createdAt }) => (round.instructionsChangedAt ?? createdAt) > createdAt, 'declineChangedWork'],
  ],
  expire: [
    [(hire) => isRevising(hire) || hasSavedAll(hire), 'submitAtDeadline'],
    [(hire) => hire.round.partialPay && hasSavedWork(hire), 'submitPartAtDeadline'],
  ],
  release: [
    [isRevising, 'release'],
    [hasSavedAll, 'submitOnRelease'],
    [hasSavedWork, 'submitPartOnRelease'],
  ],
  submitPart: [[(hire) => unansweredOf(hire) === 0, 'submit']],
  submitPartOnScreenOut: [[(hire) => unansweredOf(hire) === 0, 'submit']],
};

const WHEN_DUE: Partial<Record<HireStatus, Action>> = {
  hired: 'expire',
  submitted: 'approve',
  rejected: 'forfeit',
};

export function inEffect(action: Action, hire: State): Action {
  return IN_EFFECT[action]?.find(([fits]) => fits(hire))?.[1] ?? action;
}

/** What happens by itself, if the hire's period has ended. */
export function dueAction(hire: State, now: Date): Action | undefined {
  const action = hire.dueAt && hire.dueAt <= now ? WHEN_DUE[hire.status] : undefined;
  return action && inEffect(action, hire);
}

/** Only an appeal waits with no period running. */
export function isFinal({ status, dueAt }: Pick<State, 'status' | 'dueAt'>): boolean {
  return dueAt === null && status !== 'appealed';
}

/** Why the action is not allowed now, if it is not. A deadline binds at once, however late its job runs. */
export function obstacleTo(action: Action, hire: State, now: Date): string | undefined {
  const { from, unless }: Transition = TRANSITIONS[action];
  const { status, dueAt } = hire;
  const late: Transition = TRANSITIONS.approveLate;
  const isPayable = late.from.includes(status) && !late.unless?.(hire);
  const wayOut = isPayable ? ' The requester can still pay it, by approving with {"late": true}.' : '';
  if (!from.includes(status))
    return `This needs a hire whose status is ${from.join(' or ')}, and its status is ${status}.${wayOut}`;
  if (isFinal(hire) && action !== 'approveLate') return `The rejection is final.${wayOut}`;
  if (dueAt && dueAt <= now && dueAction(hire, now) !== action)
    return `The time for this ended at ${dueAt.toISOString()}.`;
  return unless?.(hire);
}

/** Why the hire is not at work now, if it is not. Only one that is may decline, whatever it has done. */
export function obstacleToWorking(hire: State, now: Date): string | undefined {
  return obstacleTo('decline', hire, now);
}

export function hasResult({ result }: Work): boolean {
  return result !== undefined && result !== null;
}

function isOutOfTries({ submissionCount }: State): string | undefined {
  return submissionCount >= MAX_SUBMISSIONS
    ? `A code can be tried ${MAX_SUBMISSIONS} times. The requester reviews the work.`
    : undefined;
}

function offerOf({ offeredAmount }: State): bigint {
  return offeredAmount ?? 0n;
}

function screenOutPay({ earned, round }: State): bigint {
  return lesserOf(round.screenOutPayment ?? 0n, earned);
}

/**
 * What the work was worth, or what has been paid for it if that is more. An approval for nothing would rate for free.
 */
function leastLatePay(hire: State): bigint {
  const worth = hire.screenedOut
    ? lesserOf(hire.round.screenOutPayment ?? 0n, hire.payment)
    : worthOf(hire) || lesserOf(1n, hire.payment);
  return greaterOf(worth, hire.earned);
}
