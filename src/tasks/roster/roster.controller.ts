import { Body, Controller, Query, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { type Caller, type Change, Who } from '../../infrastructure/http/caller.js';
import { type Page, PageQuery } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Changing } from '../../infrastructure/http/transaction.interceptor.js';
import { Id, WorkerReference } from '../../infrastructure/http/validation.pipe.js';
import { RosterQuery } from '../../infrastructure/http/table-import.dto.js';
import { TakesTable } from '../../infrastructure/http/takes-table.js';
import { RosterChange, RosterEntryView, RosterImportView, RosterRow } from './roster.dto.js';
import { RosterService } from './roster.service.js';

const who = ['requester'] as const;

@Controller()
export class RosterController {
  constructor(private readonly roster: RosterService) {}

  @Route('PUT /v1/tasks/:id/roster/:workerId', {
    summary: 'Value or block a worker',
    details: 'A field that is left out stays as it was. A bid keeps the value that it was first placed with.',
    who,
    returns: RosterEntryView,
  })
  setRosterEntry(
    @Changing() change: Change,
    @WorkerReference() worker: string,
    @Body() body: RosterChange,
  ): Promise<RosterEntryView> {
    return this.roster.set(change, worker, body);
  }

  @Route('PUT /v1/tasks/:id/roster', {
    summary: 'Import roster rows',
    details:
      'A JSON list, or a table (CSV or .xlsx) with the columns `worker` or `externalId`, `value` and `blocked`, up to 20 MiB. All rows are applied or none. Workers not named stay as they are.',
    who,
    returns: RosterImportView,
    file: true,
    ownTransaction: true,
  })
  @TakesTable(RosterRow)
  importRoster(
    @Who() caller: Caller,
    @Id() id: string,
    @Req() request: FastifyRequest,
    @Query() query: RosterQuery,
    @Body() bytes: Buffer = Buffer.alloc(0),
  ): Promise<RosterImportView> {
    return this.roster.import(caller.id, id, {
      bytes,
      query,
      contentType: request.headers['content-type'] ?? '',
    });
  }

  @Route('GET /v1/tasks/:id/roster', { summary: 'List the roster', who, returns: [RosterEntryView] })
  listRoster(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() query: PageQuery,
  ): Promise<Page<RosterEntryView>> {
    return this.roster.list(caller.id, id, query);
  }

  @Route('DELETE /v1/tasks/:id/roster/:workerId', {
    summary: 'Take a worker off the roster, ending any block',
    who,
    status: 204,
  })
  deleteRosterEntry(@Changing() change: Change, @WorkerReference() worker: string): Promise<void> {
    return this.roster.remove(change, worker);
  }
}
