import { Controller, Query } from '@nestjs/common';
import { HiresService } from '../../hires/hires.service.js';
import { Database } from '../../infrastructure/database/database.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { LedgerService } from '../../ledger/ledger.service.js';
import { readPlatformBooks } from '../../ledger/platform-books.js';
import { OperatorLogService } from '../../operations/operator-log.service.js';
import { Tallies } from '../../operations/tallies.js';
import { booksPage } from './pages/books.js';
import { logPage } from './pages/log.js';
import { CurrencyQuery, ListQuery, pageAt } from './query.js';
import { ConsoleRoute, type View } from './site.js';

@Controller()
export class BookPagesController {
  constructor(
    private readonly db: Database,
    private readonly hires: HiresService,
    private readonly ledger: LedgerService,
    private readonly tallies: Tallies,
    private readonly operatorLog: OperatorLogService,
  ) {}

  @ConsoleRoute('GET /admin/books')
  async books(@Query() query: CurrencyQuery): Promise<View> {
    const books = await readPlatformBooks(this.db);
    const currency = query.currency ?? (await this.tallies.currencies()).at(0) ?? books.at(0)?.currency;
    const trends = currency ? await this.tallies.trends([currency]) : [];
    const entries = await this.ledger.listEntries(OPERATOR.id, pageAt(query.cursor));
    return booksPage({ books, trends, entries }, query);
  }

  @ConsoleRoute('GET /admin/log')
  async log(@Query() query: ListQuery): Promise<View> {
    const entries = await this.operatorLog.list(pageAt(query.cursor));
    const hires = await this.hires.listAmong(
      OPERATOR,
      'id',
      entries.data.flatMap(({ subjectId }) => subjectId ?? []),
    );
    return logPage(entries, new Map(hires.map(({ id, currency }) => [id, currency])), query);
  }
}
