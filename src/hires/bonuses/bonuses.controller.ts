import { Body, Controller, Query, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { readFile } from 'node:fs/promises';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { listFileOf } from '../../infrastructure/http/list-body.js';
import { invalidField } from '../../infrastructure/http/problem.js';
import { Route } from '../../infrastructure/http/route.js';
import { TakesTable } from '../../infrastructure/http/takes-table.js';
import { runRoute } from '../../infrastructure/http/transaction.interceptor.js';
import { Upload } from '../../infrastructure/http/upload.js';
import { BonusesQuery, BonusesView, ListedBonus } from './bonuses.dto.js';
import { BonusesService } from './bonuses.service.js';

@Controller()
export class BonusesController {
  constructor(
    private readonly db: Database,
    private readonly bonuses: BonusesService,
  ) {}

  @Route('POST /v1/bonuses', {
    summary: 'Pay up to 5,000 bonuses at once',
    details:
      'A JSON list, or a table (CSV, TSV or .xlsx) with a column of hire ids and one of amounts. All are paid or none. A hire that is there twice is refused, and one that has a bonus already is skipped unless you say `again`.',
    who: ['requester'],
    returns: BonusesView,
    upload: { what: 'A list of bonuses', maxBytes: 20 * 2 ** 20 },
    problems: ['insufficient_funds'],
  })
  @TakesTable(ListedBonus)
  async payBonuses(
    @Who() caller: Caller,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @Query() query: BonusesQuery,
    @Body() upload: Upload,
  ): Promise<BonusesView> {
    if (!upload) throw invalidField('', 'must hold the bonuses, as a JSON list or a table');
    upload.readWith(query);
    const { reason, again, ...reading } = query;
    const list = await this.bonuses.read(
      caller,
      listFileOf(await readFile(upload.path), request.headers['content-type'], reading),
    );
    return runRoute(this.db, request, reply, async (tx) =>
      this.bonuses.pay(tx, caller, await this.bonuses.plan(tx, caller, list, query)),
    );
  }
}
