import type { Delivery, Event, Webhook } from '../../infrastructure/database/generated/client.js';
import { DeliveryStatus } from '../../infrastructure/database/generated/enums.js';
import {
  Field,
  FLAG,
  ID,
  listOf,
  Nested,
  NULLABLE,
  oneOf,
  OPTIONAL,
  type Rule,
  text,
  TIME,
  WEB_ADDRESS,
  whole,
} from '../../infrastructure/http/fields.js';
import { viewOf } from '../../infrastructure/http/view.js';
import { EVENT_TYPES } from '../outbox.js';

const TARGET: Rule = { ...WEB_ADDRESS, schema: { ...WEB_ADDRESS.schema, format: 'uri' } };
const TYPES = listOf(oneOf(EVENT_TYPES), EVENT_TYPES.length);

export class NewWebhook {
  @Field('Where to POST each event.', TARGET)
  url!: string;

  @Field('The types to send. All, if empty or left out.', TYPES, OPTIONAL)
  eventTypes: string[] = [];
}

export class WebhookChanges {
  @Field('Where to POST each event.', TARGET, OPTIONAL)
  url?: string;

  @Field('The types to send. All, if empty.', TYPES, OPTIONAL)
  eventTypes?: string[];

  @Field('True also ends any pause that the receiver asked for.', FLAG, { optional: true, example: true })
  enabled?: boolean;
}

export class WebhookView {
  @Field('The webhook.', ID)
  id!: string;

  @Field('Where each event goes.', TARGET)
  url!: string;

  @Field('The types sent. Empty means all.', TYPES)
  eventTypes!: string[];

  @Field('False once the receiver has answered 410. Events are then not sent, and stay in the feed.', FLAG, {
    example: true,
  })
  enabled!: boolean;

  @Field('Only later events are sent.', TIME)
  createdAt!: Date;
}

export class CreatedWebhookView extends WebhookView {
  @Field('Verifies the signatures. Shown only here.', text(100, 'whsec_bWFkZS11cCBleGFtcGxlIHNlY3JldCE='))
  secret!: string;
}

export class AttemptView {
  @Field('When it ended.', TIME)
  at!: string;

  @Field('The receiver’s answer, if there was one.', whole(100, 999, 200), NULLABLE)
  status!: number | null;

  @Field('Why it failed, if it did.', text(500, 'The receiver answered 500'), NULLABLE)
  error!: string | null;
}

export class DeliveryView {
  @Field('The delivery.', ID)
  id!: string;

  @Field('The event sent.', ID)
  eventId!: string;

  @Field('The event’s type.', oneOf(EVENT_TYPES))
  eventType!: string;

  @Field(
    '`failed` once the retries have run out, or the webhook is disabled.',
    oneOf(Object.values(DeliveryStatus)),
  )
  status!: DeliveryStatus;

  @Nested('The latest 20 attempts, oldest first.', [AttemptView])
  attempts!: AttemptView[];

  @Field('When the next attempt is due.', TIME, NULLABLE)
  dueAt!: Date | null;
}

export function webhookView({ id, url, eventTypes, disabledAt, createdAt }: Webhook): WebhookView {
  return { id, url, eventTypes, enabled: disabledAt === null, createdAt };
}

export function deliveryView({ event, ...delivery }: Delivery & { event: Event }): DeliveryView {
  const attempts = delivery.attempts as unknown as AttemptView[];
  return viewOf(DeliveryView, { ...delivery, eventId: event.publicId, eventType: event.type, attempts });
}
