import { Database } from '../../platform/database/database.js';
import type { Delivery, Prisma } from '../../platform/database/generated/client.js';
import { lockRow } from '../../platform/database/lock.js';
import { describeError } from '../../platform/errors.js';
import { InjectLog, type Log } from '../../platform/log.js';
import { QueueBackend } from '../../platform/queue/backend.js';
import { ProcessesTimers, TimerProcessor } from '../../platform/queue/timer-processor.js';
import { Settings } from '../../platform/settings.js';
import { secondsAfter } from '../../platform/time.js';
import { eventView } from '../events.dto.js';
import { type Message, WebhookSender } from './sender.js';
import type { AttemptView } from './webhooks.dto.js';

const RETRY_SECONDS = [5, 30, 300, 1800, 2 * 3600, 5 * 3600, 10 * 3600, 24 * 3600];
/** Longer than any attempt. If the process dies during one, the delivery falls due again after this. */
const LEASE_SECONDS = 30;
const ATTEMPTS_KEPT = 20;
const SLOW_SECONDS = 2;
const REST_FACTOR = 10;

type Answer = Omit<AttemptView, 'at'>;

@ProcessesTimers('deliveries', 20)
export class DeliveriesProcessor extends TimerProcessor {
  private readonly sender: WebhookSender;

  constructor(
    private readonly db: Database,
    settings: Settings,
    backend: QueueBackend,
    @InjectLog() log: Log,
  ) {
    super(backend, log);
    this.sender = new WebhookSender(settings.webhookAllowPrivate);
  }

  protected async attend(id: string): Promise<void> {
    const leased = await this.db.$executeRaw`
      UPDATE deliveries SET due_at = now() + make_interval(secs => ${LEASE_SECONDS})
      WHERE id = ${id}::uuid AND due_at <= now()`;
    if (leased === 0) return;
    const delivery = await this.db.delivery.findUnique({
      where: { id },
      include: { webhook: true, event: true },
    });
    if (!delivery?.webhook) return;

    const { url, secret } = delivery.webhook;
    const event = eventView(delivery.event);
    const startedAt = performance.now();
    const answer = await this.attempt({ url, secret, id: event.id, body: JSON.stringify(event) });
    await this.restIfSlow(delivery.webhookId, (performance.now() - startedAt) / 1000);
    await this.db.transaction(async (tx) => {
      const now = await lockRow(tx, 'deliveries', id);
      if (!now) return;
      const current = await tx.delivery.findUniqueOrThrow({ where: { id } });
      await tx.delivery.update({ where: { id }, data: afterAttempt(current, answer, now) });
    });
  }

  /** A slow receiver's other deliveries wait, or its backlog would take every slot from everyone else's. */
  private async restIfSlow(webhookId: string, tookSeconds: number): Promise<void> {
    if (tookSeconds < SLOW_SECONDS) return;
    await this.db.$executeRaw`
      UPDATE deliveries SET due_at = now() + make_interval(secs => ${tookSeconds * REST_FACTOR}::float8)
      WHERE id IN (SELECT id FROM deliveries WHERE webhook_id = ${webhookId}::uuid AND due_at <= now()
                   FOR NO KEY UPDATE SKIP LOCKED)`;
  }

  private async attempt(message: Message): Promise<Answer> {
    try {
      const status = await this.sender.send(message);
      return { status, error: status >= 200 && status < 300 ? null : `The receiver answered ${status}` };
    } catch (error) {
      return { status: null, error: describeError(error) };
    }
  }
}

function afterAttempt(delivery: Delivery, answer: Answer, now: Date): Prisma.DeliveryUpdateInput {
  const earlier = delivery.attempts as Prisma.JsonArray;
  const attempts = [...earlier, { at: now.toISOString(), ...answer }].slice(-ATTEMPTS_KEPT);
  if (answer.error === null) return { attempts, status: 'delivered', dueAt: null };
  const wait = RETRY_SECONDS.at(delivery.failureCount);
  return {
    attempts,
    failureCount: delivery.failureCount + 1,
    ...(wait ? { dueAt: secondsAfter(now, wait) } : { status: 'failed', dueAt: null }),
  };
}
