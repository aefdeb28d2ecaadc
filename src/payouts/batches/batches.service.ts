import { Injectable } from '@nestjs/common';
import { readableMoney } from '../../formats/money.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import type { PayoutBatch } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import { idAt, newestFirst, type Page, pageOf, type PageQuery } from '../../infrastructure/http/page.js';
import { invalidField, notFound, Problem } from '../../infrastructure/http/problem.js';
import { Timers } from '../../infrastructure/queue/timers.js';
import { Settings } from '../../infrastructure/settings.js';
import { ANY_TRANSFER, paypalRules, type TransferRules } from '../paypal/rules.js';
import { writeBatchFile } from './batch-file.js';
import {
  type BatchItemView,
  batchView,
  type BatchView,
  type CreatedBatchView,
  type Layout,
  type NewBatch,
  type Settlement,
} from './batches.dto.js';
import { type BatchPlan, gatherBatch, planBatch } from './gathering.js';
import { recordVerdicts, refuseObstacles, verdictsOf } from './settlement.js';
import { type BatchTransfer, readTransfers } from './transfers.js';

@Injectable()
export class BatchesService {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly timers: Timers,
  ) {}

  plan(tx: Transaction, wanted: NewBatch): Promise<BatchPlan> {
    return planBatch(
      tx,
      wanted,
      wanted.provider ? this.paypalRulesFor(wanted.currency, '/currency') : ANY_TRANSFER,
    );
  }

  async gather(tx: Transaction, wanted: NewBatch): Promise<CreatedBatchView> {
    return gatherBatch(tx, wanted, await this.plan(tx, wanted));
  }

  async list(query: PageQuery): Promise<Page<BatchView>> {
    return pageOf(query, await this.db.payoutBatch.findMany(newestFirst(query, {})), batchView);
  }

  async get(id: string): Promise<BatchView> {
    return batchView(await findBatch(this.db, id));
  }

  async listItems(batchId: string, query: PageQuery): Promise<Page<BatchItemView>> {
    await findBatch(this.db, batchId);
    const items = await this.db.batchItem.findMany({
      where: { batchId, payoutId: { gt: idAt(query) } },
      orderBy: { payoutId: 'asc' },
      take: query.limit + 1,
      include: { payout: true },
      omit: { batchId: true },
    });
    return pageOf(
      query,
      items,
      ({ payout, ...item }) => ({
        ...item,
        workerId: payout.workerId,
        amount: Number(payout.amount),
        rounding: Number(item.rounding),
      }),
      (item) => item.payoutId,
    );
  }

  /** Lists unsettled transfers only, so that a second download cannot pay anyone twice. */
  writeFile(id: string, layout: Layout): Promise<string> {
    return this.db.transaction(async (tx) => {
      const { batch, now } = await lockBatch(tx, id);
      if (batch.sentAt)
        throw new Problem(
          'wrong_state',
          'The batch was sent through PayPal, so its file would pay everyone twice.',
        );
      const transfers = (await readTransfers(tx, id)).filter(({ status }) => status === 'batched');
      if (layout === 'paypal') this.refuseRejectedFile(batch.currency, transfers);
      await tx.payoutBatch.updateMany({ where: { id, fetchedAt: null }, data: { fetchedAt: now } });
      return writeBatchFile(transfers, batch.currency, layout);
    });
  }

  /** A repeat sends nothing twice. It has the processor look again at once. */
  async send(tx: Transaction, id: string): Promise<BatchView> {
    const { batch, now } = await lockBatch(tx, id);
    const obstacle = this.obstacleToSending(batch);
    if (obstacle) throw new Problem('wrong_state', obstacle);
    this.timers.setAfterCommit(tx, 'payout_batches', { id, dueAt: now }, now);
    return batchView(
      await tx.payoutBatch.update({ where: { id }, data: { sentAt: batch.sentAt ?? now, dueAt: now } }),
    );
  }

  obstacleToSending({
    provider,
    fetchedAt,
    providerBatchId,
    paidCount,
    failedCount,
  }: Pick<BatchView, 'provider' | 'fetchedAt' | 'providerBatchId' | 'paidCount' | 'failedCount'>):
    string | undefined {
    if (!this.settings.paypal) return 'Set PAYPAL_URL, PAYPAL_CLIENT_ID and PAYPAL_CLIENT_SECRET first.';
    if (provider !== 'paypal') return 'Only a batch that was gathered with the provider paypal can be sent.';
    if (fetchedAt) return 'The batch’s file was fetched, so sending it could pay everyone twice.';
    return !providerBatchId && paidCount + failedCount > 0
      ? 'Some of the batch has been settled already.'
      : undefined;
  }

  async settle(tx: Transaction, id: string, settlement: Settlement): Promise<BatchView> {
    const { batch } = await lockBatch(tx, id);
    if (batch.dueAt && !batch.providerBatchId && batch.triesInDoubt > 0) {
      throw new Problem(
        'wrong_state',
        'The batch is on its way to PayPal. Wait for their answer, or for an alert.',
      );
    }
    const verdicts = verdictsOf(await readTransfers(tx, id), settlement);
    await refuseObstacles(tx, verdicts);
    // Settling by hand answers an alert, and calls off a sending that PayPal has not heard of.
    await tx.payoutBatch.updateMany({
      where: { id },
      data: { alert: null, ...(!batch.providerBatchId && { dueAt: null }) },
    });
    return batchView(await recordVerdicts(tx, batch, verdicts));
  }

  private paypalRulesFor(currency: string, pointer: string): TransferRules {
    const rules = paypalRules(currency, this.settings.paypalLimits);
    if (!rules) throw invalidField(pointer, `cannot be used, as PayPal does not pay in ${currency}`);
    return rules;
  }

  private refuseRejectedFile(currency: string, transfers: BatchTransfer[]): void {
    const { step, limit, addressLength } = this.paypalRulesFor(currency, '/layout');
    for (const { reference, amount, recipient } of transfers) {
      const fault =
        (amount % step !== 0n && `has decimals, which PayPal does not take in ${currency}`) ||
        (amount > limit && `is above PayPal’s limit of ${readableMoney(limit, currency)} ${currency}`) ||
        (recipient.length > addressLength && 'has too long an address');
      if (fault)
        throw invalidField(
          '/layout',
          `cannot be paypal: the transfer ${reference} ${fault}. Gather batches for PayPal with the provider paypal`,
        );
    }
  }
}

async function findBatch(tx: Transaction, id: string): Promise<PayoutBatch> {
  const batch = await tx.payoutBatch.findUnique({ where: { id } });
  if (!batch) throw notFound('batch');
  return batch;
}

export async function lockBatch(tx: Transaction, id: string): Promise<{ batch: PayoutBatch; now: Date }> {
  const now = await lockRow(tx, 'payout_batches', id);
  return { batch: await findBatch(tx, id), now: now! };
}
