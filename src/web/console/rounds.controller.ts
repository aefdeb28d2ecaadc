import { Controller, Header, Query, Res, type StreamableFile } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Html } from '../../formats/html.js';
import { HiresService } from '../../hires/hires.service.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { Route } from '../../infrastructure/http/route.js';
import { Tx } from '../../infrastructure/http/transaction.interceptor.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import { blankForm, type Form } from '../parts/form.js';
import { proposeCancelling } from './actions/cancelling.js';
import { FormsService } from './http/forms.service.js';
import { ListQuery, pageAt, RoundsQuery } from './http/query.js';
import { ConsoleRoute, OPERATOR_PAGE, show } from './http/routes.js';
import { roundPage } from './pages/round.js';
import { roundsPage } from './pages/rounds.js';

@Controller()
export class RoundPagesController {
  constructor(
    private readonly forms: FormsService,
    private readonly rounds: RoundsService,
    private readonly hires: HiresService,
  ) {}

  @ConsoleRoute('GET /admin/rounds')
  async list(@Query() query: RoundsQuery): Promise<StreamableFile> {
    const { cursor, status, q } = query;
    return show(roundsPage(await this.rounds.list(OPERATOR, { ...pageAt(cursor), status, q }), query));
  }

  @ConsoleRoute('GET /admin/rounds/:id')
  async round(@Id() id: string, @Query() query: ListQuery): Promise<StreamableFile> {
    return show(await this.page(id, query, blankForm()));
  }

  @ConsoleRoute('POST /admin/rounds/:id/cancel')
  cancel(@Id() id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.forms.moveMoney(reply, {
      page: (form) => this.page(id, {}, form),
      propose: (tx) => proposeCancelling(tx, this.rounds, id),
    });
  }

  @Route('POST /admin/rounds/:id/retry', {
    ...OPERATOR_PAGE,
    summary: 'Try a failed round again now',
    status: 303,
  })
  @Header('location', '/admin')
  retryRound(@Tx() tx: Transaction, @Id() id: string): Promise<void> {
    return this.rounds.retry(tx, id);
  }

  private async page(id: string, query: ListQuery, form: Form): Promise<Html> {
    const round = await this.rounds.get(OPERATOR, id);
    const first = round.refillOf ? await this.rounds.get(OPERATOR, round.refillOf) : round;
    const record = {
      round,
      first,
      followUps: await this.rounds.list(OPERATOR, { ...pageAt(query.second), refillOf: first.id }),
      hires: await this.hires.listOfRound(OPERATOR, id, pageAt(query.cursor)),
      canCancel: await this.rounds.canOperatorCancel(id),
    };
    return roundPage(record, query, form);
  }
}
