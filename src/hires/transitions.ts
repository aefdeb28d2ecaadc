import type { HireStatus } from '../platform/database/generated/client.js';

export interface Transition {
  from: HireStatus[];
  to: Exclude<HireStatus, 'hired'>;
  /** The round's period that starts to run. */
  period?: 'reviewSeconds' | 'appealSeconds';
  payout?: 'approved' | 'voided';
  /** Walking away counts as the lowest rating, since bidding low would otherwise cost nothing. */
  rating?: number;
}

export const TRANSITIONS = {
  submit: { from: ['hired'], to: 'submitted', period: 'reviewSeconds' },
  decline: { from: ['hired'], to: 'declined', payout: 'voided', rating: 1 },
  expire: { from: ['hired'], to: 'expired', payout: 'voided', rating: 1 },
  approve: { from: ['submitted', 'rejected'], to: 'approved', payout: 'approved' },
  reject: { from: ['submitted'], to: 'rejected', period: 'appealSeconds' },
  appeal: { from: ['rejected'], to: 'appealed' },
  forfeit: { from: ['rejected'], to: 'rejected', payout: 'voided' },
  overturn: { from: ['appealed'], to: 'approved', payout: 'approved' },
  uphold: { from: ['appealed'], to: 'rejected', payout: 'voided' },
} satisfies Record<string, Transition>;

export type Action = keyof typeof TRANSITIONS;

/** What happens by itself when a hire's period ends. */
export const WHEN_DUE: Partial<Record<HireStatus, Action>> = {
  hired: 'expire',
  submitted: 'approve',
  rejected: 'forfeit',
};

interface State {
  status: HireStatus;
  dueAt: Date | null;
}

/** Only an appeal waits with no period running. */
export function isFinal({ status, dueAt }: State): boolean {
  return dueAt === null && status !== 'appealed';
}

/** Why the action is not allowed now, if it is not. A deadline binds at once, however late its job runs. */
export function obstacleTo(action: Action, { status, dueAt }: State, now: Date): string | undefined {
  const { from }: Transition = TRANSITIONS[action];
  if (!from.includes(status))
    return `This needs a hire whose status is ${from.join(' or ')}, and its status is ${status}.`;
  if (isFinal({ status, dueAt })) return 'The rejection is final.';
  if (dueAt && dueAt <= now && WHEN_DUE[status] !== action)
    return `The time for this ended at ${dueAt.toISOString()}.`;
  return undefined;
}
