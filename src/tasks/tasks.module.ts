import { Module } from '@nestjs/common';
import { BlocksController } from './blocks/blocks.controller.js';
import { BlocksService } from './blocks/blocks.service.js';
import { RosterController } from './roster/roster.controller.js';
import { RosterService } from './roster/roster.service.js';
import { TasksController } from './tasks.controller.js';
import { TasksService } from './tasks.service.js';
import { WorkerLists } from './worker-lists.js';

@Module({
  controllers: [TasksController, RosterController, BlocksController],
  providers: [TasksService, RosterService, BlocksService, WorkerLists],
  exports: [TasksService, RosterService, BlocksService],
})
export class TasksModule {}
