import { Injectable } from '@nestjs/common';
import { Database } from '../infrastructure/database/database.js';
import { type Page, pageOf, type PageQuery, serialAt } from '../infrastructure/http/page.js';
import type { OperatorLogEntryView } from './operator-log.dto.js';

@Injectable()
export class OperatorLogService {
  constructor(private readonly db: Database) {}

  async list(query: PageQuery): Promise<Page<OperatorLogEntryView>> {
    const entries = await this.db.operatorLogEntry.findMany({
      where: { id: { lt: serialAt(query) } },
      orderBy: { id: 'desc' },
      take: query.limit + 1,
    });
    return pageOf(query, entries, (entry) => ({ ...entry, id: String(entry.id) }));
  }
}
