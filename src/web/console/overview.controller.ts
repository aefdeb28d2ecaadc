import { Controller, Query, Req, Res, type StreamableFile } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LedgerChecker } from '../../operations/ledger-checker.js';
import { OverviewService } from '../../operations/overview.service.js';
import { Tallies } from '../../operations/tallies.js';
import { Database } from '../../infrastructure/database/database.js';
import { noteIfOperator } from '../../infrastructure/http/operator-trail.js';
import { Route } from '../../infrastructure/http/route.js';
import { Timers } from '../../infrastructure/queue/timers.js';
import { Settings } from '../../infrastructure/settings.js';
import { readMailState } from '../../mail/state.js';
import { ListQuery, pageAt } from './http/query.js';
import { ConsoleRoute, OPERATOR_PAGE, show } from './http/routes.js';
import { overviewPage } from './pages/overview.js';
import {
  APPEALS,
  FAILING_WEBHOOKS,
  STRANDED_PAY,
  STUCK_ROUNDS,
  WAITING_BATCHES,
  waitingPage,
} from './pages/waiting.js';

const FIRST_FEW = { limit: 10 };

@Controller()
export class OverviewController {
  constructor(
    private readonly db: Database,
    private readonly waiting: OverviewService,
    private readonly tallies: Tallies,
    private readonly checker: LedgerChecker,
    private readonly timers: Timers,
    private readonly settings: Settings,
  ) {}

  @Route('GET /admin', {
    ...OPERATOR_PAGE,
    summary: 'See what is stuck or waiting',
    details:
      'A browser, which asks for `text/html`, gets the last ledger check. Any other caller waits for a new one. Bull Board is beside it, at `/admin/queues`.',
    returns: 'text/html',
  })
  async getConsole(@Req() request: FastifyRequest): Promise<StreamableFile> {
    // A script that looks here for "The ledger balances" has always had a check of that very moment.
    const isBrowser = request.headers.accept?.includes('text/html');

    // One query after another, so that a look at the console takes one connection from the pool.
    return show(
      overviewPage({
        stuck: await this.waiting.stuckRounds(FIRST_FEW),
        appeals: await this.waiting.appeals(FIRST_FEW),
        overdueAppeals: await this.waiting.overdueAppealCount(),
        batches: await this.waiting.waitingBatches(FIRST_FEW),
        stranded: await this.waiting.strandedPayouts(FIRST_FEW),
        webhooks: await this.waiting.failingWebhooks(FIRST_FEW),
        payouts: await this.tallies.payouts(),
        rounds: await this.tallies.rounds(),
        trends: await this.tallies.trends(),
        mail: await readMailState(this.db, this.settings),
        queues: await this.timers.depths(),
        ledger: await (isBrowser ? this.checker.last() : this.checker.check()),
      }),
    );
  }

  @ConsoleRoute('POST /admin/ledger-check')
  async checkLedger(@Res() reply: FastifyReply): Promise<void> {
    await noteIfOperator(this.db, reply.request, undefined, {});
    await this.checker.startIfOlderThan(0);
    void reply.redirect('/admin', 303);
  }

  @ConsoleRoute('GET /admin/appeals')
  async appeals(@Query() query: ListQuery): Promise<StreamableFile> {
    return show(waitingPage(APPEALS, await this.waiting.appeals(pageAt(query.cursor)), query));
  }

  @ConsoleRoute('GET /admin/stuck-rounds')
  async stuckRounds(@Query() query: ListQuery): Promise<StreamableFile> {
    return show(waitingPage(STUCK_ROUNDS, await this.waiting.stuckRounds(pageAt(query.cursor)), query));
  }

  @ConsoleRoute('GET /admin/unsettled-batches')
  async waitingBatches(@Query() query: ListQuery): Promise<StreamableFile> {
    return show(waitingPage(WAITING_BATCHES, await this.waiting.waitingBatches(pageAt(query.cursor)), query));
  }

  @ConsoleRoute('GET /admin/stranded-pay')
  async strandedPay(@Query() query: ListQuery): Promise<StreamableFile> {
    return show(waitingPage(STRANDED_PAY, await this.waiting.strandedPayouts(pageAt(query.cursor)), query));
  }

  @ConsoleRoute('GET /admin/failing-webhooks')
  async failingWebhooks(@Query() query: ListQuery): Promise<StreamableFile> {
    return show(
      waitingPage(FAILING_WEBHOOKS, await this.waiting.failingWebhooks(pageAt(query.cursor)), query),
    );
  }
}
