import { Module, type OnApplicationBootstrap } from '@nestjs/common';
import { Publisher } from '../events/publisher.js';
import { PublisherModule } from '../events/publisher.module.js';
import { DeliveriesProcessor } from '../events/webhooks/deliveries.processor.js';
import { HiresProcessor } from '../hires/hires.processor.js';
import { PayPalProcessor } from '../payouts/paypal/paypal.processor.js';
import { Database } from '../infrastructure/database/database.js';
import { forgetOldKeys } from '../infrastructure/http/idempotency.js';
import { Chores } from '../infrastructure/queue/chores.js';
import { Sweep } from '../infrastructure/queue/sweep.js';
import { ProcessorContext } from '../infrastructure/queue/timer-processor.js';
import { Clearer } from '../rounds/clearing/clearer.js';
import { RoundsProcessor } from '../rounds/clearing/rounds.processor.js';
import { RefillsService } from '../rounds/refills/refills.service.js';

@Module({
  imports: [PublisherModule],
  providers: [
    RoundsProcessor,
    Clearer,
    HiresProcessor,
    DeliveriesProcessor,
    PayPalProcessor,
    RefillsService,
    ProcessorContext,
    Sweep,
  ],
})
export class JobsModule implements OnApplicationBootstrap {
  constructor(
    private readonly db: Database,
    private readonly publisher: Publisher,
    private readonly chores: Chores,
  ) {}

  onApplicationBootstrap(): void {
    this.chores.every(500, 'publisher', () => this.publisher.publish());
    this.chores.every(10_000, 'clean-up of idempotency keys', () => forgetOldKeys(this.db));
  }
}
