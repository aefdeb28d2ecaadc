import { Module, type OnApplicationBootstrap } from '@nestjs/common';
import { forgetOldDraftFiles } from '../accounts/draft-files.js';
import { forgetOldDrafts } from '../accounts/drafts.js';
import { forgetOldSignIns } from '../accounts/sessions.js';
import { Publisher } from '../events/publisher.js';
import { PublisherModule } from '../events/publisher.module.js';
import { pruneEvents } from '../events/retention.js';
import { DeliveriesProcessor } from '../events/webhooks/deliveries.processor.js';
import { removeAbandonedFiles } from '../hires/files/file-store.js';
import { HiresProcessor } from '../hires/hires.processor.js';
import { Database } from '../infrastructure/database/database.js';
import { forgetOldKeys } from '../infrastructure/http/idempotency.js';
import { Chores } from '../infrastructure/queue/chores.js';
import { ProcessorsModule } from '../infrastructure/queue/processors.module.js';
import { Settings } from '../infrastructure/settings.js';
import { ConsensusModule } from '../items/labels/consensus.module.js';
import { PayPalProcessor } from '../payouts/paypal/paypal.processor.js';
import { Clearer } from '../rounds/clearing/clearer.js';
import { RoundsProcessor } from '../rounds/clearing/rounds.processor.js';
import { RefillsService } from '../rounds/chains/refills.service.js';
import { addUpTotals } from '../rounds/jobs/totals.js';

@Module({
  imports: [PublisherModule, ConsensusModule, ProcessorsModule],
  providers: [RoundsProcessor, Clearer, HiresProcessor, DeliveriesProcessor, PayPalProcessor, RefillsService],
})
export class JobsModule implements OnApplicationBootstrap {
  constructor(
    private readonly db: Database,
    private readonly publisher: Publisher,
    private readonly chores: Chores,
    private readonly settings: Settings,
  ) {}

  onApplicationBootstrap(): void {
    this.chores.every(500, 'publisher', () => this.publisher.publish());
    this.chores.every(10_000, 'clean-up of idempotency keys', () => forgetOldKeys(this.db));
    this.chores.every(10_000, 'clean-up of sessions and links', () => forgetOldSignIns(this.db));
    this.chores.every(10_000, 'clean-up of drafts', () => forgetOldDrafts(this.db));
    this.chores.every(10_000, 'clean-up of uploads', () => forgetOldDraftFiles(this.db));
    this.chores.every(1000, 'running totals of rounds', () => addUpTotals(this.db));
    this.chores.every(60_000, 'clean-up of abandoned files', () => removeAbandonedFiles(this.db));
    if (this.settings.retentionDays)
      this.chores.every(10_000, 'clean-up of old events', () => pruneEvents(this.db, this.settings));
  }
}
