import { Controller, Query } from '@nestjs/common';
import { type Page, PageQuery } from '../infrastructure/http/page.js';
import { Route } from '../infrastructure/http/route.js';
import { OperatorLogEntryView } from './operator-log.dto.js';
import { OperatorLogService } from './operator-log.service.js';

@Controller()
export class OperatorLogController {
  constructor(private readonly log: OperatorLogService) {}

  @Route('GET /v1/operator-log', {
    summary: 'List what the operator has done',
    details:
      'Every change, and each audit record, report and batch file that they fetched. The database refuses edits to it.',
    who: ['operator'],
    returns: [OperatorLogEntryView],
  })
  listOperatorLog(@Query() query: PageQuery): Promise<Page<OperatorLogEntryView>> {
    return this.log.list(query);
  }
}
