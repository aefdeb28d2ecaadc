import { Controller, Query, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Database } from '../../infrastructure/database/database.js';
import { noteIfOperator } from '../../infrastructure/http/operator-trail.js';
import { notFound } from '../../infrastructure/http/problem.js';
import { Route } from '../../infrastructure/http/route.js';
import { Timers } from '../../infrastructure/queue/timers.js';
import { Settings } from '../../infrastructure/settings.js';
import { readMailState } from '../../mail/state.js';
import { LedgerChecker } from '../../operations/ledger-checker.js';
import { OverviewService } from '../../operations/overview.service.js';
import { Tallies } from '../../operations/tallies.js';
import type { Answer } from '../kit/answer.js';
import { render } from '../kit/layout.js';
import { OPERATOR_PAGE } from '../kit/routes.js';
import { overviewPage } from './pages/overview.js';
import {
  APPEALS,
  FAILING_WEBHOOKS,
  STRANDED_PAY,
  STUCK_ROUNDS,
  WAITING_BATCHES,
  waitingPage,
} from './pages/waiting.js';
import { ListQuery, pageAt } from './query.js';
import { CONSOLE, ConsoleRoute, goTo, type View } from './site.js';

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
  async getConsole(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    // A script that looks here for "The ledger balances" has always had a check of that very moment.
    const isBrowser = reply.request.headers.accept?.includes('text/html');

    // One query after another, so that a look at the console takes one connection from the pool.
    const view = overviewPage({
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
    });
    return render(CONSOLE, reply, view);
  }

  @ConsoleRoute('GET /admin/*')
  unknown(): never {
    throw notFound('page');
  }

  @ConsoleRoute('POST /admin/ledger-check')
  async checkLedger(@Req() request: FastifyRequest): Promise<Answer> {
    await noteIfOperator(this.db, request, undefined, {});
    await this.checker.startIfOlderThan(0);
    return goTo('/admin');
  }

  @ConsoleRoute('GET /admin/appeals')
  async appeals(@Query() query: ListQuery): Promise<View> {
    return waitingPage(APPEALS, await this.waiting.appeals(pageAt(query.cursor)), query);
  }

  @ConsoleRoute('GET /admin/stuck-rounds')
  async stuckRounds(@Query() query: ListQuery): Promise<View> {
    return waitingPage(STUCK_ROUNDS, await this.waiting.stuckRounds(pageAt(query.cursor)), query);
  }

  @ConsoleRoute('GET /admin/unsettled-batches')
  async waitingBatches(@Query() query: ListQuery): Promise<View> {
    return waitingPage(WAITING_BATCHES, await this.waiting.waitingBatches(pageAt(query.cursor)), query);
  }

  @ConsoleRoute('GET /admin/stranded-pay')
  async strandedPay(@Query() query: ListQuery): Promise<View> {
    return waitingPage(STRANDED_PAY, await this.waiting.strandedPayouts(pageAt(query.cursor)), query);
  }

  @ConsoleRoute('GET /admin/failing-webhooks')
  async failingWebhooks(@Query() query: ListQuery): Promise<View> {
    return waitingPage(FAILING_WEBHOOKS, await this.waiting.failingWebhooks(pageAt(query.cursor)), query);
  }
}
