import { Injectable } from '@nestjs/common';
import { readFile } from 'node:fs/promises';
import { walkIndexes } from '../infrastructure/database/chunks.js';
import { Database, type Transaction } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import { type Caller, ownedBy } from '../infrastructure/http/caller.js';
import { inSlices, keyAt, type Page, pageOf, type PageQuery } from '../infrastructure/http/page.js';
import { invalid, invalidField, notFound, Problem } from '../infrastructure/http/problem.js';
import { refuseForm, type Upload } from '../infrastructure/http/upload.js';
import { Threads } from '../infrastructure/threads.js';
import { tableOptions, type TableQuery } from '../tasks/table-import.dto.js';
import { findOwnTask, lockOwnTask, refuseArchived } from '../tasks/tasks.service.js';
import {
  type ItemFilter,
  type ItemImportView,
  ITEMS_AT_ONCE,
  type ItemState,
  itemView,
  type ItemView,
  MAX_ITEMS,
} from './items.dto.js';
import type readItems from './read-items.thread.js';
import type { ReadItems } from './read-items.thread.js';

const READ_ITEMS = new URL('read-items.thread.js', import.meta.url);

const IN_STATE: Record<ItemState, Prisma.ItemWhereInput> = {
  free: { roundId: null },
  reserved: { roundId: { not: null }, hireId: null },
  dealt: { hireId: { not: null }, result: null },
  answered: { result: { not: null } },
};

@Injectable()
export class ItemsService {
  constructor(
    private readonly db: Database,
    private readonly threads: Threads,
  ) {}

  /** Checks a whole import, before any transaction begins. */
  async read(
    requesterId: string,
    taskId: string,
    upload: Upload | undefined,
    contentType: string,
    query: TableQuery,
  ): Promise<ReadItems> {
    await findOwnTask(this.db, requesterId, taskId);
    refuseForm(contentType);
    if (!upload) throw invalidField('', 'must hold the items, as a JSON list, JSON Lines or a table');
    upload.readWith(query);
    const { path, folder } = upload;
    const read = await this.threads.run<typeof readItems>('imports', requesterId, READ_ITEMS, {
      path,
      folder,
      contentType,
      options: tableOptions(query, contentType),
    });
    if (read.errors.length > 0) throw invalid(read.errors);
    return read;
  }

  async add(
    tx: Transaction,
    requesterId: string,
    taskId: string,
    { parts, rowCount, table }: ReadItems,
  ): Promise<ItemImportView> {
    const { task } = await lockOwnTask(tx, requesterId, taskId);
    refuseArchived(task);
    await walkIndexes(tx);
    // Only the index of external ids can answer this. Given `task_id =`, the planner may walk a task that it takes for empty.
    const isKnown = Prisma.sql`(
      SELECT (external_id, task_id) = (item ->> 0, ${taskId}::uuid) FROM items
      WHERE external_id IS NOT NULL AND (external_id, task_id) >= (item ->> 0, ${taskId}::uuid)
      ORDER BY external_id, task_id LIMIT 1)`;
    let { itemCount } = task;
    for (const part of parts) {
      itemCount += await tx.$executeRaw`
        INSERT INTO items (task_id, number, external_id, input)
        SELECT ${taskId}::uuid, ${itemCount} + row_number() OVER (ORDER BY place), item ->> 0, item ->> 1
        FROM jsonb_array_elements(${await readFile(part, 'utf8')}::text::jsonb) WITH ORDINALITY AS given (item, place)
        WHERE item ->> 0 IS NULL OR ${isKnown} IS NOT TRUE`;
      if (itemCount > MAX_ITEMS)
        throw new Problem(
          'limit_reached',
          `A task may have ${MAX_ITEMS} items, and this one has ${task.itemCount}.`,
        );
    }
    await tx.task.updateMany({ where: { id: taskId }, data: { itemCount } });
    const addedCount = itemCount - task.itemCount;
    return { addedCount, skippedCount: rowCount - addedCount, itemCount, table };
  }

  async list(caller: Caller, taskId: string, filter: ItemFilter): Promise<Page<ItemView>> {
    if ((await this.db.task.count({ where: { ...ownedBy(caller), id: taskId } })) === 0)
      throw notFound('task');
    return pageOfItems(this.db, { taskId, ...(filter.state && IN_STATE[filter.state]) }, filter, itemView);
  }
}

/** In the order in which they were added. */
export function pageOfItems<View>(
  db: Database,
  where: Prisma.ItemWhereInput,
  query: PageQuery,
  view: (item: Parameters<typeof itemView>[0]) => View,
): Promise<Page<View>> {
  return inSlices(query, ITEMS_AT_ONCE, async (slice) => {
    const after = Number(keyAt(slice, (digits) => /^\d{1,7}$/.test(digits)) ?? 0);
    const items = await db.transaction(async (tx) => {
      await walkIndexes(tx);
      return tx.item.findMany({
        where: { ...where, number: { gt: after } },
        orderBy: { number: 'asc' },
        take: slice.limit + 1,
        omit: { earlierResult: true },
      });
    });
    return pageOf(slice, items, view, ({ number }) => String(number));
  });
}
