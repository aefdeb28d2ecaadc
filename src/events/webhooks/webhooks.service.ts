import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { Database, type Transaction } from '../../platform/database/database.js';
import type { Webhook } from '../../platform/database/generated/client.js';
import { lockRow } from '../../platform/database/lock.js';
import { newestFirst, type Page, pageOf, type PageQuery } from '../../platform/http/page.js';
import { notFound, Problem } from '../../platform/http/problem.js';
import {
  type CreatedWebhookView,
  deliveryView,
  type DeliveryView,
  type NewWebhook,
  webhookView,
  type WebhookView,
} from './webhooks.dto.js';

const MAX_WEBHOOKS = 10;

@Injectable()
export class WebhooksService {
  constructor(private readonly db: Database) {}

  async create(
    tx: Transaction,
    accountId: string,
    { url, eventTypes }: NewWebhook,
  ): Promise<CreatedWebhookView> {
    await lockRow(tx, 'accounts', accountId);
    if ((await tx.webhook.count({ where: { accountId } })) >= MAX_WEBHOOKS) {
      throw new Problem('limit_reached', `An account may have ${MAX_WEBHOOKS} webhooks. Delete one first.`);
    }
    const secret = `whsec_${randomBytes(32).toString('base64')}`;
    const webhook = await tx.webhook.create({ data: { accountId, url, eventTypes, secret } });
    return { ...webhookView(webhook), secret };
  }

  async list(accountId: string, query: PageQuery): Promise<Page<WebhookView>> {
    return pageOf(query, await this.db.webhook.findMany(newestFirst(query, { accountId })), webhookView);
  }

  async get(accountId: string, id: string): Promise<WebhookView> {
    return webhookView(await findOwn(this.db, accountId, id));
  }

  async delete(tx: Transaction, accountId: string, id: string): Promise<void> {
    const { count } = await tx.webhook.deleteMany({ where: { id, accountId } });
    if (count === 0) throw notFound('webhook');
  }

  async listDeliveries(accountId: string, webhookId: string, query: PageQuery): Promise<Page<DeliveryView>> {
    await findOwn(this.db, accountId, webhookId);
    const deliveries = await this.db.delivery.findMany({
      ...newestFirst(query, { webhookId }),
      include: { event: true },
    });
    return pageOf(query, deliveries, deliveryView);
  }

  async redeliver(tx: Transaction, accountId: string, webhookId: string, id: string): Promise<DeliveryView> {
    await findOwn(tx, accountId, webhookId);
    const now = await lockRow(tx, 'deliveries', id);
    const [delivery] = await tx.delivery.updateManyAndReturn({
      where: { id, webhookId },
      data: { status: 'pending', failureCount: 0, dueAt: now },
      include: { event: true },
    });
    if (!delivery) throw notFound('delivery');
    return deliveryView(delivery);
  }
}

async function findOwn(tx: Transaction, accountId: string, id: string): Promise<Webhook> {
  const webhook = await tx.webhook.findUnique({ where: { id, accountId } });
  if (!webhook) throw notFound('webhook');
  return webhook;
}
