import { available, held, type Transfer } from '../ledger/transfers.js';
import type { Round } from '../infrastructure/database/generated/client.js';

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
