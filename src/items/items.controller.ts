import { Body, Controller, Query, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Database } from '../infrastructure/database/database.js';
import { type Caller, type Change, Who } from '../infrastructure/http/caller.js';
import type { Page } from '../infrastructure/http/page.js';
import { Route } from '../infrastructure/http/route.js';
import { Changing, runRoute } from '../infrastructure/http/transaction.interceptor.js';
import { Upload } from '../infrastructure/http/upload.js';
import { Id } from '../infrastructure/http/validation.pipe.js';
import { TableQuery } from '../infrastructure/http/table-import.dto.js';
import { TakesTable } from '../infrastructure/http/takes-table.js';
import { ItemChanges, ItemFilter, ItemImportView, ItemView, NewItem } from './items.dto.js';
import { ItemsService } from './items.service.js';

@Controller()
export class ItemsController {
  constructor(
    private readonly db: Database,
    private readonly items: ItemsService,
  ) {}

  @Route('POST /v1/tasks/:id/items', {
    summary: 'Add items of work',
    details:
      'A JSON list or JSON Lines, of `{input, externalId}` or of any other objects, or a table (CSV, TSV or .xlsx) with one item a row, up to 512 MiB. All are added or none.',
    who: ['requester'],
    status: 201,
    returns: ItemImportView,
    upload: { what: 'An import of items', maxBytes: 512 * 2 ** 20 },
    problems: ['wrong_state', 'limit_reached'],
  })
  @TakesTable(NewItem, 'application/x-ndjson')
  async addItems(
    @Who() caller: Caller,
    @Id() id: string,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @Query() query: TableQuery,
    @Body() upload: Upload,
  ): Promise<ItemImportView> {
    const read = await this.items.read(caller.id, id, upload, request.headers['content-type'] ?? '', query);
    return runRoute(this.db, request, reply, (tx) => this.items.add(tx, caller.id, id, read));
  }

  @Route('GET /v1/tasks/:id/items', {
    summary: 'List a task’s items, oldest first',
    who: ['requester', 'operator'],
    returns: [ItemView],
  })
  listItems(@Who() caller: Caller, @Id() id: string, @Query() filter: ItemFilter): Promise<Page<ItemView>> {
    return this.items.list(caller, id, filter);
  }

  @Route('PATCH /v1/tasks/:id/items/:itemId', {
    summary: 'Mend an item that is free or known',
    who: ['requester'],
    returns: ItemView,
    problems: ['wrong_state', 'external_id_taken'],
  })
  updateItem(
    @Changing() change: Change,
    @Id('itemId') itemId: string,
    @Body() body: ItemChanges,
  ): Promise<ItemView> {
    return this.items.update(change, itemId, body);
  }

  @Route('DELETE /v1/tasks/:id/items/:itemId', {
    summary: 'Remove an item that is free, or known and not yet used',
    who: ['requester'],
    status: 204,
    problems: ['wrong_state'],
  })
  deleteItem(@Changing() change: Change, @Id('itemId') itemId: string): Promise<void> {
    return this.items.remove(change, itemId);
  }
}
