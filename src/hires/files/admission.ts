// Whether a hire takes another file, and whether one can be removed.
import { refuseErased } from '../../accounts/accounts.service.js';
import { moneyWithCode } from '../../formats/money.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { HireFile } from '../../infrastructure/database/generated/client.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { readState } from '../locking.js';
import { worthOf } from '../plan/earning.js';
import type { HireState } from '../plan/state.js';
import { MAX_FILES_EACH } from './files.dto.js';

/** This is asked before the file is read. */
export async function admitFile(tx: Transaction, caller: Caller, id: string): Promise<void> {
  await refuseAnother(tx, caller, await readState(tx, caller, id));
}

/** This is asked again as the file is attached. */
export async function refuseAnother(tx: Transaction, caller: Caller, hire: HireState): Promise<void> {
  await refuseErased(tx, [hire.requesterId, hire.workerId]);
  if ((await tx.hireFile.count({ where: { hireId: hire.id, sender: caller.role } })) >= MAX_FILES_EACH)
    throw new Problem('limit_reached', `Each side may send ${MAX_FILES_EACH} files for one hire.`);
  if (caller.role !== 'worker' || !wouldGoUnpaid(hire)) return;
  const [earned, payment] = [hire.earned, hire.payment].map((sum) => moneyWithCode(sum, hire.round.currency));
  throw new Problem(
    'wrong_state',
    `This job was ended for ${earned} of ${payment}, so it takes no more files: the requester would have them without paying for them.`,
  );
}

/** A file stays once the requester has it, or once it is part of work that is judged or paid for. */
export function obstacleToRemoving(
  { status, submissionCount, submittedAt, earned }: HireState,
  { sender, isFetched, createdAt }: HireFile,
): string | undefined {
  if (sender !== 'worker') return 'Only a file of your own can be removed.';
  if (isFetched) return 'The requester has fetched this file, so it stays.';
  const isUnsubmitted =
    status === 'hired'
      ? submittedAt === null || submittedAt < createdAt
      : submissionCount === 0 && earned === 0n;
  return isUnsubmitted ? undefined : 'The work has been submitted, so this file stays.';
}

/**
 * A requester reads the files of any hire that was paid something, also one whose pay they have cut. Evidence for an
 * appeal is still taken.
 */
function wouldGoUnpaid(hire: HireState): boolean {
  const { status, earned, payment, screenedOut, cutShortBy } = hire;
  if (status === 'appealed' || cutShortBy === 'worker') return false;
  return screenedOut || (earned > 0n && earned < payment) || (cutShortBy !== null && worthOf(hire) < payment);
}
