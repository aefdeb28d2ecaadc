import { obstacleToRating } from './amendments.js';
import { shareOfPay, takesRating } from './earning.js';
import { obstacleTo, obstacleToWorking } from './obstacles.js';
import { inEffect } from './replacements.js';
import type { Actor, Facts, HireState } from './state.js';
import { hasDoneWork, isAnotherTry, isScreenOutCode, takesCode } from './submitting.js';
import { type TransitionName, TRANSITIONS } from './transitions.js';

/** What someone can do with a hire now, and what it would cost its worker. Pages offer only these. */
export interface Choices {
  isAtWork: boolean;
  canSubmit: boolean;
  /** What the answered items would earn, if they can be submitted alone. */
  partPay?: number;
  canTryCodeAgain: boolean;
  /** The code that the worker last gave is a screen-out code, which was not taken as they had done work. */
  gaveScreenOutCode: boolean;
  canAppeal: boolean;
  canRule: boolean;
  /** The requester could release the worker, which they cannot once work has been submitted. */
  canBeReleased: boolean;
  takesCode: boolean;
  /** Without one, a code only screens out, and work is submitted as in any other task. */
  endsWithCode: boolean;
  hasSentFile: boolean;
  /** What declining comes to. */
  declining: 'lowestRating' | 'noRating' | 'earlierWorkStands';
}

export function choicesOf(hire: HireState, by: Actor, facts: Facts, now: Date): Choices {
  const can = (action: TransitionName): boolean =>
    TRANSITIONS[action].by.includes(by) && obstacleTo(action, hire, now) === undefined;
  const declining = inEffect('decline', by, hire);
  const isRated = TRANSITIONS[declining].rating && takesRating(hire);
  const endsWithCode = hire.brief.completionCodes.length > 0;
  return {
    isAtWork: obstacleToWorking(hire, now) === undefined,
    canSubmit: can('submit'),
    partPay:
      hire.brief.partialPay && !can('submit') && can('submitPart') ? Number(shareOfPay(hire)) : undefined,
    // Where there is only a screen-out code, it is of no use to somebody who has done work.
    canTryCodeAgain: isAnotherTry(hire) && can('resubmit') && (endsWithCode || !hasDoneWork(hire, facts)),
    gaveScreenOutCode: !hire.screenedOut && isScreenOutCode(hire, hire.code),
    canAppeal: can('appeal'),
    canRule: can('uphold'),
    canBeReleased: obstacleTo(inEffect('release', 'requester', hire), hire, now) === undefined,
    takesCode: takesCode(hire),
    endsWithCode,
    hasSentFile: hire.hasSentFile,
    declining: declining === 'dropRevision' ? 'earlierWorkStands' : isRated ? 'lowestRating' : 'noRating',
  };
}

/** What a requester can do with a hire now. */
export interface ReviewChoices extends Record<
  'approve' | 'reject' | 'revise' | 'release' | 'extend' | 'rate',
  boolean
> {
  takesRating: boolean;
  /** A release can pay for the worker's time, unless it sends saved work to review. */
  releaseTakesAmount: boolean;
  /** Set if it has ended, and could still be paid more: the least and the most that it can then earn in all. */
  latePay?: [number, number];
}

export function reviewChoicesOf(hire: HireState, now: Date): ReviewChoices {
  const can = (action: TransitionName): boolean => obstacleTo(action, hire, now) === undefined;
  const release = inEffect('release', 'requester', hire);
  const [least, most] = TRANSITIONS.approveLate.amounts!(hire);
  return {
    approve: can('approve'),
    reject: can('reject'),
    revise: can('revise'),
    release: can(release),
    extend: obstacleToWorking(hire, now) === undefined,
    rate: obstacleToRating(hire) === undefined,
    takesRating: takesRating(hire),
    releaseTakesAmount: release === 'release',
    latePay: can('approveLate') ? [Number(least), Number(most)] : undefined,
  };
}
