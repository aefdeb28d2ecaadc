import { Controller, Query, type StreamableFile } from '@nestjs/common';
import { type Caller, ROLES, Who } from '../infrastructure/http/caller.js';
import { csvFile } from '../infrastructure/http/download.js';
import { type Page, PageQuery } from '../infrastructure/http/page.js';
import { Route } from '../infrastructure/http/route.js';
import { AccountId } from '../infrastructure/http/validation.pipe.js';
import {
  BalanceView,
  LedgerEntryView,
  LedgerFilter,
  Period,
  StatementQuery,
  StatementView,
} from './ledger.dto.js';
import { LedgerService } from './ledger.service.js';

@Controller()
export class LedgerController {
  constructor(private readonly ledger: LedgerService) {}

  @Route('GET /v1/balances', {
    summary: 'List your balances',
    who: ['requester', 'worker'],
    returns: [BalanceView],
  })
  listBalances(@Who() caller: Caller, @Query() query: PageQuery): Promise<Page<BalanceView>> {
    return this.ledger.listBalances(caller.id, query);
  }

  @Route('GET /v1/ledger', {
    summary: 'List your ledger entries',
    details: 'The operator sees the platform’s own books: deposits, fees and money paid out.',
    who: ROLES,
    returns: [LedgerEntryView],
  })
  listLedgerEntries(@Who() caller: Caller, @Query() query: LedgerFilter): Promise<Page<LedgerEntryView>> {
    return this.ledger.listEntries(caller.id, query);
  }

  @Route('GET /v1/accounts/:id/balances', {
    summary: 'List an account’s balances',
    who: ['operator'],
    returns: [BalanceView],
  })
  listAccountBalances(@AccountId() id: string, @Query() query: PageQuery): Promise<Page<BalanceView>> {
    return this.ledger.listBalances(id, query);
  }

  @Route('GET /v1/accounts/:id/ledger', {
    summary: 'List an account’s ledger entries',
    who: ['operator'],
    returns: [LedgerEntryView],
  })
  listAccountLedgerEntries(
    @AccountId() id: string,
    @Query() query: LedgerFilter,
  ): Promise<Page<LedgerEntryView>> {
    return this.ledger.listEntries(id, query);
  }

  @Route('GET /v1/ledger/csv', {
    summary: 'Download your ledger entries, oldest first',
    who: ROLES,
    returns: 'text/csv',
    page: true,
    download: true,
  })
  downloadLedger(@Who() caller: Caller, @Query() period: Period): StreamableFile {
    return csvFile('ledger', this.ledger.export(caller.id, period));
  }

  @Route('GET /v1/statement', {
    summary: 'Get your statement for a period',
    who: ROLES,
    returns: StatementView,
  })
  getStatement(@Who() caller: Caller, @Query() query: StatementQuery): Promise<StatementView> {
    return this.ledger.statement(caller.id, query);
  }

  @Route('GET /v1/accounts/:id/statement', {
    summary: 'Get an account’s statement',
    who: ['operator'],
    returns: StatementView,
  })
  getAccountStatement(@AccountId() id: string, @Query() query: StatementQuery): Promise<StatementView> {
    return this.ledger.statement(id, query);
  }
}
