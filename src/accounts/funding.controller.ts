import { Body, Controller } from '@nestjs/common';
import type { Transaction } from '../platform/database/database.js';
import { Route } from '../platform/http/route.js';
import { Tx } from '../platform/http/transaction.interceptor.js';
import { Id } from '../platform/http/validation.pipe.js';
import { FundingView, NewFunding } from './accounts.dto.js';
import { recordFunding } from './funding.js';

@Controller()
export class FundingController {
  @Route('POST /v1/requesters/:id/deposits', {
    summary: 'Record money that a requester has sent',
    who: ['operator'],
    status: 201,
    returns: FundingView,
    problems: ['reference_reused', 'limit_reached'],
  })
  createDeposit(@Tx() tx: Transaction, @Id() id: string, @Body() body: NewFunding): Promise<FundingView> {
    return recordFunding(tx, 'deposit', id, body);
  }

  @Route('POST /v1/requesters/:id/withdrawals', {
    summary: 'Record money sent back to a requester',
    who: ['operator'],
    status: 201,
    returns: FundingView,
    problems: ['reference_reused', 'insufficient_funds'],
  })
  createWithdrawal(@Tx() tx: Transaction, @Id() id: string, @Body() body: NewFunding): Promise<FundingView> {
    return recordFunding(tx, 'withdrawal', id, body);
  }
}
