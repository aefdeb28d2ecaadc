import { Controller, type StreamableFile } from '@nestjs/common';
import { AccountsService } from '../../accounts/accounts.service.js';
import { listFundings } from '../../accounts/funding.js';
import { CURRENCIES } from '../../formats/currency.js';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { csvFile } from '../../infrastructure/http/download.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { Site } from '../../infrastructure/site.js';
import { LedgerService } from '../../ledger/ledger.service.js';
import { JobsService } from '../../rounds/jobs/jobs.service.js';
import { type Asked, Asking } from '../kit/routes.js';
import { moneyView, receiptView } from './pages/money.js';
import { HireRoute, type View } from './site.js';

const [JOBS_LISTED, MONTHS_LISTED, DEPOSITS_LISTED] = [10, 24, 5];

@Controller()
export class MoneyController {
  constructor(
    private readonly db: Database,
    private readonly ledger: LedgerService,
    private readonly jobs: JobsService,
    private readonly accounts: AccountsService,
    private readonly site: Site,
  ) {}

  @HireRoute('GET /hire/money')
  async money(@Who() caller: Caller, @Asking() asked: Asked): Promise<View> {
    const balances = (await this.ledger.listBalances(caller.id, { limit: CURRENCIES.length })).data;
    const balance = balances.find(({ currency }) => currency === asked.currency) ?? balances.at(0);
    const purse = balance && {
      balance,
      currencies: balances.map(({ currency }) => currency),
      holding: await this.jobs.listHolding(caller, JOBS_LISTED),
      months: await this.ledger.months(caller.id, balance.currency, MONTHS_LISTED),
      deposits: (await listFundings(this.db, caller, 'deposit', caller.id, { limit: DEPOSITS_LISTED })).data,
      latest: await this.jobs.listTitles(caller, JOBS_LISTED),
    };
    return moneyView(purse, this.site);
  }

  @HireRoute('GET /hire/money/statement.csv', { download: true })
  statement(@Who() caller: Caller): StreamableFile {
    return csvFile('statement', this.ledger.export(caller.id, {}));
  }

  @HireRoute('GET /hire/jobs/:id/receipt')
  async receipt(@Who() caller: Caller, @Id() id: string): Promise<View> {
    return receiptView(
      await this.jobs.get(caller, id),
      await this.accounts.get(caller, caller.id),
      this.site,
    );
  }
}
