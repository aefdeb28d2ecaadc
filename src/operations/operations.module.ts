import { Module } from '@nestjs/common';
import { HealthController } from './health.controller.js';
import { MetricsController } from './metrics.controller.js';
import { Metrics } from './metrics.js';
import { OverviewService } from './overview.service.js';

@Module({
  controllers: [MetricsController, HealthController],
  providers: [OverviewService, Metrics],
  exports: [OverviewService],
})
export class OperationsModule {}
