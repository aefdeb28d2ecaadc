import { Body, Controller, Query } from '@nestjs/common';
import { Database, type Transaction } from '../infrastructure/database/database.js';
import { type Caller, Who } from '../infrastructure/http/caller.js';
import { type Page, PageQuery } from '../infrastructure/http/page.js';
import { Problem } from '../infrastructure/http/problem.js';
import { Route } from '../infrastructure/http/route.js';
import { Tx } from '../infrastructure/http/transaction.interceptor.js';
import { AccountId } from '../infrastructure/http/validation.pipe.js';
import { Settings } from '../infrastructure/settings.js';
import { FundingView, NewFunding } from './accounts.dto.js';
import { listFundings, recordFunding } from './funding.js';

@Controller()
export class FundingController {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  @Route('POST /v1/requesters/:id/deposits', {
    summary: 'Record money that a requester has sent',
    details: 'The platform may, if the operator has set `PLATFORM_DEPOSITS=true`.',
    who: ['operator', 'platform'],
    status: 201,
    returns: FundingView,
    problems: ['reference_reused', 'limit_reached', 'wrong_state'],
  })
  createDeposit(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @AccountId() id: string,
    @Body() body: NewFunding,
  ): Promise<FundingView> {
    if (caller.role === 'platform' && !this.settings.platformDeposits)
      throw new Problem(
        'forbidden',
        'This takes the key of the operator, unless they set PLATFORM_DEPOSITS=true.',
      );
    return recordFunding(tx, 'deposit', id, body);
  }

  @Route('POST /v1/requesters/:id/withdrawals', {
    summary: 'Record money sent back to a requester',
    who: ['operator'],
    status: 201,
    returns: FundingView,
    problems: ['reference_reused', 'insufficient_funds', 'wrong_state'],
  })
  createWithdrawal(
    @Tx() tx: Transaction,
    @AccountId() id: string,
    @Body() body: NewFunding,
  ): Promise<FundingView> {
    return recordFunding(tx, 'withdrawal', id, body);
  }

  @Route('GET /v1/requesters/:id/deposits', {
    summary: 'List a requester’s deposits',
    who: ['requester', 'operator'],
    returns: [FundingView],
  })
  listDeposits(
    @Who() caller: Caller,
    @AccountId() id: string,
    @Query() query: PageQuery,
  ): Promise<Page<FundingView>> {
    return listFundings(this.db, caller, 'deposit', id, query);
  }

  @Route('GET /v1/requesters/:id/withdrawals', {
    summary: 'List a requester’s withdrawals',
    who: ['requester', 'operator'],
    returns: [FundingView],
  })
  listWithdrawals(
    @Who() caller: Caller,
    @AccountId() id: string,
    @Query() query: PageQuery,
  ): Promise<Page<FundingView>> {
    return listFundings(this.db, caller, 'withdrawal', id, query);
  }
}
