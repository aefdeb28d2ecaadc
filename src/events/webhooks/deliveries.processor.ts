import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { Prisma, type Webhook } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import { describeError } from '../../infrastructure/errors.js';
import { Lease } from '../../infrastructure/queue/lease.js';
import {
  ProcessesTimers,
  ProcessorContext,
  TimerProcessor,
} from '../../infrastructure/queue/timer-processor.js';
import type { Due } from '../../infrastructure/queue/timers.js';
import { Settings } from '../../infrastructure/settings.js';
import { Shares } from '../../infrastructure/shares.js';
import { eventView } from '../events.dto.js';
import { afterAttempt, type Answer, GONE, pauseAskedFor } from './retries.js';
import { type Message, WebhookSender } from './sender.js';

const SENDERS = 48;
const SENDERS_EACH = 4;
/** Longer than any attempt. If the process dies during one, the delivery falls due again after this. */
const LEASE_SECONDS = 30;
const SET_ASIDE_AT_ONCE = 5000;

/** The first few deliveries of each webhook that has any, so that nobody's backlog hides another's from the sweep. */
const FIRST_OF_EACH = Prisma.sql`(
  WITH RECURSIVE waiting AS (
    (SELECT webhook_id FROM deliveries WHERE due_at IS NOT NULL ORDER BY webhook_id LIMIT 1)
    UNION ALL
    SELECT (SELECT webhook_id FROM deliveries WHERE due_at IS NOT NULL AND webhook_id > waiting.webhook_id
            ORDER BY webhook_id LIMIT 1) FROM waiting WHERE webhook_id IS NOT NULL
  )
  SELECT first.* FROM waiting, LATERAL (
    SELECT id, due_at FROM deliveries WHERE webhook_id = waiting.webhook_id AND due_at IS NOT NULL
    ORDER BY due_at LIMIT ${SENDERS_EACH}
  ) AS first)`;

/** Each account has a few senders. A delivery that ends sets off that account's next, at the back of the queue. */
@ProcessesTimers('deliveries', SENDERS)
export class DeliveriesProcessor extends TimerProcessor {
  private readonly sender: WebhookSender;
  private readonly shares = new Shares({ what: 'deliveries', each: SENDERS_EACH, queue: 0, waitMs: 0 });

  constructor(
    private readonly db: Database,
    settings: Settings,
    context: ProcessorContext,
  ) {
    super(context, FIRST_OF_EACH);
    this.sender = new WebhookSender(settings.webhookAllowPrivate);
  }

  protected async attend(id: string): Promise<void> {
    const webhook = await this.db.webhook.findFirst({ where: { deliveries: { some: { id } } } });
    // Otherwise the delivery stays due, and one of the account's busy senders comes back for it.
    const release = webhook && this.shares.takeNow(webhook.accountId);
    if (!release) return;
    let hasWorked: boolean;
    try {
      hasWorked = (await this.setAside(webhook)) || (await this.deliver(id, webhook));
    } finally {
      release();
    }
    if (hasWorked) await this.offerNext(webhook.accountId);
  }

  /** Fails the deliveries of a disabled webhook, and puts off those of a paused one. */
  private async setAside({ id, disabledAt, pausedUntil }: Webhook): Promise<boolean> {
    if (!disabledAt && !(pausedUntil && pausedUntil > new Date())) return false;
    const change = disabledAt
      ? Prisma.sql`status = 'failed', due_at = NULL`
      : Prisma.sql`due_at = ${pausedUntil}`;
    const count = await this.db.$executeRaw`
      UPDATE deliveries SET ${change}
      WHERE id IN (SELECT id FROM deliveries WHERE webhook_id = ${id}::uuid AND due_at <= now()
                   LIMIT ${SET_ASIDE_AT_ONCE} FOR NO KEY UPDATE SKIP LOCKED)`;
    return count > 0;
  }

  private async deliver(id: string, webhook: Webhook): Promise<boolean> {
    // Read first, so that the lease has only the attempt to cover.
    const delivery = await this.db.delivery.findUnique({ where: { id }, select: { event: true } });
    if (!delivery || !(await Lease.take(this.db, 'deliveries', id, LEASE_SECONDS))) return false;
    const event = eventView(delivery.event);
    const { url, secret, oldSecret, oldSecretEndsAt } = webhook;
    const secrets = oldSecret && oldSecretEndsAt! > new Date() ? [secret, oldSecret] : [secret];
    const answer = await this.attempt({ url, secrets, id: event.id, body: JSON.stringify(event) });
    await this.db.transaction((tx) => record(tx, id, answer));
    return true;
  }

  private async attempt(message: Message): Promise<Answer> {
    try {
      const { status, retryAfter } = await this.sender.send(message);
      return {
        status,
        retryAfter,
        error: status >= 200 && status < 300 ? null : `The receiver answered ${status}`,
      };
    } catch (error) {
      return { status: null, error: describeError(error) };
    }
  }

  private async offerNext(accountId: string): Promise<void> {
    const rows = await this.db.$queryRaw<(Due & { now: Date })[]>`
      SELECT d.id, d.due_at AS "dueAt", now() FROM webhooks w, LATERAL (
        SELECT id, due_at
        FROM deliveries
        WHERE webhook_id = w.id AND due_at <= now()
        ORDER BY due_at LIMIT ${SENDERS_EACH}
      ) AS d WHERE w.account_id = ${accountId}::uuid ORDER BY d.due_at LIMIT ${SENDERS_EACH}`;
    if (rows.length > 0) this.context.timers.offer('deliveries', rows, rows[0].now);
  }
}

async function record(tx: Transaction, id: string, answer: Answer): Promise<void> {
  const now = await lockRow(tx, 'deliveries', id);
  if (!now) return;
  const delivery = await tx.delivery.findUniqueOrThrow({ where: { id } });
  // An attempt that outlasted its lease must not undo the success of the one that took over.
  if (delivery.status === 'delivered') return;
  await tx.delivery.updateMany({ where: { id }, data: afterAttempt(delivery, answer, now) });
  const pausedUntil = pauseAskedFor(answer, now);
  if (answer.status !== GONE && !pausedUntil) return;
  const data = answer.status === GONE ? { disabledAt: now } : { pausedUntil };
  await tx.webhook.updateMany({ where: { id: delivery.webhookId }, data });
}
