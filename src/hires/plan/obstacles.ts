// Why a transition is refused.
import { PHASES, phaseOf } from '../../infrastructure/database/hire-phases.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { dueAction } from './replacements.js';
import type { HireState } from './state.js';
import { type TransitionName, TRANSITIONS } from './transitions.js';

/** Returns why the step is not allowed now, if it is not. A deadline binds at once, however late its job runs. */
export function obstacleTo(action: TransitionName, hire: HireState, now: Date): string | undefined {
  const { from, unless } = TRANSITIONS[action];
  if (!from.includes(phaseOf(hire))) return whyOutOfPhase(action, hire, now);
  if (hire.dueAt && hire.dueAt <= now && dueAction(hire, now) !== action)
    return `The time for this ended at ${hire.dueAt.toISOString()}.`;
  return unless?.(hire);
}

/** Returns why the hire is not at work now, if it is not. A hire may decline exactly while it is. */
export function obstacleToWorking(hire: HireState, now: Date): string | undefined {
  return obstacleTo('decline', hire, now);
}

export function refuse(obstacle: string | undefined): void {
  if (obstacle) throw new Problem('wrong_state', obstacle);
}

function whyOutOfPhase(action: TransitionName, hire: HireState, now: Date): string {
  const statuses: string[] = TRANSITIONS[action].from.flatMap((phase) => PHASES[phase]);
  const isPayable = action !== 'approveLate' && !obstacleTo('approveLate', hire, now);
  const wayOut = isPayable ? ' The requester can still pay it, by approving with {"late": true}.' : '';
  if (!statuses.includes(hire.status))
    return `This needs a hire whose status is ${statuses.join(' or ')}, and its status is ${hire.status}.${wayOut}`;
  // Only a rejection has one status for two phases.
  return phaseOf(hire) === 'fallen'
    ? `The rejection is final.${wayOut}`
    : 'The rejection is not final yet, so only the requester can approve it.';
}

/** Refuses an amount that the step cannot be given. */
export function refuseAmount(action: TransitionName, hire: HireState, amount: number): void {
  const { amounts, submits, earns } = TRANSITIONS[action];
  const fault = (detail: string, sum: bigint, why = ''): Problem =>
    invalidField('/amount', (money) => `${detail} ${money(sum, hire.round.currency)}${why}`);
  if (submits)
    throw fault(
      'must be left out, as the worker has saved work. A release submits it, for',
      earns?.(hire, {}) ?? hire.earned,
    );
  if (!amounts) throw fault('must be left out, as this pays all of', hire.earned);

  const [least, most] = amounts(hire);
  const whyMost = most === hire.payment ? ', the hire’s payment' : ', the pay for what was submitted';
  const whyLeast = action === 'uphold' ? ', which the requester offered' : ', which the work has earned';
  if (amount > most) throw fault('must be at most', most, whyMost);
  if (amount < least) throw fault('must be at least', least, whyLeast);
}
