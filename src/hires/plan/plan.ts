import type { RequesterRecord } from '../../infrastructure/database/generated/client.js';
import type { Role } from '../../infrastructure/http/caller.js';
import { Problem } from '../../infrastructure/http/problem.js';
import type { RecordChange } from '../../workers/reputation.js';
import { type AmendmentName, AMENDMENTS } from './amendments.js';
import { obstacleTo, refuse, refuseAmount } from './obstacles.js';
import { requesterRecordChange, workerRecordChange } from './records.js';
import { dueAction, inEffect } from './replacements.js';
import { isApprovedByItself } from './self-approval.js';
import type { Actor, Facts, HireState, Notes } from './state.js';
import { type Step, stepOf } from './step.js';
import { actionOfSubmission, refuseFromToken } from './submitting.js';
import { type TransitionName, TRANSITIONS } from './transitions.js';

/** `lapse` asks for nothing but the steps that are due. */
export type Action = TransitionName | AmendmentName | 'lapse';

export interface Request {
  by: Actor;
  action: Action;
  notes?: Notes;
}

/** All that a request does to one hire. */
export interface Plan {
  before: HireState;
  after: HireState;
  steps: Step[];
  workerRecord: RecordChange;
  requesterRecord?: RequesterRecord;
  /** Whether the chain's job should look for vacant places. */
  wakesChain: boolean;
}

const ACTIONS: Record<Action, { by: readonly Actor[] }> = {
  ...TRANSITIONS,
  ...AMENDMENTS,
  lapse: { by: ['clock'] },
};

/** Plans any step that is due first, the one that was asked for, and any approval that follows. It throws a refusal. */
export function planHire(before: HireState, request: Request, facts: Facts, now: Date): Plan {
  const { by, action } = request;
  refuseActor(by, action);
  const steps: Step[] = [];
  const latest = (): HireState => steps.at(-1)?.after ?? before;
  function take(step: Step): void {
    steps.push(step);
    if (isApprovedByItself(step.after)) steps.push(stepOf('approve', step.after, {}, facts, now));
  }

  // A late approval must not depend on whether the job for a deadline has run yet. Any other step is refused after the
  // deadline. An approval that is due is left to the one who asks, so that their rating counts.
  const due = dueAction(before, now);
  if (due && (action === 'lapse' || (action === 'approveLate' && due !== 'approve')))
    take(stepOf(due, before, {}, facts, now));
  const isDone = action === 'lapse' || (steps.length > 0 && latest().status === 'approved');
  if (!isDone) take(askedStep(latest(), { ...request, action }, facts, now));

  const after = latest();
  return {
    before,
    after,
    steps,
    workerRecord: workerRecordChange(before, after),
    requesterRecord: requesterRecordChange(before, after),
    wakesChain: before.round.refillsLeft > 0 && steps.some(({ name }) => isTransition(name)),
  };
}

export function isTransition(action: string): action is TransitionName {
  return action in TRANSITIONS;
}

/** Returns the roles that may ask for any of these actions, for the route that offers them. */
export function rolesFor(...actions: Action[]): Role[] {
  return [...new Set(actions.flatMap((action) => ACTIONS[action].by))].filter(
    (by) => by !== 'clock' && by !== 'token',
  );
}

export function refuseActor(by: Actor, action: Action): void {
  if (ACTIONS[action].by.includes(by)) return;
  throw new Problem(
    'forbidden',
    by === 'operator' && action === 'approve'
      ? 'The operator approves only with late: true, or by ruling on an appeal.'
      : `This step is not the ${by}’s to take.`,
  );
}

function askedStep(
  hire: HireState,
  { by, action, notes = {} }: Request & { action: TransitionName | AmendmentName },
  facts: Facts,
  now: Date,
): Step {
  if (!isTransition(action)) return { name: action, ...AMENDMENTS[action].amend(hire, notes, by, now) };
  if (action === 'submitByToken') refuseFromToken(hire, notes);
  const name = inEffect(action === 'submit' ? actionOfSubmission(hire, notes, facts) : action, by, hire);
  refuse(obstacleTo(name, hire, now));
  if (notes.amount !== undefined) refuseAmount(name, hire, notes.amount);
  return stepOf(name, hire, notes, facts, now);
}
