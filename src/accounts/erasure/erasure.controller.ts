import { Controller, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { PatientDatabase } from '../../infrastructure/database/database.js';
import { type Caller, Who, WITH_PLATFORM } from '../../infrastructure/http/caller.js';
import { Route } from '../../infrastructure/http/route.js';
import { runRoute } from '../../infrastructure/http/transaction.interceptor.js';
import { AccountId } from '../../infrastructure/http/validation.pipe.js';
import { AccountView } from '../accounts.dto.js';
import { AccountsService } from '../accounts.service.js';
import { erase } from './erase.js';

@Controller()
export class ErasureController {
  constructor(
    private readonly db: PatientDatabase,
    private readonly accounts: AccountsService,
  ) {}

  @Route('POST /v1/accounts/:id/erase', {
    summary: 'Erase an account for good',
    details:
      'Removes its name, addresses, external id, metadata, messages, files, key and webhooks. The ledger, audit records, answers and files that were paid for stay.',
    who: WITH_PLATFORM,
    returns: AccountView,
    ownTransaction: true,
    repeatable: true,
    problems: ['wrong_state'],
  })
  eraseAccount(
    @Who() caller: Caller,
    @AccountId() id: string,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<AccountView> {
    return runRoute(this.db, request, reply, async (tx) => {
      await this.accounts.get(caller, id, undefined, tx);
      await erase(tx, caller, id);
      return this.accounts.get(caller, id, undefined, tx);
    });
  }
}
