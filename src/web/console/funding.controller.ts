import { Controller, Res, type StreamableFile } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AccountsService } from '../../accounts/accounts.service.js';
import { LedgerService } from '../../ledger/ledger.service.js';
import { Tallies } from '../../operations/tallies.js';
import type { FundingKind } from '../../infrastructure/database/generated/client.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { proposeFunding } from './actions/funding.js';
import { blankForm } from '../parts/form.js';
import { FormsService } from './http/forms.service.js';
import { ConsoleRoute, show } from './http/routes.js';
import { fundingPage } from './pages/funding.js';

@Controller()
export class FundingPagesController {
  constructor(
    private readonly forms: FormsService,
    private readonly accounts: AccountsService,
    private readonly ledger: LedgerService,
    private readonly tallies: Tallies,
  ) {}

  @ConsoleRoute('GET /admin/accounts/:id/deposits')
  depositForm(@Id() id: string): Promise<StreamableFile> {
    return this.form('deposit', id);
  }

  @ConsoleRoute('POST /admin/accounts/:id/deposits')
  deposit(@Id() id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.record(reply, 'deposit', id);
  }

  @ConsoleRoute('GET /admin/accounts/:id/withdrawals')
  withdrawalForm(@Id() id: string): Promise<StreamableFile> {
    return this.form('withdrawal', id);
  }

  @ConsoleRoute('POST /admin/accounts/:id/withdrawals')
  withdraw(@Id() id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.record(reply, 'withdrawal', id);
  }

  private async form(kind: FundingKind, id: string): Promise<StreamableFile> {
    const account = await this.accounts.get(OPERATOR, id, 'requester');
    const [balance] = (await this.ledger.listBalances(id, { limit: 1 })).data;
    const currency = balance?.currency ?? (await this.tallies.currencies())[0];
    return show(fundingPage(kind, account, blankForm({ currency })));
  }

  private async record(reply: FastifyReply, kind: FundingKind, id: string): Promise<void> {
    const account = await this.accounts.get(OPERATOR, id, 'requester');
    await this.forms.moveMoney(reply, {
      page: (form) => fundingPage(kind, account, form),
      fieldFor: { limit_reached: 'amount', reference_reused: 'reference' },
      propose: (tx, values) => proposeFunding(tx, kind, account, values),
    });
  }
}
