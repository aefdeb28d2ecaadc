import { Database } from '../../infrastructure/database/database.js';
import type { PayoutBatch, Prisma } from '../../infrastructure/database/generated/client.js';
import { describeError } from '../../infrastructure/errors.js';
import {
  ProcessesTimers,
  ProcessorContext,
  TimerProcessor,
} from '../../infrastructure/queue/timer-processor.js';
import { Settings } from '../../infrastructure/settings.js';
import { DAY_SECONDS, secondsAfter } from '../../infrastructure/time.js';
import { lockBatch } from '../batches/batches.service.js';
import { obstaclesTo, recordVerdicts } from '../batches/settlement.js';
import { readTransfers } from '../batches/transfers.js';
import { ANSWER_MS, PayPalApi } from './api.js';
import { failAll, interpret } from './report.js';

/** If the process dies, the batch falls due again after this. */
const LEASE_SECONDS = ANSWER_MS / 1000 + 3;
/** PayPal forgets a batch's id after 30 days, and would then pay it again. */
const LAST_SENDING_DAYS = 25;
/** Unclaimed money returns after 30 days. */
const WATCH_DAYS = 35;

/** Sends a batch to PayPal, and then follows it. */
@ProcessesTimers('payout_batches', 4)
export class PayPalProcessor extends TimerProcessor {
  private readonly api?: PayPalApi;

  constructor(
    private readonly db: Database,
    { paypal }: Settings,
    context: ProcessorContext,
  ) {
    super(context);
    this.api = paypal && new PayPalApi(paypal);
  }

  protected async attend(id: string): Promise<void> {
    const [leased] = await this.db.$queryRaw<{ now: Date }[]>`
      UPDATE payout_batches SET due_at = now() + make_interval(secs => ${LEASE_SECONDS}) WHERE id = ${id}::uuid AND due_at <= now() RETURNING now()`;
    if (!leased) return;
    const batch = await this.db.payoutBatch.findUniqueOrThrow({ where: { id } });
    try {
      if (!this.api) throw new Error('This jobs process has no PAYPAL_URL.');
      await (batch.providerBatchId ? this.follow(this.api, batch) : this.send(this.api, batch, leased.now));
    } catch (error) {
      await this.updateIfRunning(batch, {
        lastError: describeError(error),
        dueAt: nextLook(batch, leased.now),
      });
      throw error;
    }
  }

  private async send(api: PayPalApi, batch: PayoutBatch, now: Date): Promise<void> {
    const { id, currency } = batch;
    if (now > secondsAfter(batch.sentAt!, LAST_SENDING_DAYS * DAY_SECONDS)) {
      const alert = `PayPal has not confirmed this batch in ${LAST_SENDING_DAYS} days, so it is sent no more. Look for it there, and settle it by hand.`;
      return void (await this.updateIfRunning(batch, { alert, dueAt: null }));
    }
    const [token, transfers] = [await api.signIn(), await readTransfers(this.db, id)];
    // Noted first, so that a crash leaves the doubt on record.
    if (!(await this.updateIfRunning(batch, { triesInDoubt: { increment: 1 }, alert: null }))) return;
    const handover = await api.send(token, id, currency, transfers);

    await this.db.transaction(async (tx) => {
      const { batch: current, now: answeredAt } = await lockBatch(tx, id);
      const update = (data: Prisma.PayoutBatchUpdateInput): Promise<unknown> =>
        tx.payoutBatch.updateMany({ where: { id }, data });
      if (current.providerBatchId) return;
      if (handover.kind === 'taken')
        return update({ providerBatchId: handover.batchId, lastError: null, alert: null, dueAt: answeredAt });
      const answered = { lastError: handover.cause, triesInDoubt: { decrement: 1 } };
      if (handover.kind === 'put off')
        return update({ ...answered, dueAt: current.dueAt && nextLook(current, answeredAt) });
      if (current.triesInDoubt > 1) {
        const alert =
          'PayPal refused this batch, but may have taken an earlier try. Look for it there, then send it again or settle it by hand.';
        return update({ ...answered, alert, dueAt: null });
      }
      await recordVerdicts(
        tx,
        current,
        failAll(await readTransfers(tx, id), handover.cause, handover.badAddresses),
      );
      return update({ ...answered, dueAt: null });
    });
  }

  private async follow(
    api: PayPalApi,
    { id, currency, providerBatchId, dueAt: lease }: PayoutBatch,
  ): Promise<void> {
    const report = await api.read(providerBatchId!);
    await this.db.transaction(async (tx) => {
      const { batch, now } = await lockBatch(tx, id);
      // Another job has taken over, and may have recorded a later report.
      if (batch.dueAt?.getTime() !== lease?.getTime()) return;
      const { verdicts, alerts, failure } = interpret(report, await readTransfers(tx, id), currency);
      const obstacles = await obstaclesTo(tx, verdicts);
      const { paidCount, failedCount, returnedCount } = await recordVerdicts(
        tx,
        batch,
        verdicts.filter((verdict) => !obstacles.has(verdict)),
      );
      alerts.push(
        ...[...obstacles].map(
          ([{ transfer, fate }, obstacle]) => `PayPal reports ${transfer.reference} as ${fate}. ${obstacle}`,
        ),
      );

      const isOpen = paidCount + failedCount + returnedCount < batch.payoutCount;
      const isPast = (time: Date): boolean => now > secondsAfter(time, WATCH_DAYS * DAY_SECONDS);
      if (isOpen && isPast(batch.sentAt!))
        alerts.push(`Some transfers are still unsettled after ${WATCH_DAYS} days.`);
      const lastSettled = await tx.batchItem.aggregate({ where: { batchId: id }, _max: { settledAt: true } });
      const goesOn = isOpen || (!failure && !isPast(lastSettled._max.settledAt!));
      const alert =
        alerts.length > 0
          ? `${alerts.slice(0, 3).join(' ')}${alerts.length > 3 ? ` And ${alerts.length - 3} more.` : ''}`
          : null;
      await tx.payoutBatch.updateMany({
        where: { id },
        data: { alert, lastError: failure ?? null, dueAt: goesOn ? nextLook(batch, now) : null },
      });
    });
  }

  /** Unless the batch has been called off, or has got further, in the meantime. */
  private async updateIfRunning(
    { id, providerBatchId }: PayoutBatch,
    data: Prisma.PayoutBatchUpdateInput,
  ): Promise<boolean> {
    return (
      (await this.db.payoutBatch.updateMany({ where: { id, providerBatchId, dueAt: { not: null } }, data }))
        .count > 0
    );
  }
}

/** After a tenth of the batch's age: within seconds at first, and in the end once a day. */
function nextLook({ sentAt, providerBatchId }: PayoutBatch, now: Date): Date {
  const longest = providerBatchId ? DAY_SECONDS : 600;
  return secondsAfter(now, Math.min(Math.max((now.getTime() - sentAt!.getTime()) / 10_000, 1), longest));
}
