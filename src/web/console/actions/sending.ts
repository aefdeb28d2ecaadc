import { batchView } from '../../../payouts/batches/batches.dto.js';
import { type BatchesService, lockBatch } from '../../../payouts/batches/batches.service.js';
import type { Transaction } from '../../../infrastructure/database/database.js';
import type { Proposal } from '../http/forms.service.js';
import { batchName } from '../pages/batches.js';
import { counted, money } from '../../parts/parts.js';

export async function proposeSending(
  tx: Transaction,
  batches: BatchesService,
  id: string,
): Promise<Proposal> {
  const batch = batchView((await lockBatch(tx, id)).batch);
  return {
    area: 'Payouts',
    title: batch.sentAt ? 'Ask PayPal again?' : 'Send this batch through PayPal?',
    facts: {
      Batch: batchName(batch),
      Total: money(batch.totalAmount + batch.rounding, batch.currency),
      Holds: counted(batch.payoutCount, 'payout'),
    },
    consequence: batch.sentAt
      ? 'Crewbid asks PayPal about the batch now. Nothing is paid twice.'
      : 'PayPal pays these workers from your PayPal balance. This cannot be undone, and the batch’s file can no longer be downloaded.',
    button: batch.sentAt ? 'Ask now' : 'Send the money',
    commit: async () => ({ location: `/admin/batches/${id}?done=sent`, subject: await batches.send(tx, id) }),
  };
}
