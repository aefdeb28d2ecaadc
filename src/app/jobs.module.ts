import { Module, type OnApplicationBootstrap } from '@nestjs/common';
import { publish } from '../events/outbox.js';
import { DeliveriesProcessor } from '../events/webhooks/deliveries.processor.js';
import { HiresProcessor } from '../hires/hires.processor.js';
import { Database } from '../platform/database/database.js';
import { forgetOldKeys } from '../platform/http/idempotency.js';
import { Chores } from '../platform/queue/chores.js';
import { Sweep } from '../platform/queue/sweep.js';
import { ProcessorContext } from '../platform/queue/timer-processor.js';
import { RoundsProcessor } from '../rounds/clearing/rounds.processor.js';

const PUBLISH_FOR_MS = 5000;

@Module({ providers: [RoundsProcessor, HiresProcessor, DeliveriesProcessor, ProcessorContext, Sweep] })
export class JobsModule implements OnApplicationBootstrap {
  constructor(
    private readonly db: Database,
    private readonly chores: Chores,
  ) {}

  onApplicationBootstrap(): void {
    this.chores.every(500, 'publisher', () => publish(this.db, PUBLISH_FOR_MS));
    this.chores.every(10_000, 'clean-up of idempotency keys', () => forgetOldKeys(this.db));
  }
}
