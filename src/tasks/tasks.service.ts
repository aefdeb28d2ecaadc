import { Injectable } from '@nestjs/common';
import { normalizeName } from '../auction/index.js';
import { Database, type Transaction } from '../infrastructure/database/database.js';
import type { Prisma, Task } from '../infrastructure/database/generated/client.js';
import { lockRow } from '../infrastructure/database/lock.js';
import { type Caller, ownedBy, type Change } from '../infrastructure/http/caller.js';
import { inSlices, newestFirst, type Page, pageOf, type PageQuery } from '../infrastructure/http/page.js';
import { invalidField, notFound, Problem } from '../infrastructure/http/problem.js';
import { Settings } from '../infrastructure/settings.js';
import { DAY_SECONDS } from '../infrastructure/time.js';
import { readQuestions } from '../workers/questions/questions.js';
import { refuseSharedCodes } from './briefs/codes.js';
import { visibleAmong } from './eligibility.js';
import { findableRounds } from './findable-rounds.js';
import { hiddenFieldWarnings } from './hidden-fields.js';
import { lockLabels, refuseFixedChanges, refuseWithoutLabels, settleLabels } from './labels.js';
import { normalizeRequirements, type Requirements } from './requirements.js';
import { PRIVATE_BRIEF } from './briefs/brief.js';
import { type NewTask, type TaskChanges, taskView, type TaskView } from './tasks.dto.js';
import { refuseUnfixedOrigin, workUrlWarnings } from './briefs/work-url.js';

const TASKS_AT_ONCE = 50;

@Injectable()
export class TasksService {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  async create(tx: Transaction, requesterId: string, body: NewTask): Promise<TaskView> {
    const { minWorkSeconds, minAppealSeconds } = this.settings;
    refuseShortPeriods(body, this.settings);
    refuseUnfixedOrigin(body.workUrl);
    const { screenOut, labels, ...plain } = body;
    const task = await tx.task.create({
      data: {
        ...plain,
        ...columnsOf(screenOut),
        labels: settleLabels(labels ?? null),
        sharedAttributes: await settleShared(tx, body.sharedAttributes),
        requesterId,
        description: body.description ?? '',
        valuation: body.valuation ?? 'reputation',
        requirements: await settleRequirements(tx, requesterId, body.requirements ?? {}),
        workSeconds: body.workSeconds ?? Math.max(7 * DAY_SECONDS, minWorkSeconds),
        reviewSeconds: body.reviewSeconds ?? 3 * DAY_SECONDS,
        appealSeconds: body.appealSeconds ?? Math.max(7 * DAY_SECONDS, minAppealSeconds),
      },
    });
    return { ...taskView(refuseContradictions(task)), warnings: workUrlWarnings(body.workUrl) };
  }

  async get(caller: Caller, id: string): Promise<TaskView> {
    const isWorker = caller.role === 'worker';
    const task = await this.db.task.findUnique({ where: { ...(!isWorker && ownedBy(caller)), id } });
    if (!task || (isWorker && !(await this.isOfferedTo(caller, task)))) throw notFound('task');
    return taskView(task, caller.role);
  }

  list(caller: Caller, query: PageQuery): Promise<Page<TaskView>> {
    return inSlices(query, TASKS_AT_ONCE, async (slice) => {
      const tasks = await this.db.task.findMany({
        ...newestFirst(slice, ownedBy(caller)),
        omit: PRIVATE_BRIEF,
      });
      return pageOf(slice, tasks, (task) => taskView(task, caller.role));
    });
  }

  async update(
    { tx, caller, id }: Change,
    { requirements, screenOut, ...changes }: TaskChanges,
  ): Promise<TaskView> {
    if (changes.labels !== undefined) await lockLabels(tx, caller.id, id);
    const { task } = await lockOwnTask(tx, caller.id, id);
    refuseArchived(task);
    refuseShortPeriods(changes, this.settings);
    refuseUnfixedOrigin(changes.workUrl);
    const labels = changes.labels === undefined ? undefined : settleLabels(changes.labels, task.labels);
    await refuseFixedChanges(tx, task, { ...changes, labels });
    if (changes.labels === null) await refuseWhileLabelsAreNeeded(tx, id);
    const data = {
      ...changes,
      labels,
      sharedAttributes: await settleShared(tx, changes.sharedAttributes),
      ...columnsOf(screenOut),
      requirements: requirements && (await settleRequirements(tx, caller.id, requirements)),
    };
    const updated = refuseContradictions(await tx.task.update({ where: { id }, data }));
    const warnings = [
      ...(workUrlWarnings(changes.workUrl) ?? []),
      ...(changes.hiddenFields ? await hiddenFieldWarnings(tx, updated) : []),
    ];
    return { ...taskView(updated), warnings: warnings.length > 0 ? warnings : undefined };
  }

