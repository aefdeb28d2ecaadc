import { Injectable } from '@nestjs/common';
import { moneyWithCode } from '../../formats/money.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { idAt, newestFirst, type Page, pageOf, type PageQuery } from '../../infrastructure/http/page.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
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
import { type Change, leaveOutHeld, readChanges, warningsFor } from './changes.js';
import { type BatchPlan, gatherBatch, planBatch } from './gathering.js';
import { recordVerdicts, refuseObstacles, verdictsOf } from './settlement.js';
import { type BatchTransfer, readTransfers, readUnsettled } from './transfers.js';
import {
  advanceBatch,
  findBatch,
  isSettled,
  lockBatch,
  obstacleToStep,
  waitsForOperator,
} from './transitions.js';

const ALERT_ANSWERED = { alert: null, notice: null };

@Injectable()
export class BatchesService {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly timers: Timers,
  ) {}

  plan(tx: Transaction, wanted: NewBatch): Promise<BatchPlan> {
    return planBatch(tx, wanted, wanted.provider ? this.paypalRulesFor(wanted.currency) : ANY_TRANSFER);
  }

  async gather(tx: Transaction, wanted: NewBatch): Promise<CreatedBatchView> {
    return gatherBatch(tx, wanted, await this.plan(tx, wanted));
  }

  async list(query: PageQuery): Promise<Page<BatchView>> {
    return pageOf(query, await this.db.payoutBatch.findMany(newestFirst(query, {})), batchView);
  }

  async get(id: string, tx: Transaction = this.db): Promise<BatchView> {
    return (await this.getWithChanges(id, tx)).batch;
  }

  /** Also returns the changes to workers of which the batch warns, by the reference of each transfer. */
  async getWithChanges(
    id: string,
    tx: Transaction = this.db,
  ): Promise<{ batch: BatchView; changes: Map<string, Change> }> {
    const batch = await findBatch(tx, id);
    const changes = await readChanges(tx, batch);
    return { batch: { ...batchView(batch), warnings: warningsFor(batch, changes) }, changes };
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
      await advanceBatch(tx, batch, 'fetch', { fetchedAt: batch.fetchedAt ?? now });
      await leaveOutHeld(tx, batch);
      const transfers = await readUnsettled(tx, id);
      const fault = layout === 'paypal' && this.faultOfPayPalFile(batch.currency, transfers);
      if (fault) throw invalidField('/layout', fault);
      return writeBatchFile(transfers, batch.currency, layout);
    });
  }

  /** A repeat sends nothing twice. It has the processor look again at once. */
  async send(tx: Transaction, id: string): Promise<BatchView> {
    const { batch, now } = await lockBatch(tx, id);
    const obstacle = this.obstacleToSending(batchView(batch));
    if (obstacle) throw new Problem('wrong_state', obstacle);
    if (isSettled(await leaveOutHeld(tx, batch)) && !batch.providerBatchId) {
      await advanceBatch(tx, batch, 'settle', { ...ALERT_ANSWERED, dueAt: null });
      return this.get(id, tx);
    }
    this.timers.setAfterCommit(tx, 'payout_batches', { id, dueAt: now }, now);
    const changes = { ...ALERT_ANSWERED, sentAt: batch.sentAt ?? now, dueAt: now };
    const step = batch.stage === 'stalled' && batch.triesInDoubt > 0 ? 'sendWhileInDoubt' : 'send';
    await advanceBatch(tx, batch, step, changes);
    return this.get(id, tx);
  }

  obstacleToSending(batch: BatchView): string | undefined {
    if (!this.settings.paypal) return 'Set PAYPAL_URL, PAYPAL_CLIENT_ID and PAYPAL_CLIENT_SECRET first.';
    if (batch.provider !== 'paypal')
      return 'Only a batch that was gathered with the provider paypal can be sent.';
    if (batch.status === 'settled' && !batch.providerBatchId)
      return 'All of the batch has been settled already.';
    return obstacleToStep('send', batch);
  }

  async settle(tx: Transaction, id: string, settlement: Settlement): Promise<BatchView> {
    const { batch } = await lockBatch(tx, id);
    const verdicts = verdictsOf(await readTransfers(tx, id), settlement);
    const step = verdicts.some(({ transfer }) => transfer.status === 'batched') ? 'settle' : 'amend';
    // It calls off a sending that PayPal has not taken.
    const dueAt = batch.providerBatchId ? batch.dueAt : null;
    await advanceBatch(tx, batch, step, { dueAt });
    await refuseObstacles(tx, verdicts);
    const settled = await recordVerdicts(tx, batch, verdicts);
    // The operator has looked, so their word stands until the next report.
    await forgetWaiting(
      tx,
      id,
      verdicts.flatMap(({ transfer }) => transfer.payoutIds),
    );
    if (waitsForOperator(settled)) return batchView(settled);
    return batchView(await tx.payoutBatch.update({ where: { id }, data: ALERT_ANSWERED }));
  }

  /** It also confirms what was settled by hand against the provider's word. */
  async dismissAlert(tx: Transaction, id: string): Promise<BatchView> {
    const { batch } = await lockBatch(tx, id);
    if (waitsForOperator(batch))
      throw new Problem(
        'wrong_state',
        'Some transfers wait for you. Send the batch again, or settle them by hand.',
      );
    await tx.batchItem.updateMany({
      where: { batchId: id, reported: 'disputed' },
      data: { reported: 'unpaid' },
    });
    await forgetWaiting(tx, id);
    return batchView(await tx.payoutBatch.update({ where: { id }, data: ALERT_ANSWERED }));
  }

  /** Returns why PayPal would not take these transfers in a file, if they would not. */
  faultOfPayPalFile(currency: string, transfers: BatchTransfer[]): string | undefined {
    const rules = paypalRules(currency, this.settings.paypalLimits);
    if (!rules) return notPaidIn(currency);
    const { step, limit, addressLength } = rules;
    for (const { reference, amount, recipient } of transfers) {
      const fault =
        (amount % step !== 0n && `has decimals, which PayPal does not take in ${currency}`) ||
        (amount > limit && `is above PayPal’s limit of ${moneyWithCode(limit, currency)}`) ||
        (recipient.length > addressLength && 'has too long an address');
      if (fault)
        return `cannot be paypal: the transfer ${reference} ${fault}. Gather batches for PayPal with the provider paypal`;
    }
    return undefined;
  }

  private paypalRulesFor(currency: string): TransferRules {
    const rules = paypalRules(currency, this.settings.paypalLimits);
    if (!rules) throw invalidField('/currency', notPaidIn(currency));
    return rules;
  }
}

function notPaidIn(currency: string): string {
  return `cannot be used, as PayPal does not pay in ${currency}`;
}

async function forgetWaiting(tx: Transaction, batchId: string, payoutIds?: string[]): Promise<void> {
  await tx.batchItem.updateMany({
    where: { batchId, payoutId: { in: payoutIds }, reported: 'waiting', status: { not: 'batched' } },
    data: { reported: null, reportedAs: null },
  });
}
