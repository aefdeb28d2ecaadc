import { Body, Controller, Query } from '@nestjs/common';
import type { Transaction } from '../infrastructure/database/database.js';
import { type Caller, type Change, ROLES, Who } from '../infrastructure/http/caller.js';
import { type Page, PageQuery } from '../infrastructure/http/page.js';
import { Route } from '../infrastructure/http/route.js';
import { Changing, Tx } from '../infrastructure/http/transaction.interceptor.js';
import { Id } from '../infrastructure/http/validation.pipe.js';
import { NewTask, TaskChanges, TaskView } from './tasks.dto.js';
import { TasksService } from './tasks.service.js';

@Controller()
export class TasksController {
  constructor(private readonly tasks: TasksService) {}

  @Route('POST /v1/tasks', { summary: 'Post a task', who: ['requester'], status: 201, returns: TaskView })
  createTask(@Tx() tx: Transaction, @Who() caller: Caller, @Body() body: NewTask): Promise<TaskView> {
    return this.tasks.create(tx, caller.id, body);
  }

  @Route('GET /v1/tasks', { summary: 'List your tasks', who: ['requester', 'operator'], returns: [TaskView] })
  listTasks(@Who() caller: Caller, @Query() query: PageQuery): Promise<Page<TaskView>> {
    return this.tasks.list(caller, query);
  }

  @Route('GET /v1/tasks/:id', {
    summary: 'Get a task',
    details: 'Workers can read it once it has a round.',
    who: ROLES,
    returns: TaskView,
  })
  getTask(@Who() caller: Caller, @Id() id: string): Promise<TaskView> {
    return this.tasks.get(caller, id);
  }

  @Route('PATCH /v1/tasks/:id', {
    summary: 'Change a task',
    details: 'Rounds already created keep their own copy.',
    who: ['requester'],
    returns: TaskView,
    problems: ['wrong_state'],
  })
  updateTask(@Changing() change: Change, @Body() body: TaskChanges): Promise<TaskView> {
    return this.tasks.update(change, body);
  }

  @Route('POST /v1/tasks/:id/archive', {
    summary: 'Archive a task',
    details: 'It takes no new rounds. Those that it has run on.',
    who: ['requester'],
    returns: TaskView,
  })
  archiveTask(@Changing() change: Change): Promise<TaskView> {
    return this.tasks.archive(change);
  }
}
