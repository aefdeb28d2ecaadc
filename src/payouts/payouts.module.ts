import { Module } from '@nestjs/common';
import { PayoutBatchesController } from './batches/batches.controller.js';
import { BatchesService } from './batches/batches.service.js';
import { PayoutsController } from './payouts.controller.js';
import { PayoutsService } from './payouts.service.js';

@Module({
  controllers: [PayoutsController, PayoutBatchesController],
  providers: [PayoutsService, BatchesService],
  exports: [BatchesService, PayoutsService],
})
export class PayoutsModule {}
