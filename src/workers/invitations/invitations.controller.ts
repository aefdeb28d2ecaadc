import { Body, Controller, Query, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Database } from '../../infrastructure/database/database.js';
import type { AccountRole } from '../../infrastructure/database/generated/client.js';
import { listFileOf } from '../../infrastructure/http/list-body.js';
import { Route, type RouteSpec } from '../../infrastructure/http/route.js';
import { TakesTable } from '../../infrastructure/http/takes-table.js';
import { runRoute } from '../../infrastructure/http/transaction.interceptor.js';
import { InvitedRequester, InvitedWorker, PeopleImportView, PeopleQuery } from './invitations.dto.js';
import { InvitationsService } from './invitations.service.js';

const IMPORT: Omit<RouteSpec, 'summary'> = {
  details:
    'A JSON list, or a table (CSV, TSV or .xlsx), of up to 5,000 people. All are taken or none. A person is found again by their email address or external id, so a repeat adds nobody twice. An account that is in use is left as it is, and gets no invitation.',
  who: ['operator', 'platform'],
  returns: PeopleImportView,
  file: true,
  secret: true,
  ownTransaction: true,
  problems: ['wrong_state'],
};

@Controller()
export class InvitationsController {
  constructor(
    private readonly db: Database,
    private readonly invitations: InvitationsService,
  ) {}

  @Route('POST /v1/workers/import', { ...IMPORT, summary: 'Add workers from a list, and invite them' })
  @TakesTable(InvitedWorker)
  importWorkers(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @Query() query: PeopleQuery,
    @Body() bytes: Buffer,
  ): Promise<PeopleImportView> {
    return this.import('worker', request, reply, query, bytes);
  }

  @Route('POST /v1/requesters/import', { ...IMPORT, summary: 'Add requesters from a list, and invite them' })
  @TakesTable(InvitedRequester)
  importRequesters(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @Query() query: PeopleQuery,
    @Body() bytes: Buffer,
  ): Promise<PeopleImportView> {
    return this.import('requester', request, reply, query, bytes);
  }

  private async import(
    role: AccountRole,
    request: FastifyRequest,
    reply: FastifyReply,
    { preview, invite, ...reading }: PeopleQuery,
    bytes: Buffer = Buffer.alloc(0),
  ): Promise<PeopleImportView> {
    const caller = request.caller!;
    const list = await this.invitations.read(
      caller,
      role,
      listFileOf(bytes, request.headers['content-type'], reading),
    );
    return runRoute(this.db, request, reply, async (tx) => {
      const { given, ...view } = await this.invitations.import(tx, caller, role, list, { preview, invite });
      return view;
    });
  }
}
