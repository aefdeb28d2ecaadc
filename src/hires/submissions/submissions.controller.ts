import { Controller, Query } from '@nestjs/common';
import { type Caller, ROLES, Who } from '../../infrastructure/http/caller.js';
import { type Page, PageQuery } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { SubmissionView } from './submissions.dto.js';
import { SubmissionsService } from './submissions.service.js';

@Controller()
export class SubmissionsController {
  constructor(private readonly submissions: SubmissionsService) {}

  @Route('GET /v1/hires/:id/submissions', {
    summary: 'List all that was submitted for a hire, oldest first',
    who: ROLES,
    returns: [SubmissionView],
  })
  listSubmissions(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() query: PageQuery,
  ): Promise<Page<SubmissionView>> {
    return this.submissions.list(caller, id, query);
  }
}
