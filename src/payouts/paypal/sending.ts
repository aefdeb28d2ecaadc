// What the job records while it gets a batch to PayPal. Each function takes the batch locked.
import type { Transaction } from '../../infrastructure/database/database.js';
import { describeError } from '../../infrastructure/errors.js';
import { leaveOutHeld } from '../batches/changes.js';
import { recordVerdicts } from '../batches/settlement.js';
import { type BatchTransfer, readUnsettled } from '../batches/transfers.js';
import { advanceBatch, isSettled, type LockedBatch } from '../batches/transitions.js';
import { type Handover, NeedsOperator } from './api.js';
import { failAll } from './report.js';
import { daysHavePassed, hasLongFailed, LAST_SENDING_DAYS, nextLook } from './schedule.js';

/** Stops a batch that PayPal could no longer tell from a new one. Answers whether it did. */
export async function stopIfTooOld(tx: Transaction, { batch, now }: LockedBatch): Promise<boolean> {
  if (!daysHavePassed(LAST_SENDING_DAYS, batch.sentAt!, now)) return false;
  const alert = `PayPal has not confirmed this batch in ${LAST_SENDING_DAYS} days, so it is sent no more. Look for it there, and settle it by hand.`;
  await advanceBatch(tx, batch, 'stall', { alert, dueAt: null });
  return true;
}

/** Notes a request before it is made, so that a crash leaves the doubt on record. Returns what to send, if anything. */
export async function noteRequest(tx: Transaction, { batch }: LockedBatch): Promise<BatchTransfer[]> {
  if (isSettled(await leaveOutHeld(tx, batch))) {
    await advanceBatch(tx, batch, 'stall', { alert: null, lastError: null, dueAt: null });
    return [];
  }
  const alert = batch.stage === 'stalled' ? null : batch.alert;
  await advanceBatch(tx, batch, 'request', { triesInDoubt: { increment: 1 }, alert });
  return readUnsettled(tx, batch.id);
}

/** `isOurs` is false if the batch was called off or taken over while the request was on its way. */
export async function recordHandover(
  tx: Transaction,
  locked: LockedBatch,
  handover: Handover,
  { sent, isOurs }: { sent: BatchTransfer[]; isOurs: boolean },
): Promise<void> {
  const { batch, now } = locked;
  if (batch.providerBatchId) return;
  if (handover.kind === 'taken') {
    const inOrder = { lastError: null, failingSince: null, alert: null };
    await advanceBatch(tx, batch, 'handOver', { ...inOrder, providerBatchId: handover.batchId, dueAt: now });
    return;
  }

  const { cause } = handover;
  const answered = await tx.payoutBatch.update({
    where: { id: batch.id },
    data: { lastError: cause, triesInDoubt: { decrement: 1 } },
  });
  if (!isOurs) return;
  const isInDoubt = answered.triesInDoubt > 0;
  if (handover.kind === 'put off') {
    const waiting = isInDoubt ? answered : await advanceBatch(tx, answered, 'requeue');
    return recordFailedSending(tx, { batch: waiting, now }, new Error(cause));
  }
  const alert = isInDoubt
    ? `${cause} But they may have taken an earlier try. Look for it there, then send it again or settle it by hand.`
    : `${cause} Nothing was sent, and its payouts are owed again. Mend the cause, and gather a new batch.`;
  await advanceBatch(tx, answered, 'stall', { alert, dueAt: null });
  if (!isInDoubt) await recordVerdicts(tx, answered, failAll(sent, handover.badAddresses));
}

/** The job tries again. Where the cause keeps every request from leaving, the operator may settle by hand meanwhile. */
export async function recordFailedSending(
  tx: Transaction,
  locked: LockedBatch,
  error: unknown,
): Promise<void> {
  const { batch, now } = locked;
  const lastError = describeError(error);
  const failure = { lastError, failingSince: batch.failingSince ?? now, dueAt: nextLook(locked) };
  if (error instanceof NeedsOperator) {
    const doubt =
      batch.triesInDoubt > 0 ? ' PayPal may have taken an earlier try, so look for it there first.' : '';
    const alert = `${lastError} The batch is sent once that is mended, unless you settle it by hand.${doubt}`;
    await advanceBatch(tx, batch, 'stall', { ...failure, alert });
    return;
  }
  const alert = hasLongFailed(locked)
    ? `PayPal has not confirmed the batch, and it is being tried again. ${lastError}`
    : undefined;
  await tx.payoutBatch.updateMany({ where: { id: batch.id }, data: { ...failure, alert } });
}
