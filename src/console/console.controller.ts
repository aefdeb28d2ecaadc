import { Controller, Header, type StreamableFile } from '@nestjs/common';
import { OverviewService } from '../operations/overview.service.js';
import type { Transaction } from '../platform/database/database.js';
import { htmlPage } from '../platform/http/download.js';
import { Route } from '../platform/http/route.js';
import { Tx } from '../platform/http/transaction.interceptor.js';
import { Id } from '../platform/http/validation.pipe.js';
import { RoundsService } from '../rounds/rounds.service.js';
import { renderConsole } from './overview-page.js';

const OPERATOR_PAGE = { who: ['operator'], page: true } as const;

@Controller()
export class ConsoleController {
  constructor(
    private readonly overview: OverviewService,
    private readonly rounds: RoundsService,
  ) {}

  @Route('GET /admin', {
    ...OPERATOR_PAGE,
    summary: 'See what is stuck or waiting',
    details: 'Bull Board is beside it, at `/admin/queues`.',
    returns: 'text/html',
  })
  async getConsole(): Promise<StreamableFile> {
    return htmlPage(renderConsole(await this.overview.read()));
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
