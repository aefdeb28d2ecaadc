import { Controller, Query, Res, type StreamableFile } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Html } from '../../formats/html.js';
import { HiresService } from '../../hires/hires.service.js';
import { MessagesService } from '../../hires/messages/messages.service.js';
import { ResultsService } from '../../hires/results/results.service.js';
import { ReviewService } from '../../hires/review/review.service.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import { proposeRuling } from './actions/ruling.js';
import { blankForm, type Form } from '../parts/form.js';
import { FormsService } from './http/forms.service.js';
import { ListQuery, pageAt } from './http/query.js';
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
  ) {}

  @ConsoleRoute('GET /admin/hires/:id')
  async hire(@Id() id: string, @Query() query: ListQuery): Promise<StreamableFile> {
    return show(await this.page(id, query, blankForm()));
  }

  @ConsoleRoute('POST /admin/hires/:id/ruling')
  rule(@Id() id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.forms.moveMoney(reply, {
      page: (form) => this.page(id, {}, form),
      propose: (tx, values) => proposeRuling(tx, this.review, id, values),
    });
  }

  private async page(id: string, query: ListQuery, form: Form): Promise<Html> {
    const hire = await this.hires.get(OPERATOR, id);
    const file = {
      hire,
      round: await this.rounds.get(OPERATOR, hire.roundId),
      messages: await this.messages.list(OPERATOR, id, pageAt(query.cursor)),
      items: await this.results.listItems(OPERATOR, id, pageAt(query.second)),
    };
    return hirePage(file, query, form);
  }
}
