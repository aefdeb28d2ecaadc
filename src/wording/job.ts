// All that any page or mail says of how a job stands, to its requester.
import { groupThousands } from '../formats/numbers.js';
import { counted } from '../formats/prose.js';
import { type Hiring, type Job, type Need, sumOf } from '../rounds/jobs/job.js';
import type { State } from './state.js';

const REASONS = {
  no_bids: 'Nobody else who fits made a bid.',
  above_ceiling: 'Somebody who fits asked for more than the job may pay.',
  passed_over: 'Somebody who fits made a bid, but the budget did not reach to them.',
};

export function describeJob({ isDone, hirings, counts }: Job): State {
  const [latest] = hirings;
  if (isDone)
    return latest.status === 'cancelled' && counts.approved === 0
      ? { state: 'Cancelled' }
      : { state: 'Done', tone: 'good' };
  const hiring = hirings.find(({ isUnderWay }) => isUnderWay);
  if (hiring)
    return {
      state:
        hiring.status === 'scheduled'
          ? 'Scheduled'
          : { bids: 'Taking bids', firstCome: 'Open', offers: 'Making offers' }[hiring.way],
    };
  return { state: counts.working > 0 ? 'At work' : counts.inReview > 0 ? 'In review' : 'Rejections pending' };
}

/** How much of the job is done. `size` is undefined if it hires as many as its budget pays for. */
export function progressOf({ hirings, counts }: Job): { done: number; size?: number; text: string } {
  const counting = hirings.filter(({ size }) => size !== undefined);
  // The places that stayed empty before the requester hired anew are no longer wanted.
  const size = sumOf(
    counting,
    (hiring) => hiring.size! - (hiring === hirings[0] || hiring.isUnderWay ? 0 : hiring.vacant),
  );
  if (counting.length < hirings.length)
    return { done: counts.approved, text: `${groupThousands(counts.approved)} done` };
  const done = sumOf(hirings, (hiring) => hiring.done);
  return { done, size, text: `${groupThousands(done)} of ${counted(size, hirings[0].unit)} done` };
}

export function describeNeed({ counts, hirings: [latest] }: Job, need: Need): string {
  const empty = counted(latest.vacant, `empty ${latest.unit}`);
  if (need === 'review') return `${counted(counts.inReview, 'submission')} to review`;
  return need === 'short' ? `Too little money to fill ${empty}` : empty;
}

export function whyEmpty(
  { way, status, shortOf, isCalledOff }: Hiring,
  { reason }: Hiring['empty'][number],
): string {
  if (shortOf === 'balance') return 'Your balance was too low for a follow-up.';
  if (shortOf === 'budget') return 'What is left of the budget is too little.';
  if (isCalledOff) return status === 'cancelled' ? 'The hiring was cancelled.' : 'It was closed early.';
  if (reason) return REASONS[reason];
  return {
    firstCome: 'Too few people took a place before it closed, or some left unfinished.',
    offers: 'Too few people accepted an offer within the budget, or some left unfinished.',
    bids: 'Too few people bid within the budget, or some left unfinished.',
  }[way];
}
