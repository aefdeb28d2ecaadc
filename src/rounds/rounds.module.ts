import { Module } from '@nestjs/common';
import { ConsensusModule } from '../items/labels/consensus.module.js';
import { BidsController } from './bids/bids.controller.js';
import { BidsService } from './bids/bids.service.js';
import { ProspectsService } from './bids/prospects.service.js';
import { TakingService } from './first-come/taking.service.js';
import { JobsService } from './jobs/jobs.service.js';
import { OffersController } from './offers/offers.controller.js';
import { OffersService } from './offers/offers.service.js';
import { RecordsController } from './records/records.controller.js';
import { RecordsService } from './records/records.service.js';
import { RefillsService } from './chains/refills.service.js';
import { RoundsController } from './rounds.controller.js';
import { RoundsService } from './rounds.service.js';
import { BidResults } from './bids/bid-results.js';

@Module({
  imports: [ConsensusModule],
  controllers: [RoundsController, BidsController, OffersController, RecordsController],
  providers: [
    RoundsService,
    BidsService,
    BidResults,
    RecordsService,
    RefillsService,
    ProspectsService,
    TakingService,
    OffersService,
    JobsService,
  ],
  exports: [
    RoundsService,
    BidsService,
    ProspectsService,
    TakingService,
    OffersService,
    RefillsService,
    JobsService,
  ],
})
export class RoundsModule {}
