import { formatMoney } from '../../formats/money.js';
import type { Verdict } from '../batches/settlement.js';
import type { BatchTransfer } from '../batches/transfers.js';
import { codeOf, type PayPalItem } from './api.js';

const ITEM_STATES = new Map<string | undefined, 'paid' | 'waiting' | 'unpaid'>([
  ['SUCCESS', 'paid'],
  ...['PENDING', 'ONHOLD', 'UNCLAIMED'].map((status) => [status, 'waiting'] as const),
  ...['FAILED', 'BLOCKED', 'RETURNED', 'REFUNDED', 'REVERSED'].map((status) => [status, 'unpaid'] as const),
]);

const UNDER_WAY = ['PENDING', 'PROCESSING'];
const CALLED_OFF = ['DENIED', 'CANCELED'];

export interface Findings {
  verdicts: Verdict[];
  /** What was not expected. Nothing is changed on account of it. */
  alerts: string[];
  /** Why the whole batch failed. */
  failure?: string;
}

/** What PayPal's report on a batch means for each of its transfers. */
export function interpret(
  { status = '', items }: { status?: string; items: PayPalItem[] },
  transfers: BatchTransfer[],
  currency: string,
): Findings {
  if (CALLED_OFF.includes(status)) {
    const failure = `PayPal reports the whole batch as ${status}.`;
    const isPaid =
      transfers.some((transfer) => transfer.status === 'paid') ||
      items.some((item) => item.transaction_status === 'SUCCESS');
    return isPaid
      ? { verdicts: [], alerts: [`${failure} Yet some of it was paid.`] }
      : { verdicts: failAll(transfers, failure), alerts: [], failure };
  }
  if (status !== 'SUCCESS' && !UNDER_WAY.includes(status)) {
    return {
      verdicts: [],
      alerts: [`PayPal gives the batch an unknown status, ${codeOf(status) ?? 'not a name'}.`],
    };
  }

  const findings: Findings = { verdicts: [], alerts: [] };
  const itemOf = new Map(items.map((item) => [item.payout_item?.sender_item_id, item]));
  if (itemOf.size < items.length || items.length > transfers.length)
    findings.alerts.push('PayPal lists more items than were sent.');
  for (const transfer of transfers) {
    const item = itemOf.get(transfer.reference);
    const finding = item ? judge(item, transfer, currency) : status === 'SUCCESS' && 'is missing';
    if (typeof finding === 'string') findings.alerts.push(`At PayPal, ${transfer.reference} ${finding}.`);
    else if (finding) findings.verdicts.push(finding);
  }
  return findings;
}

/** `badAddresses` are places among the transfers. */
export function failAll(transfers: BatchTransfer[], cause: string, badAddresses: number[] = []): Verdict[] {
  return transfers.flatMap((transfer, place): Verdict[] => {
    const hold = badAddresses.includes(place);
    const reason = hold
      ? 'PayPal does not accept this address.'
      : `The batch failed, through no fault of yours. ${cause}`;
    return transfer.status === 'batched' ? [{ transfer, fate: 'failed', hold, reason }] : [];
  });
}

function judge(
  { transaction_status: status, payout_item: sent, errors }: PayPalItem,
  transfer: BatchTransfer,
  currency: string,
): Verdict | string | false {
  const state = ITEM_STATES.get(status);
  if (!state) return `has an unknown status, ${codeOf(status) ?? 'not a name'}`;
  const bare = (amount: unknown): string =>
    String(amount)
      .replace(/(\.\d*?)0*$/, '$1')
      .replace(/\.$/, '');
  if (
    sent?.amount?.currency !== currency ||
    bare(sent.amount.value) !== bare(formatMoney(transfer.amount, currency))
  )
    return 'has another amount than was sent';
  if (state === 'paid') return { transfer, fate: 'paid' };
  if (state === 'waiting' || transfer.status === 'failed' || transfer.status === 'returned') return false;
  const reason = `PayPal reports ${[status, codeOf(errors?.name)].filter(Boolean).join(': ')}.`;
  return { transfer, fate: transfer.status === 'paid' ? 'returned' : 'failed', hold: true, reason };
}
