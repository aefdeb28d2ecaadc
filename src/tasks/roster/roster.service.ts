import { Injectable } from '@nestjs/common';
import { exclude, readmit } from '../../accounts/exclusions.js';
import { insertAll } from '../../infrastructure/database/bulk.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import type { Change } from '../../infrastructure/http/caller.js';
import { idAt, type Page, pageOf, type PageQuery } from '../../infrastructure/http/page.js';
import { notFound } from '../../infrastructure/http/problem.js';
import { findWorker } from '../../workers/references.js';
import { findOwnTask, lockOwnTask } from '../tasks.service.js';
import { type SentList, WorkerLists } from '../worker-lists.js';
import type { RosterChange, RosterEntryView, RosterImportView, RosterRow } from './roster.dto.js';

@Injectable()
export class RosterService {
  constructor(
    private readonly db: Database,
    private readonly lists: WorkerLists,
  ) {}

  async set(
    { tx, caller, id: taskId }: Change,
    worker: string,
    change: RosterChange,
  ): Promise<RosterEntryView> {
    await lockOwnTask(tx, caller.id, taskId);
    const workerId = await findWorker(tx, worker);
    await apply(tx, taskId, [{ ...change, workerId }]);
    const [entry] = await findEntries(tx, taskId, { equals: workerId }, 1);
    return entry;
  }

  /** Puts workers on the roster, with no values. */
  async add({ tx, caller, id: taskId }: Change, workerIds: string[]): Promise<void> {
    await lockOwnTask(tx, caller.id, taskId);
    await apply(
      tx,
      taskId,
      workerIds.map((workerId) => ({ workerId })),
    );
  }

  async import(requesterId: string, taskId: string, list: SentList): Promise<RosterImportView> {
    await findOwnTask(this.db, requesterId, taskId);
    const { chunks, ...reading } = await this.lists.read(requesterId, 'roster', list);
    await this.db.transaction(async (tx) => {
      await lockOwnTask(tx, requesterId, taskId);
      for (const chunk of chunks) await apply(tx, taskId, chunk);
    });
    const rows = chunks.flat();
    return {
      importedCount: rows.length,
      valuedCount: rows.filter(({ value }) => typeof value === 'number').length,
      blockedCount: rows.filter(({ blocked }) => blocked).length,
      ...reading,
    };
  }

  async remove({ tx, caller, id: taskId }: Change, worker: string): Promise<void> {
    await lockOwnTask(tx, caller.id, taskId);
    const workerId = await findWorker(tx, worker);
    const { count } = await tx.rosterEntry.deleteMany({ where: { taskId, workerId } });
    if (count === 0) throw notFound('roster entry');
    await readmit(tx, [workerId], taskId);
  }

  async list(requesterId: string, taskId: string, query: PageQuery): Promise<Page<RosterEntryView>> {
    await findOwnTask(this.db, requesterId, taskId);
    const entries = await findEntries(this.db, taskId, { gt: idAt(query) }, query.limit + 1);
    return pageOf(
      query,
      entries,
      (entry) => entry,
      (entry) => entry.workerId,
    );
  }
}

/** A field that a row leaves out stays as it was, so that a file of values alone unblocks nobody. */
async function apply(tx: Transaction, taskId: string, rows: RosterRow[]): Promise<void> {
  const entries = rows.map(({ workerId, value }) => ({ taskId, workerId, value }));
  const valued = entries.filter(({ value }) => value !== undefined);
  const others = entries.filter(({ value }) => value === undefined);
  await insertAll(
    tx,
    'roster_entries',
    valued,
    Prisma.sql`ON CONFLICT (task_id, worker_id) DO UPDATE SET value = excluded.value`,
  );
  await insertAll(tx, 'roster_entries', others, Prisma.sql`ON CONFLICT DO NOTHING`);

  const whoseBlockIs = (blocked: boolean): string[] =>
    rows.filter((row) => row.blocked === blocked).map((row) => row.workerId);
  await exclude(tx, whoseBlockIs(true), taskId);
  await readmit(tx, whoseBlockIs(false), taskId);
}

async function findEntries(
  tx: Transaction,
  taskId: string,
  workerId: Prisma.UuidFilter,
  take: number,
): Promise<RosterEntryView[]> {
  const entries = await tx.rosterEntry.findMany({
    where: { taskId, workerId },
    orderBy: { workerId: 'asc' },
    take,
  });
  const blocks = await tx.exclusion.findMany({
    where: { taskId, endedAt: null, accountId: { in: entries.map((entry) => entry.workerId) } },
  });
  const blocked = new Set(blocks.map((block) => block.accountId));
  return entries.map((entry) => ({
    workerId: entry.workerId,
    value: entry.value,
    blocked: blocked.has(entry.workerId),
  }));
}
