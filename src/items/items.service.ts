import { Injectable } from '@nestjs/common';
import { Database, type Transaction } from '../infrastructure/database/database.js';
import type { Item, Task } from '../infrastructure/database/generated/client.js';
import type { Caller, Change } from '../infrastructure/http/caller.js';
import type { Page } from '../infrastructure/http/page.js';
import { invalid, invalidField, notFound, Problem } from '../infrastructure/http/problem.js';
import { refuseForm, type Upload } from '../infrastructure/http/upload.js';
import { Site } from '../infrastructure/site.js';
import { Threads } from '../infrastructure/threads/threads.js';
import { inputWithout } from '../tasks/hidden-fields.js';
import { areSameLabels } from '../tasks/labels.js';
import { tableOptions, type TableQuery } from '../infrastructure/http/table-import.dto.js';
import type { TaskView } from '../tasks/tasks.dto.js';
import { findOwnTask, findTask, lockOwnTask, refuseArchived } from '../tasks/tasks.service.js';
import { keepItemWithAnswers } from './answers.js';
import { storeItems } from './importing.js';
import { pageOfItems } from './item-pages.js';
import { itemsInState } from './item-states.js';
import {
  type HeldItem,
  ItemChanges,
  type ItemFilter,
  type ItemImportView,
  itemNumberOf,
  itemView,
  type ItemView,
} from './items.dto.js';
import { isInUse } from './known/known-items.js';
import type previewItems from './preview-items.thread.js';
import type { ItemsPreview } from './preview-items.thread.js';
import { questionOf } from './question.js';
import type readItems from './read-items.thread.js';
import type { ReadItems } from './read-items.thread.js';

const PREVIEW_ITEMS = new URL('preview-items.thread.js', import.meta.url);
const READ_ITEMS = new URL('read-items.thread.js', import.meta.url);

@Injectable()
export class ItemsService {
  constructor(
    private readonly db: Database,
    private readonly threads: Threads,
    private readonly site: Site,
  ) {}

  /** Checks a whole import, before any transaction begins. */
  async read(
    requesterId: string,
    taskId: string,
    upload: Upload | undefined,
    contentType: string,
    query: TableQuery,
  ): Promise<ReadItems> {
    const task = await findOwnTask(this.db, requesterId, taskId);
    refuseForm(contentType);
    if (!upload) throw invalidField('', 'must hold the items, as a JSON list, JSON Lines or a table');
    upload.readWith(query);
    return this.readFor(requesterId, task, upload, contentType, query);
  }

  /** Looks a file over for a form, which has yet to say what its columns mean. */
  preview(
    requesterId: string,
    { path }: Upload,
    contentType: string,
    query: TableQuery,
  ): Promise<ItemsPreview> {
    const options = tableOptions(query, contentType);
    return this.threads.run<typeof previewItems>('imports', requesterId, PREVIEW_ITEMS, {
      path,
      contentType,
      options,
    });
  }

  /** As `read`, for a task that need not exist yet. */
  async readFor(
    requesterId: string,
    { labels, hiddenFields }: Pick<Task, 'labels' | 'hiddenFields'>,
    upload: Upload,
    contentType: string,
    query: TableQuery,
  ): Promise<ReadItems> {
    const { path, folder } = upload;
    const read = await this.threads.run<typeof readItems>('imports', requesterId, READ_ITEMS, {
      path,
      folder,
      labels,
      hiddenFields,
      contentType,
      isSecure: this.site.isSecure,
      options: tableOptions(query, contentType),
    });
    if (read.errors.length > 0) throw invalid(read.errors);
    return read;
  }

  async add(tx: Transaction, requesterId: string, taskId: string, read: ReadItems): Promise<ItemImportView> {
    const { task } = await lockOwnTask(tx, requesterId, taskId);
    refuseArchived(task);
    if (!areSameLabels(read.labels, task.labels))
      throw new Problem(
        'wrong_state',
        'The task’s labels changed while the items were read. Send them again.',
      );
    return storeItems(tx, task, read);
  }

