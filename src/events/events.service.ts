import { Injectable } from '@nestjs/common';
import { Database } from '../infrastructure/database/database.js';
import { type Page, pageOf, type PageQuery } from '../infrastructure/http/page.js';
import { Settings } from '../infrastructure/settings.js';
import { within } from '../infrastructure/time.js';
import { cursorKeyOf, positionAt } from './cursor.js';
import { eventView, type EventView } from './events.dto.js';
import { PUBLISH_MS, Publisher } from './publisher.js';

@Injectable()
export class EventsService {
  constructor(
    private readonly db: Database,
    private readonly publisher: Publisher,
    private readonly settings: Settings,
  ) {}

  /** With no account, everyone's. */
  async list(accountId: string | undefined, query: PageQuery): Promise<Page<EventView>> {
    const after = await positionAt(this.db, query, accountId);
    // So that callers see the events of their own last request, with or without a jobs process.
    // If another publisher is stuck, they get what there is.
    await within(PUBLISH_MS, this.publisher.publish()).catch(() => undefined);
    const events = await this.db.event.findMany({
      where: { accountId, position: { gt: after } },
      orderBy: { position: 'asc' },
      take: query.limit + 1,
    });
    // Pruning goes oldest first, so if the cursor's event is still there, none after it went meanwhile.
    if (this.settings.retentionDays) await positionAt(this.db, query, accountId);
    return pageOf(query, events, eventView, cursorKeyOf);
  }
}
