import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { clock, Database, type Transaction } from '../../infrastructure/database/database.js';
import type { Webhook } from '../../infrastructure/database/generated/client.js';
import { lockName, lockRow } from '../../infrastructure/database/lock.js';
import type { Change } from '../../infrastructure/http/caller.js';
import { inSlices, newestFirst, type Page, pageOf, type PageQuery } from '../../infrastructure/http/page.js';
import { notFound, Problem } from '../../infrastructure/http/problem.js';
import { secondsAfter } from '../../infrastructure/time.js';
import {
  type CreatedWebhookView,
  deliveryView,
  type DeliveryView,
  type NewWebhook,
  type WebhookChanges,
  webhookView,
  type WebhookView,
} from './webhooks.dto.js';

const MAX_WEBHOOKS = 10;
const OVERLAP_SECONDS = 86_400;
const DELETE_AT_ONCE = 10_000;
const DELIVERIES_AT_ONCE = 250;
const ENABLED = { disabledAt: null, pausedUntil: null };

@Injectable()
export class WebhooksService {
  constructor(private readonly db: Database) {}

  async create(
    tx: Transaction,
    accountId: string,
    { url, eventTypes }: NewWebhook,
  ): Promise<CreatedWebhookView> {
    await lockName(tx, `webhooks of ${accountId}`);
    if ((await tx.webhook.count({ where: { accountId } })) >= MAX_WEBHOOKS) {
      throw new Problem('limit_reached', `An account may have ${MAX_WEBHOOKS} webhooks. Delete one first.`);
    }
    const secret = newSecret();
    const webhook = await tx.webhook.create({ data: { accountId, url, eventTypes, secret } });
    return { ...webhookView(webhook), secret };
  }

  async list(accountId: string, query: PageQuery): Promise<Page<WebhookView>> {
    return pageOf(query, await this.db.webhook.findMany(newestFirst(query, { accountId })), webhookView);
  }

  async get(accountId: string, id: string): Promise<WebhookView> {
    return webhookView(await findOwn(this.db, accountId, id));
  }

  async update({ tx, caller, id }: Change, { enabled, ...changes }: WebhookChanges): Promise<WebhookView> {
    await findOwn(tx, caller.id, id);
    const state = enabled ? ENABLED : enabled === false && { disabledAt: await clock(tx) };
    return webhookView(await tx.webhook.update({ where: { id }, data: { ...changes, ...state } }));
  }

  async rotateSecret({ tx, caller, id }: Change): Promise<CreatedWebhookView> {
    const now = await lockRow(tx, 'webhooks', id);
    const { secret: oldSecret } = await findOwn(tx, caller.id, id);
    const data = { secret: newSecret(), oldSecret, oldSecretEndsAt: secondsAfter(now!, OVERLAP_SECONDS) };
    return { ...webhookView(await tx.webhook.update({ where: { id }, data })), secret: data.secret };
  }

  /** The log goes first, in parts, as it can be too long for one statement. */
  async delete(accountId: string, id: string): Promise<void> {
    await findOwn(this.db, accountId, id);
    for (let count = DELETE_AT_ONCE; count === DELETE_AT_ONCE;) {
      count = await this.db.$executeRaw`
        DELETE FROM deliveries
        WHERE id IN (SELECT id FROM deliveries WHERE webhook_id = ${id}::uuid LIMIT ${DELETE_AT_ONCE})`;
    }
    await this.db.transaction((tx) => tx.webhook.deleteMany({ where: { id } }));
  }

  async listDeliveries(accountId: string, webhookId: string, query: PageQuery): Promise<Page<DeliveryView>> {
    await findOwn(this.db, accountId, webhookId);
    return inSlices(query, DELIVERIES_AT_ONCE, async (slice) => {
      const deliveries = await this.db.delivery.findMany({
        ...newestFirst(slice, { webhookId }),
        include: { event: true },
      });
      return pageOf(slice, deliveries, deliveryView);
    });
  }

  async redeliver({ tx, caller, id: webhookId }: Change, id: string): Promise<DeliveryView> {
    await findOwn(tx, caller.id, webhookId);
    const now = await lockRow(tx, 'deliveries', id);
    const [delivery] = await tx.delivery.updateManyAndReturn({
      where: { id, webhookId },
      data: { status: 'pending', failureCount: 0, dueAt: now },
      include: { event: true },
    });
    if (!delivery) throw notFound('delivery');
    await tx.webhook.updateMany({ where: { id: webhookId }, data: ENABLED });
    return deliveryView(delivery);
  }
}

function newSecret(): string {
  return `whsec_${randomBytes(32).toString('base64')}`;
}

async function findOwn(tx: Transaction, accountId: string, id: string): Promise<Webhook> {
  const webhook = await tx.webhook.findUnique({ where: { id, accountId } });
  if (!webhook) throw notFound('webhook');
  return webhook;
}
