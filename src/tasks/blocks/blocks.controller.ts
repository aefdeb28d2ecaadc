import { Body, Controller, Query, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Transaction } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { type Page, PageQuery } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Tx } from '../../infrastructure/http/transaction.interceptor.js';
import { WorkerReference } from '../../infrastructure/http/validation.pipe.js';
import { WorkerListQuery } from '../../infrastructure/http/table-import.dto.js';
import { TakesTable } from '../../infrastructure/http/takes-table.js';
import { BlockImportView, BlockRow, BlockView } from './blocks.dto.js';
import { BlocksService } from './blocks.service.js';

const who = ['requester'] as const;

@Controller()
export class BlocksController {
  constructor(private readonly blocks: BlocksService) {}

  @Route('PUT /v1/blocks/:workerId', {
    summary: 'Block a worker from all your tasks',
    details:
      'They cannot bid, and their bids are left out of any round that closes meanwhile. Their hires run on.',
    who,
    returns: BlockView,
  })
  setBlock(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @WorkerReference() worker: string,
  ): Promise<BlockView> {
    return this.blocks.set(tx, caller.id, worker);
  }

  @Route('PUT /v1/blocks', {
    summary: 'Import a block list',
    details:
      'A JSON list, or a table (CSV or .xlsx) with the column `worker` or `externalId`, up to 20 MiB. Everybody on it is blocked, unless it has a column `blocked`. All rows are applied or none. Workers not named stay as they are.',
    who,
    returns: BlockImportView,
    file: true,
    ownTransaction: true,
  })
  @TakesTable(BlockRow)
  importBlocks(
    @Who() caller: Caller,
    @Req() request: FastifyRequest,
    @Query() query: WorkerListQuery,
    @Body() bytes: Buffer = Buffer.alloc(0),
  ): Promise<BlockImportView> {
    return this.blocks.import(caller.id, {
      bytes,
      query,
      contentType: request.headers['content-type'] ?? '',
    });
  }

  @Route('DELETE /v1/blocks/:workerId', { summary: 'End a block', who, status: 204 })
  deleteBlock(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @WorkerReference() worker: string,
  ): Promise<void> {
    return this.blocks.remove(tx, caller.id, worker);
  }

  @Route('GET /v1/blocks', { summary: 'List the workers whom you have blocked', who, returns: [BlockView] })
  listBlocks(@Who() caller: Caller, @Query() query: PageQuery): Promise<Page<BlockView>> {
    return this.blocks.list(caller.id, query);
  }
}
