import { Controller, Query, type StreamableFile } from '@nestjs/common';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { csvFile, htmlPage, jsonLinesFile } from '../../infrastructure/http/download.js';
import { type Page, PageQuery } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { LabelTableQuery, TaskWorkerView } from './labels.dto.js';
import { LabelsService } from './labels.service.js';

const EXPORT = { who: ['requester', 'operator'], page: true, download: true } as const;

@Controller()
export class LabelsController {
  constructor(private readonly labels: LabelsService) {}

  @Route('GET /v1/tasks/:id/labels', {
    ...EXPORT,
    summary: 'Download one label for each item',
    details:
      'JSON Lines of `externalId`, `input`, `label`, `confidence` and `answerCount`, for each unknown item with an answer that was submitted and not rejected.',
    returns: 'application/x-ndjson',
    problems: ['wrong_state', 'limit_reached'],
  })
  async downloadLabels(@Who() caller: Caller, @Id() id: string): Promise<StreamableFile> {
    return jsonLinesFile(`labels-${id}`, await this.labels.exportLines(caller, id));
  }

  @Route('GET /v1/tasks/:id/labels/csv', {
    ...EXPORT,
    summary: 'Download one label for each item, for a spreadsheet',
    returns: 'text/csv',
    problems: ['wrong_state', 'limit_reached'],
  })
  async downloadLabelsTable(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() query: LabelTableQuery,
  ): Promise<StreamableFile> {
    return csvFile(`labels-${id}`, await this.labels.exportTable(caller, id, query));
  }

  @Route('GET /v1/tasks/:id/workers', {
    summary: 'List those hired for a task, with their accuracy and pay',
    who: ['requester', 'operator'],
    returns: [TaskWorkerView],
  })
  listTaskWorkers(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() query: PageQuery,
  ): Promise<Page<TaskWorkerView>> {
    return this.labels.listWorkers(caller, id, query);
  }

  @Route('GET /v1/tasks/:id/report', {
    ...EXPORT,
    summary: 'See a task’s report',
    details:
      'One self-contained page: the progress, the labels, their confidence and their cost, and accuracy against pay. For a task with no items, how its hires stand.',
    returns: 'text/html',
  })
  async getTaskReport(@Who() caller: Caller, @Id() id: string): Promise<StreamableFile> {
    return htmlPage(await this.labels.renderReport(caller, id));
  }
}
