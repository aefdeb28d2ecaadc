// The steps that change something about a hire, and leave its status, its items and its pay as they are.
import { invalidField, notFound } from '../../infrastructure/http/problem.js';
import { secondsAfter, YEAR_SECONDS } from '../../infrastructure/time.js';
import { isAmong } from '../../tasks/briefs/codes.js';
import { takesRating } from './earning.js';
import { obstacleToWorking, refuse } from './obstacles.js';
import type { Actor, HireState, Notes } from './state.js';
import type { Step } from './step.js';
import { isAnotherTry } from './submitting.js';

interface Amendment {
  by: readonly Actor[];
  /** It throws if the step is refused. */
  amend(hire: HireState, notes: Notes, by: Actor, now: Date): Pick<Step, 'after' | 'event'>;
}

const TABLE = {
  extend: {
    by: ['requester', 'operator'],
    amend(hire, notes, _, now) {
      refuse(obstacleToWorking(hire, now));
      const dueAt = new Date(notes.dueAt!);
      if (dueAt <= hire.dueAt! || dueAt > secondsAfter(now, YEAR_SECONDS))
        throw invalidField(
          '/dueAt',
          `must be after ${hire.dueAt!.toISOString()}, and within a year from now`,
          'A deadline can be at most a year away.',
        );
      return {
        after: { ...hire, dueAt },
        event: { type: 'hire.extended', data: { dueAt: dueAt.toISOString() } },
      };
    },
  },
  rate: {
    by: ['requester'],
    amend(hire, { rating }) {
      refuse(obstacleToRating(hire));
      return rated(hire, rating!);
    },
  },
  strikeRating: {
    by: ['requester', 'operator'],
    amend(hire, _, by) {
      if (hire.rating === null) throw notFound('rating');
      return rated({ ...hire, isRatingStruck: by === 'operator', isRatingRemoved: true }, null);
    },
  },
  /** The requester has added completion codes, and the one that the worker gave may be among them. */
  recheckCode: {
    by: ['requester'],
    amend(hire) {
      const matches =
        isAnotherTry(hire) && hire.code !== null && isAmong(hire.code, hire.brief.completionCodes);
      return { after: matches ? { ...hire, codeMatches: true } : hire };
    },
  },
} satisfies Record<string, Amendment>;

export type AmendmentName = keyof typeof TABLE;

export const AMENDMENTS: Record<AmendmentName, Amendment> = TABLE;

export function obstacleToRating(hire: HireState): string | undefined {
  if (hire.status !== 'approved' || hire.rating !== null)
    return 'This needs an approved hire that has no rating.';
  if (hire.isRatingStruck) return 'The operator has struck this hire’s rating, so it takes no other.';
  return takesRating(hire)
    ? undefined
    : 'A hire that was paid nothing, or screened out, counts for nothing, so it takes no rating.';
}

function rated(hire: HireState, rating: number | null): Pick<Step, 'after' | 'event'> {
  return { after: { ...hire, rating }, event: { type: 'hire.rated', data: { rating } } };
}
