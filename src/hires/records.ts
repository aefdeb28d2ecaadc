// The running totals that a hire's steps feed. A hire that is paid nothing counts for nothing, on either side.
import type { Transaction } from '../infrastructure/database/database.js';
import { addToRecords } from '../workers/reputation.js';
import type { Move } from './steps.js';
import type { LockedHire } from './locking.js';
import { isFinal } from './transitions.js';

const OUTCOMES = ['approved', 'rejected', 'screenedOut'] as const;

export function addToWorkersRecords(tx: Transaction, moves: Move[]): Promise<void> {
  return addToRecords(
    tx,
    moves.map(({ before, after }) => ({
      workerId: after.workerId,
      oldRating: before.rating,
      rating: after.rating,
      isApproved: outcomeOf(after) === 'approved' && after.cutShortBy === null,
    })),
  );
}

export async function addToRequestersRecords(tx: Transaction, moves: Move[]): Promise<void> {
  const changes = moves.flatMap(({ before, after }) => {
    const [old, counts] = [countsOf(before), countsOf(after)];
    const change = counts.map((count, place) => count - old[place]);
    return change.some(Boolean) ? [[after.requesterId, ...change]] : [];
  });
  if (changes.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO requester_records AS record (requester_id, approved, rejected, screened_out, released)
    SELECT (change ->> 0)::uuid, sum((change ->> 1)::int), sum((change ->> 2)::int), sum((change ->> 3)::int),
           sum((change ->> 4)::int)
    FROM json_array_elements(${JSON.stringify(changes)}::json) AS change
    GROUP BY 1 ORDER BY 1
    ON CONFLICT (requester_id) DO UPDATE SET
      approved = record.approved + excluded.approved,
      rejected = record.rejected + excluded.rejected,
      screened_out = record.screened_out + excluded.screened_out,
      released = record.released + excluded.released`;
}

/** A release counts whatever becomes of the hire, as a late approval for a cent would otherwise wipe it out. */
function countsOf(hire: LockedHire): number[] {
  const wasReleased = hire.releaseReason !== null && hire.payment > 0n;
  return [...OUTCOMES.map((outcome) => outcomeOf(hire) === outcome), wasReleased].map(Number);
}

export async function lockRequestersRecord(tx: Transaction, requesterId: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM requester_records WHERE requester_id = ${requesterId}::uuid FOR NO KEY UPDATE`;
}

function outcomeOf(hire: LockedHire): (typeof OUTCOMES)[number] | undefined {
  if (hire.payment === 0n) return undefined;
  if (hire.screenedOut) return 'screenedOut';
  return isFinal(hire) && (hire.status === 'approved' || hire.status === 'rejected')
    ? hire.status
    : undefined;
}