  async archive({ tx, caller, id }: Change): Promise<TaskView> {
    const { task, now } = await lockOwnTask(tx, caller.id, id);
    return taskView(await tx.task.update({ where: { id }, data: { archivedAt: task.archivedAt ?? now } }));
  }

  /** A worker reads a task that has a round. If it is not public, that must be a recent or open one which they can see. */
  private async isOfferedTo(worker: Caller, { id: taskId, visibility }: Task): Promise<boolean> {
    for await (const rounds of findableRounds(this.db, taskId)) {
      const judged = rounds.map((round) =>
        visibility === 'public' ? round : { ...round, brief: { ...round.brief, visibility } },
      );
      if ((await visibleAmong(this.db, worker, judged)).length > 0) return true;
    }
    return false;
  }
}

export function findOwnTask(tx: Transaction, requesterId: string, id: string): Promise<Task> {
  return findTask(tx, { id: requesterId, role: 'requester' }, id);
}

/** For its requester or the operator. */
export async function findTask(tx: Transaction, caller: Caller, id: string): Promise<Task> {
  const task = await tx.task.findUnique({ where: { ...ownedBy(caller), id } });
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

function columnsOf(screenOut: TaskChanges['screenOut']): {
  screenOutPayment?: number | null;
  screenOutCodes?: string[];
} {
  if (screenOut === undefined) return {};
  if (screenOut?.codes.length === 0) throw invalidField('/screenOut/codes', 'must have at least one code');
  return { screenOutPayment: screenOut?.payment ?? null, screenOutCodes: screenOut?.codes ?? [] };
}

/** It takes the task as it has been stored, so that a change is checked together with what stays. */
function refuseContradictions(task: Task): Task {
  refuseSharedCodes(task.completionCodes, task.screenOutCodes, '/screenOut/codes');
  if (task.minHourlyPay !== null && task.estimatedMinutes === null)
    throw invalidField('/estimatedMinutes', 'is required, as the task has minHourlyPay');
  refuseWithoutLabels(task);
  return task;
}

/** A chain with `maxOverlap` buys further answers by their consensus, which takes labels. The task must be locked. */
async function refuseWhileLabelsAreNeeded(tx: Transaction, taskId: string): Promise<void> {
  const round = await tx.round.findFirst({
    where: {
      taskId,
      maxOverlap: { not: null },
      OR: [
        { status: { in: ['scheduled', 'open', 'closed'] } },
        { status: 'cleared', chain: { refillsLeft: { gt: 0 } } },
        { hires: { some: { status: 'hired' } } },
      ],
    },
    select: { id: true },
    orderBy: { id: 'asc' },
  });
  if (round)
    throw new Problem(
      'wrong_state',
      `The labels cannot be removed, as the round ${round.id} needs them for its maxOverlap. Cancel it, or post a new task.`,
    );
}

/** A period that nobody can meet would get the work for nothing, or the last word. */
export function refuseShortPeriods(
  { workSeconds = Infinity, appealSeconds = Infinity }: Partial<Pick<Task, 'workSeconds' | 'appealSeconds'>>,
  { minWorkSeconds, minAppealSeconds }: Settings,
): void {
  const tooShort = (least: number): string =>
    `of the task must be at least ${least}, as the operator has set`;
  if (workSeconds < minWorkSeconds) throw invalidField('/workSeconds', tooShort(minWorkSeconds));
  if (appealSeconds < minAppealSeconds) throw invalidField('/appealSeconds', tooShort(minAppealSeconds));
}

async function settleShared(tx: Transaction, given: string[] | undefined): Promise<string[] | undefined> {
  if (!given?.length) return given;
  const [keys, questions] = [given.map(normalizeName), await readQuestions(tx)];
  const stranger = keys.findIndex((key) => !questions.some((question) => question.key === key));
  if (stranger >= 0)
    throw invalidField(`/sharedAttributes/${stranger}`, 'is not the key of a profile question');
  return [...new Set(keys)];
}

/** Another requester's task in a requirement would tell who works for them. */
async function settleRequirements(
  tx: Transaction,
  requesterId: string,
  given: Requirements,
): Promise<Prisma.InputJsonObject> {
  const requirements = normalizeRequirements(given);
  for (const field of ['notHiredFor', 'approvedFor'] as const) {
    const ids = requirements[field] ?? [];
    const own =
      ids.length === 0
        ? []
        : await tx.task.findMany({ where: { requesterId, id: { in: ids } }, select: { id: true } });
    const stranger = ids.findIndex((id) => !own.some((task) => task.id === id));
    if (stranger >= 0) throw invalidField(`/requirements/${field}/${stranger}`, 'is not a task of yours');
  }
  return { ...requirements };
}
