import type { Event } from '../infrastructure/database/generated/client.js';
import { Field, ID, Nested, oneOf, text, TIME } from '../infrastructure/http/fields.js';
import { cursorOf } from '../infrastructure/http/page.js';
import { cursorKeyOf } from './cursor.js';
import { EventData } from './event-data.dto.js';
import { EVENT_TYPES } from './outbox.js';

export class EventView {
  @Field('Also the `webhook-id` of every delivery of this event.', ID)
  id!: string;

  @Field('What happened.', oneOf(EVENT_TYPES))
  type!: string;

  @Field('Whose event it is.', ID)
  accountId!: string;

  @Field('When it happened.', TIME)
  timestamp!: Date;

  @Nested('The ids concerned, and any payment. Never a bid’s amount.', EventData)
  data!: EventData;

  @Field('Pass it as `cursor` to get the events after this one.', text(100, 'MTA0Mg'))
  cursor!: string;
}

export function eventView(event: Event): EventView {
  const { publicId, accountId, type, createdAt, data } = event;
  return {
    id: publicId,
    type,
    accountId,
    timestamp: createdAt,
    data: data as EventData,
    cursor: cursorOf(cursorKeyOf(event)),
  };
}
