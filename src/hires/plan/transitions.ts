// Every way in which a hire's status changes: who may take the step, from which phases, and what it does.
import type { EventType } from '../../events/outbox.js';
import type { Hire, HireStatus } from '../../infrastructure/database/generated/client.js';
import type { Phase } from '../../infrastructure/database/hire-phases.js';
import { greaterOf, hasSavedWork, lesserOf, shareOfPay, unansweredOf, worthOf } from './earning.js';
import type { Actor, HireState, Notes } from './state.js';

export interface Transition {
  by: readonly Actor[];
  from: readonly Phase[];
  to: HireStatus;
  event: EventType;
  /** The period of the brief that starts to run. */
  period?: 'workSeconds' | 'reviewSeconds' | 'appealSeconds';
  /** The column that keeps the caller's reason. */
  reason?: Extract<keyof Hire, `${string}Reason`>;
  /** What `earned` becomes, unless the step is given an amount. Without this, it stays as it is. */
  earns?: (hire: HireState, notes: Notes) => bigint;
  /** The least and the most, if the step can be given an amount. */
  amounts?: (hire: HireState) => [bigint, bigint];
  /** The amount is only an offer, which is earned once the rejection is final. */
  offers?: true;
  /** The hire ends, and what it has earned is paid from this book of the requester's. */
  paysFrom?: 'held' | 'available';
  /** What becomes of its items. */
  items?: 'freeAll' | 'freeUnanswered' | 'reclaim';
  /** The work as it stands is recorded as a submission. */
  submits?: true;
  /** The work goes to review, though the worker did not send it there. */
  unasked?: true;
  marks?: Partial<Pick<Hire, 'screenedOut' | 'approvedLate'>>;
  /** It ends with some items unanswered, for this cause. */
  cutsShort?: CutShortCause;
  /**
   * Walking away, or work that is finally rejected, counts as the lowest rating: bidding low would otherwise cost
   * nothing.
   */
  rating?: number;
  /** Why this hire cannot take the step, though its phase would allow it. */
  unless?: (hire: HireState) => string | undefined;
}

/** Why a hire can end with some items unanswered, and whose doing that is. */
export const CUT_SHORT_BY = {
  stopped: 'worker',
  deadline: 'worker',
  release: 'requester',
  screenOut: 'requester',
} as const;

export type CutShortCause = keyof typeof CUT_SHORT_BY;

export const MAX_REVISIONS = 2;
export const MAX_SUBMISSIONS = 5;

// Who takes a step, and when.
const WHILE_WORKING = { by: ['worker'], from: ['working'] } as const;
const ON_RETRY = { by: ['worker'], from: ['inReview'], unless: isOutOfTries } as const;
const ON_DECLINING = { ...WHILE_WORKING, reason: 'declineReason' } as const;
const AT_DEADLINE = { by: ['clock'], from: ['working'] } as const;
const ON_RELEASE = { by: ['requester', 'operator'], from: ['working'], reason: 'releaseReason' } as const;
const ON_REVIEW = { by: ['requester'], from: ['inReview'] } as const;
const ON_RULING = { by: ['operator'], from: ['appealed'], reason: 'rulingReason' } as const;

// What it comes to.
const IN_REVIEW = { to: 'submitted', event: 'hire.submitted', period: 'reviewSeconds' } as const;
const SUBMITTED = { ...IN_REVIEW, submits: true } as const;
const PART_SUBMITTED = { ...SUBMITTED, items: 'freeUnanswered' } as const;
const SCREENED_OUT = {
  ...SUBMITTED,
  earns: (hire: HireState) => screenOutPay(hire),
  items: 'freeAll',
  marks: { screenedOut: true },
} as const;
const APPROVED = { to: 'approved', event: 'hire.approved', paysFrom: 'held' } as const;
const FALLEN = { earns: () => 0n, paysFrom: 'held', items: 'freeAll' } as const;
const DECLINED = { ...FALLEN, to: 'declined', event: 'hire.declined' } as const;
const FINALLY_REJECTED = {
  ...FALLEN,
  to: 'rejected',
  event: 'hire.rejected',
  earns: offerOf,
  rating: 1,
} as const;

