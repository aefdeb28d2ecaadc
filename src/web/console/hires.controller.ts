import { Controller, Query, Res, type StreamableFile } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Html } from '../../formats/html.js';
import { MAX_FILES_EACH } from '../../hires/files/files.dto.js';
import { FilesService } from '../../hires/files/files.service.js';
import { HiresService } from '../../hires/hires.service.js';
import { MessagesService } from '../../hires/messages/messages.service.js';
import { ResultsService } from '../../hires/results/results.service.js';
import { ReviewService } from '../../hires/review/review.service.js';
import { SubmissionsService } from '../../hires/submissions/submissions.service.js';
import { MAX_REVISIONS, MAX_SUBMISSIONS } from '../../hires/transitions.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import { WorkersService } from '../../workers/workers.service.js';
import { blankForm, type Form } from '../parts/form.js';
import { allowItems } from '../parts/item.js';
import { proposeRuling } from './actions/ruling.js';
import { FormsService } from './http/forms.service.js';
import { HireQuery, pageAt } from './http/query.js';
import { ConsoleRoute, show } from './http/routes.js';
import { hirePage } from './pages/hire.js';

@Controller()
export class HirePagesController {
  constructor(
    private readonly forms: FormsService,
    private readonly hires: HiresService,
    private readonly rounds: RoundsService,
    private readonly messages: MessagesService,
    private readonly results: ResultsService,
    private readonly review: ReviewService,
    private readonly files: FilesService,
    private readonly submissions: SubmissionsService,
    private readonly workers: WorkersService,
  ) {}

  @ConsoleRoute('GET /admin/hires/:id')
  async hire(
    @Id() id: string,
    @Query() query: HireQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StreamableFile> {
    allowItems(reply);
    return show(await this.page(id, query, blankForm()));
  }

  @ConsoleRoute('POST /admin/hires/:id/ruling')
  rule(@Id() id: string, @Res() reply: FastifyReply): Promise<void> {
    allowItems(reply);
    return this.forms.moveMoney(reply, {
      page: (form) => this.page(id, {}, form),
      propose: (tx, values) => proposeRuling(tx, this.review, id, values),
    });
  }

  private async page(id: string, query: HireQuery, form: Form): Promise<Html> {
    const hire = await this.hires.get(OPERATOR, id);
    const all = { limit: MAX_SUBMISSIONS + MAX_REVISIONS };
    const file = {
      hire,
      round: await this.rounds.get(OPERATOR, hire.roundId),
      messages: await this.messages.list(OPERATOR, id, pageAt(query.cursor)),
      worker: await this.workers.get(OPERATOR, hire.workerId),
      items: await this.results.listItems(OPERATOR, id, {
        ...pageAt(query.second),
        submission: query.submission,
      }),
      files: (await this.files.list(OPERATOR, id, { limit: 2 * MAX_FILES_EACH })).data,
      submissions: (await this.submissions.list(OPERATOR, id, all, hire.status === 'appealed')).data,
    };
    return hirePage(file, query, form);
  }
}
