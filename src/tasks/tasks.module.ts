import { Module } from '@nestjs/common';
import { RosterController } from './roster/roster.controller.js';
import { RosterService } from './roster/roster.service.js';
import { TasksController } from './tasks.controller.js';
import { TasksService } from './tasks.service.js';

@Module({ controllers: [TasksController, RosterController], providers: [TasksService, RosterService] })
export class TasksModule {}
