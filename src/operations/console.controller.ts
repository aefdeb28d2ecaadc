import { Controller, Header, type StreamableFile } from '@nestjs/common';
import type { Transaction } from '../platform/database/database.js';
import { htmlPage } from '../platform/http/download.js';
import { Route } from '../platform/http/route.js';
import { Tx } from '../platform/http/transaction.interceptor.js';
import { Id } from '../platform/http/validation.pipe.js';
import { renderConsole } from './console-page.js';
import { Metrics } from './metrics.js';
import { OverviewService } from './overview.service.js';

const OPERATOR_PAGE = { who: ['operator'], page: true } as const;

@Controller()
export class ConsoleController {
  constructor(
    private readonly overview: OverviewService,
    private readonly metrics: Metrics,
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
    return this.overview.retry(tx, id);
  }

  @Route('GET /metrics', {
    ...OPERATOR_PAGE,
    summary: 'Scrape metrics for Prometheus',
    returns: 'text/plain',
    unmetered: true,
  })
  @Header('content-type', 'text/plain; version=0.0.4; charset=utf-8')
  getMetrics(): Promise<string> {
    return this.metrics.scrape();
  }
}
