import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { Lease, LeaseLost } from '../../infrastructure/queue/lease.js';
import {
  ProcessesTimers,
  ProcessorContext,
  TimerProcessor,
} from '../../infrastructure/queue/timer-processor.js';
import { Settings } from '../../infrastructure/settings.js';
import { findBatch, lockBatch, type LockedBatch } from '../batches/transitions.js';
import { ANSWER_MS, NeedsOperator, PayPalApi } from './api.js';
import { recordFailedRead, recordReport } from './following.js';
import { noteRequest, recordFailedSending, recordHandover, stopIfTooOld } from './sending.js';

/** One call to PayPal, and a little more. */
const LEASE_SECONDS = ANSWER_MS / 1000 + 3;

/** Sends a batch to PayPal, and then follows it. No transaction is open during a call. */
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
    const lease = await Lease.take(this.db, 'payout_batches', id, LEASE_SECONDS);
    if (!lease) return;
    const { providerBatchId, currency } = await findBatch(this.db, id);
    try {
      await (providerBatchId ? this.follow(lease, providerBatchId) : this.send(lease, currency));
    } catch (error) {
      if (error instanceof LeaseLost) return;
      await this.db.transaction(async (tx) => {
        const locked = await lockBatch(tx, id);
        const record = locked.batch.providerBatchId ? recordFailedRead : recordFailedSending;
        if (lease.holds(locked.batch)) await record(tx, locked, error);
      });
      throw error;
    }
  }

  private async send(lease: Lease, currency: string): Promise<void> {
    if (await this.underLease(lease, stopIfTooOld)) return;
    const api = this.connected();
    const token = await api.signIn();
    await lease.renew(this.db);
    const sent = await this.underLease(lease, noteRequest);
    if (sent.length === 0) return;
    const handover = await api.send(token, lease.id, currency, sent);
    // PayPal's answer is recorded whoever has the lease by now.
    await this.db.transaction(async (tx) => {
      const locked = await lockBatch(tx, lease.id);
      await recordHandover(tx, locked, handover, { sent, isOurs: lease.holds(locked.batch) });
    });
  }

  private async follow(lease: Lease, providerBatchId: string): Promise<void> {
    const report = await this.connected().read(providerBatchId, async () => {
      await lease.renew(this.db);
      this.noteProgress();
    });
    await this.underLease(lease, (tx, locked) => recordReport(tx, locked, report));
  }

  private underLease<T>(
    lease: Lease,
    work: (tx: Transaction, locked: LockedBatch) => Promise<T>,
  ): Promise<T> {
    return this.db.transaction(async (tx) => {
      const locked = await lockBatch(tx, lease.id);
      if (!lease.holds(locked.batch)) throw new LeaseLost();
      return work(tx, locked);
    });
  }

  private connected(): PayPalApi {
    if (this.api) return this.api;
    throw new NeedsOperator('A jobs process lacks PAYPAL_URL, PAYPAL_CLIENT_ID and PAYPAL_CLIENT_SECRET.');
  }
}
