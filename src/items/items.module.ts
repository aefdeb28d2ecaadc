import { Module } from '@nestjs/common';
import { ItemsController } from './items.controller.js';
import { ItemsService } from './items.service.js';
import { TestController } from './known/test.controller.js';
import { TestService } from './known/test.service.js';
import { ConsensusModule } from './labels/consensus.module.js';
import { LabelsController } from './labels/labels.controller.js';
import { LabelsService } from './labels/labels.service.js';

@Module({
  imports: [ConsensusModule],
  controllers: [ItemsController, TestController, LabelsController],
  providers: [ItemsService, TestService, LabelsService],
  exports: [ItemsService, TestService, LabelsService],
})
export class ItemsModule {}
