import { Injectable } from '@nestjs/common';
import { Database, type Transaction } from '../platform/database/database.js';
import type { Task } from '../platform/database/generated/client.js';
import { lockRow } from '../platform/database/lock.js';
import { type Caller, ownedBy } from '../platform/http/caller.js';
import { inSlices, newestFirst, type Page, pageOf, type PageQuery } from '../platform/http/page.js';
import { notFound, Problem } from '../platform/http/problem.js';
import { normalizeRequirements } from './requirements.js';
import { DAY_SECONDS, type NewTask, type TaskChanges, taskView, type TaskView } from './tasks.dto.js';

const TASKS_AT_ONCE = 50;

@Injectable()
export class TasksService {
  constructor(private readonly db: Database) {}

  async create(tx: Transaction, requesterId: string, body: NewTask): Promise<TaskView> {
    const task = await tx.task.create({
      data: {
        requesterId,
        title: body.title,
        currency: body.currency,
        description: body.description ?? '',
        valuation: body.valuation ?? 'reputation',
        requirements: { ...normalizeRequirements(body.requirements ?? {}) },
        workSeconds: body.workSeconds ?? 7 * DAY_SECONDS,
        reviewSeconds: body.reviewSeconds ?? 3 * DAY_SECONDS,
        appealSeconds: body.appealSeconds ?? 7 * DAY_SECONDS,
      },
    });
    return taskView(task);
  }

  async get(caller: Caller, id: string): Promise<TaskView> {
    const visible = caller.role === 'worker' ? { rounds: { some: {} } } : ownedBy(caller);
    const task = await this.db.task.findUnique({ where: { ...visible, id } });
    if (!task) throw notFound('task');
    return taskView(task);
  }

  list(caller: Caller, query: PageQuery): Promise<Page<TaskView>> {
    return inSlices(query, TASKS_AT_ONCE, async (slice) =>
      pageOf(slice, await this.db.task.findMany(newestFirst(slice, ownedBy(caller))), taskView),
    );
  }

  async update(
    tx: Transaction,
    requesterId: string,
    id: string,
    { requirements, ...changes }: TaskChanges,
  ): Promise<TaskView> {
    refuseArchived((await lockOwnTask(tx, requesterId, id)).task);
    const data = { ...changes, requirements: requirements && { ...normalizeRequirements(requirements) } };
    return taskView(await tx.task.update({ where: { id }, data }));
  }

  async archive(tx: Transaction, requesterId: string, id: string): Promise<TaskView> {
    const { task, now } = await lockOwnTask(tx, requesterId, id);
    return taskView(await tx.task.update({ where: { id }, data: { archivedAt: task.archivedAt ?? now } }));
  }
}

export async function findOwnTask(tx: Transaction, requesterId: string, id: string): Promise<Task> {
  const task = await tx.task.findUnique({ where: { id, requesterId } });
  if (!task) throw notFound('task');
  return task;
}

export async function lockOwnTask(
  tx: Transaction,
  requesterId: string,
  id: string,
): Promise<{ task: Task; now: Date }> {
  const now = await lockRow(tx, 'tasks', id);
  return { task: await findOwnTask(tx, requesterId, id), now: now! };
}

export function refuseArchived(task: Task): void {
  if (task.archivedAt) throw new Problem('wrong_state', 'The task is archived.');
}
