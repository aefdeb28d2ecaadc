import { Module, type OnApplicationBootstrap } from '@nestjs/common';
import { publish } from '../events/outbox.js';
import { DeliveriesProcessor } from '../events/webhooks/deliveries.processor.js';
import { HiresProcessor } from '../hires/hires.processor.js';
import { Database } from '../platform/database/database.js';
import { forgetOldKeys } from '../platform/http/idempotency.js';
import { Chores } from '../platform/queue/chores.js';
import { Sweep } from '../platform/queue/sweep.js';
import { RoundsProcessor } from '../rounds/clearing/rounds.processor.js';

@Module({ providers: [RoundsProcessor, HiresProcessor, DeliveriesProcessor, Sweep] })
export class JobsModule implements OnApplicationBootstrap {
  constructor(
    private readonly db: Database,
    private readonly chores: Chores,
  ) {}

  onApplicationBootstrap(): void {
    this.chores.every(500, 'publish events', () => publish(this.db));
    this.chores.every(600_000, 'forget old idempotency keys', () => forgetOldKeys(this.db));
  }
}
