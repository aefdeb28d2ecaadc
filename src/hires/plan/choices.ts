import { shareOfPay, takesRating } from './earning.js';
import { obstacleTo, obstacleToWorking } from './obstacles.js';
import { inEffect } from './replacements.js';
import type { Actor, HireState } from './state.js';
import { isAnotherTry, isScreenOutCode, takesCode } from './submitting.js';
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
  takesCode: boolean;
  /** Without one, a code only screens out, and work is submitted as in any other task. */
  endsWithCode: boolean;
  hasSentFile: boolean;
  /** What declining comes to. */
  declining: 'lowestRating' | 'noRating' | 'earlierWorkStands';
}

export function choicesOf(hire: HireState, by: Actor, now: Date): Choices {
  const can = (action: TransitionName): boolean =>
    TRANSITIONS[action].by.includes(by) && obstacleTo(action, hire, now) === undefined;
  const declining = inEffect('decline', by, hire);
  const isRated = TRANSITIONS[declining].rating && takesRating(hire);
  return {
    isAtWork: obstacleToWorking(hire, now) === undefined,
    canSubmit: can('submit'),
    partPay:
      hire.brief.partialPay && !can('submit') && can('submitPart') ? Number(shareOfPay(hire)) : undefined,
    canTryCodeAgain: isAnotherTry(hire) && can('resubmit'),
    gaveScreenOutCode: !hire.screenedOut && isScreenOutCode(hire, hire.code),
    canAppeal: can('appeal'),
    canRule: can('uphold'),
    takesCode: takesCode(hire),
    endsWithCode: hire.brief.completionCodes.length > 0,
    hasSentFile: hire.hasSentFile,
    declining: declining === 'dropRevision' ? 'earlierWorkStands' : isRated ? 'lowestRating' : 'noRating',
  };
}
