import { Body, Controller, Query, type StreamableFile } from '@nestjs/common';
import type { Transaction } from '../../infrastructure/database/database.js';
import { type Caller, ROLES, Who } from '../../infrastructure/http/caller.js';
import { csvFile, jsonLinesFile } from '../../infrastructure/http/download.js';
import { type Page, PageQuery } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Tx } from '../../infrastructure/http/transaction.interceptor.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { HireItemView } from '../../items/items.dto.js';
import { ItemResults, ProgressView, ResultFilter } from './results.dto.js';
import { ResultsService } from './results.service.js';

const EXPORT = { who: ['requester', 'operator'], page: true, download: true } as const;

@Controller()
export class ResultsController {
  constructor(private readonly results: ResultsService) {}

  @Route('GET /v1/hires/:id/items', {
    summary: 'List a hire’s items, in their order',
    who: ROLES,
    returns: [HireItemView],
  })
  listHireItems(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() query: PageQuery,
  ): Promise<Page<HireItemView>> {
    return this.results.listItems(caller, id, query);
  }

  @Route('PUT /v1/hires/:id/items', {
    summary: 'Save results as you go',
    details: 'Submit the hire once every item has one.',
    who: ['worker'],
    returns: ProgressView,
    problems: ['wrong_state'],
  })
  saveResults(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @Id() id: string,
    @Body() body: ItemResults,
  ): Promise<ProgressView> {
    return this.results.save(tx, caller, id, body.results);
  }

  @Route('GET /v1/tasks/:id/results', {
    ...EXPORT,
    summary: 'Download a task’s results, exactly',
    details:
      'JSON Lines of `externalId`, `input`, `result`, `workerId`, `hireId` and `status`: one for each answered item, or for each submitted hire where there are no items.',
    returns: 'application/x-ndjson',
  })
  async downloadResults(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() filter: ResultFilter,
  ): Promise<StreamableFile> {
    return jsonLinesFile(`results-${id}`, await this.results.export(caller, id, filter, 'lines'));
  }

  @Route('GET /v1/tasks/:id/results/csv', {
    ...EXPORT,
    summary: 'Download a task’s results, for a spreadsheet',
    returns: 'text/csv',
  })
  async downloadResultsTable(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() filter: ResultFilter,
  ): Promise<StreamableFile> {
    return csvFile(`results-${id}`, await this.results.export(caller, id, filter, 'table'));
  }
}
