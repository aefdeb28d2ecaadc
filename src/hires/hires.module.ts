import { Module } from '@nestjs/common';
import { BonusesController } from './bonuses/bonuses.controller.js';
import { BonusesService } from './bonuses/bonuses.service.js';
import { FileStore } from './files/file-store.js';
import { FilesController } from './files/files.controller.js';
import { FilesService } from './files/files.service.js';
import { HiresController } from './hires.controller.js';
import { HiresService } from './hires.service.js';
import { MessagesController } from './messages/messages.controller.js';
import { MessagesService } from './messages/messages.service.js';
import { ResultsController } from './results/results.controller.js';
import { ResultsService } from './results/results.service.js';
import { ReviewController } from './review/review.controller.js';
import { ReviewService } from './review/review.service.js';
import { SubmissionsController } from './submissions/submissions.controller.js';
import { SubmissionsService } from './submissions/submissions.service.js';
import { Uptime } from './uptime.js';

@Module({
  controllers: [
    HiresController,
    ReviewController,
    MessagesController,
    ResultsController,
    SubmissionsController,
    FilesController,
    BonusesController,
  ],
  providers: [
    HiresService,
    ReviewService,
    MessagesService,
    ResultsService,
    SubmissionsService,
    FilesService,
    FileStore,
    BonusesService,
    Uptime,
  ],
  exports: [
    HiresService,
    ReviewService,
    MessagesService,
    ResultsService,
    SubmissionsService,
    FilesService,
    BonusesService,
  ],
})
export class HiresModule {}
