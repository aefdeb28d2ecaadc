import { available, held, post, spend } from '../ledger/transfers.js';
import type { Transaction } from '../platform/database/database.js';
import type { Round } from '../platform/database/generated/client.js';

export function holdBudget(tx: Transaction, { id, requesterId, currency, hold }: Round): Promise<void> {
  const [from, to] = [available(requesterId), held(requesterId)];
  return spend(tx, [{ from, to, amount: Number(hold), currency, reason: 'budget_held', subjectId: id }]);
}

/** Returns all that the round holds, but for what its payouts and their fees still need. */
export function returnBudget(
  tx: Transaction,
  { id, requesterId, currency, hold }: Round,
  committed = 0,
): Promise<void> {
  const [from, to] = [held(requesterId), available(requesterId)];
  const amount = Number(hold) - committed;
  return post(tx, [{ from, to, amount, currency, reason: 'budget_returned', subjectId: id }]);
}
