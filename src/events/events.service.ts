import { Injectable } from '@nestjs/common';
import { Batcher } from '../platform/batcher.js';
import { Database } from '../platform/database/database.js';
import { type Page, pageOf, type PageQuery } from '../platform/http/page.js';
import { within } from '../platform/time.js';
import { cursorKeyOf, positionAt } from './cursor.js';
import { eventView, type EventView } from './events.dto.js';
import { publish } from './outbox.js';

const PUBLISH_MS = 3000;

@Injectable()
export class EventsService {
  // Polls that arrive together share one publication, and so one connection.
  private readonly publications = new Batcher<void, void>({ waitMs: PUBLISH_MS }, async () => {
    await publish(this.db, PUBLISH_MS);
    return [];
  });

  constructor(private readonly db: Database) {}

  async list(accountId: string, query: PageQuery): Promise<Page<EventView>> {
    const after = await positionAt(this.db, query, accountId);
    // So that callers see the events of their own last request, with or without a jobs process.
    // If another publisher is stuck, they get what there is.
    await within(PUBLISH_MS, this.publications.submit()).catch(() => undefined);
    const events = await this.db.event.findMany({
      where: { accountId, position: { gt: after } },
      orderBy: { position: 'asc' },
      take: query.limit + 1,
    });
    return pageOf(query, events, eventView, cursorKeyOf);
  }
}
