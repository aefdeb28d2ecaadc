import { Controller } from '@nestjs/common';
import { AccountsService } from '../../accounts/accounts.service.js';
import type { FundingKind } from '../../infrastructure/database/generated/client.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { LedgerService } from '../../ledger/ledger.service.js';
import { Tallies } from '../../operations/tallies.js';
import type { Answer } from '../kit/answer.js';
import { blankForm } from '../kit/form.js';
import { moveMoney } from '../kit/review.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { proposeFunding } from './actions/funding.js';
import { fundingPage } from './pages/funding.js';
import { ConsoleRoute, type View } from './site.js';

@Controller()
export class FundingPagesController {
  constructor(
    private readonly accounts: AccountsService,
    private readonly ledger: LedgerService,
    private readonly tallies: Tallies,
  ) {}

  @ConsoleRoute('GET /admin/accounts/:id/deposits')
  depositForm(@Id() id: string): Promise<View> {
    return this.form('deposit', id);
  }

  @ConsoleRoute('POST /admin/accounts/:id/deposits')
  deposit(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return this.record(sent, 'deposit', id);
  }

  @ConsoleRoute('GET /admin/accounts/:id/withdrawals')
  withdrawalForm(@Id() id: string): Promise<View> {
    return this.form('withdrawal', id);
  }

  @ConsoleRoute('POST /admin/accounts/:id/withdrawals')
  withdraw(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return this.record(sent, 'withdrawal', id);
  }

  private async form(kind: FundingKind, id: string): Promise<View> {
    const account = await this.accounts.get(OPERATOR, id, 'requester');
    const [balance] = (await this.ledger.listBalances(id, { limit: 1 })).data;
    const currency = balance?.currency ?? (await this.tallies.currencies())[0];
    return fundingPage(kind, account, blankForm({ currency }));
  }

  private async record(sent: SentForm, kind: FundingKind, id: string): Promise<Answer> {
    const account = await this.accounts.get(OPERATOR, id, 'requester');
    return moveMoney(sent, {
      page: (form) => fundingPage(kind, account, form),
      // The API's words are for a requester who is spending.
      causes: { insufficient_funds: 'This is more than their available balance.' },
      fieldFor: { insufficient_funds: 'amount', limit_reached: 'amount', reference_reused: 'reference' },
      propose: (tx, values) => proposeFunding(tx, kind, account, values),
    });
  }
}
