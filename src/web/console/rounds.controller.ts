import { Controller, Header, Query, type StreamableFile } from '@nestjs/common';
import type { Transaction } from '../../infrastructure/database/database.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { Route } from '../../infrastructure/http/route.js';
import { Tx } from '../../infrastructure/http/transaction.interceptor.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import { pageAt, RoundsQuery } from './http/query.js';
import { ConsoleRoute, OPERATOR_PAGE, show } from './http/routes.js';
import { roundsPage } from './pages/rounds.js';

@Controller()
export class RoundPagesController {
  constructor(private readonly rounds: RoundsService) {}

  @ConsoleRoute('GET /admin/rounds')
  async list(@Query() query: RoundsQuery): Promise<StreamableFile> {
    const { cursor, status } = query;
    return show(roundsPage(await this.rounds.list(OPERATOR, { ...pageAt(cursor), status }), query));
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
}
