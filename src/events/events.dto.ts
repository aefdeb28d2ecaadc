import type { Event } from '../infrastructure/database/generated/client.js';
import { Field, ID, oneOf, type Shape, text, TIME } from '../infrastructure/http/fields.js';
import { cursorOf } from '../infrastructure/http/page.js';
import { cursorKeyOf } from './cursor.js';
import { EVENT_TYPES } from './outbox.js';

const DATA: Shape = {
  schema: { type: 'object', additionalProperties: true, example: { roundId: ID.schema.example } },
};

export class EventView {
  @Field('Also the `webhook-id` of every delivery of this event.', ID)
  id!: string;

  @Field('What happened.', oneOf(EVENT_TYPES))
  type!: string;

  @Field('Whose event it is.', ID)
  accountId!: string;

  @Field('When it happened.', TIME)
  timestamp!: Date;

  @Field('The ids concerned, and any payment. Never a bid’s amount.', DATA)
  data!: unknown;

  @Field('Pass it as `cursor` to get the events after this one.', text(100, 'MTA0Mg'))
  cursor!: string;
}

export function eventView(event: Event): EventView {
  const { publicId, accountId, type, createdAt, data } = event;
  return { id: publicId, type, accountId, timestamp: createdAt, data, cursor: cursorOf(cursorKeyOf(event)) };
}
