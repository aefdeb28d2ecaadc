// Whether a hire takes another file. This is asked before the file is read, and again as it is attached.
import { moneyWithCode } from '../../formats/money.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { readState } from '../locking.js';
import { worthOf } from '../plan/earning.js';
import type { HireState } from '../plan/state.js';
import { MAX_FILES_EACH } from './files.dto.js';

/** Returns the refusal that another file of the caller's would get, if any. */
export async function refusalOfFile(
  tx: Transaction,
  caller: Caller,
  id: string,
): Promise<Problem | undefined> {
  return refusalFor(tx, caller, await readState(tx, caller, id));
}

/** The same, for a hire that has been read already. */
export async function refusalFor(
  tx: Transaction,
  caller: Caller,
  hire: HireState,
): Promise<Problem | undefined> {
  if ((await tx.hireFile.count({ where: { hireId: hire.id, sender: caller.role } })) >= MAX_FILES_EACH)
    return new Problem('limit_reached', `Each side may send ${MAX_FILES_EACH} files for one hire.`);
  if (caller.role !== 'worker' || !wouldGoUnpaid(hire)) return undefined;
  const [earned, payment] = [hire.earned, hire.payment].map((sum) => moneyWithCode(sum, hire.round.currency));
  return new Problem(
    'wrong_state',
    `This job was ended for ${earned} of ${payment}, so it takes no more files: the requester would have them without paying for them.`,
  );
}

export async function admitFile(tx: Transaction, caller: Caller, id: string): Promise<void> {
  const refusal = await refusalOfFile(tx, caller, id);
  if (refusal) throw refusal;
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
