import { Module } from '@nestjs/common';
import { HealthController } from './health.controller.js';
import { LedgerChecker } from './ledger-checker.js';
import { MetricsController } from './metrics.controller.js';
import { Metrics } from './metrics.js';
import { OperatorLogController } from './operator-log.controller.js';
import { OperatorLogService } from './operator-log.service.js';
import { OverviewService } from './overview.service.js';
import { Tallies } from './tallies.js';

@Module({
  controllers: [MetricsController, HealthController, OperatorLogController],
  providers: [OverviewService, Metrics, OperatorLogService, LedgerChecker, Tallies],
  exports: [OverviewService, OperatorLogService, LedgerChecker, Tallies],
})
export class OperationsModule {}
