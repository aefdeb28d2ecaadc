// What a hire adds to the running totals of its worker and its requester. One that is paid nothing counts for nothing.
import type { RequesterRecord } from '../../infrastructure/database/generated/client.js';
import { phaseOf } from '../../infrastructure/database/hire-phases.js';
import type { RecordChange } from '../../workers/reputation.js';
import type { HireState } from './state.js';

export function workerRecordChange(before: HireState, after: HireState): RecordChange {
  return {
    workerId: after.workerId,
    oldRating: before.rating,
    rating: after.rating,
    isApproved: isApprovedInFull(after) && !isApprovedInFull(before),
    unrated: Number(isUnrated(after)) - Number(isUnrated(before)),
  };
}

function isApprovedInFull(hire: HireState): boolean {
  return countsOf(hire).approved > 0 && hire.cutShortBy === null;
}

function isUnrated(hire: HireState): boolean {
  return isApprovedInFull(hire) && hire.rating === null && !hire.isRatingRemoved;
}

/** Returns undefined if no count changes. */
export function requesterRecordChange(before: HireState, after: HireState): RequesterRecord | undefined {
  const [old, counts] = [countsOf(before), countsOf(after)];
  const names = Object.keys(counts) as (keyof typeof counts)[];
  for (const name of names) counts[name] -= old[name];
  return names.some((name) => counts[name] !== 0) ? { requesterId: after.requesterId, ...counts } : undefined;
}

function countsOf(hire: HireState): Omit<RequesterRecord, 'requesterId'> {
  const count = (isSo: boolean): number => Number(isSo && hire.payment > 0n);
  return {
    approved: count(!hire.screenedOut && hire.status === 'approved'),
    rejected: count(!hire.screenedOut && hire.status === 'rejected' && phaseOf(hire) === 'fallen'),
    screenedOut: count(hire.screenedOut),
    // A release counts whatever becomes of the hire, as a late approval for a cent would otherwise wipe it out.
    released: count(hire.releaseReason !== null),
  };
}
