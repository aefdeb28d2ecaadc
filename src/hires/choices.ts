import { isAmong } from '../tasks/codes.js';
import { shareOfPay, takesRating } from './earning.js';
import type { LockedHire } from './locking.js';
import type { Codes } from './submissions/recording.js';
import {
  type Action,
  inEffect,
  obstacleTo,
  obstacleToWorking,
  type Transition,
  TRANSITIONS,
} from './transitions.js';

/** What a hire's worker can do now, and what it would cost them, by the table of transitions. */
export interface Choices {
  isAtWork: boolean;
  canSubmit: boolean;
  /** What the answered items would earn, if they can be submitted alone. */
  partPay?: number;
  canTryCodeAgain: boolean;
  /** The code that they last gave is a screen-out code, which was not taken as they had done work. */
  gaveScreenOutCode: boolean;
  canAppeal: boolean;
  takesCode: boolean;
  /** Without one, a code only screens out, and work is submitted as in any other task. */
  endsWithCode: boolean;
  hasSentFile: boolean;
  /** What declining comes to. */
  declining: 'lowestRating' | 'noRating' | 'earlierWorkStands';
}

export function choicesOf(hire: LockedHire, { completionCodes, screenOutCodes }: Codes, now: Date): Choices {
  const can = (action: Action): boolean => obstacleTo(action, hire, now) === undefined;
  const declining = inEffect('decline', hire);
  const { rating }: Transition = TRANSITIONS[declining];
  return {
    isAtWork: obstacleToWorking(hire, now) === undefined,
    canSubmit: can('submit'),
    partPay:
      hire.round.partialPay && !can('submit') && can('submitPart') ? Number(shareOfPay(hire)) : undefined,
    canTryCodeAgain: hire.codeMatches === false && can('resubmit'),
    gaveScreenOutCode: !hire.screenedOut && hire.code !== null && isAmong(hire.code, screenOutCodes),
    canAppeal: can('appeal'),
    takesCode: completionCodes.length + screenOutCodes.length > 0,
    endsWithCode: completionCodes.length > 0,
    hasSentFile: hire.hasSentFile,
    declining:
      declining === 'dropRevision'
        ? 'earlierWorkStands'
        : rating && takesRating(hire)
          ? 'lowestRating'
          : 'noRating',
  };
}