const TABLE = {
  submit: {
    ...WHILE_WORKING,
    ...SUBMITTED,
    unless: (hire) =>
      unansweredOf(hire) === 0
        ? undefined
        : `${unansweredItems(hire)}${hire.brief.partialPay ? ' To be paid for the others alone, send {"partial": true}.' : ''}`,
  },
  submitByToken: {
    ...WHILE_WORKING,
    ...SUBMITTED,
    by: ['token'],
    unless: (hire) => (unansweredOf(hire) === 0 ? undefined : unansweredItems(hire)),
  },
  submitPart: {
    ...WHILE_WORKING,
    ...PART_SUBMITTED,
    earns: shareOfPay,
    cutsShort: 'stopped',
    unless: ({ answeredCount }) =>
      answeredCount > 0 ? undefined : 'No item has a result yet. To leave, decline the hire.',
  },
  resubmit: { ...ON_RETRY, ...SUBMITTED },
  screenOut: { ...WHILE_WORKING, ...SCREENED_OUT },
  screenOutOnRetry: { ...ON_RETRY, ...SCREENED_OUT },
  submitPartOnScreenOut: {
    ...WHILE_WORKING,
    ...PART_SUBMITTED,
    cutsShort: 'screenOut',
    // A result, like a file, may hold the whole job.
    earns: (hire, notes) => (hasResult(notes) ? hire.payment : greaterOf(worthOf(hire), screenOutPay(hire))),
  },
  decline: { ...ON_DECLINING, ...DECLINED, rating: 1 },
  declineChangedWork: { ...ON_DECLINING, ...DECLINED },
  dropRevision: { ...ON_DECLINING, ...IN_REVIEW },
  expire: { ...AT_DEADLINE, ...FALLEN, to: 'expired', event: 'hire.expired', rating: 1 },
  submitAtDeadline: { ...AT_DEADLINE, ...SUBMITTED, unasked: true },
  submitPartAtDeadline: {
    ...AT_DEADLINE,
    ...PART_SUBMITTED,
    // An answer that the requester's tool may have saved must not cut what a file is worth.
    earns: (hire) => (hire.answeredCount > 0 && !hire.tokenUsed ? shareOfPay(hire) : worthOf(hire)),
    cutsShort: 'deadline',
    unasked: true,
  },
  release: {
    ...ON_RELEASE,
    ...FALLEN,
    to: 'released',
    event: 'hire.released',
    amounts: ({ earned }) => [0n, earned],
    unless: ({ revisionCount }) =>
      revisionCount > 0 ? 'This hire has submitted work, which must be approved or rejected.' : undefined,
  },
  submitOnRelease: { ...ON_RELEASE, ...SUBMITTED, unasked: true },
  submitPartOnRelease: {
    ...ON_RELEASE,
    ...PART_SUBMITTED,
    earns: worthOf,
    cutsShort: 'release',
    unasked: true,
  },
  revise: {
    ...ON_REVIEW,
    to: 'hired',
    event: 'hire.revision_requested',
    period: 'workSeconds',
    reason: 'revisionReason',
    unless: ({ revisionCount, screenedOut }) => {
      if (screenedOut) return 'A screen-out has no work to send back. Approve or reject it.';
      return revisionCount >= MAX_REVISIONS
        ? 'Work can be sent back twice at most. Approve or reject it.'
        : undefined;
    },
  },
  approve: { by: ['requester', 'clock'], from: ['inReview', 'appealable', 'appealed'], ...APPROVED },
  approveLate: {
    by: ['requester', 'operator'],
    from: ['fallen'],
    ...APPROVED,
    paysFrom: 'available',
    earns: (hire) => (hire.cutShortBy || hire.screenedOut ? leastLatePay(hire) : hire.payment),
    amounts: (hire) => [leastLatePay(hire), hire.payment],
    items: 'reclaim',
    marks: { approvedLate: true },
    unless: (hire) =>
      hire.status === 'declined' && !hasSavedWork(hire)
        ? 'The worker declined, and saved no work.'
        : undefined,
  },
  reject: {
    ...ON_REVIEW,
    to: 'rejected',
    event: 'hire.rejected',
    period: 'appealSeconds',
    reason: 'rejectionReason',
    amounts: ({ earned }) => [0n, earned],
    offers: true,
  },
  appeal: {
    by: ['worker'],
    from: ['appealable'],
    to: 'appealed',
    event: 'hire.appealed',
    reason: 'appealReason',
  },
  forfeit: { by: ['clock'], from: ['appealable'], ...FINALLY_REJECTED },
  overturn: { ...ON_RULING, ...APPROVED },
  uphold: { ...ON_RULING, ...FINALLY_REJECTED, amounts: (hire) => [offerOf(hire), hire.earned] },
} satisfies Record<string, Transition>;

export type TransitionName = keyof typeof TABLE;

export const TRANSITIONS: Record<TransitionName, Transition> = TABLE;

export function hasResult({ result }: Notes): boolean {
  return result !== undefined && result !== null;
}

function unansweredItems(hire: HireState): string {
  return `${unansweredOf(hire)} of your ${hire.itemCount} items have no result yet.`;
}

function isOutOfTries({ submissionCount }: HireState): string | undefined {
  return submissionCount >= MAX_SUBMISSIONS
    ? `A code can be tried ${MAX_SUBMISSIONS} times. The requester reviews the work.`
    : undefined;
}

function offerOf({ offeredAmount }: HireState): bigint {
  return offeredAmount ?? 0n;
}

function screenOutPay({ earned, brief }: HireState, most = earned): bigint {
  return lesserOf(BigInt(brief.screenOutPayment ?? 0), most);
}

/**
 * Returns what the work was worth, or what has been paid for it if that is more. It is never nothing, as an approval
 * would then give a rating for free.
 */
function leastLatePay(hire: HireState): bigint {
  const worth = hire.screenedOut
    ? screenOutPay(hire, hire.payment)
    : worthOf(hire) || lesserOf(1n, hire.payment);
  return greaterOf(worth, hire.earned);
}
