import { Module } from '@nestjs/common';
import { ConsoleController } from './console.controller.js';
import { HealthController } from './health.controller.js';
import { Metrics } from './metrics.js';
import { OverviewService } from './overview.service.js';

@Module({ controllers: [ConsoleController, HealthController], providers: [OverviewService, Metrics] })
export class OperationsModule {}
