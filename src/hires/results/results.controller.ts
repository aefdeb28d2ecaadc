import { Body, Controller, Query, type StreamableFile } from '@nestjs/common';
import { type Caller, type Change, ROLES, Who } from '../../infrastructure/http/caller.js';
import { csvFile, jsonLinesFile } from '../../infrastructure/http/download.js';
import { type Page, PageQuery } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Changing } from '../../infrastructure/http/transaction.interceptor.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { ItemResults } from '../../items/given-results.js';
import { HireItemView, ReplacedAnswerView } from '../../items/items.dto.js';
import { MOST_REPLACED } from '../../items/replaced-answers.js';
import { HireItemFilter, ProgressView, ResultFilter, ResultTableFilter } from './results.dto.js';
import { ResultsService } from './results.service.js';

const EXPORT = { who: ['requester', 'operator'], page: true, download: true } as const;

@Controller()
export class ResultsController {
  constructor(private readonly results: ResultsService) {}

  @Route('GET /v1/hires/:id/items', {
    summary: 'List a hire’s items, in their order',
    details:
      'A hire that has given its items up keeps those that it answered. The requester sees them only if it was paid something.',
    who: ROLES,
    takesToken: true,
    returns: [HireItemView],
  })
  listHireItems(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() query: HireItemFilter,
  ): Promise<Page<HireItemView>> {
    return this.results.listItems(caller, id, query);
  }

  @Route('PUT /v1/hires/:id/items', {
    summary: 'Save results as you go',
    details: 'Submit the hire once every item has one.',
    who: ['worker'],
    takesToken: true,
    returns: ProgressView,
    problems: ['wrong_state'],
  })
  saveResults(@Changing() change: Change, @Body() body: ItemResults): Promise<ProgressView> {
    return this.results.save(change, body.results);
  }

  @Route('GET /v1/hires/:id/replaced-answers', {
    summary: 'List the answers that a hire’s token has replaced, oldest first',
    details: `They are evidence for an appeal. Up to ${MOST_REPLACED} are kept for an item: the worker’s own, and then the earliest.`,
    who: ['worker', 'operator'],
    returns: [ReplacedAnswerView],
  })
  listReplacedAnswers(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() query: PageQuery,
  ): Promise<Page<ReplacedAnswerView>> {
    return this.results.listReplaced(caller, id, query);
  }

  @Route('GET /v1/tasks/:id/results', {
    ...EXPORT,
    summary: 'Download a task’s results, exactly',
    details:
      'JSON Lines of `externalId`, `input`, `result`, `workerId`, `hireId` and `status`: one for each answer of a hire that is under way or was paid, or for each submitted hire where there are no items. Checks are left out.',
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
    @Query() filter: ResultTableFilter,
  ): Promise<StreamableFile> {
    return csvFile(`results-${id}`, await this.results.export(caller, id, filter, 'table'));
  }
}
