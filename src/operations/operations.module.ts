import { Module } from '@nestjs/common';
import { HealthController } from './health.controller.js';
import { MetricsController } from './metrics.controller.js';
import { Metrics } from './metrics.js';
import { OperatorLogController } from './operator-log.controller.js';
import { OperatorLogService } from './operator-log.service.js';
import { OverviewService } from './overview.service.js';

@Module({
  controllers: [MetricsController, HealthController, OperatorLogController],
  providers: [OverviewService, Metrics, OperatorLogService],
  exports: [OverviewService, OperatorLogService],
})
export class OperationsModule {}
