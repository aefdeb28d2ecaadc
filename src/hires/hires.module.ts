import { Module } from '@nestjs/common';
import { HiresController } from './hires.controller.js';
import { HiresService } from './hires.service.js';
import { MessagesController } from './messages/messages.controller.js';
import { MessagesService } from './messages/messages.service.js';
import { ResultsController } from './results/results.controller.js';
import { ResultsService } from './results/results.service.js';
import { ReviewController } from './review/review.controller.js';
import { ReviewService } from './review/review.service.js';
import { Uptime } from './uptime.js';

@Module({
  controllers: [HiresController, ReviewController, MessagesController, ResultsController],
  providers: [HiresService, ReviewService, MessagesService, ResultsService, Uptime],
  exports: [HiresService, ReviewService, MessagesService, ResultsService],
})
export class HiresModule {}
