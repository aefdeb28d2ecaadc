import { Module } from '@nestjs/common';
import { BidsController } from './bids/bids.controller.js';
import { BidsService } from './bids/bids.service.js';
import { RecordsController } from './records/records.controller.js';
import { RecordsService } from './records/records.service.js';
import { RefillsService } from './refills/refills.service.js';
import { RoundsController } from './rounds.controller.js';
import { RoundsService } from './rounds.service.js';

@Module({
  controllers: [RoundsController, BidsController, RecordsController],
  providers: [RoundsService, BidsService, RecordsService, RefillsService],
  exports: [RoundsService],
})
export class RoundsModule {}
