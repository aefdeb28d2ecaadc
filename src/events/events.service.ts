import { Injectable } from '@nestjs/common';
import { Batcher } from '../platform/batcher.js';
import { Database } from '../platform/database/database.js';
import { type Page, pageOf, type PageQuery, serialAt } from '../platform/http/page.js';
import { eventView, type EventView } from './events.dto.js';
import { publish } from './outbox.js';

@Injectable()
export class EventsService {
  // Polls that arrive together share one publication, and so one connection.
  private readonly publications = new Batcher<void, void>(async () => {
    await publish(this.db);
    return [];
  });

  constructor(private readonly db: Database) {}

  async list(accountId: string, query: PageQuery): Promise<Page<EventView>> {
    const after = serialAt(query) ?? 0n;
    // So that callers see the events of their own last request, with or without a jobs process.
    await this.publications.submit();
    const events = await this.db.event.findMany({
      where: { accountId, position: { gt: after } },
      orderBy: { position: 'asc' },
      take: query.limit + 1,
    });
    return pageOf(query, events, eventView, (event) => event.position!);
  }
}
