// What has happened to a batch's workers since it was gathered.
import { suspensionOf } from '../../accounts/exclusions.js';
import { counted } from '../../formats/prose.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { PayoutBatch } from '../../infrastructure/database/generated/client.js';
import { recordVerdicts, type Verdict } from './settlement.js';
import { readUnsettled } from './transfers.js';

const REFERENCES_SHOWN = 10;

const CHANGES = {
  held: 'whose pay is on hold',
  suspended: 'who was suspended after the batch was gathered',
  moved: 'who has changed their address since the batch was gathered',
};
export type Change = keyof typeof CHANGES;

const WHY_LEFT_OUT: Partial<Record<Change, string>> = {
  held: 'It was not sent, as the pay was on hold.',
  suspended: 'It was not sent, as the account was suspended.',
};

/** By the reference of each unsettled transfer that has one. A merged transfer has the weightiest of its workers'. */
export async function readChanges(
  tx: Transaction,
  { id, createdAt }: Pick<PayoutBatch, 'id' | 'createdAt'>,
): Promise<Map<string, Change>> {
  const rows = await tx.$queryRaw<{ reference: string; change: Change | null }[]>`
    SELECT i.reference, CASE
      WHEN bool_or(w.payout_hold) THEN 'held'
      WHEN bool_or(EXISTS (${suspensionOf('w.id')} AND started_at >= ${createdAt})) THEN 'suspended'
      WHEN bool_or(lower(w.payout_email) IS DISTINCT FROM lower(i.recipient)) THEN 'moved' END AS change
    FROM batch_items i JOIN payouts p ON p.id = i.payout_id JOIN workers w ON w.id = p.worker_id
    WHERE i.batch_id = ${id}::uuid AND i.status = 'batched'
    GROUP BY i.reference ORDER BY i.reference`;
  return new Map(rows.flatMap(({ reference, change }) => (change ? [[reference, change]] : [])));
}

/** Once somebody may be paying it, a transfer that was taken back could be paid twice. */
function mayHaveGone({ fetchedAt, providerBatchId, triesInDoubt }: PayoutBatch): boolean {
  return fetchedAt !== null || providerBatchId !== null || triesInDoubt > 0;
}

/** The transfers of workers who are held or suspended, while it is still safe to take them out. */
export async function findHeld(tx: Transaction, batch: PayoutBatch): Promise<Verdict[]> {
  if (mayHaveGone(batch)) return [];
  const changes = await readChanges(tx, batch);
  if (changes.size === 0) return [];
  return (await readUnsettled(tx, batch.id)).flatMap((transfer): Verdict[] => {
    const change = changes.get(transfer.reference);
    const reason = change && WHY_LEFT_OUT[change];
    return reason ? [{ transfer, fate: 'failed', reason, isLeftOut: true }] : [];
  });
}

/** The batch must be locked. */
export async function leaveOutHeld(tx: Transaction, batch: PayoutBatch): Promise<PayoutBatch> {
  const verdicts = await findHeld(tx, batch);
  return verdicts.length > 0 ? recordVerdicts(tx, batch, verdicts) : batch;
}

export function warningsFor(batch: PayoutBatch, changes: Map<string, Change>): string[] {
  const late = 'That money may have been paid already, so stop it at your bank or at PayPal.';
  const advice: Record<Change, string> = {
    held: mayHaveGone(batch) ? late : 'That pay will be left out when the batch is sent or downloaded.',
    suspended: mayHaveGone(batch)
      ? late
      : 'That pay will be left out when the batch is sent or downloaded. Hold it to keep it out of later batches.',
    moved:
      'The batch has the old address. To pay the new one, settle the transfer as failed before it is made.',
  };
  return (Object.keys(CHANGES) as Change[]).flatMap((kind) => {
    const references = [...changes].flatMap(([reference, change]) => (change === kind ? reference : []));
    if (references.length === 0) return [];
    const named =
      references.slice(0, REFERENCES_SHOWN).join(', ') +
      (references.length > REFERENCES_SHOWN ? ' and others' : '');
    return `This batch has ${counted(references.length, 'transfer')} for a worker ${CHANGES[kind]}: ${named}. ${advice[kind]}`;
  });
}
