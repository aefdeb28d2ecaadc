import { counted } from '../../../formats/prose.js';
import type { Transaction } from '../../../infrastructure/database/database.js';
import { batchView } from '../../../payouts/batches/batches.dto.js';
import type { BatchesService } from '../../../payouts/batches/batches.service.js';
import { findHeld, readChanges, warningsFor } from '../../../payouts/batches/changes.js';
import { readUnsettled } from '../../../payouts/batches/transfers.js';
import { lockBatch } from '../../../payouts/batches/transitions.js';
import { money } from '../../kit/parts/text.js';
import { batchName } from '../pages/batches.js';
import { goTo, type Proposal } from '../site.js';

export async function proposeSending(
  tx: Transaction,
  batches: BatchesService,
  id: string,
): Promise<Proposal> {
  const locked = (await lockBatch(tx, id)).batch;
  const batch = batchView(locked);
  const held = new Set((await findHeld(tx, locked)).map(({ transfer }) => transfer.reference));
  const unsettled = (await readUnsettled(tx, id)).filter(({ reference }) => !held.has(reference));
  const total = unsettled.reduce((sum, { amount }) => sum + amount, 0n);
  const isTaken = batch.providerBatchId !== null;
  return {
    area: 'Payouts',
    title: isTaken ? 'Ask PayPal again?' : 'Send this batch through PayPal?',
    facts: {
      Batch: batchName(batch),
      Unsettled: [money(total, batch.currency), ` in ${counted(unsettled.length, 'transfer')}`],
    },
    consequence: isTaken
      ? 'Crewbid asks PayPal about the batch now. Nothing is paid twice.'
      : 'PayPal pays these workers from your PayPal balance, which must also cover their fees. This cannot be undone, and the batch’s file can no longer be downloaded.',
    warnings: warningsFor(locked, await readChanges(tx, locked)),
    button: isTaken ? 'Ask now' : 'Send the money',
    basis: isTaken ? undefined : unsettled.map(({ reference }) => reference),
    commit: async () => ({
      ...goTo(`/admin/batches/${id}`, isTaken ? 'asked' : unsettled.length > 0 ? 'sent' : 'leftOut'),
      subject: await batches.send(tx, id),
    }),
  };
}
