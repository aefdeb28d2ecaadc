import type { EventType } from '../events/outbox.js';
import type { Hire, HireStatus } from '../infrastructure/database/generated/client.js';

export interface Transition {
  from: HireStatus[];
  to: HireStatus;
  event: EventType;
  /** The round's period that starts to run. */
  period?: 'workSeconds' | 'reviewSeconds' | 'appealSeconds';
  payout?: 'approved' | 'revived' | 'voided';
  /** Walking away, or work that is finally rejected, counts as the lowest rating: bidding low would otherwise cost nothing. */
  rating?: number;
  /** Why this hire cannot take the step, though its status would allow it. */
  unless?: (hire: State) => string | false;
}

export const MAX_REVISIONS = 2;
export const MAX_SUBMISSIONS = 5;

const APPROVED = { to: 'approved', event: 'hire.approved', payout: 'approved' } as const;
const SUBMITTED = { to: 'submitted', event: 'hire.submitted', period: 'reviewSeconds' } as const;
const FINALLY_REJECTED = { to: 'rejected', event: 'hire.rejected', payout: 'voided', rating: 1 } as const;

export const TRANSITIONS = {
  submit: { from: ['hired'], ...SUBMITTED },
  resubmit: {
    from: ['submitted'],
    ...SUBMITTED,
    unless: ({ submissionCount }) =>
      submissionCount >= MAX_SUBMISSIONS &&
      `A code can be tried ${MAX_SUBMISSIONS} times. The requester reviews the work.`,
  },
  decline: { from: ['hired'], to: 'declined', event: 'hire.declined', payout: 'voided', rating: 1 },
  expire: { from: ['hired'], to: 'expired', event: 'hire.expired', payout: 'voided', rating: 1 },
  release: {
    from: ['hired'],
    to: 'released',
    event: 'hire.released',
    payout: 'voided',
    unless: ({ revisionCount }) =>
      revisionCount > 0 && 'This hire has submitted work, which must be approved or rejected.',
  },
  revise: {
    from: ['submitted'],
    to: 'hired',
    event: 'hire.revision_requested',
    period: 'workSeconds',
    unless: ({ revisionCount }) =>
      revisionCount >= MAX_REVISIONS && 'Work can be sent back twice at most. Approve or reject it.',
  },
  dropRevision: { from: ['hired'], ...SUBMITTED },
  approve: { from: ['submitted', 'rejected', 'appealed'], ...APPROVED },
  approveLate: {
    from: ['expired', 'released', 'rejected'],
    ...APPROVED,
    payout: 'revived',
    unless: (hire) =>
      !isFinal(hire) && 'The rejection is not final yet, so only the requester can approve it.',
  },
  reject: { from: ['submitted'], to: 'rejected', event: 'hire.rejected', period: 'appealSeconds' },
  appeal: { from: ['rejected'], to: 'appealed', event: 'hire.appealed' },
  forfeit: { from: ['rejected'], ...FINALLY_REJECTED },
  overturn: { from: ['appealed'], ...APPROVED },
  uphold: { from: ['appealed'], ...FINALLY_REJECTED },
} satisfies Record<string, Transition>;

export type Action = keyof typeof TRANSITIONS;

type State = Pick<Hire, 'status' | 'dueAt' | 'revisionCount' | 'submissionCount'>;

const WHEN_DUE: Partial<Record<HireStatus, Action>> = {
  hired: 'expire',
  submitted: 'approve',
  rejected: 'forfeit',
};

/** A worker who walks away from a revision leaves their earlier submission standing, so a revision yields no free work. */
export function inEffect(action: Action, { revisionCount }: State): Action {
  return revisionCount > 0 && (action === 'decline' || action === 'expire') ? 'dropRevision' : action;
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
  const { from: payable }: Transition = TRANSITIONS.approveLate;
  const wayOut =
    isFinal(hire) && payable.includes(status)
      ? ' The requester can still pay it, by approving with {"late": true}.'
      : '';
  if (!from.includes(status))
    return `This needs a hire whose status is ${from.join(' or ')}, and its status is ${status}.${wayOut}`;
  if (isFinal(hire) && action !== 'approveLate') return `The rejection is final.${wayOut}`;
  if (dueAt && dueAt <= now && dueAction(hire, now) !== action)
    return `The time for this ended at ${dueAt.toISOString()}.`;
  return unless?.(hire) || undefined;
}
