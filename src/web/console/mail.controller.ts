import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { noteIfOperator } from '../../infrastructure/http/operator-trail.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { clearAllRefusals, clearRefusal } from '../../mail/refusals.js';
import { ConsoleRoute } from './http/routes.js';

@Controller()
export class MailPagesController {
  constructor(private readonly db: Database) {}

  @ConsoleRoute('POST /admin/mail/clear-refusals')
  clearAll(@Res() reply: FastifyReply): Promise<void> {
    return this.clear(reply, '/admin', clearAllRefusals);
  }

  @ConsoleRoute('POST /admin/accounts/:id/clear-refusal')
  clearOne(@Id() id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.clear(reply, `/admin/accounts/${id}?done=unmarked`, (tx) => clearRefusal(tx, id));
  }

  private async clear(
    reply: FastifyReply,
    next: string,
    work: (tx: Transaction) => Promise<object>,
  ): Promise<void> {
    await this.db.transaction(async (tx) => noteIfOperator(tx, reply.request, undefined, await work(tx)));
    void reply.redirect(next, 303);
  }
}
