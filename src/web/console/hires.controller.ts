import { Controller, Query } from '@nestjs/common';
import { MAX_FILES_EACH } from '../../hires/files/files.dto.js';
import { FilesService } from '../../hires/files/files.service.js';
import { HiresService } from '../../hires/hires.service.js';
import { MessagesService } from '../../hires/messages/messages.service.js';
import { ResultsService } from '../../hires/results/results.service.js';
import { ReviewService } from '../../hires/review/review.service.js';
import { SubmissionsService } from '../../hires/submissions/submissions.service.js';
import { MAX_REVISIONS, MAX_SUBMISSIONS } from '../../hires/plan/transitions.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import { WorkersService } from '../../workers/workers.service.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/form.js';
import { moveMoney } from '../kit/review.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { proposeRuling } from './actions/ruling.js';
import { hirePage } from './pages/hire.js';
import { replacedAnswersPage } from './pages/replaced-answers.js';
import { HireQuery, ListQuery, pageAt } from './query.js';
import { ConsoleRoute, type View } from './site.js';

@Controller()
export class HirePagesController {
  constructor(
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
  hire(@Id() id: string, @Query() query: HireQuery): Promise<View> {
    return this.page(id, query, blankForm());
  }

  @ConsoleRoute('GET /admin/hires/:id/replaced-answers')
  async replacedAnswers(@Id() id: string, @Query() query: ListQuery): Promise<View> {
    const answers = await this.results.listReplaced(OPERATOR, id, pageAt(query.cursor));
    return replacedAnswersPage(await this.hires.get(OPERATOR, id), answers, query);
  }

  @ConsoleRoute('POST /admin/hires/:id/ruling')
  rule(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return moveMoney(sent, {
      page: (form) => this.page(id, {}, form),
      propose: (tx, values) => proposeRuling(tx, this.review, id, values),
    });
  }

  private async page(id: string, query: HireQuery, form: Form): Promise<View> {
    const hire = await this.hires.get(OPERATOR, id);
    const all = { limit: MAX_SUBMISSIONS + MAX_REVISIONS };
    const { canRule } = await this.hires.choices(OPERATOR, id);
    const file = {
      hire,
      canRule,
      round: await this.rounds.get(OPERATOR, hire.roundId),
      messages: await this.messages.list(OPERATOR, id, pageAt(query.cursor)),
      worker: await this.workers.get(OPERATOR, hire.workerId),
      items: await this.results.listItems(OPERATOR, id, {
        ...pageAt(query.second),
        submission: query.submission,
      }),
      files: (await this.files.list(OPERATOR, id, { limit: 2 * MAX_FILES_EACH })).data,
      submissions: (await this.submissions.list(OPERATOR, id, all, canRule)).data,
    };
    return hirePage(file, query, form);
  }
}
