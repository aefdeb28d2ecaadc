import { Controller, Query } from '@nestjs/common';
import type { Transaction } from '../../platform/database/database.js';
import { type Caller, Who } from '../../platform/http/caller.js';
import { type Page, PageQuery } from '../../platform/http/page.js';
import { Route } from '../../platform/http/route.js';
import { Tx } from '../../platform/http/transaction.interceptor.js';
import { WorkerReference } from '../../platform/http/validation.pipe.js';
import { BlockView } from './blocks.dto.js';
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
