import { Controller, Header, Query, type StreamableFile } from '@nestjs/common';
import type { Transaction } from '../platform/database/database.js';
import { OPERATOR } from '../platform/http/caller.js';
import { Route } from '../platform/http/route.js';
import { Tx } from '../platform/http/transaction.interceptor.js';
import { Id } from '../platform/http/validation.pipe.js';
import { RoundsService } from '../rounds/rounds.service.js';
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
