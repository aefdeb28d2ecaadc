import { createHash, randomBytes } from 'node:crypto';
import { insertAll } from '../../infrastructure/database/bulk.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { advancePayouts } from '../lifecycle.js';
import type { TransferRules } from '../paypal/rules.js';
import {
  batchView,
  type CreatedBatchView,
  type LeftOutView,
  MAX_BATCH_SIZE,
  type NewBatch,
} from './batches.dto.js';

interface Waiting {
  id: string;
  amount: bigint;
  recipient: string;
}

export interface BatchPlan {
  transfers: { payouts: Waiting[]; amount: bigint; rounding: bigint }[];
  leftOut: LeftOutView[];
  hasMore: boolean;
}

export const WHY_LEFT_OUT: Record<LeftOutView['reason'], string> = {
  no_address: 'for want of a payoutEmail',
  hold: 'as their pay is on hold',
  provider_limit: 'as the provider would refuse the amount or the address',
  provider_paying: 'as the provider may still pay an earlier transfer, which you must cancel there',
};

/** What a batch would hold. The payouts stay locked until the transaction ends. */
export async function planBatch(
  tx: Transaction,
  { currency, merge }: NewBatch,
  rules: TransferRules,
): Promise<BatchPlan> {
  const { step, limit, addressLength } = rules;
  const approved = Prisma.sql`
    payouts p JOIN workers w ON w.id = p.worker_id
    WHERE p.status = 'approved' AND p.currency = ${currency} AND p.amount > 0`;
  const obstacle = Prisma.sql`CASE WHEN w.payout_email IS NULL THEN 'no_address' WHEN w.payout_hold THEN 'hold'
    WHEN p.amount > ${limit} OR length(w.payout_email) > ${addressLength} THEN 'provider_limit'
    WHEN EXISTS (SELECT FROM batch_items WHERE payout_id = p.id AND reported = 'waiting') THEN 'provider_paying' END`;
  const waiting = await tx.$queryRaw<Waiting[]>`
    SELECT p.id, p.amount, w.payout_email AS recipient FROM ${approved} AND ${obstacle} IS NULL
    ORDER BY p.id LIMIT ${MAX_BATCH_SIZE + 1} FOR NO KEY UPDATE OF p SKIP LOCKED`;
  const leftOut = await tx.$queryRaw<LeftOutView[]>`
    SELECT DISTINCT w.id AS "workerId", (SELECT name FROM accounts WHERE id = w.id), ${obstacle} AS reason
    FROM ${approved} AND ${obstacle} IS NOT NULL
      AND NOT EXISTS (SELECT FROM accounts WHERE id = w.id AND erased_at IS NOT NULL AND w.payout_email IS NULL)
    ORDER BY 1 LIMIT ${MAX_BATCH_SIZE}`;

  const transfers = new Map<string, BatchPlan['transfers'][number]>();
  let taken = 0;
  for (const payout of waiting.slice(0, MAX_BATCH_SIZE)) {
    const name = merge ? payout.recipient.toLowerCase() : payout.id;
    const transfer = transfers.get(name) ?? { payouts: [], amount: 0n, rounding: 0n };
    // What would take a merged transfer past the limit waits for the next batch.
    if (transfer.amount + payout.amount > limit) continue;
    transfer.payouts.push(payout);
    transfer.amount += payout.amount;
    transfer.rounding = (step - (transfer.amount % step)) % step;
    transfers.set(name, transfer);
    taken++;
  }
  return { transfers: [...transfers.values()], leftOut, hasMore: waiting.length > taken };
}

export async function gatherBatch(
  tx: Transaction,
  { currency, merge, provider }: NewBatch,
  { transfers, leftOut, hasMore }: BatchPlan,
): Promise<CreatedBatchView> {
  if (transfers.length === 0) throw nothingToPay(currency, leftOut);
  const items = transfers.flatMap(({ payouts, rounding }) => {
    const reference = newReference(payouts[0].id);
    return payouts.map(({ id, recipient }, place) => ({
      payoutId: id,
      recipient,
      reference,
      rounding: place === 0 ? Number(rounding) : 0,
    }));
  });
  const total = (field: 'amount' | 'rounding'): bigint =>
    transfers.reduce((sum, transfer) => sum + transfer[field], 0n);
  const batch = await tx.payoutBatch.create({
    data: {
      currency,
      provider,
      merged: merge,
      payoutCount: items.length,
      totalAmount: total('amount'),
      rounding: total('rounding'),
    },
  });
  await insertAll(
    tx,
    'batch_items',
    items.map((item) => ({ ...item, batchId: batch.id })),
  );
  await advancePayouts(tx, { batched: items.map(({ payoutId }) => payoutId) });
  return { ...batchView(batch), leftOut, hasMore };
}

/**
 * New for each try at a payout, within PayPal's 30 characters, and never something a spreadsheet takes for a number.
 * Every try at one payout begins alike, so that one which a restored backup has forgotten can still be recognized.
 */
function newReference(payoutId: string): string {
  const start = createHash('sha256').update(payoutId).digest('hex').slice(0, 16);
  return `CB${start}${randomBytes(4).toString('hex')}`.toUpperCase();
}

export function nothingToPay(currency: string, leftOut: LeftOutView[]): Problem {
  const shown = leftOut.slice(0, 20);
  const causes = [...new Set(shown.map(({ reason }) => reason))].map((reason) => {
    const names = shown
      .filter((worker) => worker.reason === reason)
      .map(({ name, workerId }) => `${name} (${workerId})`);
    return ` Left out ${WHY_LEFT_OUT[reason]}: ${names.join(', ')}${leftOut.length > shown.length ? ' and others' : ''}.`;
  });
  return new Problem('nothing_to_pay', `No approved payout in ${currency} can be paid.${causes.join('')}`);
}
