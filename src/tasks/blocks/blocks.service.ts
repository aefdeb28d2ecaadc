import { Injectable } from '@nestjs/common';
import { withdrawOffers } from '../../accounts/withdrawn-offers.js';
import { insertAll } from '../../infrastructure/database/bulk.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { type Block, Prisma } from '../../infrastructure/database/generated/client.js';
import { idAt, type Page, pageOf, type PageQuery } from '../../infrastructure/http/page.js';
import { notFound } from '../../infrastructure/http/problem.js';
import { findWorker } from '../../workers/references.js';
import { type SentList, WorkerLists } from '../worker-lists.js';
import type { BlockImportView, BlockView } from './blocks.dto.js';
import { lockName } from '../../infrastructure/database/lock.js';

@Injectable()
export class BlocksService {
  constructor(
    private readonly db: Database,
    private readonly lists: WorkerLists,
  ) {}

  async set(tx: Transaction, requesterId: string, worker: string): Promise<BlockView> {
    const workerId = await findWorker(tx, worker);
    await block(tx, requesterId, [workerId]);
    return blockView(
      await tx.block.findFirstOrThrow({ where: { requesterId, workerId }, orderBy: { id: 'desc' } }),
    );
  }

  async import(requesterId: string, list: SentList): Promise<BlockImportView> {
    const { chunks, ...reading } = await this.lists.read(requesterId, 'block', list);
    return this.db.transaction(async (tx) => {
      // Two imports that name the same workers in another order would deadlock.
      await lockName(tx, `blocks ${requesterId}`);
      const view = { blockedCount: 0, unblockedCount: 0, ...reading };
      for (const chunk of chunks) {
        const whoseBlockIs = (wanted: boolean): string[] =>
          chunk.filter(({ blocked = true }) => blocked === wanted).map(({ workerId }) => workerId);
        const blockedIds = whoseBlockIs(true);
        await block(tx, requesterId, blockedIds);
        view.blockedCount += blockedIds.length;
        view.unblockedCount += await unblock(tx, requesterId, whoseBlockIs(false));
      }
      return view;
    });
  }

  async remove(tx: Transaction, requesterId: string, worker: string): Promise<void> {
    if ((await unblock(tx, requesterId, [await findWorker(tx, worker)])) === 0) throw notFound('block');
  }

  /** Returns those of these workers whom the requester has blocked. */
  async among(requesterId: string, workerIds: string[], tx: Transaction = this.db): Promise<Set<string>> {
    const blocks = await tx.block.findMany({
      where: { requesterId, endedAt: null, workerId: { in: workerIds } },
    });
    return new Set(blocks.map(({ workerId }) => workerId));
  }

  async list(requesterId: string, query: PageQuery): Promise<Page<BlockView>> {
    const blocks = await this.db.block.findMany({
      where: { requesterId, endedAt: null, workerId: { gt: idAt(query) } },
      orderBy: { workerId: 'asc' },
      take: query.limit + 1,
    });
    return pageOf(query, blocks, blockView, ({ workerId }) => workerId);
  }
}

async function block(tx: Transaction, requesterId: string, workerIds: string[]): Promise<void> {
  await insertAll(
    tx,
    'blocks',
    workerIds.map((workerId) => ({ requesterId, workerId })),
    Prisma.sql`ON CONFLICT DO NOTHING`,
  );
  await withdrawOffers(
    tx,
    'block',
    Prisma.sql`requester_id = ${requesterId}::uuid AND worker_id = ANY (${workerIds}::uuid[])`,
  );
}

function unblock(tx: Transaction, requesterId: string, workerIds: string[]): Promise<number> {
  return tx.$executeRaw`
    UPDATE blocks SET ended_at = clock_timestamp()
    WHERE requester_id = ${requesterId}::uuid AND worker_id = ANY (${workerIds}::uuid[]) AND ended_at IS NULL`;
}

function blockView({ workerId, startedAt }: Block): BlockView {
  return { workerId, createdAt: startedAt };
}
