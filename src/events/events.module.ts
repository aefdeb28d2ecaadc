import { Module } from '@nestjs/common';
import { EventsController } from './events.controller.js';
import { EventsService } from './events.service.js';
import { PublisherModule } from './publisher.module.js';
import { WebhooksController } from './webhooks/webhooks.controller.js';
import { WebhooksService } from './webhooks/webhooks.service.js';

@Module({
  imports: [PublisherModule],
  controllers: [EventsController, WebhooksController],
  providers: [EventsService, WebhooksService],
})
export class EventsModule {}
