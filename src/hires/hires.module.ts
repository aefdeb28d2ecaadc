import { Module } from '@nestjs/common';
import { HiresController } from './hires.controller.js';
import { HiresService } from './hires.service.js';
import { ReviewController } from './review.controller.js';

@Module({ controllers: [HiresController, ReviewController], providers: [HiresService] })
export class HiresModule {}
