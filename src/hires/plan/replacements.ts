// Which transition an action, or the end of a period, comes to for one hire.
import { isFinal, type Phase, phaseOf } from '../../infrastructure/database/hire-phases.js';
import { hasSavedWork, unansweredOf } from './earning.js';
import type { Actor, HireState } from './state.js';
import { type TransitionName, TRANSITIONS } from './transitions.js';

type Replacement = [fits: (hire: HireState) => boolean, instead: TransitionName];

const isRevising = ({ revisionCount }: HireState): boolean => revisionCount > 0;
const hasAnsweredAll = (hire: HireState): boolean => unansweredOf(hire) === 0;
const hasSavedAll = (hire: HireState): boolean => hasSavedWork(hire) && hasAnsweredAll(hire);

/** Actions that are replaced by another in some states, mostly so that no work is had for nothing. */
const REPLACEMENTS: Partial<Record<TransitionName, Replacement[]>> = {
  decline: [
    [isRevising, 'dropRevision'],
    [({ brief }) => brief.isReworded, 'declineChangedWork'],
  ],
  expire: [
    [(hire) => isRevising(hire) || hasSavedAll(hire), 'submitAtDeadline'],
    [(hire) => hire.brief.partialPay && hasSavedWork(hire), 'submitPartAtDeadline'],
  ],
  release: [
    [isRevising, 'release'],
    [hasSavedAll, 'submitOnRelease'],
    [hasSavedWork, 'submitPartOnRelease'],
  ],
  submitPart: [[hasAnsweredAll, 'submit']],
  submitPartOnScreenOut: [[hasAnsweredAll, 'submit']],
  approveLate: [[(hire) => !isFinal(hire), 'approve']],
};

const WHEN_DUE: Partial<Record<Phase, TransitionName>> = {
  working: 'expire',
  inReview: 'approve',
  appealable: 'forfeit',
};

/** Returns the first replacement that fits the hire and that the actor may take, or else the action itself. */
export function inEffect(action: TransitionName, by: Actor, hire: HireState): TransitionName {
  const applies = ([fits, instead]: Replacement): boolean =>
    fits(hire) && TRANSITIONS[instead].by.includes(by);
  return REPLACEMENTS[action]?.find(applies)?.[1] ?? action;
}

/** Returns what happens by itself, if the hire's period has ended. */
export function dueAction(hire: HireState, now: Date): TransitionName | undefined {
  const action = hire.dueAt && hire.dueAt <= now ? WHEN_DUE[phaseOf(hire)] : undefined;
  return action && inEffect(action, 'clock', hire);
}
