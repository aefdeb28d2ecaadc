// A hold keeps a worker's pay out of batches. The operator sets one, or a failed transfer does.
import { isSameEmail } from '../formats/email.js';
import type { Worker } from '../infrastructure/database/generated/client.js';
import type { Caller } from '../infrastructure/http/caller.js';

export const HOLD_REASONS = ['operator', 'failed_transfer'] as const;
export type HoldReason = (typeof HOLD_REASONS)[number];

type Hold = Pick<Worker, 'payoutHold' | 'isHeldByOperator' | 'failedAddress'>;

export function holdReasonOf({ payoutHold, isHeldByOperator }: Hold): HoldReason | null {
  if (!payoutHold) return null;
  return isHeldByOperator ? 'operator' : 'failed_transfer';
}

/**
 * Only the operator lifts the operator's hold: by saying so, or by giving the worker another address. A hold for a
 * failed transfer lasts while the worker has that address or none, and comes back if they return to it.
 */
export function holdAfter(
  before: Worker,
  { payoutHold, payoutEmail = before.payoutEmail }: { payoutHold?: boolean; payoutEmail?: string | null },
  by: Caller,
): Hold {
  const isMovedByOperator =
    by.role === 'operator' && payoutEmail !== null && !isSameEmail(payoutEmail, before.payoutEmail);
  const isHeldByOperator = payoutHold ?? (before.isHeldByOperator && !isMovedByOperator);
  const failedAddress = payoutHold === false ? null : before.failedAddress;
  const isAtFailedAddress =
    payoutEmail === null
      ? before.payoutHold && failedAddress !== null
      : isSameEmail(payoutEmail, failedAddress);
  return { payoutHold: isHeldByOperator || isAtFailedAddress, isHeldByOperator, failedAddress };
}
