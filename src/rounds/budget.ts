import { available, held, spend, type Transfer } from '../ledger/transfers.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Round } from '../infrastructure/database/generated/client.js';

export function holdBudget(tx: Transaction, { id, requesterId, currency, hold }: Round): Promise<void> {
  const [from, to] = [available(requesterId), held(requesterId)];
  return spend(tx, [{ from, to, amount: Number(hold), currency, reason: 'budget_held', subjectId: id }]);
}

/** All that the round holds, but for what its payouts and their fees still need. */
export function refundOf(
  {
    id,
    requesterId,
    currency,
    hold,
  }: Pick<Round, 'id' | 'requesterId' | 'currency'> & { hold: bigint | number },
  committed = 0,
): Transfer {
  const [from, to] = [held(requesterId), available(requesterId)];
  return { from, to, amount: Number(hold) - committed, currency, reason: 'budget_returned', subjectId: id };
}
