import { Body, Controller, Query } from '@nestjs/common';
import type { Transaction } from '../../infrastructure/database/database.js';
import { type Caller, type Change, Who } from '../../infrastructure/http/caller.js';
import { type Page, PageQuery } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Changing, Tx } from '../../infrastructure/http/transaction.interceptor.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { CreatedWebhookView, DeliveryView, NewWebhook, WebhookChanges, WebhookView } from './webhooks.dto.js';
import { WebhooksService } from './webhooks.service.js';

const who = ['requester', 'worker', 'platform'] as const;

@Controller()
export class WebhooksController {
  constructor(private readonly webhooks: WebhooksService) {}

  @Route('POST /v1/webhooks', {
    summary: 'Add a webhook',
    details: 'Each event is POSTed as JSON, signed to the Standard Webhooks specification.',
    who,
    status: 201,
    returns: CreatedWebhookView,
    secret: true,
    problems: ['limit_reached'],
  })
  createWebhook(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @Body() body: NewWebhook,
  ): Promise<CreatedWebhookView> {
    return this.webhooks.create(tx, caller.id, body);
  }

  @Route('GET /v1/webhooks', { summary: 'List your webhooks', who, returns: [WebhookView] })
  listWebhooks(@Who() caller: Caller, @Query() query: PageQuery): Promise<Page<WebhookView>> {
    return this.webhooks.list(caller.id, query);
  }

  @Route('GET /v1/webhooks/:id', { summary: 'Get a webhook', who, returns: WebhookView })
  getWebhook(@Who() caller: Caller, @Id() id: string): Promise<WebhookView> {
    return this.webhooks.get(caller.id, id);
  }

  @Route('PATCH /v1/webhooks/:id', {
    summary: 'Change, disable or enable a webhook',
    who,
    returns: WebhookView,
  })
  updateWebhook(@Changing() change: Change, @Body() body: WebhookChanges): Promise<WebhookView> {
    return this.webhooks.update(change, body);
  }

  @Route('POST /v1/webhooks/:id/rotate-secret', {
    summary: 'Replace a webhook’s secret',
    details: 'For 24 hours, deliveries are signed with the old secret too.',
    who,
    returns: CreatedWebhookView,
    secret: true,
  })
  rotateWebhookSecret(@Changing() change: Change): Promise<CreatedWebhookView> {
    return this.webhooks.rotateSecret(change);
  }

  @Route('DELETE /v1/webhooks/:id', {
    summary: 'Delete a webhook and its delivery log',
    who,
    status: 204,
    ownTransaction: true,
  })
  deleteWebhook(@Who() caller: Caller, @Id() id: string): Promise<void> {
    return this.webhooks.delete(caller.id, id);
  }

  @Route('GET /v1/webhooks/:id/deliveries', {
    summary: 'Read the delivery log',
    who,
    returns: [DeliveryView],
  })
  listDeliveries(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() query: PageQuery,
  ): Promise<Page<DeliveryView>> {
    return this.webhooks.listDeliveries(caller.id, id, query);
  }

  @Route('POST /v1/webhooks/:id/deliveries/:deliveryId/redeliver', {
    summary: 'Send an event again',
    details: 'This also enables the webhook, and ends any pause.',
    who,
    returns: DeliveryView,
  })
  redeliver(@Changing() change: Change, @Id('deliveryId') deliveryId: string): Promise<DeliveryView> {
    return this.webhooks.redeliver(change, deliveryId);
  }
}
