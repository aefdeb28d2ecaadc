import { Controller, Query } from '@nestjs/common';
import { type Caller, Who } from '../infrastructure/http/caller.js';
import { type Page, PageQuery } from '../infrastructure/http/page.js';
import { Route } from '../infrastructure/http/route.js';
import { EventView } from './events.dto.js';
import { EventsService } from './events.service.js';

@Controller()
export class EventsController {
  constructor(private readonly events: EventsService) {}

  @Route('GET /v1/events', {
    summary: 'Follow your events',
    details:
      'Oldest first. Keep the last event’s `cursor` and poll with it: the feed never skips an event. The platform’s has every account’s.',
    who: ['requester', 'worker', 'platform'],
    returns: [EventView],
  })
  listEvents(@Who() caller: Caller, @Query() query: PageQuery): Promise<Page<EventView>> {
    return this.events.list(caller.role === 'platform' ? undefined : caller.id, query);
  }
}
