import { Controller, Header, Query } from '@nestjs/common';
import { HiresService } from '../../hires/hires.service.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { Route } from '../../infrastructure/http/route.js';
import { Tx } from '../../infrastructure/http/transaction.interceptor.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { OffersService } from '../../rounds/offers/offers.service.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/form.js';
import { moveMoney } from '../kit/review.js';
import { OPERATOR_PAGE } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { proposeEnding } from './actions/ending.js';
import { roundPage } from './pages/round.js';
import { roundsPage } from './pages/rounds.js';
import { ListQuery, pageAt, RoundsQuery } from './query.js';
import { ConsoleRoute, type View } from './site.js';

@Controller()
export class RoundPagesController {
  constructor(
    private readonly rounds: RoundsService,
    private readonly hires: HiresService,
    private readonly offers: OffersService,
  ) {}

  @ConsoleRoute('GET /admin/rounds')
  async list(@Query() query: RoundsQuery): Promise<View> {
    const { cursor, status, q } = query;
    return roundsPage(await this.rounds.list(OPERATOR, { ...pageAt(cursor), status, q }), query);
  }

  @ConsoleRoute('GET /admin/rounds/:id')
  round(@Id() id: string, @Query() query: ListQuery): Promise<View> {
    return this.page(id, query, blankForm());
  }

  @ConsoleRoute('POST /admin/rounds/:id/cancel')
  cancel(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return this.end(sent, id, 'cancel');
  }

  @ConsoleRoute('POST /admin/rounds/:id/close')
  close(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return this.end(sent, id, 'close');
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

  private end(sent: SentForm, id: string, action: 'cancel' | 'close'): Promise<Answer> {
    return moveMoney(sent, {
      page: (form) => this.page(id, {}, form),
      propose: (tx) => proposeEnding(tx, this.rounds, id, action),
    });
  }

  private async page(id: string, query: ListQuery, form: Form): Promise<View> {
    const round = await this.rounds.get(OPERATOR, id);
    const first = round.refillOf ? await this.rounds.get(OPERATOR, round.refillOf) : round;
    const record = {
      round,
      first,
      followUps: await this.rounds.list(OPERATOR, { ...pageAt(query.second), refillOf: first.id }),
      hires: await this.hires.listOfRound(OPERATOR, id, pageAt(query.cursor)),
      offers: round.offers
        ? await this.offers.list(OPERATOR, { ...pageAt(query.third), roundId: id })
        : undefined,
      ending: await this.rounds.endingOf(id),
    };
    return roundPage(record, query, form);
  }
}