  async update({ tx, caller, id: taskId }: Change, itemId: string, changes: ItemChanges): Promise<ItemView> {
    const { task, item } = await lockFreeItem(tx, caller.id, taskId, itemId);
    const [{ number }, { externalId, input, known }] = [item, changes];
    if (
      externalId &&
      (await tx.item.findFirst({
        where: { taskId, externalId, number: { not: number } },
        select: { number: true },
      }))
    )
      throw new Problem('external_id_taken', 'Another item of this task has this externalId.');
    const data = { externalId, known, input: input === undefined ? undefined : JSON.stringify(input) };
    const isRewritten = data.input !== undefined && data.input !== item.input;
    if (isRewritten || known === null) await refuseInUse(tx, task, item);
    if (known) await refuseAsKnown(tx, task, item, known);
    if (isRewritten) await keepItemWithAnswers(tx, item);
    const updated = await tx.item.update({ where: { taskId_number: { taskId, number } }, data });
    await tx.task.updateMany({ where: { id: taskId }, data: { itemChanges: { increment: 1 } } });
    const state = updated.known === null ? 'free' : 'known';
    return itemView({ ...updated, state, hireId: null, hireCount: 0, result: null });
  }

  async remove({ tx, caller, id: taskId }: Change, itemId: string): Promise<void> {
    const { task, item } = await lockFreeItem(tx, caller.id, taskId, itemId);
    await refuseInUse(tx, task, item);
    await keepItemWithAnswers(tx, item);
    await tx.item.deleteMany({ where: { taskId, number: item.number } });
    await tx.task.updateMany({
      where: { id: taskId },
      data: { itemCount: { decrement: 1 }, itemChanges: { increment: 1 } },
    });
  }

  /** The first item of work, as a worker would get it. */
  async sampleOf(
    tx: Transaction,
    { id, hiddenFields = [] }: Pick<TaskView, 'id' | 'hiddenFields'>,
  ): Promise<unknown> {
    const item = await tx.item.findFirst({
      where: { taskId: id, known: null, roundId: null },
      orderBy: { number: 'asc' },
    });
    return item ? inputWithout(item.input, hiddenFields) : undefined;
  }

  async list(caller: Caller, taskId: string, filter: ItemFilter): Promise<Page<ItemView>> {
    await findTask(this.db, caller, taskId);
    const read = (tx: Transaction, after: number, limit: number): Promise<HeldItem[]> => tx.$queryRaw`
      SELECT task_id AS "taskId", number, external_id AS "externalId", input, known, state, round_id AS "roundId",
             hire_id AS "hireId", hire_count AS "hireCount", result
      FROM (${itemsInState(taskId, filter.state, after, limit)}) AS listed
      ORDER BY number`;
    return pageOfItems(this.db, filter, read, itemView, ({ number }) => number);
  }
}

async function refuseInUse(tx: Transaction, task: Task, { known, number }: Item): Promise<void> {
  if (known === null || !(await isInUse(tx, task, number))) return;
  throw new Problem(
    'wrong_state',
    'This item is in the test or was dealt as a check, so only its label and externalId can change.',
  );
}

async function refuseAsKnown(tx: Transaction, task: Task, item: Item, known: string): Promise<void> {
  const refusal = questionOf(task).whyNotKnown(known);
  if (refusal) throw invalidField('/known', refusal);
  const answered = { taskId: item.taskId, itemNumber: item.number };
  if (item.known === null && (await tx.answer.count({ where: answered })) > 0)
    throw new Problem('wrong_state', 'A worker has answered this item as work, so it cannot become a check.');
}

/** Items are set aside under their task's lock, so this one stays free until the transaction ends. */
async function lockFreeItem(
  tx: Transaction,
  requesterId: string,
  taskId: string,
  itemId: string,
): Promise<{ task: Task; item: Item }> {
  const { task } = await lockOwnTask(tx, requesterId, taskId);
  const item = await tx.item.findUnique({
    where: { taskId_number: { taskId, number: itemNumberOf(itemId, taskId) } },
  });
  if (!item) throw notFound('item');
  if (item.roundId !== null)
    throw new Problem(
      'wrong_state',
      `Only a free item can be changed, and this one is with the round ${item.roundId}.`,
    );
  return { task, item };
}
