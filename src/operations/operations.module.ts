import { Module, type OnApplicationBootstrap } from '@nestjs/common';
import { Chores } from '../infrastructure/queue/chores.js';
import { MailController } from '../mail/mail.controller.js';
import { HealthController } from './health.controller.js';
import { CHECK_EVERY_MINUTES, LedgerChecker } from './ledger-checker.js';
import { MetricsController } from './metrics.controller.js';
import { Metrics } from './metrics.js';
import { OperatorLogController } from './operator-log.controller.js';
import { OperatorLogService } from './operator-log.service.js';
import { OverviewService } from './overview.service.js';
import { Tallies } from './tallies.js';

@Module({
  controllers: [MetricsController, HealthController, OperatorLogController, MailController],
  providers: [OverviewService, Metrics, OperatorLogService, LedgerChecker, Tallies],
  exports: [OverviewService, OperatorLogService, LedgerChecker, Tallies],
})
export class OperationsModule implements OnApplicationBootstrap {
  constructor(
    private readonly chores: Chores,
    private readonly checker: LedgerChecker,
    private readonly tallies: Tallies,
  ) {}

  onApplicationBootstrap(): void {
    this.chores.every(5000, 'bookkeeping', async () => {
      await this.checker.startIfOlderThan(CHECK_EVERY_MINUTES);
      await this.tallies.fold();
    });
  }
}
